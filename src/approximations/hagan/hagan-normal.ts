/**
 * Hagan, Kumar, Lesniewski and Woodward (2002), "Managing smile risk": the normal vol at beta = 0,
 * where it depends on K - F alone and so holds for forwards and strikes of either sign. Their z is
 * -zeta here.
 */
import { defineForm } from '../../core/form.js';
import type { OptionInput } from '../../core/method.js';
import { defineApproximation } from '../../models/define-method.js';
import type { NormalSabrParams } from '../../models/normal-sabr.js';
import { smileOfOptions } from '../smile-of-options.js';
import { haganPaper } from './paper.js';
import {
  assembleShape,
  LEADING_TERMS,
  VOL_OF_VOL_TERMS,
  volOfVolTerms,
  type ShapeTerms,
} from './time-factor.js';

function termsAt(params: NormalSabrParams, { forward, strike }: OptionInput): ShapeTerms {
  const { alpha, nu, rho } = params;
  const zeta = (nu * (strike - forward)) / alpha;
  return { level: alpha, zeta, rho, backbone: 0, correlation: 0, ...volOfVolTerms(params) };
}

export const haganNormal = defineApproximation(
  {
    id: 'hagan-normal',
    model: 'normal-sabr',
    title: "Hagan's 2002 normal vol at beta = 0",
    paper: haganPaper,
    tex: [
      String.raw`\sigma_N = \alpha\,\frac{\zeta}{x(\zeta)}\left(1 + \frac{2 - 3\rho^2}{24}\nu^2 T\right),\quad \zeta = \frac{\nu (K - F)}{\alpha}`,
      String.raw`x(\zeta) = \ln\frac{\sqrt{1 + 2\rho\zeta + \zeta^2} + \zeta + \rho}{1 + \rho}`,
    ],
    forms: [
      defineForm({
        volType: 'normal',
        terms: { ...LEADING_TERMS, ...VOL_OF_VOL_TERMS },
        termsAt,
        assemble: assembleShape,
      }),
    ],
  },
  (params, request) =>
    smileOfOptions(request, (option) => assembleShape(termsAt(params, option), option)),
);
