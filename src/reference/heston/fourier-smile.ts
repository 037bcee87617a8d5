/**
 * The Heston price as F / (2 pi i) times the integral of M(s) e^((1 - s) k) / (s (s - 1)).
 * A smile first shares one line. The strikes which that leaves short of the tolerance share a line
 * in their own wing, and any that are short still get a saddle contour each.
 */
import { blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import { heston } from '../../models/heston.js';
import type { Cumulant } from './cumulant.js';
import { planCentralLine, planWingLine, type Aim } from './line-plan.js';
import { stripWidth, type Side } from './moment-strip.js';
import { priceOnSaddleContour, type Estimate } from './saddle-contour.js';
import { findSaddle } from './saddle-point.js';
import { priceOnLine, type LineListener, type LinePrices } from './shared-line.js';

/** Tighter than this, the lines' rounding would send most strikes to their contours anyway. */
const TIGHTEST_SHARED_TOLERANCE = 2e-13;
const FEWEST_SHARED_STRIKES = 3;

/** Below this price error per unit forward and unit of total vol, the central line's rounding takes over. */
const FINEST_TARGET = 3e-16;

/** Of the tolerance, for each of a wing line's three errors: step, tail and rounding. */
const WING_SHARE = 0.1;

/** Far beyond any saddle whose price is a double, and small enough not to overflow s^4. */
const WIDEST_STRIP = 1e13;

function centralLine(
  cumulant: Cumulant,
  logStrikes: readonly number[],
  tolerance: number,
  listener?: LineListener,
): LinePrices | undefined {
  const isWorthIt = listener || logStrikes.length >= FEWEST_SHARED_STRIKES;
  if (tolerance < TIGHTEST_SHARED_TOLERANCE || !isWorthIt) return undefined;
  const { params, expiry } = cumulant;
  const variance = heston.typicalVol(params, 1, expiry) ** 2 * expiry;
  let [lowest, highest] = [0, 0];
  for (const k of logStrikes) {
    lowest = Math.min(lowest, k);
    highest = Math.max(highest, k);
  }
  // A low guess at the smallest vega: on the thin side of a skew the variance may be halved.
  const vega = 0.02 * Math.sqrt(expiry) * Math.exp(-(Math.max(highest, -lowest) ** 2) / variance);
  const finest = FINEST_TARGET * Math.min(Math.sqrt(variance), 1);
  const target = Math.max(Math.min(tolerance, 1e-5) * vega, finest);
  const plan = planCentralLine(cumulant, [
    { k: lowest, target },
    { k: highest, target },
  ]);
  return priceOnLine(cumulant, plan, logStrikes, listener);
}

/** `vols` are rough ones, which tell how small each price's error must be. */
function wingLine(
  cumulant: Cumulant,
  logStrikes: readonly number[],
  vols: readonly number[],
  tolerance: number,
): LinePrices | undefined {
  if (logStrikes.length < 2) return undefined;
  const { expiry } = cumulant;
  const aimAt = (k: number): Aim => {
    const vega = blackVega(1, Math.exp(k), expiry, vols[logStrikes.indexOf(k)]);
    return { k, target: WING_SHARE * tolerance * vega };
  };
  const ends = [Math.min, Math.max].map((pick) => aimAt(logStrikes.reduce((a, b) => pick(a, b))));
  const deviation = vols[vols.length >> 1] * Math.sqrt(expiry);
  const plan = planWingLine(cumulant, [ends[0], ends[1]], deviation);
  return plan && priceOnLine(cumulant, plan, logStrikes);
}

function contourPricer(cumulant: Cumulant, tolerance: number): (k: number) => Estimate {
  const { params, expiry } = cumulant;
  const widths: { [side in Side]?: number } = {};
  return (k) => {
    const side = k < 0 ? -1 : 1;
    widths[side] ??= stripWidth(params, expiry, side, { limit: WIDEST_STRIP, precision: 1e-12 });
    return priceOnSaddleContour(
      cumulant,
      k,
      findSaddle(cumulant, k, side, widths[side]),
      tolerance,
    );
  };
}

export function fourierSmile(
  cumulant: Cumulant,
  request: SmileRequest,
  tolerance: number,
  listener?: LineListener,
): { readonly smile: ReferenceSmile; readonly central?: LinePrices } {
  const { forward, expiry, strikes } = request;
  const logStrikes: number[] = [];
  for (let i = 0; i < strikes.length; i++) logStrikes.push(logMoneyness(forward, strikes[i]));
  const invert = (
    some: ArrayLike<number>,
    found: readonly number[],
    bars: readonly number[],
  ): ReferenceSmile => {
    const [prices, errors] = [new Float64Array(some.length), new Float64Array(some.length)];
    for (let i = 0; i < some.length; i++) {
      prices[i] = forward * found[i];
      errors[i] = forward * bars[i];
    }
    const work = cumulant.evaluations;
    return smileFromPrices({ forward, expiry, strikes: some }, prices, errors, { tolerance, work });
  };

  const central = centralLine(cumulant, logStrikes, tolerance, listener);
  const none = logStrikes.map(() => NaN);
  const first = invert(strikes, central?.prices ?? none, central?.errors ?? none);
  if (first.toleranceMet) return { smile: first, central };

  const { vols, volErrors, prices, priceErrors } = first;
  const reasons = [...first.reasons];
  const improve = (
    indices: readonly number[],
    found: readonly number[],
    bars: readonly number[],
  ): void => {
    const better = invert(
      indices.map((i) => strikes[i]),
      found,
      bars,
    );
    indices.forEach((i, j) => {
      if (priceErrors[i] <= better.priceErrors[j]) return;
      [vols[i], volErrors[i], reasons[i]] = [
        better.vols[j],
        better.volErrors[j],
        better.reasons[j],
      ];
      [prices[i], priceErrors[i]] = [better.prices[j], better.priceErrors[j]];
    });
  };
  const short = (): number[] => [...logStrikes.keys()].filter((i) => !(volErrors[i] <= tolerance));

  const rough = short().filter((i) => vols[i] > 0);
  for (const isPut of [true, false]) {
    const wing = rough.filter((i) => logStrikes[i] < 0 === isPut);
    const line = wingLine(
      cumulant,
      wing.map((i) => logStrikes[i]),
      wing.map((i) => vols[i]),
      tolerance,
    );
    if (line) improve(wing, line.prices, line.errors);
  }

  const rest = short();
  const priceAt = contourPricer(cumulant, tolerance);
  const estimates = rest.map((i) => priceAt(logStrikes[i]));
  improve(
    rest,
    estimates.map(({ price }) => price),
    estimates.map(({ error }) => error),
  );
  const toleranceMet = volErrors.every((error) => error <= tolerance);
  return { smile: { ...first, reasons, toleranceMet, work: cumulant.evaluations }, central };
}
