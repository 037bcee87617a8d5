/**
 * What the mixtures share. Given the number of jumps, or the time on a random clock, the forward is
 * shifted and then diffuses. A call is a put under the measure whose numeraire is the forward, so
 * every price is min(F, K) times the mean of a put's worth per unit strike, which lies in [0, 1].
 * Nothing then overflows or cancels, and the weights left out bound the error.
 */
import { blackPriceAt } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import type { Side } from '../../core/transform.js';
import type { Estimate } from '../../numerics/estimate.js';
import { normalCdf, normalPdf } from '../../numerics/normal.js';

/** In epsilons of a term: its formula, its weight and its place in a sum. */
export const TERM_ROUNDING = 8;

/** A put's worth from that of the option out of the money at the same strike, by parity. */
export function withIntrinsic(distance: number, timeValue: number): number {
  return distance >= 0 ? timeValue : Math.exp(distance) * timeValue - Math.expm1(distance);
}

/**
 * Black's put per unit strike, at a `distance` of ln(F / K). The error allows for the distance's,
 * and for `volRounding` epsilons in the total vol.
 */
export function blackPut(distance: Estimate, totalVol: number, volRounding: number): Estimate {
  const z = distance.value;
  const value = withIntrinsic(z, blackPriceAt(1, Math.abs(z), totalVol));
  const deviations = (z === 0 ? 0 : z / totalVol) - totalVol / 2;
  // A distance that is lost in its error may lie where the slope is steepest.
  const delta = distance.error > Math.abs(z) ? 1 : Math.abs(normalCdf(-deviations) - value);
  const vega = normalPdf(deviations);
  const rounding = TERM_ROUNDING * value + volRounding * totalVol * vega;
  return { value, error: Number.EPSILON * rounding + delta * distance.error };
}

export interface MixtureSide {
  /** The price over min(F, K) at a distance of |ln(K / F)|, or why there is none. */
  shareAt(distance: number): Estimate | string;
  /** Done so far. */
  work(): number;
}

/** Terms that underflow are lost. This is more than all of them together. */
export const UNDERFLOW = 1e-305;

export function mixtureSmile(
  request: SmileRequest,
  tolerance: number,
  prepare: (side: Side) => MixtureSide,
): ReferenceSmile {
  const { forward, strikes } = request;
  const prices = new Float64Array(strikes.length).fill(NaN);
  const errors = new Float64Array(strikes.length).fill(NaN);
  const refusals: (string | undefined)[] = [];
  let calls: MixtureSide | undefined;
  let puts: MixtureSide | undefined;
  for (let i = 0; i < strikes.length; i++) {
    const side = strikes[i] < forward ? (puts ??= prepare(-1)) : (calls ??= prepare(1));
    const share = side.shareAt(Math.abs(logMoneyness(forward, strikes[i])));
    if (typeof share === 'string') {
      refusals[i] = share;
      continue;
    }
    const bound = Math.min(forward, strikes[i]);
    prices[i] = bound * share.value;
    errors[i] = bound * (share.error + UNDERFLOW) + Number.MIN_VALUE;
  }
  const work = (calls?.work() ?? 0) + (puts?.work() ?? 0);
  const smile = smileFromPrices(request, prices, errors, { tolerance, work });
  return { ...smile, reasons: smile.reasons.map((reason, i) => refusals[i] ?? reason) };
}
