/** Where the pricing integrand M(s) e^((1 - s) k) / (s (s - 1)) is smallest on the real axis. */
import { outside, type Cumulant, type Side } from '../../core/transform.js';

export interface Saddle {
  readonly s: number;
  /** ln(M(s) e^((1 - s) k)) there. */
  readonly logScale: number;
  /** The log of the integrand there. */
  readonly height: number;
  /** True if the price is below the least double. */
  readonly underflows: boolean;
  /** The length over which the integrand changes: its width, or the way to a singularity. */
  readonly reach: number;
  /** True for 0 < s < 1, where the integral is the price less min(F, K). */
  readonly betweenPoles: boolean;
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The search runs over the log-odds of the position in the interval, to reach both ends. */
const LOG_ODDS_RANGE = { low: -42, high: 22 };

/** Leaves 2e-3 in log-odds; a saddle is no narrower than 3e-2 while its price is a double. */
const SEARCH_STEPS = 22;

function goldenMinimum(f: (x: number) => number): number {
  let { low, high } = LOG_ODDS_RANGE;
  let left = high - GOLDEN * (high - low);
  let right = low + GOLDEN * (high - low);
  let atLeft = f(left);
  let atRight = f(right);
  for (let step = 0; step < SEARCH_STEPS; step++) {
    if (atRight < atLeft) {
      [low, left, atLeft] = [left, right, atRight];
      atRight = f((right = low + GOLDEN * (high - low)));
    } else {
      [high, right, atRight] = [right, left, atLeft];
      atLeft = f((left = high - GOLDEN * (high - low)));
    }
  }
  return (low + high) / 2;
}

/** The saddle between a pole and the point `length` from it. */
function saddleIn(
  cumulant: Cumulant,
  k: number,
  length: number,
  sAt: (distance: number) => number,
): Saddle {
  const heightAt = (distance: number): number => {
    const s = sAt(distance);
    const other = Math.max(Math.abs(s), Math.abs(s - 1));
    const poles = s > 0 && s < 1 ? distance * (1 - distance) : distance * other;
    return cumulant.real(s, k) + k - Math.log(poles);
  };
  const distanceAt = (logOdds: number): number => length / (1 + Math.exp(-logOdds));
  const distance = distanceAt(goldenMinimum((logOdds) => heightAt(distanceAt(logOdds))));
  const clearance = Math.min(distance, length - distance);
  const step = 0.1 * clearance;
  const height = heightAt(distance);
  const curvature =
    (heightAt(distance + step) - 2 * height + heightAt(distance - step)) / step ** 2;
  const s = sAt(distance);
  const logScale = cumulant.real(s, k) + k;
  const betweenPoles = s > 0 && s < 1;
  return {
    s,
    height,
    logScale,
    underflows: !betweenPoles && Math.exp(logScale) === 0,
    reach:
      curvature > 0 && curvature < Infinity
        ? Math.min(clearance, 3 / Math.sqrt(curvature))
        : clearance,
    betweenPoles,
  };
}

/** On the option's own side if it can be: there the integral is the price, with no cancellation. */
export function findSaddle(cumulant: Cumulant, k: number, side: Side, stripWidth: number): Saddle {
  if (stripWidth > 0) {
    const own = saddleIn(cumulant, k, stripWidth, (distance) => outside(side, distance));
    if (own.height < cumulant.real(0.5) + k / 2 + Math.log(4)) return own;
  }
  return saddleIn(cumulant, k, 1, (distance) => distance);
}
