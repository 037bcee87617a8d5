/**
 * Chooses one vertical line Re s = c and one step for all the strikes of a smile.
 *
 * The trapezoid rule with step 2 pi / L returns the sum of the prices at k + m L over all whole m,
 * each weighted by e^((c - 1) m L). Their intrinsic parts add up in closed form, and their time
 * values are bounded by a moment on each side, so the step's error has a proven bound.
 */
import { getModel } from '../../models/index.js';
import type { Cumulant } from './cumulant.js';
import { outside, stripWidth, type Side } from './moment-strip.js';

/** The out-of-the-money price at log-strike k is at most exp(logFactor + (1 - s) k). */
interface TailBound {
  readonly s: number;
  readonly logFactor: number;
}

export interface LinePlan {
  readonly c: number;
  /** L. */
  readonly period: number;
  readonly tails: readonly TailBound[];
}

/** Closer to the strip's edge, the moment itself grows faster than the bound tightens. */
const SHARE_OF_STRIP = 0.93;

/** Off-centre by more than this many inverse deviations, the terms grow and cancel. */
const MAX_DAMPING = 1;

function tailBound(cumulant: Cumulant, side: Side, limit: number): TailBound {
  const width = stripWidth(cumulant.params, cumulant.expiry, side, { limit, precision: 0.03 });
  const distance = SHARE_OF_STRIP * width;
  const s = outside(side, distance);
  if (distance === 0) return { s, logFactor: 0 };
  const payoffOverPower = distance * Math.log(distance) - (1 + distance) * Math.log1p(distance);
  return { s, logFactor: cumulant.real(s) + payoffOverPower };
}

/** For log-strikes from `lowest` to `highest`, to an absolute error of `target` per unit forward. */
export function planLine(
  cumulant: Cumulant,
  lowest: number,
  highest: number,
  target: number,
): LinePlan {
  const { params, expiry } = cumulant;
  const deviation = getModel('heston').typicalVol(params, 1, expiry) * Math.sqrt(expiry);
  const bestForGaussian = Math.sqrt(-2 * Math.log(target)) / deviation;
  const below = tailBound(cumulant, -1, bestForGaussian);
  const above = tailBound(cumulant, 1, bestForGaussian);

  // The middle of the strip lets the heavier tail decay faster; the poles at 0 and 1 are avoided.
  const middle = (below.s + above.s) / 2 - 0.5;
  const offset = Math.sign(middle) * Math.min(Math.abs(middle), MAX_DAMPING / deviation);
  const c = Math.abs(offset) < 1 ? 0.5 : 0.5 + offset;
  const periodFor = ({ s, logFactor }: TailBound, k: number): number =>
    (logFactor + (1 - s) * k - Math.log(target)) / Math.abs(s - c);
  const period = Math.max(periodFor(below, highest), periodFor(above, lowest), highest, -lowest);
  return { c, period, tails: [below, above] };
}

/** The bound on the step's error at log-strike k. */
export function aliasingBound({ c, period, tails }: LinePlan, k: number): number {
  let bound = 0;
  for (const { s, logFactor } of tails) {
    const decay = Math.abs(s - c) * period;
    // Twice the first image covers the rest of the geometric series.
    bound += decay > 1 ? 2 * Math.exp(logFactor + (1 - s) * k - decay) : Infinity;
  }
  return bound;
}
