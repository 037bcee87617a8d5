/**
 * Le Floc'h and Kennedy (2014): the Black vol. It is Paulot's first order with a simpler term for
 * the correlation, and equals it when rho or beta is 0. It needs no patch near the money.
 */
import { defineForm } from '../../core/form.js';
import type { OptionInput } from '../../core/method.js';
import { defineApproximation } from '../../models/define-method.js';
import { refuseMeanReversion, type SabrParams } from '../../models/sabr.js';
import { logSinhRatio } from '../../numerics/removable.js';
import { zetaOverX } from '../hagan/zeta-over-x.js';
import {
  CORRELATION_TEX,
  GEOMETRY_TEX,
  sabrGeometry,
  volOfVolCurvature,
} from '../sabr-geometry.js';
import { smileOfOptions } from '../smile-of-options.js';

type Terms = Readonly<Record<'sigma0' | 'backbone' | 'correlation' | 'volOfVol', number>>;

function termsAt(params: SabrParams, option: OptionInput): Terms {
  const { beta, nu, rho } = params;
  const { k, level, zeta, correlation } = sabrGeometry(params, option);
  const sigma0 = level * zetaOverX(zeta, rho);
  return {
    sigma0,
    backbone: (((1 - beta) * sigma0) ** 2 * logSinhRatio(((1 - beta) * k) / 2)) / 4,
    correlation,
    volOfVol: nu ** 2 * volOfVolCurvature(zeta, rho),
  };
}

function assemble(
  { sigma0, backbone, correlation, volOfVol }: Terms,
  { expiry }: OptionInput,
): number {
  return sigma0 * (1 + (backbone + correlation + volOfVol) * expiry);
}

const terms = {
  'the leading vol nu k / x': 'sigma0',
  'the logarithm in the expiry correction': ['backbone', 'volOfVol'],
  "the backbone's part of the expiry correction": 'backbone',
  "the vol of vol's part of the expiry correction": 'volOfVol',
  'the rho nu alpha term of the expiry correction': 'correlation',
} as const;

export const leFlochKennedy = defineApproximation(
  {
    id: 'le-floch-kennedy',
    model: 'sabr',
    title: "Le Floc'h and Kennedy's expansion",
    paper: {
      id: 'le-floch-kennedy',
      shortName: "Le Floc'h and Kennedy",
      authors: "F. Le Floc'h and G. Kennedy",
      title: 'Explicit SABR calibration through simple expansions',
      year: 2014,
      secondHand: true,
    },
    tex: [
      String.raw`\sigma = \sigma_0(1 + cT),\quad \sigma_0 = \frac{\nu k}{x}`,
      String.raw`c = \frac{\nu^2}{x^2}\ln\frac{\alpha\sqrt{V}}{\sigma_0(FK)^{b/2}} + ${CORRELATION_TEX}`,
      ...GEOMETRY_TEX,
    ],
    forms: [defineForm({ volType: 'black', terms, termsAt, assemble })],
  },
  (params, request) => {
    refuseMeanReversion('le-floch-kennedy', params);
    return smileOfOptions(request, (option) => assemble(termsAt(params, option), option));
  },
);
