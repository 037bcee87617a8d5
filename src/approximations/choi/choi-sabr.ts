/**
 * Choi, Park and Ryu (2023), Proposition 3.2. The paper calls the initial vol nu and the vol of
 * vol alpha; the usual names are used here. Its local vol is taken at the strike, not the forward.
 */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import { refuseMeanReversion } from '../../models/sabr.js';
import type { SabrParams } from '../../models/index.js';
import { choiPaper } from './paper.js';

/** `cmn` multiplies k^m T^n. Each depends on the strike through the local vol there. */
interface ChoiSabrTerms {
  readonly c00: number;
  readonly c10: number;
  readonly c20: number;
  readonly c01: number;
}

function choiSabrTerms({ alpha, beta, nu, rho }: SabrParams, strike: number): ChoiSabrTerms {
  const b = 1 - beta;
  const y = alpha * strike ** -b;
  const curvature = (b * b * y + ((2 - 3 * rho * rho) * nu * nu) / y) / 12;
  return {
    c00: y,
    c10: (b * y + rho * nu) / 2,
    c20: curvature,
    c01: y * y * (curvature / 2 + (beta * rho * nu) / 4),
  };
}

function assembleChoiSabr(terms: ChoiSabrTerms, k: number, expiry: number): number {
  return terms.c00 + k * (terms.c10 + k * terms.c20) + expiry * terms.c01;
}

export const choiSabr = defineApproximation(
  {
    id: 'choi-sabr',
    model: 'sabr',
    title: 'Choi-Park-Ryu polynomial in log-strike and expiry',
    paper: choiPaper,
    tex: [
      String.raw`\sigma = y + \frac{by + \rho\nu}{2}k + ck^2 + y^2\left(\frac{c}{2} + \frac{\beta\rho\nu}{4}\right)T`,
      String.raw`b = 1 - \beta,\quad y = \alpha K^{-b},\quad c = \frac{b^2y}{12} + \frac{(2 - 3\rho^2)\nu^2}{12y}`,
    ],
    forms: [
      defineForm({
        volType: 'black',
        terms: {
          'the constant term': 'c00',
          'the coefficient of k': 'c10',
          'the coefficient of k^2': 'c20',
          'the coefficient of T': 'c01',
        },
        termsAt: (params: SabrParams, { strike }) => choiSabrTerms(params, strike),
        assemble: (terms, { forward, strike, expiry }) =>
          assembleChoiSabr(terms, logMoneyness(forward, strike), expiry),
      }),
    ],
  },
  (params, { forward, expiry, strikes }) => {
    refuseMeanReversion('choi-sabr', params);
    return smileFrom(strikes, (strike) =>
      assembleChoiSabr(choiSabrTerms(params, strike), logMoneyness(forward, strike), expiry),
    );
  },
);
