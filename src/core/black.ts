/**
 * Black's model. Prices are undiscounted and out of the money: puts below the forward, else calls.
 *
 * With x = |ln(K / F)|, total vol s, h = x / s and t = s / 2, the price over sqrt(F K) is
 * n(h) exp(-t^2 / 2) (M(h - t) - M(h + t)), M being Mills' ratio. The first factor is the vega, so
 * the bracket is all that the inversion needs, and it never underflows.
 */
import { normalShape, wingDepth } from './bachelier.js';
import { excess, FITTED_VARIANCE, FITTED_X } from './inversion-fits.js';
import { logMoneyness } from './log-moneyness.js';
import { INVERSE_SQRT_TWO_PI, millsRatio, millsSlope } from '../numerics/normal.js';

/** Below this t the difference of Mills' ratios cancels, and its series in t is used. */
const SERIES_MAX_T = 0.5;

/** The series' upward recurrence amplifies rounding by about exp(h t). */
const SERIES_MAX_HT = 1;

/** A step this small leaves an error of its fourth power. */
const CONVERGED_STEP = 1e-4;

/** Two steps are the most measured. */
const MAX_STEPS = 8;

/** Up to these, the fit of `excess` still gives a good first guess. */
const GUESSED_VARIANCE = 4.5;
const GUESSED_X = 5;

/** A ratio below this may have lost digits to underflow. */
const NEAR_UNDERFLOW = 1e-300;

/** Products and ratios of numbers between this and its inverse are safe. */
const TINY = 1e-100;

const LOG_SQRT_TWO_PI = -Math.log(INVERSE_SQRT_TWO_PI);
const reciprocals = Float64Array.from({ length: 40 }, (_, n) => 1 / n);

function priceOverVega(h: number, t: number): number {
  if (t < SERIES_MAX_T && h * t < SERIES_MAX_HT) {
    let even = millsRatio(h);
    let odd = millsSlope(h);
    let power = 1;
    let sum = odd;
    for (let n = 2; n < 38 && power * odd > 1e-17 * sum; n += 2) {
      even = (even - h * odd) * reciprocals[n];
      odd = (odd - h * even) * reciprocals[n + 1];
      power *= t * t;
      sum += power * odd;
    }
    return 2 * t * sum;
  }
  if (h >= t) return millsRatio(h - t) - millsRatio(h + t);
  return Math.exp(0.5 * (t - h) ** 2) / INVERSE_SQRT_TWO_PI - headroomOverVega(h, t);
}

/** The same for the gap up to the price's bound min(F, K), for t >= h. */
function headroomOverVega(h: number, t: number): number {
  return millsRatio(t - h) + millsRatio(t + h);
}

export function blackPrice(forward: number, strike: number, expiry: number, vol: number): number {
  const x = Math.abs(logMoneyness(forward, strike));
  return blackPriceAt(Math.min(forward, strike), x, vol * Math.sqrt(expiry));
}

/** The same, given min(F, K) and x. */
export function blackPriceAt(bound: number, x: number, totalVol: number): number {
  if (totalVol === 0) return 0;
  const h = x / totalVol;
  const t = totalVol / 2;
  // In two halves, so that a large forward can bring back a density that would underflow.
  const root = Math.exp(-0.25 * (h - t) ** 2);
  const vega = bound * INVERSE_SQRT_TWO_PI * root * root;
  return t > h + SERIES_MAX_T ? bound - vega * headroomOverVega(h, t) : vega * priceOverVega(h, t);
}

export function blackVega(forward: number, strike: number, expiry: number, vol: number): number {
  const rootExpiry = Math.sqrt(expiry);
  const totalVol = vol * rootExpiry;
  const h = strike === forward ? 0 : Math.abs(logMoneyness(forward, strike)) / totalVol;
  const density = INVERSE_SQRT_TWO_PI * Math.exp(-0.5 * (h - totalVol / 2) ** 2);
  return Math.min(forward, strike) * rootExpiry * density;
}

/**
 * NaN unless the price lies strictly between 0 and min(forward, strike).
 *
 * Let the same price lie z deviations from the money in Bachelier's model, and y = (x / z)^2. Then
 * 1 / s^2 = 1 / y - excess, where the excess is near 1 / 12 and smooth in y and x^2 from the money
 * to the farthest wing. Up to s = 1 and x = 2, one polynomial gives it with no iteration.
 */
export function impliedBlackVol(
  forward: number,
  strike: number,
  expiry: number,
  price: number,
): number {
  const bound = forward < strike ? forward : strike;
  if (!(price > 0 && price < bound)) return NaN;
  const x = Math.abs(logMoneyness(forward, strike));
  let guess = NaN;
  if (x < GUESSED_X) {
    const w = wingDepth(Math.abs(strike - forward), price);
    const shape = normalShape(w);
    // At the money x / w is 0 / 0, with the limit price / forward.
    const above = x === 0 ? price / forward : x;
    const belowSquared = x === 0 ? 1 : w * w;
    const y = ((above * above) / belowSquared) * shape;
    if (y < GUESSED_VARIANCE) {
      const divisor = belowSquared / shape - above * above * excess(y, x * x);
      const isInScale = y > TINY && expiry > TINY && expiry < 1 / TINY;
      if (y <= FITTED_VARIANCE && x <= FITTED_X && isInScale) {
        return Math.sqrt((above * above) / (divisor * expiry));
      }
      guess = above / Math.sqrt(divisor);
    }
  }
  return solveTotalVol(x, price, bound, guess) / Math.sqrt(expiry);
}

function logOfRatio(above: number, below: number): number {
  const ratio = above / below;
  return ratio > NEAR_UNDERFLOW ? Math.log(ratio) : Math.log(above) - Math.log(below);
}

/**
 * Householder's fourth-order iteration on the log of the price (side 1), or of the headroom up to
 * its bound (side -1), whichever is smaller and so holds the digits. `guess` may be NaN.
 */
function solveTotalVol(x: number, price: number, bound: number, guess: number): number {
  const side = price <= bound / 2 ? 1 : -1;
  const target = side > 0 ? price : bound - price;
  const share = target / bound;
  let s = guess;
  if (Number.isNaN(s)) {
    s = side > 0 ? guessFromPrice(x, logOfRatio(price, bound)) : guessFromHeadroom(x, share);
  }
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const h = x / s;
    const t = s / 2;
    const overVega = side > 0 ? priceOverVega(h, t) : headroomOverVega(h, t);
    const logRatio =
      share > NEAR_UNDERFLOW
        ? Math.log(overVega / share)
        : Math.log(overVega) - logOfRatio(target, bound);
    const miss = logRatio - 0.5 * (h - t) * (h - t) - LOG_SQRT_TWO_PI;

    // Derivatives are in s, each times the matching power of s.
    const first = (side * s) / overVega;
    const bend = h * h - t * t;
    const second = bend - first;
    const third = bend * bend - 3 * h * h - t * t - first * (3 * bend - 2 * first);
    const newton = -miss / first;
    const step =
      (newton * (1 + 0.5 * newton * second)) / (1 + newton * (second + newton * (third / 6)));
    s += s * step;
    if (Math.abs(step) < CONVERGED_STEP) return s;
  }
  return NaN;
}

/** Far from the money the price over its bound is one normal tail, h - t deviations out. */
function guessFromPrice(x: number, logShare: number): number {
  const gap = tailQuantile(logShare);
  return (2 * x) / (gap + Math.sqrt(gap * gap + 2 * x));
}

/** The headroom is two normal tails at the money and one far from it. */
function guessFromHeadroom(x: number, headroom: number): number {
  const gap = tailQuantile(Math.log(headroom / (1 + 1 / (1 + Math.sqrt(x)))));
  return gap + Math.sqrt(gap * gap + 2 * x);
}

/** Roughly the z >= 0 whose normal tail has this logarithm. */
function tailQuantile(logTail: number): number {
  const square = -2 * (logTail + Math.LN2);
  return Math.sqrt(Math.max(square - Math.log(1 + 0.9 * square), 0));
}
