/** Obłój (2008): Hagan's time factor on the exact smile at expiry zero. It is Hagan's at beta = 1. */
import { defineForm } from '../../core/form.js';
import type { OptionInput } from '../../core/method.js';
import { defineApproximation } from '../../models/define-method.js';
import { refuseMeanReversion, type SabrParams } from '../../models/sabr.js';
import {
  assembleShape,
  LEADING_TERMS,
  TIME_TERMS,
  volOfVolTerms,
  type ShapeTerms,
} from '../hagan/time-factor.js';
import { GEOMETRY_TEX, sabrGeometry } from '../sabr-geometry.js';
import { smileOfOptions } from '../smile-of-options.js';

function termsAt(params: SabrParams, option: OptionInput): ShapeTerms {
  const { beta, nu, rho } = params;
  const { level, zeta, localVol } = sabrGeometry(params, option);
  return {
    level,
    zeta,
    rho,
    backbone: ((1 - beta) * localVol) ** 2 / 24,
    correlation: (rho * beta * nu * localVol) / 4,
    ...volOfVolTerms(params),
  };
}

export const obloj = defineApproximation(
  {
    id: 'obloj',
    model: 'sabr',
    title: "Obłój's correction to Hagan's formula",
    paper: {
      id: 'obloj',
      shortName: 'Obłój',
      authors: 'J. Obłój',
      title: 'Fine-tune your smile: correction to Hagan et al.',
      year: 2008,
      secondHand: true,
    },
    tex: [
      String.raw`\sigma = \frac{\nu k}{x}\left(1 + \left(\frac{b^2y^2}{24} + \frac{\rho\beta\nu y}{4} + \frac{2 - 3\rho^2}{24}\nu^2\right)T\right),\quad y = \alpha (FK)^{-b/2}`,
      ...GEOMETRY_TEX,
    ],
    forms: [
      defineForm({
        volType: 'black',
        terms: { ...LEADING_TERMS, ...TIME_TERMS },
        termsAt,
        assemble: assembleShape,
      }),
    ],
  },
  (params, request) => {
    refuseMeanReversion('obloj', params);
    return smileOfOptions(request, (option) => assembleShape(termsAt(params, option), option));
  },
);
