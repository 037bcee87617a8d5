/**
 * Prices from a transform known through a PDE, by Lewis's formula with a Black control variate:
 *
 *     price = Black - sqrt(F K) / pi  Int_0^inf Re[(h(u) - h_Black(u)) exp(-i u k)] / (u^2 + 1/4) du
 *
 * The accuracy is absolute, so far wings get wide error bars.
 */
import { blackPrice } from '../../../core/black.js';
import { logMoneyness } from '../../../core/log-moneyness.js';
import type { ReferenceSmile, SmileRequest } from '../../../core/method.js';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import { InversionIntegral } from './inversion-integral.js';
import type { TransformProblem } from './panel.js';

/** In grid-point solves: under a second, and a tenth of it for strikes that cannot meet the tolerance. */
const WORK_LIMIT = 1.5e8;
const SPARE_WORK = 1.5e7;
/** The integral's error, per unit of standard deviation, below which doubles have nothing to add. */
const ERROR_FLOOR = 1e-15;
/** Rounding seldom lets it come closer than this many times the floor. */
const ROOM_ABOVE_FLOOR = 10;
/** A round of refinement aims at most this far below the last, as missing vols give no measure. */
const BOLDEST_ROUND = 1e-3;
/** A missing vol counts as uncertain by this share of itself: far out, that doubles the price. */
const MISSING_VOL_ERROR = 0.02;

export function invertTransform(
  problem: TransformProblem,
  request: SmileRequest,
  tolerance: number,
): ReferenceSmile {
  const { forward, expiry } = request;
  const strikes = Float64Array.from(request.strikes);
  const controlVol = Math.sqrt(problem.controlVariance);
  const deviation = controlVol * Math.sqrt(expiry);
  const ks = strikes.map((strike) => logMoneyness(forward, strike));
  const isInReach = [...ks].map((k) => !problem.isBeyondReach(k));
  const farthest = ks.reduce((far, k, i) => (isInReach[i] ? Math.max(far, Math.abs(k)) : far), 0);
  const integral = new InversionIntegral(problem, deviation, farthest);
  const scales = strikes.map((strike) => (Math.sqrt(forward) * Math.sqrt(strike)) / Math.PI);
  const floor = ERROR_FLOOR * Math.min(deviation, 1);

  const currentSmile = (): ReferenceSmile => {
    const prices = strikes.map(
      (strike, i) =>
        blackPrice(forward, strike, expiry, controlVol) - scales[i] * integral.valueAt(ks[i]),
    );
    const priceErrors = scales.map((scale, i) => scale * integral.errorAt(ks[i]));
    return smileFromPrices(request, prices, priceErrors, { tolerance, work: integral.work });
  };

  // At the money, an error in the integral moves the vol by about itself over sqrt(expiry).
  const first = Math.min(tolerance * Math.sqrt(expiry), 1e-3 * Math.min(deviation, 1));
  let reached = integral.improveTo(Math.max(first, floor), WORK_LIMIT);
  for (;;) {
    const { error } = integral;
    const smile = currentSmile();
    const short = smile.volErrors.filter((volError, i) => !(volError <= tolerance) && isInReach[i]);
    if (short.length === 0 || !reached || !(error > floor)) return smile;

    const hopeful = short.filter(
      (volError) =>
        (error * tolerance) / (volError || MISSING_VOL_ERROR * controlVol) >
        ROOM_ABOVE_FLOOR * floor,
    );
    const worst = hopeful.reduce((a, b) => Math.max(a, b), 0);
    const target = error * (worst > 0 ? (0.8 * tolerance) / worst : BOLDEST_ROUND);
    reached = integral.improveTo(
      Math.max(target, floor),
      hopeful.length > 0 ? WORK_LIMIT : SPARE_WORK,
    );
    // A round that is cut short may leave a new panel on its coarsest grids.
    if (!(integral.error < error)) return { ...smile, work: integral.work };
  }
}
