/**
 * Choi, Park and Ryu (2023), "Approximation formulas for short-maturity near-the-money implied
 * volatilities in the Heston and SABR models", Proposition 2.2, as printed.
 */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { HestonParams } from '../../models/index.js';
import { choiPaper } from './paper.js';

/** `cmn` multiplies k^m T^n. */
export interface ChoiHestonCoefficients {
  readonly c00: number;
  readonly c10: number;
  readonly c20: number;
  readonly c01: number;
  readonly c11: number;
}

export function choiHestonCoefficients(params: HestonParams): ChoiHestonCoefficients {
  const { v0, kappa, theta, xi, rho } = params;
  const s = Math.sqrt(v0);
  const eta = rho * xi;
  const skewDrift =
    (2 * kappa - eta) / 96 + ((4 * xi * xi - 3 * eta * eta) / 128 - (5 * kappa * theta) / 48) / v0;
  return {
    c00: s,
    c10: eta / (4 * s),
    c20: (2 * xi * xi - 5 * eta * eta) / (48 * s * v0),
    c01: ((eta * v0) / 8 + (kappa * (theta - v0)) / 4 + (eta * eta - 4 * xi * xi) / 96) / s,
    c11: (eta * skewDrift) / s,
  };
}

export function assembleChoiHeston(c: ChoiHestonCoefficients, k: number, expiry: number): number {
  return c.c00 + k * (c.c10 + k * c.c20) + expiry * (c.c01 + k * c.c11);
}

export const choiHeston = defineApproximation(
  {
    id: 'choi-heston',
    model: 'heston',
    title: 'Choi-Park-Ryu polynomial in log-strike and expiry',
    paper: choiPaper,
    tex: [
      String.raw`\sigma = s + \frac{\eta}{4s}k + \frac{2\xi^2 - 5\eta^2}{48s^3}k^2 + c_{01}T + c_{11}kT,\quad s = \sqrt{v_0},\quad \eta = \rho\xi`,
      String.raw`c_{01} = \frac{\eta s}{8} + \frac{\kappa(\theta - v_0)}{4s} + \frac{\eta^2 - 4\xi^2}{96s}`,
      String.raw`c_{11} = \eta\left(\frac{2\kappa - \eta}{96s} - \frac{5\kappa\theta}{48s^3} + \frac{4\xi^2 - 3\eta^2}{128s^3}\right)`,
    ],
    forms: [
      defineForm({
        volType: 'black',
        terms: {
          'the constant term': 'c00',
          'the coefficient of k': 'c10',
          'the coefficient of k^2': 'c20',
          'the coefficient of T': 'c01',
          'the coefficient of k T': 'c11',
        },
        termsAt: choiHestonCoefficients,
        assemble: (terms, { forward, strike, expiry }) =>
          assembleChoiHeston(terms, logMoneyness(forward, strike), expiry),
      }),
    ],
  },
  (params, { forward, expiry, strikes }) => {
    const coefficients = choiHestonCoefficients(params);
    return smileFrom(strikes, (strike) =>
      assembleChoiHeston(coefficients, logMoneyness(forward, strike), expiry),
    );
  },
);
