/**
 * The Heston price as F / (2 pi i) times the integral of M(s) e^((1 - s) k) / (s (s - 1)).
 * A smile first shares one line; each strike which that leaves short gets its own saddle contour.
 */
import { defineReference } from '../../models/define-method.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { getModel, type HestonParams } from '../../models/index.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import { Cumulant } from './cumulant.js';
import { stripWidth, type Side } from './moment-strip.js';
import { priceOnSaddleContour, type Estimate } from './saddle-contour.js';
import { findSaddle } from './saddle-point.js';
import { priceOnSharedLine, type LinePrices } from './shared-line.js';

/** Tighter than this, the shared line's rounding would send most strikes to their contours anyway. */
const TIGHTEST_SHARED_TOLERANCE = 5e-12;
const FEWEST_SHARED_STRIKES = 3;

/** Below this price error per unit forward, rounding takes over. */
const FINEST_TARGET = 3e-16;

/** Far beyond any saddle whose price is a double, and small enough not to overflow s^4. */
const WIDEST_STRIP = 1e13;

function sharedPrices(
  cumulant: Cumulant,
  logStrikes: readonly number[],
  tolerance: number,
): LinePrices | undefined {
  if (tolerance < TIGHTEST_SHARED_TOLERANCE || logStrikes.length < FEWEST_SHARED_STRIKES) {
    return undefined;
  }
  const { params, expiry } = cumulant;
  const variance = getModel('heston').typicalVol(params, 1, expiry) ** 2 * expiry;
  let farthest = 0;
  for (const k of logStrikes) farthest = Math.max(farthest, Math.abs(k));
  // A low guess at the smallest vega: on the thin side of a skew the variance may be halved.
  const vega = 0.02 * Math.sqrt(expiry) * Math.exp(-(farthest * farthest) / variance);
  const target = Math.max(Math.min(tolerance, 1e-5) * vega, FINEST_TARGET);
  return priceOnSharedLine(cumulant, logStrikes, target);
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

function fourierSmile(
  params: HestonParams,
  request: SmileRequest,
  { tolerance }: { readonly tolerance: number },
): ReferenceSmile {
  const { forward, expiry, strikes } = request;
  const cumulant = new Cumulant(params, expiry);
  const logStrikes: number[] = [];
  for (let i = 0; i < strikes.length; i++) logStrikes.push(logMoneyness(forward, strikes[i]));

  const shared = sharedPrices(cumulant, logStrikes, tolerance);
  const prices = shared?.prices ?? new Float64Array(strikes.length);
  const errors = shared?.errors ?? new Float64Array(strikes.length);
  for (let i = 0; i < prices.length; i++) {
    prices[i] *= forward;
    errors[i] *= forward;
  }
  const toSmile = (): ReferenceSmile =>
    smileFromPrices(request, prices, errors, { tolerance, work: cumulant.evaluations });
  const first = shared && toSmile();
  if (first?.toleranceMet) return first;

  const priceAt = contourPricer(cumulant, tolerance);
  logStrikes.forEach((k, i) => {
    if (first && first.volErrors[i] <= tolerance) return;
    const { price, error } = priceAt(k);
    prices[i] = forward * price;
    errors[i] = forward * error;
  });
  return toSmile();
}

export const hestonFourier = defineReference(
  {
    id: 'heston-fourier',
    model: 'heston',
    title: 'Characteristic function on a saddle-point contour',
    timedAt: { quick: [1e-4, 1e-8, 1e-12] },
    rank: 1,
    defaultTolerance: 1e-12,
    bestTolerance: 1e-14,
    cost: 1,
    workUnit: 'characteristic-function values',
  },
  fourierSmile,
);
