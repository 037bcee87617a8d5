/** Put-call parity, call - put = discount (forward - strike), with medians against stale quotes. */
import { median } from '../../../numerics/statistics.js';
import type { RawQuote, Sides } from '../raw-types.js';

export interface ParityPair {
  readonly strike: number;
  /** The call's mid less the put's. */
  readonly gap: number;
  /** The sum of their half-spreads. */
  readonly slack: number;
}

/** The middle of a two-sided quote or a lone price, or the reason there is none. */
export function midOf({ bid, ask, mid }: Sides): number | string {
  if (!Number.isNaN(mid)) return mid > 0 ? mid : 'no price';
  if (!(bid > 0)) return 'no bid';
  if (!(ask > 0)) return 'no ask';
  return ask < bid ? 'bid above ask' : (bid + ask) / 2;
}

/** The vol that a quote is read for, or else its price. NaN if it has none. */
export function valueOf(quote: RawQuote): number {
  const value = quote.vols ? quote.vols.mid || midOf(quote.vols) : midOf(quote);
  return typeof value === 'number' ? value : NaN;
}

/** By rising strike. */
export function parityPairs(quotes: readonly RawQuote[]): ParityPair[] {
  const puts = new Map(quotes.filter(({ type }) => type === 'put').map((put) => [put.strike, put]));
  const pairs: ParityPair[] = [];
  for (const call of quotes) {
    const put = call.type === 'call' && puts.get(call.strike);
    if (!put) continue;
    const [callMid, putMid] = [midOf(call), midOf(put)];
    if (typeof callMid === 'string' || typeof putMid === 'string') continue;
    const slack = (call.ask - call.bid + put.ask - put.bid) / 2 || 0;
    pairs.push({ strike: call.strike, gap: callMid - putMid, slack });
  }
  return pairs.sort((a, b) => a.strike - b.strike);
}

/** A call equal to its put at every strike: the file lists time values, which parity cannot use. */
export function areTimeValues(pairs: readonly ParityPair[]): boolean {
  return pairs.length >= 3 && pairs.every(({ gap }) => gap === 0);
}

/** Time value is greatest at the forward. */
export function dearestStrike(quotes: readonly RawQuote[]): number {
  const price = (quote: RawQuote): number => Number(midOf(quote)) || 0;
  return quotes.reduce((best, quote) => (price(quote) > price(best) ? quote : best)).strike;
}

function nearest(pairs: readonly ParityPair[], count: number): ParityPair[] {
  return pairs.toSorted((a, b) => Math.abs(a.gap) - Math.abs(b.gap)).slice(0, count);
}

const MIN_FORWARD_PAIRS = 3;
const FALLBACK_PAIRS = 5;

/** The median over strikes within `window` of the spot, or of a first estimate. NaN with no pairs. */
export function parityForward(
  pairs: readonly ParityPair[],
  discount: number,
  window: number,
  spot?: number,
): number {
  const from = (some: readonly ParityPair[]): number =>
    median(some.map(({ strike, gap }) => strike + gap / discount));
  const rough = from(nearest(pairs, FALLBACK_PAIRS));
  const near = pairs.filter(({ strike }) => Math.abs(strike / (spot ?? rough) - 1) <= window);
  return near.length >= MIN_FORWARD_PAIRS ? from(near) : rough;
}

/** For prices in units of the underlying, where call - put = 1 - strike / forward. */
export function inverseParityForward(pairs: readonly ParityPair[]): number {
  return median(nearest(pairs, FALLBACK_PAIRS).map(({ strike, gap }) => strike / (1 - gap)));
}

interface DiscountEstimate {
  readonly discount: number;
  /** From the scatter of the slopes. */
  readonly error: number;
  /** What mids that sit off the centre of their spreads could add, without any scatter. */
  readonly bias: number;
}

const MIN_SLOPE_PAIRS = 12;

/** A median's standard error over the median absolute deviation, for one normal draw. */
const ERROR_PER_DEVIATION = 1.86;

/**
 * Minus the slope of the gap in strike, by Theil's method: the median slope between each strike of
 * the lower half and its partner in the upper. Only the half of the chain nearest the money is
 * used, since deep quotes are wide and stale. NaN with fewer than two pairs.
 */
export function parityDiscount(pairs: readonly ParityPair[]): DiscountEstimate {
  const used = nearest(pairs, Math.max(MIN_SLOPE_PAIRS, pairs.length / 2)).sort(
    (a, b) => a.strike - b.strike,
  );
  const partners = used
    .slice(Math.ceil(used.length / 2))
    .map((high, i) => ({ low: used[i], high, width: high.strike - used[i].strike }));
  const slopes = partners.map(({ low, high, width }) => (low.gap - high.gap) / width);
  const discount = median(slopes);
  const bias = median(partners.map(({ low, high, width }) => (low.slack + high.slack) / width / 4));
  // Among a few slopes the scatter says little, so the spreads must speak instead.
  const scatter =
    slopes.length >= 3
      ? ERROR_PER_DEVIATION * median(slopes.map((slope) => Math.abs(slope - discount)))
      : bias;
  return { discount, error: scatter / Math.sqrt(slopes.length), bias };
}
