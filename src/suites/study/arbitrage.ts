/**
 * Static arbitrage in a method's own prices. Each test prices a portfolio that could be traded, so
 * a finding is no artefact of differencing.
 */
import { blackPrice } from '../../core/black.js';

/** A vol, and how far it may be from what the method means: 0 unless the method is an engine. */
export interface Quote {
  readonly strike: number;
  readonly vol: number;
  readonly volError: number;
}

/** Far above the rounding in a vol and its Black price, and far below any tradeable gain. */
const ROUNDING = 1e-9;

const lowest = ({ vol, volError }: Quote): number => Math.max(vol * (1 - ROUNDING) - volError, 0);
const highest = ({ vol, volError }: Quote): number => vol * (1 + ROUNDING) + volError;

/**
 * True if a butterfly on three rising strikes has a negative price. The strikes 0 and infinity
 * count as wings too, which catches a spread of the wrong sign where the smile climbs too fast.
 */
export function allowsButterfly(
  forward: number,
  expiry: number,
  [low, middle, high]: readonly Quote[],
): boolean {
  if (!(low.vol > 0 && middle.vol > 0 && high.vol > 0 && lowest(middle) > 0)) return false;
  // All legs are puts or all are calls, whichever is out of the money and so keeps its digits.
  const sign = middle.strike < forward ? -1 : 1;
  const price = ({ strike }: Quote, vol: number): number =>
    blackPrice(forward, strike, expiry, vol) + Math.max(sign * (forward - strike), 0);
  const [lowWing, highWing] = [low, high].map((wing) => price(wing, highest(wing)));
  const body = price(middle, lowest(middle)) * (1 - ROUNDING);
  const lowShare = (high.strike - middle.strike) / (high.strike - low.strike);
  const outerBound = sign > 0 ? lowWing : (highWing * middle.strike) / high.strike;
  return body > Math.min(lowShare * lowWing + (1 - lowShare) * highWing, outerBound);
}

/** True if total variance at one strike falls from an expiry to `ratio` times that expiry. */
export function allowsCalendar(sooner: Quote, later: Quote, ratio: number): boolean {
  return later.vol > 0 && highest(later) * Math.sqrt(ratio) < lowest(sooner);
}
