/**
 * Choi and Wu (2021): the sigma of the CEV model dF = sigma F^beta dW, absorbed at zero, whose price
 * gives the other vols. So it is exact at nu = 0, absorption included.
 */
import { cevPrice } from '../../core/cev.js';
import { invalid } from '../../core/errors.js';
import { defineForm } from '../../core/form.js';
import type { OptionInput, SmileOptions } from '../../core/method.js';
import { black, quotingOf, type Quoting } from '../../core/quoting.js';
import { defineApproximation } from '../../models/define-method.js';
import { refuseMeanReversion, type SabrParams } from '../../models/sabr.js';
import {
  assembleShape,
  LEADING_TERMS,
  VOL_OF_VOL_TERMS,
  volOfVolTerms,
  type ShapeTerms,
} from '../hagan/time-factor.js';
import { CORRELATION_TEX, GEOMETRY_TEX, sabrGeometry } from '../sabr-geometry.js';
import { smileOfOptions } from '../smile-of-options.js';
import { volFromPrice } from '../vol-from-price.js';

export interface ChoiWuOptions extends SmileOptions {
  /** In place of `volType`: give the CEV vol itself. It must equal beta. */
  readonly cevExponent?: number;
}

function termsAt(params: SabrParams, option: OptionInput): ShapeTerms {
  const { zeta, correlation } = sabrGeometry(params, option);
  return {
    level: params.alpha,
    zeta,
    rho: params.rho,
    backbone: 0,
    correlation,
    ...volOfVolTerms(params),
  };
}

function assemble(
  terms: ShapeTerms,
  option: OptionInput,
  { beta }: SabrParams,
  quoting: Quoting = black,
): number | string {
  const sigma = assembleShape(terms, option);
  if (!(sigma > 0) || (beta === 1 && quoting === black)) return sigma;
  const { forward, strike, expiry } = option;
  return volFromPrice(cevPrice(forward, strike, expiry, sigma, beta), option, quoting);
}

const terms = {
  ...LEADING_TERMS,
  'the rho nu alpha term of the expiry correction': 'correlation',
  ...VOL_OF_VOL_TERMS,
} as const;

export const choiWu = defineApproximation<'sabr', ChoiWuOptions>(
  {
    id: 'choi-wu',
    model: 'sabr',
    title: "Choi and Wu's equivalent CEV vol",
    paper: {
      id: 'choi-wu',
      shortName: 'Choi and Wu',
      authors: 'J. Choi and L. Wu',
      title:
        'The equivalent constant-elasticity-of-variance (CEV) volatility of the stochastic-alpha-beta-rho (SABR) model',
      year: 2021,
      secondHand: true,
    },
    accepts: ['volType', 'cevExponent'],
    tex: [
      String.raw`\sigma_{\text{CEV}} = \alpha\,\frac{\zeta}{x}\left(1 + \left(${CORRELATION_TEX} + \frac{2 - 3\rho^2}{24}\nu^2\right)T\right)`,
      ...GEOMETRY_TEX,
    ],
    forms: [defineForm({ volType: 'black', throughPrice: true, terms, termsAt, assemble })],
  },
  (params, request, { volType, cevExponent }) => {
    refuseMeanReversion('choi-wu', params);
    if (cevExponent === undefined) {
      const quoting = quotingOf(volType ?? 'black');
      return smileOfOptions(request, (option) =>
        assemble(termsAt(params, option), option, params, quoting),
      );
    }
    if (volType !== undefined)
      throw invalid('volType', volType, 'cannot be given with cevExponent');
    if (cevExponent !== params.beta) {
      throw invalid('cevExponent', cevExponent, `must equal beta (${params.beta}) for choi-wu`);
    }
    return smileOfOptions(request, (option) => assembleShape(termsAt(params, option), option));
  },
);
