/** Paulot (2014): slips that show in the first two terms of the expansion. */
import { geodesicTo } from '../../../approximations/paulot/geodesic.js';
import {
  paulot0,
  paulot1,
  paulotTerms,
  type PaulotTerms,
} from '../../../approximations/paulot/paulot.js';
import { impliedCevVol } from '../../../core/cev.js';
import { pickParams } from '../../../models/index.js';
import { sinhRatio } from '../../../numerics/removable.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { geometricSteps } from '../../limits.js';
import type { Case } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { difference, limitOf, pricerOf, rescaled, volAt, type Measured } from './evidence.js';
import { paulotExample } from './paulot-examples.js';
import { slipClaims } from './slip.js';

/** One smile an expiry serves every slip: strikes 4 and 5 against the forward of 4. */
const K = Math.log(5 / 4);
const LOG_STRIKES = [0, K];
const EXPIRIES = geometricSteps(0.8, 0.65, 4);

function termsOf(point: Case, k: number, cevExponent = 1): PaulotTerms {
  return paulotTerms(pickParams('sabr', point), point.forward, { order: 1, cevExponent })(k);
}

function referenceS1(
  point: Case,
  index: number,
  context: JudgeContext,
  tolerance?: number,
): Measured {
  const { sigma0 } = termsOf(point, LOG_STRIKES[index]);
  const price = pricerOf('sabr', context, tolerance);
  return limitOf(EXPIRIES, (expiry) =>
    rescaled(volAt(price(point, expiry, LOG_STRIKES), index), sigma0, sigma0 * expiry),
  );
}

const firstOrder = slipClaims({
  method: paulot1,
  name: 'first-order-term',
  source: 'Equation (24)',
  regime: paulotExample,
  printed: 'As printed in the text we had, s1 has C in its numerator.',
  corrected: "s1 has C-tilde = C + ln(B'') / 2 in its numerator, as (28) and (43) do.",
  quantity: 's1 at strike 5',
  compare(point, context) {
    const { alpha, beta, nu, rho, forward } = point;
    const { distance, volRatio } = geodesicTo(
      pickParams('sabr', point),
      alpha * forward ** (beta - 1),
      K,
    );
    // Equation (50), in the paper's units with nu = 1.
    const curvature = (nu / alpha) ** 2 / (volRatio * (1 - rho * rho) * sinhRatio(nu * distance));
    const { s1 } = termsOf(point, K);
    const printed = s1 + Math.log(curvature) / (2 * distance * distance);
    return { reference: referenceS1(point, 1, context), printed, corrected: s1 };
  },
});

const proxyMatching = slipClaims({
  method: paulot1,
  name: 'proxy-matching',
  source: 'Section 3.7',
  regime: paulotExample,
  printed:
    "As printed in the text we had, the proxy's D-tilde enters the matching equation without a factor T.",
  corrected:
    "The proxy's D-tilde enters the matching equation times T, as the paper's solution assumes.",
  quantity: "lambda1 of Black's model as the proxy, at strike 5",
  compare(point, context) {
    const { sigma0, s1 } = termsOf(point, K);
    const printed = s1 + sigma0 ** 4 / (8 * K * K);
    return { reference: referenceS1(point, 1, context), printed, corrected: s1 };
  },
});

const cevDistance = slipClaims({
  method: paulot0,
  name: 'cev-distance',
  source: 'Section 3.6',
  regime: paulotExample,
  printed: 'As printed in the text we had, the CEV model has B = ln(q)^2 / (2 sigma^2).',
  corrected: 'The CEV model has B = q^2 / (2 sigma^2), as (27) assumes.',
  quantity: 'the CEV vol at strike 5 and expiry 0',
  compare(point, context) {
    const { forward, beta } = point;
    const strike = forward * Math.exp(K);
    const price = pricerOf('sabr', context);
    const reference = limitOf(EXPIRIES, (expiry) => {
      const { prices, priceErrors } = price(point, expiry, LOG_STRIKES);
      const value = impliedCevVol(forward, strike, expiry, prices[1], beta);
      const moved = impliedCevVol(forward, strike, expiry, prices[1] + priceErrors[1], beta);
      return { value, noise: Math.abs(moved - value) };
    });
    const q = (strike ** (1 - beta) - forward ** (1 - beta)) / (1 - beta);
    const corrected = termsOf(point, K, beta).sigma0;
    return { reference, printed: (corrected * Math.abs(Math.log(q))) / q, corrected };
  },
});

const cevSmallParameter = slipClaims({
  method: paulot1,
  name: 'cev-small-parameter',
  source: 'Section 4.1',
  regime: paulotExample,
  printed:
    'Read strictly, the CEV vol expands in nu^2 T alone, so at the money s1 is even in rho nu.',
  corrected: 'The CEV vol also expands in rho beta nu T times the local vol, as section 4.5 shows.',
  quantity: 'the part of s1 at the money that is odd in rho nu',
  compare(point, context) {
    // The Black and CEV terms differ by an amount free of rho.
    const mirrored = { ...point, rho: -point.rho };
    const reference = difference(
      referenceS1(point, 0, context),
      referenceS1(mirrored, 0, context),
      2,
    );
    const corrected = (termsOf(point, 0, point.beta).s1 - termsOf(mirrored, 0, point.beta).s1) / 2;
    return { reference, printed: 0, corrected };
  },
});

/** Only the 2-D solver takes the drift, and the slip is a thousand times this. */
const GRID_TOLERANCE = 1e-5;

const meanReversion = slipClaims({
  method: paulot1,
  name: 'mean-reverting-connection',
  source: 'Appendix A',
  regime: variantOf(paulotExample, 'mean-reverting', 'with mean reversion', {
    kappa: 0.4,
    alphaBar: 0.45,
  }),
  printed:
    'As printed in the text we had, mean reversion adds terms in (V - V), that is nothing, to the connection.',
  corrected: 'Mean reversion adds terms in (V - V-bar) to the connection.',
  quantity: 's1 at strike 5',
  compare: (point, context) => ({
    reference: referenceS1(point, 1, context, GRID_TOLERANCE),
    printed: termsOf({ ...point, kappa: 0 }, K).s1,
    corrected: termsOf(point, K).s1,
  }),
});

export const paulotSlipClaims: readonly Claim[] = [
  ...firstOrder,
  ...proxyMatching,
  ...cevDistance,
  ...cevSmallParameter,
  ...meanReversion,
];
