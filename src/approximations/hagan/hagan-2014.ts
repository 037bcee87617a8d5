/**
 * Hagan, Kumar, Lesniewski and Woodward (2014), "Arbitrage-free SABR": the explicit normal vol, not
 * the paper's density PDE. Its backbone term is divided by q^2, which makes it Paulot's first order
 * at nu = 0; some implementations divide by q.
 */
import { defineForm } from '../../core/form.js';
import type { OptionInput, SmileOptions } from '../../core/method.js';
import { bachelier, black } from '../../core/quoting.js';
import { requote } from '../../core/requote.js';
import { defineApproximation } from '../../models/define-method.js';
import { refuseMeanReversion, type SabrParams } from '../../models/sabr.js';
import { logSinhRatio, sinhRatio } from '../../numerics/removable.js';
import { CORRELATION_TEX, GEOMETRY_TEX, sabrGeometry } from '../sabr-geometry.js';
import { smileOfOptions } from '../smile-of-options.js';
import { haganPaper } from './paper.js';
import {
  assembleShape,
  LEADING_TERMS,
  TIME_TERMS,
  volOfVolTerms,
  type ShapeTerms,
} from './time-factor.js';

function termsAt(params: SabrParams, option: OptionInput): ShapeTerms {
  const b = 1 - params.beta;
  const { k, level, zeta, correlation } = sabrGeometry(params, option);
  return {
    level: level * Math.sqrt(option.forward * option.strike) * sinhRatio(k / 2),
    zeta,
    rho: params.rho,
    backbone: (level ** 2 * (b ** 2 * logSinhRatio((b * k) / 2) - logSinhRatio(k / 2))) / 4,
    correlation,
    ...volOfVolTerms(params),
  };
}

export const hagan2014 = defineApproximation<'sabr', SmileOptions>(
  {
    id: 'hagan-2014',
    model: 'sabr',
    title: "Hagan's 2014 normal vol",
    paper: {
      ...haganPaper,
      id: 'hagan-2014',
      shortName: 'Hagan et al. 2014',
      title: 'Arbitrage-free SABR',
      year: 2014,
    },
    accepts: ['volType'],
    tex: [
      String.raw`\sigma_N = \frac{\nu(K - F)}{x}(1 + cT)`,
      String.raw`c = \frac{\alpha^2}{q^2}\ln\frac{q\,(FK)^{\beta/2}}{K - F} + ${CORRELATION_TEX} + \frac{2 - 3\rho^2}{24}\nu^2`,
      ...GEOMETRY_TEX,
    ],
    forms: [
      defineForm({
        volType: 'normal',
        terms: { ...LEADING_TERMS, ...TIME_TERMS },
        termsAt,
        assemble: assembleShape,
      }),
    ],
  },
  (params, request, { volType }) => {
    refuseMeanReversion('hagan-2014', params);
    const normal = smileOfOptions(request, (option) =>
      assembleShape(termsAt(params, option), option),
    );
    return volType === 'normal' ? normal : requote(normal, request, bachelier, black);
  },
);
