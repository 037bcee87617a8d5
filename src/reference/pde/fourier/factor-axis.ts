/** The grid of `ou-fourier`, in the factor's offset from y0. */
import type { OuParams } from '../../../models/index.js';
import { DEFAULT_SPEED_CAP } from '../../../models/ou.js';
import { planAxis, type AxisPlan } from '../axis.js';

/** The factor spends 1e-12 of its time beyond this many standard deviations. */
const EDGE_DEVIATIONS = 7;
/** The widest base cell in y that still follows tanh(y). Wider ones agree on wrong prices. */
const WIDEST_CELL = 1;

/** The integral of the reversion rate over the option's life; with a cycle, a bound on it. */
function totalReversion(params: OuParams, expiry: number): number {
  const { epsilon, cycle, speedCap = DEFAULT_SPEED_CAP } = params;
  if (!cycle) return expiry / epsilon;
  return Math.min(speedCap * expiry, (expiry + cycle) * (1 + Math.log(speedCap))) / epsilon;
}

/** The mean and standard deviation of Y at expiry, leaving out the drift in lambda. */
export function factorLaw(params: OuParams, expiry: number): { mean: number; deviation: number } {
  const { m, nu, y0 } = params;
  const reversion = totalReversion(params, expiry);
  return {
    mean: y0 - (m - y0) * Math.expm1(-reversion),
    deviation: nu * Math.sqrt(-Math.expm1(-2 * reversion)),
  };
}

export function planFactorAxis(params: OuParams, expiry: number): AxisPlan {
  const { level, nu, rho, lambda, y0, epsilon } = params;
  const { mean, deviation } = factorLaw(params, expiry);
  // The drifts in lambda and rho move the mean, until the reversion balances them.
  const pushTime = Math.sqrt(2 * Math.min(epsilon, totalReversion(params, expiry) * expiry));
  const push = nu * (Math.abs(lambda) + Math.abs(rho) * level) * pushTime;
  const spread = Math.hypot(EDGE_DEVIATIONS * deviation, 2 * (mean - y0)) + push;
  const below = spread + Math.max(y0 - mean, 0);
  const above = spread + Math.max(mean - y0, 0);
  const reach = { below, above, core: Math.max(below, above) / 2 };
  // Cells follow the factor's spread, or its path toward the mean when it hardly spreads.
  const cell = Math.min(Math.max(1.2 * deviation, Math.abs(mean - y0) / 4), WIDEST_CELL);
  return planAxis(reach, cell / reach.core);
}
