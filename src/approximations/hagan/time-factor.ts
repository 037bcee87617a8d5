/** Hagan's shape, level z / x(z) (1 + (...) T). Later formulas keep it and change its terms. */
import type { OptionInput } from '../../core/method.js';
import { zetaOverX } from './zeta-over-x.js';

export interface TimeTerms {
  /** From the curvature of F^beta. */
  readonly backbone: number;
  /** rho beta nu alpha / 4 at the money, per unit of F^(1 - beta). */
  readonly correlation: number;
  /** These two make (2 - 3 rho^2) nu^2 / 24. */
  readonly volOfVol: number;
  readonly correlatedVolOfVol: number;
}

export const VOL_OF_VOL_TERMS = {
  'the (2 - 3 rho^2) nu^2 term of the expiry correction': ['volOfVol', 'correlatedVolOfVol'],
  'the 2 in (2 - 3 rho^2)': 'volOfVol',
  'the 3 rho^2 in (2 - 3 rho^2)': 'correlatedVolOfVol',
} as const;

export const TIME_TERMS = {
  'the alpha^2 term of the expiry correction': 'backbone',
  'the rho beta nu term of the expiry correction': 'correlation',
  ...VOL_OF_VOL_TERMS,
} as const;

export function volOfVolTerms({
  nu,
  rho,
}: Readonly<Record<'nu' | 'rho', number>>): Pick<TimeTerms, 'volOfVol' | 'correlatedVolOfVol'> {
  return { volOfVol: (2 * nu ** 2) / 24, correlatedVolOfVol: (-3 * (rho * nu) ** 2) / 24 };
}

export function timeFactor(terms: TimeTerms, expiry: number): number {
  const { backbone, correlation, volOfVol, correlatedVolOfVol } = terms;
  return 1 + (backbone + correlation + volOfVol + correlatedVolOfVol) * expiry;
}

export interface ShapeTerms extends TimeTerms {
  readonly level: number;
  readonly zeta: number;
  readonly rho: number;
}

export const LEADING_TERMS = {
  'the leading factor': 'level',
  'z in z / x(z)': 'zeta',
  'rho in x(z)': 'rho',
} as const;

export function assembleShape(terms: ShapeTerms, { expiry }: OptionInput): number {
  return terms.level * zetaOverX(terms.zeta, terms.rho) * timeFactor(terms, expiry);
}
