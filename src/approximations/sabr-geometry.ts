/**
 * What the SABR formulas built on the exact smile at expiry zero have in common, at one strike.
 * Written through sinh(x) / x and its kin, nothing is 0 / 0 at the money, at nu = 0 or at either
 * end of beta.
 */
import { logMoneyness } from '../core/log-moneyness.js';
import type { OptionInput } from '../core/method.js';
import type { SabrParams } from '../models/sabr.js';
import { log1pRatio, logSinhRatio, sinhRatio } from '../numerics/removable.js';
import { zetaOverX } from './hagan/zeta-over-x.js';

export interface SabrGeometry {
  readonly k: number;
  /** alpha (F K)^((beta - 1) / 2). */
  readonly localVol: number;
  /** The Black vol at expiry zero without vol of vol: alpha k / q, q = (K^b - F^b) / b. */
  readonly level: number;
  /** nu q / alpha. */
  readonly zeta: number;
  /** rho nu alpha (K^beta - F^beta) / (4 (K - F)). */
  readonly correlation: number;
}

export function sabrGeometry(params: SabrParams, { forward, strike }: OptionInput): SabrGeometry {
  const { alpha, beta, nu, rho } = params;
  const k = logMoneyness(forward, strike);
  const localVol = alpha * (forward * strike) ** ((beta - 1) / 2);
  const level = localVol / sinhRatio(((1 - beta) * k) / 2);
  const correlation =
    (rho * beta * nu * localVol * sinhRatio((beta * k) / 2)) / (4 * sinhRatio(k / 2));
  return { k, localVol, level, zeta: (nu * k) / level, correlation };
}

/**
 * ln(sqrt(V) x / zeta) / x^2 with V = sqrt(1 + 2 rho zeta + zeta^2). Times nu^2 it is the vol of
 * vol's part of the term in T at any strike, and (2 - 3 rho^2) nu^2 / 24 at the money.
 */
export function volOfVolCurvature(zeta: number, rho: number): number {
  const uncorrelated = (1 - rho) * (1 + rho);
  const ratio = zetaOverX(zeta, rho);
  const divisor = 1 + Math.sqrt((zeta + rho) ** 2 + uncorrelated) + rho * zeta;
  const fromRoot =
    uncorrelated * (ratio / divisor) ** 2 * log1pRatio(uncorrelated * (zeta / divisor) ** 2);
  return fromRoot / 2 - logSinhRatio(zeta / ratio / 2) / 4;
}

export const GEOMETRY_TEX = [
  String.raw`b = 1 - \beta,\quad q = \frac{K^b - F^b}{b},\quad \zeta = \frac{\nu q}{\alpha},\quad V = \sqrt{1 + 2\rho\zeta + \zeta^2},\quad x = \ln\frac{V + \zeta + \rho}{1 + \rho}`,
];

export const CORRELATION_TEX = String.raw`\frac{\rho\nu\alpha}{4}\,\frac{K^\beta - F^\beta}{K - F}`;
