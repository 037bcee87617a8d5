/** Turns moneyness, offsets and scaled strikes into levels. */
import { InputError } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import { compact } from '../../table/words.js';
import type { Plan } from '../raw-types.js';
import { findColumn } from '../layout/columns.js';
import type { DatedChain } from '../chains/expiries.js';
import { carriedForward, type Given } from './given.js';
import { forwardColumnAdvice } from '../layout/forward-advice.js';
import { parseLabelled } from '../layout/labels.js';
import { parityDiscount, parityPairs } from '../smiles/parity.js';
import type { Reading } from '../reading.js';
import { parseSymbol } from '../layout/symbols.js';
import type { StrikeUnit } from '../types.js';

const UNITS: Record<
  StrikeUnit,
  { text: string; atTheMoney: number; level(x: number, base: number): number }
> = {
  absolute: { text: 'levels', atTheMoney: NaN, level: (x) => x },
  ratio: { text: 'ratios to', atTheMoney: 1, level: (x, base) => x * base },
  percent: { text: 'percentages of', atTheMoney: 100, level: (x, base) => (x / 100) * base },
  relative: { text: 'relative moves from', atTheMoney: 0, level: (x, base) => (1 + x) * base },
  log: {
    text: 'logarithms of the ratio to',
    atTheMoney: 0,
    level: (x, base) => Math.exp(x) * base,
  },
  offset: { text: 'offsets from', atTheMoney: 0, level: (x, base) => base + x },
  bp: { text: 'basis points from', atTheMoney: 0, level: (x, base) => base + x / 1e4 },
};

/** Takes off the noise of 0.940000000000001, and of the arithmetic above. */
const tidy = (value: number): number => Number(value.toPrecision(13));

export function atTheMoneyValue(unit: StrikeUnit | undefined): number {
  return UNITS[unit ?? 'absolute'].atTheMoney;
}

/** Bare numbers around 1 or 100 are moneyness when the underlying is nowhere near them. */
function unlabelledUnit(chains: readonly DatedChain[], level: number, plan: Plan): StrikeUnit {
  if (plan.source === 'prices' && Number.isNaN(level)) return 'absolute';
  let [low, high] = [Infinity, -Infinity];
  for (const { strike } of chains.flatMap(({ quotes }) => quotes))
    [low, high] = [Math.min(low, strike), Math.max(high, strike)];
  if (level > low / 2 && level < high * 2) return 'absolute';
  if (low > 0.05 && low < 1 && high > 1 && high <= 5) return 'ratio';
  return level > 0.25 && low > 5 && low < 100 && high > 100 && high <= 500 ? 'percent' : 'absolute';
}

/** Vendors store strikes times 1000. The symbols, the underlying or the slope of parity show it. */
function detectScale(
  chains: readonly DatedChain[],
  level: number,
  { layout }: Plan,
  reading: Reading,
): number {
  const [strike, symbol] = [
    findColumn(layout.columns, 'strike'),
    findColumn(layout.columns, 'symbol'),
  ];
  if (!strike) return 1;
  const near = (ratio: number, factor: number, scales: number[], otherwise = 1): number =>
    scales.find((scale) => ratio > scale / factor && ratio < scale * factor) ?? otherwise;
  if (symbol) {
    // Only an exact ratio counts: any other shows that the symbols are misread.
    const ratios = strike.samples.map(
      (cell, i) =>
        parseLabelled(cell, reading.decimal) /
        (parseSymbol(symbol.samples[i] ?? '')?.strike ?? NaN),
    );
    const scale = near(median(ratios), 1.001, [1, 100, 1000], 0);
    if (scale) return scale;
  }
  const typical = median(chains.map(({ quotes }) => median(quotes.map((quote) => quote.strike))));
  // Signed strikes may be offsets, which no scale turns into levels; the check on strikes decides.
  if (
    chains.some(
      ({ quotes }) => quotes.filter((quote) => quote.strike <= 0).length > 0.1 * quotes.length,
    )
  )
    return 1;
  if (!Number.isNaN(level)) return near(typical / level, 3, [100, 1000, 10_000]);
  const slope = median(chains.map(({ quotes }) => parityDiscount(parityPairs(quotes)).discount));
  return near(1 / slope, 1.3, [100, 1000]);
}

function rescale(chains: readonly DatedChain[], scale: number): void {
  if (scale === 1) return;
  const power = Math.log10(scale);
  for (const quote of chains.flatMap(({ quotes }) => quotes)) {
    quote.strike = Number.isInteger(power)
      ? scaleByPowerOfTen(quote.strike, -power)
      : quote.strike / scale;
  }
}

function areRatesInPercent(chains: readonly DatedChain[]): boolean {
  const sizes = chains.flatMap(({ quotes }) => quotes.map(({ strike }) => Math.abs(strike) || 0));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  return largest > 0.2 && largest < 20;
}

export const isMoneyness = (unit: StrikeUnit): boolean =>
  ['ratio', 'percent', 'relative'].includes(unit);

/** Undefined where nothing says whether moneyness is of the spot or of the forward. */
function isOfSpot(
  unit: StrikeUnit,
  givens: readonly Given[],
  { layout }: Plan,
  reading: Reading,
): boolean | undefined {
  const { moneynessOf } = reading.options;
  if (moneynessOf) return moneynessOf === 'spot';
  if (!isMoneyness(unit) && unit !== 'log') return undefined;
  const header = compact(findColumn(layout.columns, 'strike')?.header ?? '');
  const titles = layout.titles.flatMap(({ cells }) => cells).join(' ');
  if (/spot|^(ln|log)?ks/.test(header) || /(of|\/) ?spot|spot moneyness|\bK\/S\b/i.test(titles))
    return true;
  if (/forward|fwd|^(ln|log)?kf/.test(header) || /(of|\/) ?(forward|fwd)|\bK\/F\b/i.test(titles))
    return false;
  const differs = ({ spot, forward }: Given): boolean =>
    Math.abs((forward ?? NaN) / (spot ?? NaN) - 1) > 1e-4;
  if (!isMoneyness(unit) || !givens.some(differs)) return undefined;
  // Bloomberg's surfaces, known by this header, list the forward but are by strike over spot.
  const ofSpot = compact(findColumn(layout.columns, 'forward')?.header ?? '') === 'implfwd';
  const [taken, other] = ofSpot ? ['spot', 'forward'] : ['forward', 'spot'];
  reading.warn(
    `the file has a spot and a forward, and moneyness is read as of the ${taken}; pass --moneyness-of ${other} if it is of that`,
  );
  return ofSpot;
}

function baseOf(
  unit: StrikeUnit,
  chain: DatedChain,
  given: Given,
  ofSpot: boolean | undefined,
  reading: Reading,
): number {
  if (given.forward === undefined && given.spot === undefined) {
    reading.assume(
      `strikes are ${UNITS[unit].text} a forward of 1, as the file has no level`,
      '--spot, --forward, --strike-unit',
    );
    given.forward = 1;
    return 1;
  }
  const spot =
    (ofSpot ?? (isMoneyness(unit) && given.forward === undefined)) ? given.spot : undefined;
  reading.assume(
    `strikes are ${UNITS[unit].text} the ${spot ? 'spot' : 'forward'}`,
    '--strike-unit',
  );
  return spot ?? given.forward ?? carriedForward(given, chain.years);
}

/** Rewrites every strike as a level. `givens` runs parallel to `chains`. */
export function convertStrikes(
  chains: readonly DatedChain[],
  givens: readonly Given[],
  plan: Plan,
  reading: Reading,
): StrikeUnit {
  const { strikeScale } = reading.options;
  rescale(chains, strikeScale ?? 1);
  const level = median(givens.map(({ forward, spot }) => forward ?? spot ?? NaN));
  const unit =
    plan.strikeUnit ?? (plan.ownOutput ? 'absolute' : unlabelledUnit(chains, level, plan));
  if (unit === 'absolute') {
    const scale =
      strikeScale || plan.ownOutput
        ? 1
        : givens[0]?.inPercent && areRatesInPercent(chains)
          ? 100
          : detectScale(chains, level, plan, reading);
    if (scale !== 1) reading.assume(`strikes are written times ${scale}`, '--strike-scale');
    rescale(chains, scale);
    for (const [i, { quotes, years }] of chains.entries()) {
      for (const quote of quotes.filter(({ strike }) => Number.isNaN(strike))) {
        quote.strike = givens[i].forward ?? carriedForward(givens[i], years);
      }
    }
    return unit;
  }
  if ((unit === 'offset' || unit === 'bp') && givens.length > 0 && Number.isNaN(level)) {
    const advice = forwardColumnAdvice(plan.layout, reading.decimal) || 'add a forward column';
    throw new InputError(
      `the strikes are offsets from a forward that the file does not give; ${advice}; or, for one forward on every smile, pass --forward RATE (as in --forward 0.03)`,
    );
  }
  const unread = Number.isNaN(level) && forwardColumnAdvice(plan.layout, reading.decimal);
  if (unread) reading.warn(`the forward is taken as 1; ${unread}`);
  const ofSpot = isOfSpot(unit, givens, plan, reading);
  for (const [i, chain] of chains.entries()) {
    // Beside smiles that have a level, one that lacks it is dropped for having no forward.
    if (!Number.isNaN(level) && (givens[i].forward ?? givens[i].spot) === undefined) continue;
    const base = baseOf(unit, chain, givens[i], ofSpot, reading);
    for (const quote of chain.quotes) {
      const strike = UNITS[unit].level(quote.strike, base);
      // A forward less its own size in basis points must be zero, not 1e-18.
      quote.strike = Math.abs(strike) < 1e-13 * Math.abs(base) ? 0 : tidy(strike);
    }
  }
  return unit;
}
