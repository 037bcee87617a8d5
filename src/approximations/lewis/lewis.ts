/** Lewis (2000), the second of his two series: the implied variance to second order in xi. */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import type { HestonParams } from '../../models/heston.js';
import {
  SECOND_ORDER_TEX,
  secondOrder,
  TO_SECOND_ORDER,
  varianceTerms,
  type VarianceTerms,
} from '../lpp/variance-series.js';
import { smileOfOptions } from '../smile-of-options.js';
import { volFromVariance } from '../vol-from-variance.js';

function assemble(terms: VarianceTerms): number | string {
  return volFromVariance(terms.vol ** 2 * (1 + terms.a1 + secondOrder(terms)));
}

export const lewis = defineApproximation(
  {
    id: 'lewis',
    model: 'heston',
    title: "Lewis's series for the implied variance in vol of vol",
    paper: {
      id: 'lewis',
      shortName: 'Lewis',
      authors: 'A. Lewis',
      title: 'Option valuation under stochastic volatility',
      year: 2000,
      secondHand: true,
    },
    tex: [String.raw`\sigma^2 = \bar\sigma^2(1 + \delta_1 + \delta_2)`, ...SECOND_ORDER_TEX],
    forms: [
      defineForm<HestonParams, VarianceTerms>({
        volType: 'black',
        terms: TO_SECOND_ORDER,
        termsAt: (params, option) => varianceTerms(params, option.expiry)(option),
        assemble,
      }),
    ],
  },
  (params, request) => {
    const termsAt = varianceTerms(params, request.expiry);
    return smileOfOptions(request, (option) => assemble(termsAt(option)));
  },
);
