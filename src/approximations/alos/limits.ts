/**
 * Alòs, De Santiago and Vives (2012), section 4: the limits of vb + I1 + I2 at zero rates. They are
 * limits of the approximation; the model's own have further terms in (rho xi)^2.
 */
import type { HestonParams } from '../../models/index.js';

/** Heston parameters as the limits use them. A calibrator's trial xi^2 may be negative. */
export interface LimitParams {
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  /** rho xi. */
  readonly eta: number;
  readonly xiSquared: number;
}

/** The vol at the money is about level + slope / T. */
export interface LongMaturityLine {
  readonly level: number;
  readonly slope: number;
}

export function limitParams({ v0, kappa, theta, xi, rho }: HestonParams): LimitParams {
  return { v0, kappa, theta, eta: rho * xi, xiSquared: xi * xi };
}

/** Equation (8): the smile as the expiry goes to zero. */
export function shortMaturitySmile({ v0, eta, xiSquared }: LimitParams, k: number): number {
  return (v0 + (eta * k) / 4 + (xiSquared * k * k) / (24 * v0)) / Math.sqrt(v0);
}

/** Equation (12): the slope in expiry of the vol at the money, at expiry zero. */
export function shortMaturitySlope({ v0, kappa, theta, eta, xiSquared }: LimitParams): number {
  return (3 * v0 * eta - 6 * kappa * (v0 - theta) - xiSquared) / (24 * Math.sqrt(v0));
}

/** I1 + I2 over vb, at infinite expiry. */
function longMaturityLift({ kappa, eta, xiSquared }: LimitParams): number {
  return eta / (4 * kappa) - xiSquared / (32 * kappa * kappa);
}

/** Equation (14) as printed. Needs kappa and theta above zero. */
export function printedLongMaturityLine(params: LimitParams): LongMaturityLine {
  const { v0, kappa, theta, eta, xiSquared } = params;
  const slope =
    (v0 - theta) / (2 * kappa) +
    (eta * (v0 - 2 * theta)) / (4 * kappa ** 2) -
    (xiSquared * (v0 - 2.5 * theta + 4 * kappa)) / (32 * kappa ** 3);
  const longVol = Math.sqrt(theta);
  return { level: longVol * (1 + longMaturityLift(params)), slope: slope / longVol };
}

/** Equation (14), with the 1/T drift of vb inside I1 and I2, which Lemma 12 leaves out. */
export function longMaturityLine(params: LimitParams): LongMaturityLine {
  const { v0, kappa, theta } = params;
  const { level, slope } = printedLongMaturityLine(params);
  const drift = (v0 - theta) / (2 * kappa * Math.sqrt(theta));
  return { level, slope: slope - longMaturityLift(params) * drift };
}
