/**
 * A price as F / (2 pi i) times the integral of M(s) e^((1 - s) k) / (s (s - 1)).
 * A smile first shares one line. The strikes which that leaves short of the tolerance share a line
 * in their own wing, and any that are short still are priced alone.
 */
import { blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import type { Cumulant, TransformSlopes } from '../../core/transform.js';
import { planCentralLine, planWingLine, type Aim } from './line-plan.js';
import { LonePricer } from './lone-option.js';
import { NODES_PER_CONTOUR, priceOnLine, type LinePrices } from './shared-line.js';

/** Tighter than this, the lines' rounding would send most strikes to their contours anyway. */
const TIGHTEST_SHARED_TOLERANCE = 2e-13;
const FEWEST_SHARED_STRIKES = 3;

/** Below this price error per unit forward and unit of total vol, the central line's rounding takes over. */
const FINEST_TARGET = 3e-16;

/** One inverse deviation up the line Re s = 1/2, the phase of K is about minus a sixth of the skewness. */
const SKEWED_PHASE = 0.03;

/** A low guess at the vega at the money, per unit forward and root of expiry. Black's is 0.4. */
const VEGA_SHARE = { heavy: 0.1, other: 0.02 };

/** In vol. The central line aims at this even where the tolerance is looser. */
const LOOSEST_AIM = 1e-5;

/** Of the tolerance, for each of a wing line's three errors: step, tail and rounding. */
const WING_SHARE = 0.1;

const NO_CONTOUR = 'no price: the characteristic function overflows, or decays too slowly';

/** The most that a line may spend in place of pricing so many options alone. */
function nodesWorth({ transform }: Cumulant, options: number): number {
  return NODES_PER_CONTOUR * options * (transform.mixture?.size ?? 1);
}

interface Job {
  readonly cumulant: Cumulant;
  readonly request: SmileRequest;
  readonly logStrikes: readonly number[];
  readonly tolerance: number;
}

function centralLine(
  { cumulant, request, logStrikes, tolerance }: Job,
  slopes?: TransformSlopes,
): LinePrices | undefined {
  // Each slope spares another price.
  const options = logStrikes.length * (1 + (slopes?.names.length ?? 0));
  if (tolerance < TIGHTEST_SHARED_TOLERANCE || options < FEWEST_SHARED_STRIKES) return undefined;
  const { forward, expiry } = request;
  const { variance } = cumulant.transform;
  let [lowest, highest] = [0, 0];
  for (const k of logStrikes) {
    lowest = Math.min(lowest, k);
    highest = Math.max(highest, k);
  }
  const deviation = Math.sqrt(variance);
  cumulant.at(0.5, 1 / deviation);
  const phase = cumulant.im;
  const farthest = Math.max(highest, -lowest);
  const aimAt = (k: number): Aim => {
    // A low guess at vega: Black's on the heavy side of a skew; elsewhere the variance may be halved.
    const isHeavy = -Math.sign(k) * phase > SKEWED_PHASE;
    const vega = isHeavy
      ? VEGA_SHARE.heavy * Math.exp(k / 2 - (k * k) / (2 * variance))
      : VEGA_SHARE.other * Math.exp(-(farthest * farthest) / variance);
    const target = Math.min(tolerance, LOOSEST_AIM) * vega * Math.sqrt(expiry);
    return { k, logTarget: Math.log(Math.max(target, FINEST_TARGET * Math.min(deviation, 1))) };
  };
  const plan = planCentralLine(cumulant, [aimAt(lowest), aimAt(highest)]);
  const maxNodes = nodesWorth(cumulant, options);
  return priceOnLine(cumulant, plan, { forward, logStrikes, maxNodes, slopes });
}

/** For the strikes at the indices in `wing`. Rough vols tell how small each price's error must be. */
function wingLine(job: Job, wing: readonly number[], vols: Float64Array): LinePrices | undefined {
  if (wing.length < 2) return undefined;
  const { cumulant, request, tolerance } = job;
  const { forward, expiry } = request;
  const logStrikes = wing.map((i) => job.logStrikes[i]);
  const aimAt = (k: number): Aim => {
    const vega = blackVega(1, Math.exp(k), expiry, vols[wing[logStrikes.indexOf(k)]]);
    return { k, logTarget: Math.log(WING_SHARE * tolerance * vega) };
  };
  const ends = [Math.min, Math.max].map((pick) => aimAt(logStrikes.reduce((a, b) => pick(a, b))));
  const deviation = vols[wing[wing.length >> 1]] * Math.sqrt(expiry);
  const plan = planWingLine(cumulant, [ends[0], ends[1]], deviation);
  const maxNodes = nodesWorth(cumulant, wing.length);
  return plan && priceOnLine(cumulant, plan, { forward, logStrikes, maxNodes });
}

/** With `slopes`, the central line also gives those of its prices. */
export function fourierSmile(
  cumulant: Cumulant,
  request: SmileRequest,
  tolerance: number,
  slopes?: TransformSlopes,
): { readonly smile: ReferenceSmile; readonly central?: LinePrices } {
  const { forward, expiry, strikes } = request;
  const logStrikes: number[] = [];
  for (let i = 0; i < strikes.length; i++) logStrikes.push(logMoneyness(forward, strikes[i]));
  const job = { cumulant, request, logStrikes, tolerance };
  const invert = ({ prices, errors }: Pick<LinePrices, 'prices' | 'errors'>): ReferenceSmile =>
    smileFromPrices(request, prices, errors, { tolerance, work: cumulant.evaluations });

  const central = centralLine(job, slopes);
  const first = central && invert(central);
  if (first?.toleranceMet) return { smile: first, central };

  const prices = central?.prices.slice() ?? new Float64Array(strikes.length).fill(NaN);
  const errors = central?.errors.slice() ?? new Float64Array(strikes.length).fill(NaN);
  const keepBetter = (i: number, price: number, error: number): void => {
    if (!(errors[i] <= error) && !Number.isNaN(price + error))
      [prices[i], errors[i]] = [price, error];
  };
  let short = logStrikes.map((_, i) => i);
  if (first) {
    const rough = short.filter((i) => first.volErrors[i] > tolerance);
    for (const isPut of [true, false]) {
      const wing = rough.filter((i) => logStrikes[i] < 0 === isPut);
      const line = wingLine(job, wing, first.vols);
      if (line) wing.forEach((i, j) => keepBetter(i, line.prices[j], line.errors[j]));
    }
    const second = invert({ prices, errors });
    if (second.toleranceMet) return { smile: second, central };
    short = short.filter((i) => !(second.volErrors[i] <= tolerance));
  }
  const alone = new LonePricer(cumulant, expiry, tolerance);
  for (const i of short) {
    const { value, error } = alone.priceAt(logStrikes[i]);
    keepBetter(i, forward * value, forward * error);
  }
  const last = invert({ prices, errors });
  const reasons = last.reasons.map((reason, i) => (Number.isNaN(prices[i]) ? NO_CONTOUR : reason));
  return { smile: { ...last, reasons }, central };
}
