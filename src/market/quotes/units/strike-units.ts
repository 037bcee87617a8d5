/** Turns moneyness, offsets and scaled strikes into levels. */
import { median } from '../../../numerics/statistics.js';
import { scaleByPowerOfTen } from '../../table/numbers.js';
import { compact } from '../../table/words.js';
import { strikesOf, type GivenChain, type Plan } from '../raw-types.js';
import { findColumn, titleCells } from '../layout/columns.js';
import { rival, within } from '../doubt.js';
import { range } from '../chains/figures.js';
import { carriedForward, largest } from './given.js';
import { forwardRivals } from '../layout/column-rivals.js';
import { parseLabelled } from '../layout/labels.js';
import { askForward } from '../smiles/forwards.js';
import { parityDiscount, parityPairs } from '../smiles/parity.js';
import type { FileReading } from '../reading.js';
import { parseSymbol } from '../layout/symbols.js';
import type { StrikeUnit } from '../types.js';

type Conversion = (strike: number, base: number) => number;

const UNITS: Record<Exclude<StrikeUnit, 'absolute'>, [text: string, level: Conversion]> = {
  ratio: ['ratios to', (x, base) => x * base],
  percent: ['percentages of', (x, base) => (x / 100) * base],
  relative: ['relative moves from', (x, base) => (1 + x) * base],
  log: ['logarithms of the ratio to', (x, base) => Math.exp(x) * base],
  offset: ['offsets from', (x, base) => base + x],
  bp: ['basis points from', (x, base) => base + x / 1e4],
};

/** Takes off the noise of 0.940000000000001, and of the arithmetic above. */
const tidy = (value: number): number => Number(value.toPrecision(13));

/** Bare numbers around 1 or 100 are moneyness when the underlying is nowhere near them. */
function unlabelledUnit(chains: readonly GivenChain[], level: number, plan: Plan): StrikeUnit {
  if (plan.source === 'prices' && Number.isNaN(level)) return 'absolute';
  const [low, high] = range(strikesOf(chains));
  if (level > low / 2 && level < high * 2) return 'absolute';
  if (low > 0.05 && low < 1 && high > 1 && high <= 5) return 'ratio';
  return level > 0.25 && low > 5 && low < 100 && high > 100 && high <= 500 ? 'percent' : 'absolute';
}

/** Vendors store strikes times 1000. The symbols, the underlying or the slope of parity show it. */
function detectScale(
  chains: GivenChain[],
  level: number,
  plan: Plan,
  reading: FileReading,
): number {
  const { layout } = plan;
  const strike = findColumn(layout.columns, 'strike');
  const symbol = findColumn(layout.columns, 'symbol');
  if (!strike) return 1;
  const size = largest(strikesOf(chains).filter(Number.isFinite));
  if (chains[0]?.inPercent && size > 0.2 && size < 20) return 100;
  const near = (ratio: number, factor: number, scales: number[]): number | undefined =>
    scales.find((scale) => within(ratio / scale, factor));
  if (symbol) {
    // Only an exact ratio counts: any other shows that the symbols are misread.
    const coded = symbol.samples.map((cell) => parseSymbol(cell)?.strike ?? NaN);
    const ratios = strike.samples.map((cell, i) => parseLabelled(cell, reading.decimal) / coded[i]);
    const scale = near(median(ratios), 1.001, [1, 100, 1000]);
    if (scale) return scale;
  }
  const typical = median(chains.map(({ quotes }) => median(quotes.map((quote) => quote.strike))));
  // Signed strikes may be offsets, which no scale turns into levels; the check on strikes decides.
  const isSigned = ({ quotes }: GivenChain): boolean =>
    quotes.filter((quote) => quote.strike <= 0).length > 0.1 * quotes.length;
  if (chains.some(isSigned)) return 1;
  if (!Number.isNaN(level)) return near(typical / level, 3, [100, 1000, 10_000]) ?? 1;
  const slope = median(chains.map(({ quotes }) => parityDiscount(parityPairs(quotes)).discount));
  return near(1 / slope, 1.3, [100, 1000]) ?? 1;
}

function rescale(chains: readonly GivenChain[], scale: number): void {
  if (scale === 1) return;
  const power = Math.log10(scale);
  for (const quote of chains.flatMap(({ quotes }) => quotes)) {
    quote.strike = Number.isInteger(power)
      ? scaleByPowerOfTen(quote.strike, -power)
      : quote.strike / scale;
  }
}

export const isMoneyness = (unit: StrikeUnit): boolean =>
  ['ratio', 'percent', 'relative'].includes(unit);

/** Undefined where nothing says whether moneyness is of the spot or of the forward. */
function isOfSpot(
  unit: StrikeUnit,
  chains: readonly GivenChain[],
  { layout }: Plan,
  reading: FileReading,
): boolean | undefined {
  const { moneynessOf } = reading.options;
  if (moneynessOf) return moneynessOf === 'spot';
  if (!isMoneyness(unit) && unit !== 'log') return undefined;
  const header = compact(findColumn(layout.columns, 'strike')?.header ?? '');
  const titles = titleCells(layout).join(' ');
  if (/spot|^(ln|log)?ks/.test(header) || /(of|\/) ?spot|spot moneyness|\bK\/S\b/i.test(titles))
    return true;
  if (/forward|fwd|^(ln|log)?kf/.test(header) || /(of|\/) ?(forward|fwd)|\bK\/F\b/i.test(titles))
    return false;
  const differs = ({ spot, forward }: GivenChain): boolean =>
    Math.abs((forward ?? NaN) / (spot ?? NaN) - 1) > 1e-4;
  if (!isMoneyness(unit) || !chains.some(differs)) return undefined;
  // Bloomberg's surfaces, known by this header, list the forward but are by strike over spot.
  const ofSpot = compact(findColumn(layout.columns, 'forward')?.header ?? '') === 'implfwd';
  const [taken, other] = ofSpot ? (['spot', 'forward'] as const) : (['forward', 'spot'] as const);
  reading.warn(`the file has a spot and a forward, and moneyness is read as of the ${taken}`, [
    rival(`it is of the ${other}`, { moneynessOf: other }),
  ]);
  return ofSpot;
}

/** Rewrites every strike as a level. */
export function convertStrikes(chains: GivenChain[], plan: Plan, reading: FileReading): StrikeUnit {
  rescale(chains, reading.options.strikeScale ?? 1);
  const level = median(chains.map(({ forward, spot }) => forward ?? spot ?? NaN));
  const unit =
    plan.strikeUnit ?? (plan.ownOutput ? 'absolute' : unlabelledUnit(chains, level, plan));
  if (unit === 'absolute') {
    const isSettled = reading.options.strikeScale || plan.ownOutput;
    const scale = isSettled ? 1 : detectScale(chains, level, plan, reading);
    if (scale !== 1) reading.assume(`strikes are written times ${scale}`, '--strike-scale');
    rescale(chains, scale);
    for (const chain of chains) {
      for (const quote of chain.quotes.filter(({ strike }) => Number.isNaN(strike))) {
        quote.strike = chain.forward ?? carriedForward(chain);
      }
    }
    return unit;
  }
  const [text, toLevel] = UNITS[unit];
  if (Number.isNaN(level) && chains.length > 0) {
    const cause = 'the strikes are offsets from a forward that the file does not give';
    if (unit === 'offset' || unit === 'bp') askForward(cause, chains, plan, reading);
    const unread = forwardRivals(plan.layout);
    if (unread.length > 0) reading.warn('the forward is taken as 1', unread);
    const flags = '--spot, --forward, --strike-unit';
    reading.assume(`strikes are ${text} a forward of 1, as the file has no level`, flags);
    for (const chain of chains) chain.forward = 1;
  }
  const ofSpot = isOfSpot(unit, chains, plan, reading);
  // Beside smiles that have a level, one that lacks it is dropped for having no forward.
  for (const chain of chains.filter(({ forward, spot }) => (forward ?? spot) !== undefined)) {
    const bySpot = ofSpot ?? (isMoneyness(unit) && chain.forward === undefined);
    const spot = bySpot ? chain.spot : undefined;
    const base = spot ?? chain.forward ?? carriedForward(chain);
    if (!Number.isNaN(level))
      reading.assume(`strikes are ${text} the ${spot ? 'spot' : 'forward'}`, '--strike-unit');
    for (const quote of chain.quotes) {
      const strike = toLevel(quote.strike, base);
      // A forward less its own size in basis points must be zero, not 1e-18.
      quote.strike = Math.abs(strike) < 1e-13 * Math.abs(base) ? 0 : tidy(strike);
    }
  }
  return unit;
}
