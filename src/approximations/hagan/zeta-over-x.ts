import { quickLog } from './quick-math.js';

/**
 * zeta / x(zeta) with x = ln((sqrt(1 + 2 rho zeta + zeta^2) + zeta + rho) / (1 + rho)): what
 * stochastic vol does to the leading-order smile. zeta is positive above the forward.
 *
 * With g the logarithm's argument, zeta = (1 + root) (g - 1) / (g + 1). The rounding of g then
 * cancels in (g - 1) / ln g, so no cut-off is needed near the money.
 */
export function zetaOverX(zeta: number, rho: number): number {
  const offset = zeta + rho;
  const root = Math.sqrt(offset * offset + (1 - rho) * (1 + rho));
  // root + offset cancels for a negative offset.
  const g = offset >= 0 ? (root + offset) / (1 + rho) : (1 - rho) / (root - offset);
  return g === 1 ? 1 : ((1 + root) * (g - 1)) / ((g + 1) * quickLog(g));
}
