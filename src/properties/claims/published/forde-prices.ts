/** Forde, Jacquier and Lee (2012): the price expansions and their slips. */
import { forde1, fordeTerms, type FordeTerms } from '../../../approximations/forde/forde.js';
import { blackPriceExpansion, fordePrice } from '../../../approximations/forde/price-expansions.js';
import { logAmplitudes, saddlePoint } from '../../../approximations/forde/saddle-point.js';
import { blackPrice } from '../../../core/black.js';
import { pickParams } from '../../../models/index.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { geometricSteps } from '../../limits.js';
import { worstOutcome } from '../../outcomes.js';
import type { Case } from '../../regime.js';
import { hestonMild, variantOf } from '../../regimes/claim-regimes.js';
import {
  judgeErrors,
  limitOf,
  paperClaim,
  pricerOf,
  rescaled,
  type ErrorLadder,
  type Measured,
} from './evidence.js';
import { fordeExample } from './forde-examples.js';
import { slipClaims } from './slip.js';

const offTheMoney = variantOf(hestonMild, 'off-the-money', 'k from 0.05 to 0.2 in size', {
  k: { min: 0.05, max: 0.2 },
});

/** Prices as small as e^-300 carry the rounding of their exponent. */
const EXPONENT_ROUNDING = 2e-12;

/** The expansions need k^2 well above the total variance: the strike is 7 to 24 deviations out. */
function wingLadder({ sigma0 }: FordeTerms, k: number): ErrorLadder {
  const stepScale = (k / sigma0) ** 2;
  const steps = geometricSteps(stepScale / 50, 0.7, 8);
  const names = { stepName: 'expiry (years)', errorName: 'relative price error' };
  return { ...names, steps, stepScale, order: 1, negligible: 1e-6 };
}

function relativeError(price: Measured, approximate: number): Measured {
  const { value, noise } = rescaled(price, approximate, approximate);
  return { value, noise: noise + EXPONENT_ROUNDING };
}

function hestonPriceError(point: Case, k: number, expiry: number, context: JudgeContext): Measured {
  const { prices, priceErrors } = pricerOf('heston', context)(point, expiry, [k]);
  const price = { value: prices[0] / point.forward, noise: priceErrors[0] / point.forward };
  return relativeError(price, fordePrice(pickParams('heston', point), k, expiry));
}

function exactBlack({ sigma0, a }: FordeTerms, k: number, expiry: number): Measured {
  const value = blackPrice(1, Math.exp(k), expiry, Math.sqrt(sigma0 * sigma0 + a * expiry));
  return { value, noise: 16 * Number.EPSILON * value };
}

const termsAt = (point: Case, k: number): FordeTerms => fordeTerms(pickParams('heston', point), k);

const priceOrder = { method: forde1, kind: 'order', regime: offTheMoney, statedOrder: 1 } as const;

const hestonPriceOrder = paperClaim(
  {
    ...priceOrder,
    name: 'price-order',
    source: 'Theorem 3.1',
    statement: 'At a fixed strike off the money, the relative price error is of order 1 in expiry.',
  },
  (point, context) =>
    worstOutcome(
      [-point.k, point.k].map((k) =>
        judgeErrors(wingLadder(termsAt(point, k), k), (expiry) =>
          hestonPriceError(point, k, expiry, context),
        ),
      ),
    ),
);

const blackPriceOrder = paperClaim(
  {
    ...priceOrder,
    name: 'black-price-order',
    source: 'Proposition 3.4',
    statement:
      "Off the money, the expansion of Black's price at variance sigma0^2 + a T has a relative error of order 1 in expiry.",
  },
  (point) =>
    worstOutcome(
      [-point.k, point.k].map((k) => {
        const terms = termsAt(point, k);
        return judgeErrors(wingLadder(terms, k), (expiry) =>
          relativeError(exactBlack(terms, k, expiry), blackPriceExpansion(terms, k, expiry)),
        );
      }),
    ),
);

const MONEY_EXPIRIES = geometricSteps(0.05, 0.6, 8);

const blackPriceOrderAtTheMoney = paperClaim(
  {
    ...priceOrder,
    regime: hestonMild,
    statedOrder: 2.5,
    name: 'black-price-order-at-the-money',
    source: 'Proposition 3.4, corrected',
    statement:
      "At the money, the expansion of Black's price at variance sigma0^2 + a T has an error of order 2.5 in expiry.",
  },
  (point) => {
    const terms = termsAt(point, 0);
    const ladder = { stepName: 'expiry (years)', errorName: 'price error', steps: MONEY_EXPIRIES };
    return judgeErrors({ ...ladder, order: 2.5, errorScale: terms.sigma0 }, (expiry) =>
      rescaled(exactBlack(terms, 0, expiry), blackPriceExpansion(terms, 0, expiry), 1),
    );
  },
);

const amplitude = slipClaims({
  method: forde1,
  name: 'amplitude',
  source: 'Theorem 3.1',
  regime: fordeExample,
  printed: 'As printed in the text we had, U is one exponential, and that equals a second one.',
  corrected: 'U is the product of the two printed exponentials.',
  quantity: 'U at k = 0.1',
  compare(point, context) {
    const [k, params] = [0.1, pickParams('heston', point)];
    const { fromDrift, fromVariance } = logAmplitudes(params, saddlePoint(params, k));
    const corrected = Math.exp(fromDrift + fromVariance);
    const error = limitOf(wingLadder(termsAt(point, k), k).steps, (expiry) =>
      hestonPriceError(point, k, expiry, context),
    );
    return {
      reference: rescaled(error, -1, 1 / corrected),
      printed: Math.exp(fromDrift),
      corrected,
    };
  },
});

const moneyTerm = slipClaims({
  method: forde1,
  name: 'price-at-the-money',
  source: 'Proposition 3.4',
  regime: fordeExample,
  printed:
    "As printed in the text we had, the T^1.5 term of Black's price at the money holds c / Sigma - Sigma^4 / 12.",
  corrected:
    "The T^1.5 term of Black's price at the money holds c - Sigma^4 / 12, as in the paper's proof.",
  quantity: 'the coefficient of T^1.5',
  compare(point, context) {
    const terms = termsAt(point, 0);
    const leading = terms.sigma0 / Math.sqrt(2 * Math.PI);
    const price = pricerOf('heston', context);
    const reference = limitOf(MONEY_EXPIRIES, (expiry) => {
      const { prices, priceErrors } = price(point, expiry, [0]);
      const measured = { value: prices[0], noise: priceErrors[0] };
      return rescaled(measured, leading * Math.sqrt(expiry), expiry ** 1.5);
    });
    const coefficient = (a: number): number => blackPriceExpansion({ ...terms, a }, 0, 1) - leading;
    return {
      reference,
      printed: coefficient(terms.a / terms.sigma0),
      corrected: coefficient(terms.a),
    };
  },
});

export const fordePriceClaims: readonly Claim[] = [
  hestonPriceOrder,
  blackPriceOrder,
  blackPriceOrderAtTheMoney,
  ...amplitude,
  ...moneyTerm,
];
