/**
 * Chooses one vertical line Re s = c and one step for all the strikes of a smile.
 *
 * The trapezoid rule with step 2 pi / L returns the sum of the prices at k + m L over all whole m,
 * each weighted by e^((c - 1) m L). Their intrinsic parts add up in closed form, and their time
 * values are bounded by a moment on each side, so the step's error has a proven bound.
 */
import { outside, WIDEST_STRIP, type Cumulant, type Side } from '../../core/transform.js';

/** The out-of-the-money price at log-strike k is at most exp(logFactor + (1 - s) k). */
interface TailBound {
  readonly s: number;
  readonly logFactor: number;
}

/** One side's images add at most exp(logImages + (1 - s) k) to the price at k. */
interface ImageBound {
  readonly s: number;
  readonly logImages: number;
}

export interface LinePlan {
  readonly c: number;
  /** L. */
  readonly period: number;
  readonly tails: readonly ImageBound[];
  /** The line ends where the log of the rest of its integral is below this. */
  readonly logTailTarget: number;
}

/** A log-strike, and the log of the absolute error wanted there per unit forward. */
export interface Aim {
  readonly k: number;
  readonly logTarget: number;
}

/** Closer to the strip's edge, the moment itself grows faster than the bound tightens. */
const SHARE_OF_STRIP = 0.93;

/** Off-centre by more than this many inverse deviations, the terms grow and cancel. */
const MAX_DAMPING = 1.4;

/** The period grows as the line nears the edge of the strip. */
const WING_SHARE_OF_STRIP = 0.6;

/** Each step of the search for a tail's best moment comes this much nearer to the line. */
const NEARER = 0.7;

/** Enough to come back from any overflow. */
const MAX_TAIL_STEPS = 200;

/** A tail's `logFactor`, at an s that is not between 0 and 1. */
export function logPriceBound(cumulant: Cumulant, s: number): number {
  const distance = Math.max(s - 1, -s);
  if (distance === 0) return 0;
  return cumulant.real(s) + distance * Math.log(distance) - (1 + distance) * Math.log1p(distance);
}

/**
 * The moment beyond c, by no more than `reach`, that bounds this side's images with the shortest
 * period. With jumps, moments are finite and yet overflow, so the strip alone does not tell it.
 */
function tailBound(
  cumulant: Cumulant,
  side: Side,
  c: number,
  reach: number,
  { k, logTarget }: Aim,
): TailBound {
  const start = Math.max(side * (c - 0.5) - 0.5, 0);
  const limit = start + Math.min(reach, WIDEST_STRIP);
  const width = cumulant.transform.stripWidth(side, limit, start > 0 ? 1e-3 : 0.03);
  let gap = SHARE_OF_STRIP * Math.max(width - start, 0);
  let best: TailBound = { s: c, logFactor: Infinity };
  let shortest = Infinity;
  for (let step = 0; step < MAX_TAIL_STEPS; step++, gap *= NEARER) {
    const s = outside(side, start + gap);
    const logFactor = logPriceBound(cumulant, s);
    const period = (logFactor + (1 - s) * k - logTarget) / Math.abs(s - c);
    if (period >= shortest && shortest < Infinity) break;
    [best, shortest] = [{ s, logFactor }, period];
  }
  return best;
}

function planThrough(c: number, tails: readonly TailBound[], ends: readonly Aim[]): LinePlan {
  let period = 0;
  let logTailTarget = Infinity;
  for (const { k, logTarget } of ends) {
    for (const { s, logFactor } of tails) {
      const needed = (logFactor + (1 - s) * k - logTarget) / Math.abs(s - c);
      period = Math.max(period, needed, Math.abs(k));
    }
    logTailTarget = Math.min(logTailTarget, logTarget + (c - 1) * k);
  }
  const images = tails.map(({ s, logFactor }) => {
    const decay = Math.abs(s - c) * period;
    // Twice the first image covers the rest of the geometric series.
    return { s, logImages: decay > 1 ? Math.LN2 + logFactor - decay : Infinity };
  });
  return { c, period, tails: images, logTailTarget };
}

/** `ends` are the lowest strike and the highest. */
function tailsFor(
  cumulant: Cumulant,
  c: number,
  deviation: number,
  ends: readonly [Aim, Aim],
): TailBound[] {
  const logTarget = Math.min(ends[0].logTarget, ends[1].logTarget, -1);
  const bestForGaussian = Math.sqrt(-2 * logTarget) / deviation;
  return [
    tailBound(cumulant, -1, c, bestForGaussian, ends[1]),
    tailBound(cumulant, 1, c, bestForGaussian, ends[0]),
  ];
}

/** For all the strikes between two `ends` on opposite sides of the money. */
export function planCentralLine(cumulant: Cumulant, ends: readonly [Aim, Aim]): LinePlan {
  const deviation = Math.sqrt(cumulant.transform.variance);
  const tails = tailsFor(cumulant, 0.5, deviation, ends);

  // The middle of the strip lets the heavier tail decay faster; the poles at 0 and 1 are avoided.
  const middle = (tails[0].s + tails[1].s) / 2 - 0.5;
  const offset = Math.sign(middle) * Math.min(Math.abs(middle), MAX_DAMPING / deviation);
  return planThrough(Math.abs(offset) < 1 ? 0.5 : 0.5 + offset, tails, ends);
}

/**
 * For strikes on one side, whose total vol is about `deviation`. Near their saddle points the terms
 * are no larger than the prices, and nor is their rounding. Undefined if the strip has no room.
 */
export function planWingLine(
  cumulant: Cumulant,
  ends: readonly [Aim, Aim],
  deviation: number,
): LinePlan | undefined {
  const k = (ends[0].k + ends[1].k) / 2;
  const tails = tailsFor(cumulant, 0.5, deviation / 2, ends);
  const room = WING_SHARE_OF_STRIP * Math.abs(tails[k < 0 ? 0 : 1].s - 0.5);
  const offset = Math.min((Math.abs(k) + deviation) / deviation ** 2, room);
  return offset < 1 ? undefined : planThrough(0.5 + (k < 0 ? -offset : offset), tails, ends);
}

/** For one strike, through c. */
export function planLoneLine(cumulant: Cumulant, aim: Aim, c: number): LinePlan {
  const deviation = Math.sqrt(cumulant.transform.variance);
  return planThrough(c, tailsFor(cumulant, c, deviation / 2, [aim, aim]), [aim]);
}
