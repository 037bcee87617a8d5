/**
 * A price as F / (2 pi i) times the integral of M(s) e^((1 - s) k) / (s (s - 1)).
 * A smile first shares one line. The strikes which that leaves short of the tolerance share a line
 * in their own wing, and any that are short still are priced alone.
 */
import { blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import type { Cumulant } from '../../core/transform.js';
import { planCentralLine, planWingLine, type Aim } from './line-plan.js';
import { LonePricer } from './lone-option.js';
import {
  NODES_PER_CONTOUR,
  priceOnLine,
  type LineListener,
  type LinePrices,
} from './shared-line.js';

/** Tighter than this, the lines' rounding would send most strikes to their contours anyway. */
const TIGHTEST_SHARED_TOLERANCE = 2e-13;
const FEWEST_SHARED_STRIKES = 3;

/** Below this price error per unit forward and unit of total vol, the central line's rounding takes over. */
const FINEST_TARGET = 3e-16;

/** Of the tolerance, for each of a wing line's three errors: step, tail and rounding. */
const WING_SHARE = 0.1;

/** The most that a line may spend in place of pricing so many options alone. */
function nodesWorth({ transform }: Cumulant, options: number): number {
  return NODES_PER_CONTOUR * options * (transform.mixture?.size ?? 1);
}

function centralLine(
  cumulant: Cumulant,
  expiry: number,
  logStrikes: readonly number[],
  tolerance: number,
  listener?: LineListener,
): LinePrices | undefined {
  const isWorthIt = listener || logStrikes.length >= FEWEST_SHARED_STRIKES;
  if (tolerance < TIGHTEST_SHARED_TOLERANCE || !isWorthIt) return undefined;
  const { variance, slopes } = cumulant.transform;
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
  // Each slope that a listener takes spares another price.
  const prices = logStrikes.length * (listener && slopes ? 1 + slopes.names.length : 1);
  return priceOnLine(cumulant, plan, logStrikes, nodesWorth(cumulant, prices), listener);
}

/** `vols` are rough ones, which tell how small each price's error must be. */
function wingLine(
  cumulant: Cumulant,
  expiry: number,
  logStrikes: readonly number[],
  vols: readonly number[],
  tolerance: number,
): LinePrices | undefined {
  if (logStrikes.length < 2) return undefined;
  const aimAt = (k: number): Aim => {
    const vega = blackVega(1, Math.exp(k), expiry, vols[logStrikes.indexOf(k)]);
    return { k, target: WING_SHARE * tolerance * vega };
  };
  const ends = [Math.min, Math.max].map((pick) => aimAt(logStrikes.reduce((a, b) => pick(a, b))));
  const deviation = vols[vols.length >> 1] * Math.sqrt(expiry);
  const plan = planWingLine(cumulant, [ends[0], ends[1]], deviation);
  return plan && priceOnLine(cumulant, plan, logStrikes, nodesWorth(cumulant, logStrikes.length));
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

  const central = centralLine(cumulant, expiry, logStrikes, tolerance, listener);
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
      if (priceErrors[i] <= better.priceErrors[j] || Number.isNaN(better.prices[j])) return;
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
      expiry,
      wing.map((i) => logStrikes[i]),
      wing.map((i) => vols[i]),
      tolerance,
    );
    if (line) improve(wing, line.prices, line.errors);
  }

  const rest = short();
  const alone = new LonePricer(cumulant, expiry, tolerance);
  const estimates = rest.map((i) => alone.priceAt(logStrikes[i]));
  improve(
    rest,
    estimates.map(({ value }) => value),
    estimates.map(({ error }) => error),
  );
  const toleranceMet = volErrors.every((error) => error <= tolerance);
  return { smile: { ...first, reasons, toleranceMet, work: cumulant.evaluations }, central };
}
