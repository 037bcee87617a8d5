/**
 * Lognormal SABR once the vol has died out. The integrated variance is then V = (alpha / (nu Z))^2
 * for a standard normal Z (Dufresne, 1990), and given V the log-forward is normal, with mean
 * -rho alpha / nu - V / 2 and variance (1 - rho^2) V. A finite expiry falls short of this price by
 * about exp(-nu^2 expiry / 8).
 */
import type { SabrParams } from '../../models/index.js';
import { normalCdf, normalPdf } from '../../numerics/normal.js';

/** A bound on the error of `infiniteExpirySabrPrice` over the lesser of forward and strike. */
export const INFINITE_EXPIRY_ERROR = 1e-13;

/** The trapezoid rule in ln Z, whose integrand is analytic and under 1e-17 beyond these ends. */
const [LOWEST, HIGHEST] = [-40, 2.2];
const WIDEST_STEP = 0.1;

/** The out-of-the-money price at beta = 1. With rho > 0, a call is the put plus F - K. */
export function infiniteExpirySabrPrice(
  { alpha, nu, rho }: SabrParams,
  forward: number,
  strike: number,
): number {
  const ratio = alpha / nu;
  const apart = Math.sqrt((1 - rho) * (1 + rho));
  const distance = Math.log(forward / strike) - rho * ratio;
  // With little noise left, the payoff's kink comes through, and the steps must follow it.
  const step = WIDEST_STEP * Math.min(1, apart / Math.sqrt(2 * Math.abs(distance)));
  let sum = 0;
  for (let n = Math.floor(HIGHEST / step); n * step > LOWEST; n--) {
    const z = Math.exp(n * step);
    const variance = (ratio / z) ** 2;
    const deviation = apart * Math.sqrt(variance);
    const d2 = (distance - variance / 2) / deviation;
    const mean = Math.exp(distance - (rho ** 2 * variance) / 2);
    // E[min(F_T / K, 1)], which no shortfall in the forward's mean affects.
    sum += z * normalPdf(z) * (normalCdf(d2) + mean * normalCdf(-d2 - deviation));
  }
  return Math.min(forward, strike) - 2 * step * sum * strike;
}
