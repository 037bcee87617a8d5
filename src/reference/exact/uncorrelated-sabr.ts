/**
 * The exact absorbed SABR price at rho = 0: Antonov, Konikov and Spector, "SABR spreads its wings",
 * Risk, 2013. With nu = 0 it is the CEV price, whatever rho or kappa. It anchors the PDE engines.
 */
import { cevPrice, mixedCevPrice } from '../../core/cev.js';
import { invalid } from '../../core/errors.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { expm1Ratio } from '../../numerics/removable.js';
import { refuseMeanReversion } from '../../models/sabr.js';
import type { SabrParams } from '../../models/index.js';

const KERNEL_NODES = 48;
/** The kernel's integrand is followed until its Gaussian factor has fallen by exp(-40). */
const KERNEL_DECAY = 40;

/** A bound on the error of `exactSabrPrice` over sqrt(forward strike); rounding leaves 2e-14. */
export const EXACT_PRICE_ERROR = 1e-13;

/** The chance that hyperbolic Brownian motion is further than `distance` from its start. */
function hyperbolicTail(time: number, distance: number): number {
  const { nodes, weights } = gaussLegendre(KERNEL_NODES);
  const peak = Math.max(distance, time / 2);
  const span = time / 2 + Math.sqrt((peak - time / 2) ** 2 + 2 * KERNEL_DECAY * time) - distance;
  let sum = 0;
  for (let i = 0; i < KERNEL_NODES; i++) {
    // Squaring the node removes the root singularity of sqrt(cosh u - cosh s) at u = s.
    const excess = span * nodes[i] ** 2;
    const u = distance + excess;
    const root = Math.sqrt(Math.sinh(distance + excess / 2) * Math.sinh(excess / 2));
    sum += weights[i] * 2 * span * nodes[i] * u * root * Math.exp(-(u ** 2) / (2 * time));
  }
  return (4 * Math.exp(-time / 8) * sum) / (time * Math.sqrt(2 * Math.PI * time));
}

/** The root mean square of alphaBar + (alpha - alphaBar) exp(-kappa t). */
function driftingVol({ alpha, kappa = 0, alphaBar = alpha }: SabrParams, expiry: number): number {
  const meanDecay = (rate: number): number => expm1Ratio(-rate * expiry);
  const gap = alpha - alphaBar;
  return Math.sqrt(
    alphaBar ** 2 + 2 * alphaBar * gap * meanDecay(kappa) + gap ** 2 * meanDecay(2 * kappa),
  );
}

/** The undiscounted out-of-the-money price, for nu = 0 or rho = 0. */
export function exactSabrPrice(
  params: SabrParams,
  forward: number,
  strike: number,
  expiry: number,
): number {
  const { alpha, beta, nu, rho } = params;
  if (nu === 0) return cevPrice(forward, strike, expiry, driftingVol(params, expiry), beta);
  refuseMeanReversion('the exact SABR price', params);
  if (rho !== 0) throw invalid('rho', rho, 'must be 0 for the exact SABR price, unless nu is');
  const localVol = alpha * forward ** (beta - 1);
  return mixedCevPrice(forward, strike, beta, {
    deviation: localVol * Math.min(Math.sqrt(expiry), 1 / nu),
    kernel(squaredDistance) {
      const distance = Math.asinh((nu * Math.sqrt(squaredDistance)) / localVol);
      return hyperbolicTail(nu ** 2 * expiry, distance) / Math.cosh(distance);
    },
  });
}
