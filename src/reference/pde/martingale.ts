/**
 * With beta = 1 and rho > 0 the SABR forward is only a local martingale: its mean falls short of
 * today's forward. Grids and transforms give the right put, and a call too high by that shortfall.
 */
import { blackVega } from '../../core/black.js';
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import type { SabrParams } from '../../models/index.js';
import { normalCdf } from '../../numerics/normal.js';

const REASON =
  'with beta = 1 and rho > 0 the forward is no martingale, so calls have no Black vol; ' +
  'price puts (strikes below the forward)';

/** Rises of the barrier over the option's life. Each gives a bound, and the least is kept. */
const BARRIER_RISES = [0.25, 0.5, 1, 2, 3, 4, 6, 8, 12];

/** A call is kept when the shortfall could move its vol by less than this share of the tolerance. */
const HARMLESS_SHARE = 0.01;

/**
 * A bound on 1 - E[F_T] / F. That is the chance that the vol explodes when F is the numeraire,
 * which takes rho nu alpha times the integral of exp(nu Z - nu^2 t / 2) to reach 1. It cannot
 * while the exponent stays under a suitable straight barrier, whose crossing chance is known.
 */
export function shortfallBound(
  { alpha, beta, nu, rho, kappa }: SabrParams,
  expiry: number,
): number {
  if (beta < 1 || rho <= 0 || nu === 0) return 0;
  if (kappa) return 1;
  const deviation = nu * Math.sqrt(expiry);
  const bounds = BARRIER_RISES.map((rise) => {
    const start = -Math.log((rho * nu * alpha * expiry * Math.expm1(rise)) / rise);
    if (start <= 0) return 1;
    const drift = rise + deviation ** 2 / 2;
    const reflection = Math.exp((-2 * drift * start) / deviation ** 2);
    return (
      normalCdf(-(start + drift) / deviation) + reflection * normalCdf((drift - start) / deviation)
    );
  });
  return Math.min(1, ...bounds);
}

/** Withholds the calls that the shortfall could spoil, and widens the error bars of the others. */
export function guardCalls(
  smile: ReferenceSmile,
  params: SabrParams,
  { forward, expiry, strikes }: SmileRequest,
  tolerance: number,
): ReferenceSmile {
  const shortfall = forward * shortfallBound(params, expiry);
  if (shortfall === 0) return smile;
  const { vols, volErrors, prices, priceErrors } = smile;
  const reasons = [...smile.reasons];
  for (let i = 0; i < strikes.length; i++) {
    if (strikes[i] < forward) continue;
    const volShift = shortfall / blackVega(forward, strikes[i], expiry, vols[i]);
    if (volShift <= HARMLESS_SHARE * tolerance || shortfall <= HARMLESS_SHARE * priceErrors[i]) {
      volErrors[i] += volShift;
      priceErrors[i] += shortfall;
    } else {
      vols[i] = volErrors[i] = prices[i] = priceErrors[i] = NaN;
      reasons[i] = REASON;
    }
  }
  return { ...smile, reasons, toleranceMet: volErrors.every((error) => error <= tolerance) };
}
