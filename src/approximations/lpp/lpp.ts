/**
 * Lorig, Pagliarani and Pascucci (2017). For Heston, their expansion of order n is the Taylor
 * polynomial of the implied vol in xi of degree n, so it is taken here from the variance's series.
 * Bergomi and Guyon's second order is the same as `lpp-2`.
 */
import { defineForm } from '../../core/form.js';
import type { Approximation, SmileOptions } from '../../core/method.js';
import type { Paper } from '../../core/papers.js';
import { defineApproximation } from '../../models/define-method.js';
import type { HestonParams } from '../../models/heston.js';
import { smileOfOptions } from '../smile-of-options.js';
import {
  OF_THIRD_ORDER,
  SECOND_ORDER_TEX,
  secondOrder,
  THIRD_ORDER_TEX,
  thirdOrder,
  TO_SECOND_ORDER,
  varianceTerms,
  type VarianceTerms,
} from './variance-series.js';

const paper: Paper = {
  id: 'lpp',
  shortName: 'Lorig, Pagliarani and Pascucci',
  authors: 'M. Lorig, S. Pagliarani and A. Pascucci',
  title: 'Explicit implied volatilities for multifactor local-stochastic volatility models',
  year: 2017,
  secondHand: true,
};

const SECOND_TEX = String.raw`1 + \frac{\delta_1}{2} + \frac{\delta_2}{2} - \frac{\delta_1^2}{8}`;
const THIRD_TEX = String.raw` + \frac{\delta_3}{2} - \frac{\delta_1\delta_2}{4} + \frac{\delta_1^3}{16}`;

function lppOfOrder(order: 2 | 3): Approximation<HestonParams, SmileOptions> {
  const isThird = order === 3;
  const assemble = (terms: VarianceTerms): number => {
    const [first, second] = [terms.a1, secondOrder(terms)];
    const third = isThird ? thirdOrder(terms) / 2 - (first * second) / 4 + first ** 3 / 16 : 0;
    return terms.vol * (1 + first / 2 + second / 2 - first ** 2 / 8 + third);
  };
  const form = defineForm<HestonParams, VarianceTerms>({
    volType: 'black',
    terms: isThird ? { ...TO_SECOND_ORDER, ...OF_THIRD_ORDER } : TO_SECOND_ORDER,
    termsAt: (params, option) => varianceTerms(params, option.expiry)(option),
    assemble,
  });
  return defineApproximation(
    {
      id: `lpp-${order}`,
      model: 'heston',
      title: `Lorig-Pagliarani-Pascucci expansion to order ${order}`,
      paper,
      tex: [
        String.raw`\sigma = \bar\sigma\left(${SECOND_TEX}${isThird ? THIRD_TEX : ''}\right)`,
        ...SECOND_ORDER_TEX,
        ...(isThird ? THIRD_ORDER_TEX : []),
      ],
      forms: [form],
    },
    (params, request) => {
      const termsAt = varianceTerms(params, request.expiry);
      return smileOfOptions(request, (option) => assemble(termsAt(option)));
    },
  );
}

export const lpp2 = lppOfOrder(2);
export const lpp3 = lppOfOrder(3);
