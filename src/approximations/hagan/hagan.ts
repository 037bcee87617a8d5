/**
 * Hagan, Kumar, Lesniewski and Woodward (2002), "Managing smile risk": the Black vol of equation
 * (2.17), and the normal vol of the appendix in its two forms. Their z is -zeta here.
 *
 * These are the formulas as written. Smiles come from the loop in hagan-smile.ts, which the tests
 * hold to them.
 */
import { defineForm } from '../../core/form.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { OptionInput, SmileOptions } from '../../core/method.js';
import { smileFrom } from '../../core/smile.js';
import { defineApproximation } from '../../models/define-method.js';
import { refuseMeanReversion, type SabrParams } from '../../models/sabr.js';
import { sinhRatio } from '../../numerics/removable.js';
import { haganBlackSmile } from './hagan-smile.js';
import { haganPaper } from './paper.js';
import {
  LEADING_TERMS,
  TIME_TERMS,
  timeFactor,
  volOfVolTerms,
  type ShapeTerms,
} from './time-factor.js';
import { zetaOverX } from './zeta-over-x.js';

interface HaganTerms extends ShapeTerms {
  /** The denominator is 1 + second bend^2 + fourth bend^4. */
  readonly bend: number;
  readonly second: number;
  readonly fourth: number;
}

function blackTerms(params: SabrParams, { forward, strike }: OptionInput): HaganTerms {
  const { alpha, beta, nu, rho } = params;
  const k = logMoneyness(forward, strike);
  const localVol = alpha / (forward * strike) ** ((1 - beta) / 2);
  return {
    level: localVol,
    bend: (1 - beta) * k,
    second: 1 / 24,
    fourth: 1 / 1920,
    zeta: (nu / localVol) * k,
    rho,
    backbone: ((1 - beta) * localVol) ** 2 / 24,
    correlation: (rho * beta * nu * localVol) / 4,
    ...volOfVolTerms(params),
  };
}

function assemble(terms: HaganTerms, { expiry }: OptionInput): number {
  const { level, bend, second, fourth, zeta, rho } = terms;
  const denominator = 1 + second * bend ** 2 + fourth * bend ** 4;
  return (level / denominator) * zetaOverX(zeta, rho) * timeFactor(terms, expiry);
}

/** The normal vol with every function of the strike expanded in k, as the Black vol's are. */
function expandedNormalTerms(params: SabrParams, option: OptionInput): HaganTerms {
  const { beta } = params;
  const black = blackTerms(params, option);
  const k = logMoneyness(option.forward, option.strike);
  const mean = Math.sqrt(option.forward * option.strike);
  return {
    ...black,
    level: black.level * mean * (1 + k ** 2 / 24 + k ** 4 / 1920),
    backbone: (-beta * (2 - beta) * black.level ** 2) / 24,
  };
}

/**
 * The level is alpha (1 - beta) (K - F) / (K^(1 - beta) - F^(1 - beta)), and zeta is
 * nu (K - F) / (alpha (F K)^(beta / 2)). Through sinh, neither is 0 / 0 at the money or at beta = 1.
 */
function normalTerms(params: SabrParams, option: OptionInput): HaganTerms {
  const { level, bend, zeta } = blackTerms(params, option);
  const stretch = sinhRatio(logMoneyness(option.forward, option.strike) / 2);
  const mean = Math.sqrt(option.forward * option.strike);
  return {
    ...expandedNormalTerms(params, option),
    level: (level * mean * stretch) / sinhRatio(bend / 2),
    bend: 0,
    zeta: zeta * stretch,
  };
}

const terms = { ...LEADING_TERMS, ...TIME_TERMS } as const;

const termsWithDenominator = {
  ...terms,
  'the (1 - beta) ln(F/K) of the denominator': 'bend',
  'the 1/24 term of the denominator': 'second',
  'the 1/1920 term of the denominator': 'fourth',
} as const;

export const hagan = defineApproximation<'sabr', SmileOptions>(
  {
    id: 'hagan',
    model: 'sabr',
    title: "Hagan's 2002 formula",
    paper: haganPaper,
    accepts: ['volType'],
    tex: [
      String.raw`\sigma = \frac{y}{1 + \frac{b^2k^2}{24} + \frac{b^4k^4}{1920}}\,\frac{\zeta}{x(\zeta)}\,(1 + cT),\quad c = \frac{b^2y^2}{24} + \frac{\rho\beta\nu y}{4} + \frac{2 - 3\rho^2}{24}\nu^2`,
      String.raw`b = 1 - \beta,\quad y = \alpha (FK)^{-b/2},\quad \zeta = \frac{\nu k}{y}`,
      String.raw`x(\zeta) = \ln\frac{\sqrt{1 + 2\rho\zeta + \zeta^2} + \zeta + \rho}{1 + \rho}`,
    ],
    forms: [
      defineForm({ volType: 'black', terms: termsWithDenominator, termsAt: blackTerms, assemble }),
      defineForm({
        name: 'with F - K unexpanded',
        volType: 'normal',
        terms,
        termsAt: normalTerms,
        assemble,
      }),
      defineForm({
        name: 'expanded in ln(F/K)',
        volType: 'normal',
        terms: termsWithDenominator,
        termsAt: expandedNormalTerms,
        assemble,
      }),
    ],
  },
  (params, request, { volType }) => {
    refuseMeanReversion('hagan', params);
    if (volType !== 'normal') return haganBlackSmile(params, request);
    const { forward, expiry, strikes } = request;
    return smileFrom(strikes, (strike) => {
      const option = { forward, strike, expiry };
      return assemble(normalTerms(params, option), option);
    });
  },
);
