/** Paulot. His coefficients are exact in strike, so the orders hold at a fixed strike. */
import { geodesicTo, meanPotential, samplePath } from '../../../approximations/paulot/geodesic.js';
import {
  assemblePaulot,
  paulot0,
  paulot1,
  paulot2,
  paulotTerms,
} from '../../../approximations/paulot/paulot.js';
import { logMoneyness } from '../../../core/log-moneyness.js';
import type { SmileRequest } from '../../../core/method.js';
import { pickParams, type AnyParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { sabrWide, variantOf } from '../../regimes/claim-regimes.js';
import { cevVol } from './converted-vols.js';
import { cevEvenClaim, NORMAL_MIRRORS, sabrSymmetries } from './sabr-symmetries.js';

const approach = shortExpiry('fixed-strike');

const meanReverting = variantOf(sabrWide, 'mean-reverting', 'with mean reversion', {
  forward: 1,
  localVol: { min: 0.2, max: 0.35 },
  nu: { min: 0.3, max: 0.8 },
  kappa: { min: 0.3, max: 1.5 },
  alphaBar: { min: 0.15, max: 0.45 },
  deviations: { min: 0.3, max: 0.7 },
});

/** Order 2 with a1(Q) of the printed sign. At the money that has a pole, so it is left out there. */
export function volsWithPrintedPotential(
  anyParams: AnyParams,
  { forward, expiry, strikes }: SmileRequest,
): number[] {
  const params = pickParams('sabr', anyParams);
  const termsAt = paulotTerms(params, forward);
  return Array.from(strikes, (strike) => {
    const k = logMoneyness(forward, strike);
    const terms = termsAt(k);
    const path = samplePath(geodesicTo(params, params.alpha * forward ** (params.beta - 1), k));
    const change = path && k !== 0 ? (2 * meanPotential(path)) / path.geodesic.distance ** 2 : 0;
    return assemblePaulot({ ...terms, s2: terms.s2 + change }, expiry);
  });
}

const orderClaims = [paulot0, paulot1, paulot2].flatMap((method, terms) => {
  const common = { method, approach, regime: sabrWide, order: terms + 1 };
  const black = { ...common, source: 'Equations (23) to (26)' };
  const converted = { ...common, source: 'Equations (27) to (30)' };
  return [
    orderClaim({ ...black, name: 'order-at-fixed-strike' }),
    orderClaim({ ...black, name: 'order-at-the-money', part: 'at-the-money' }),
    orderClaim({ ...converted, name: 'normal-order-at-fixed-strike', volType: 'normal' }),
    orderClaim({ ...converted, name: 'cev-order-at-fixed-strike', quantity: cevVol(method) }),
    {
      ...orderClaim({
        ...common,
        name: 'order-with-mean-reversion',
        source: 'Appendix A',
        statement: `With a mean-reverting vol, the error is still of order ${common.order} in expiry at a fixed strike.`,
        regime: meanReverting,
        tolerance: 1e-7,
        // What 1e-7 leaves after division by T^2. The drift's own terms are 1e-2 to 1e-1.
        resolution: 5e-3,
        runs: 2,
      }),
      // A subject written for plain SABR cannot be asked about a drift.
      needs: undefined,
    },
  ];
});

export const paulotClaims: readonly Claim[] = [
  ...orderClaims,
  orderClaim({
    method: paulot2,
    name: 'printed-sign-of-45',
    kind: 'slip',
    expected: 'fails',
    source: 'Equation (45)',
    statement:
      'With the sign of (45) as printed in the text we had, the vol error is of order 3 in expiry at a fixed strike.',
    regime: sabrWide,
    approach,
    quantity: { name: 'vol', approximate: volsWithPrintedPotential },
    order: 3,
  }),
  ...sabrSymmetries(paulot0, {
    keeps: ['mirror-with-rho-at-beta-one', 'swap-forward-and-strike', ...NORMAL_MIRRORS],
    breaks: ['even-at-zero-rho-below-beta-one'],
  }),
  ...[paulot1, paulot2].flatMap((method) =>
    sabrSymmetries(method, {
      keeps: ['swap-forward-and-strike', ...NORMAL_MIRRORS],
      breaks: ['mirror-with-rho-at-beta-one', 'even-at-zero-rho-below-beta-one'],
    }),
  ),
  cevEvenClaim(paulot0, 'holds'),
  cevEvenClaim(paulot1, 'holds'),
  cevEvenClaim(paulot2, 'fails'),
];
