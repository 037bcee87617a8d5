/** Turns moneyness, offsets and scaled strikes into levels. */
import { InputError } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import { compact } from '../../table/words.js';
import type { Plan } from '../raw-types.js';
import { findColumn, type Layout } from '../layout/columns.js';
import type { DatedChain } from '../chains/expiries.js';
import { carriedForward, type Given } from './given.js';
import { BASIS_POINTS, isAtTheMoney, parseLabelled } from '../layout/labels.js';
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

const straddles = (values: readonly number[], middle: number): boolean =>
  Math.min(...values) < middle && Math.max(...values) > middle;

export function atTheMoneyValue(unit: StrikeUnit | undefined): number {
  return UNITS[unit ?? 'absolute'].atTheMoney;
}

/** The unit that the flag, the header or the labels give. Undefined for bare numbers. */
export function labelledStrikeUnit(
  { columns, titles }: Layout,
  reading: Reading,
): StrikeUnit | undefined {
  const { header = '', samples = [] } = findColumn(columns, 'strike') ?? {};
  const percentSigns = samples.some((cell) => cell.endsWith('%'));
  const stated = reading.options.strikeUnit;
  if (stated) return stated === 'percent' && percentSigns ? 'ratio' : stated;

  const values = samples
    .map((cell) => parseLabelled(cell, reading.decimal))
    .filter(Number.isFinite);
  const [name, largest, typical] = [
    compact(header),
    Math.max(...values.map(Math.abs)),
    median(values),
  ];
  const atm = samples.some((cell) => /^atm/i.test(cell));
  const signed =
    values.some((value) => value <= 0) ||
    samples.some((cell) => /\+/.test(cell) && !/e\+/i.test(cell));
  if ([header, ...samples].some((text) => BASIS_POINTS.test(text))) return 'bp';
  if (/^(log|ln)/.test(name)) return 'log';
  if (/offset|spread/.test(name) || (atm && signed)) {
    // Rates move by a percent or two, prices by tens.
    if (percentSigns) return largest > 0.04 ? 'relative' : 'offset';
    return largest >= 10 ? 'bp' : 'offset';
  }
  if (
    signed &&
    largest >= 10 &&
    titles.some(({ cells }) => cells.some((cell) => BASIS_POINTS.test(cell)))
  )
    return 'bp';
  const moneyness = /moneyness|^rel|^k[fs]0?$|^strike(spot|forward|fwd)/.test(name);
  if (moneyness && signed) return percentSigns ? 'relative' : 'log';
  if (moneyness) return typical > 10 ? 'percent' : 'ratio';
  if (samples.some(isAtTheMoney)) {
    return straddles(values, 1) ? 'ratio' : straddles(values, 100) ? 'percent' : 'absolute';
  }
  if (percentSigns) return typical > 0.3 ? 'ratio' : undefined;
  return /%|pct|percent/i.test(header) && typical > 30 ? 'percent' : undefined;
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
  const near = (ratio: number, factor: number, scales: number[]): number =>
    scales.find((scale) => ratio > scale / factor && ratio < scale * factor) ?? 1;
  if (symbol) {
    const written = median(strike.samples.map((cell) => parseLabelled(cell, reading.decimal)));
    return near(
      written / median(symbol.samples.map((cell) => parseSymbol(cell)?.strike ?? NaN)),
      2,
      [100, 1000],
    );
  }
  const typical = median(chains.map(({ quotes }) => median(quotes.map((quote) => quote.strike))));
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

function baseOf(
  unit: StrikeUnit,
  chain: DatedChain,
  given: Given,
  ofSpot: boolean,
  reading: Reading,
): number {
  const isMoneyness = ['ratio', 'percent', 'relative'].includes(unit);
  if (given.forward === undefined && given.spot === undefined) {
    if (unit === 'offset' || unit === 'bp') {
      throw new InputError(
        'the strikes are offsets from a forward that the file does not give; pass --forward RATE (as in --forward 0.03), or add a forward column',
      );
    }
    reading.assume(
      `strikes are ${UNITS[unit].text} a forward of 1, as the file has no level`,
      '--spot, --forward, --strike-unit',
    );
    given.forward = 1;
    return 1;
  }
  const spot = isMoneyness && (ofSpot || given.forward === undefined) ? given.spot : undefined;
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
): void {
  const { strikeScale } = reading.options;
  rescale(chains, strikeScale ?? 1);
  const level = median(givens.map(({ forward, spot }) => forward ?? spot ?? NaN));
  const unit =
    plan.strikeUnit ?? (plan.ownOutput ? 'absolute' : unlabelledUnit(chains, level, plan));
  if (unit === 'absolute') {
    const scale = strikeScale || plan.ownOutput ? 1 : detectScale(chains, level, plan, reading);
    if (scale !== 1) reading.assume(`strikes are written times ${scale}`, '--strike-scale');
    rescale(chains, scale);
    for (const [i, { quotes, years }] of chains.entries()) {
      for (const quote of quotes.filter(({ strike }) => Number.isNaN(strike))) {
        quote.strike = givens[i].forward ?? carriedForward(givens[i], years);
      }
    }
    return;
  }
  const ofSpot = /spot|^ks/.test(compact(findColumn(plan.layout.columns, 'strike')?.header ?? ''));
  for (const [i, chain] of chains.entries()) {
    const base = baseOf(unit, chain, givens[i], ofSpot, reading);
    for (const quote of chain.quotes) {
      const strike = UNITS[unit].level(quote.strike, base);
      // A forward less its own size in basis points must be zero, not 1e-18.
      quote.strike = Math.abs(strike) < 1e-13 * Math.abs(base) ? 0 : tidy(strike);
    }
  }
}
