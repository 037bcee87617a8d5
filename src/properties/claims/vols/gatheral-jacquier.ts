/** Gatheral and Jacquier give the limit alone. Its error is measured to fall as 1 / T. */
import { gatheralJacquier as method } from '../../../approximations/gatheral-jacquier/gatheral-jacquier.js';
import { pickParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import type { Approach } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { geometricSteps } from '../../limits.js';
import { hestonWide, variantOf } from '../../regimes/claim-regimes.js';
import { hestonSymmetries } from './heston-symmetries.js';

/** Values of 1 / (kappa T). */
const STEPS = geometricSteps(1 / 20, 0.7, 10);

/** T -> infinity at fixed k / T. At the longest expiry the strike is `deviations` out. */
const longExpiry: Approach = {
  id: 'long-expiry',
  wording: 'in 1 / T along k ~ T',
  stepName: '1 / expiry (per year)',
  spacing: 1,
  ladder(model, point) {
    const { kappa, theta, deviations } = point;
    const params = pickParams(model, point);
    const drift = deviations * Math.sqrt(theta * kappa * STEPS[STEPS.length - 1]);
    const rungs = STEPS.map((share) => {
      const expiry = 1 / (kappa * share);
      return { step: 1 / expiry, params, expiry, k: drift * expiry };
    });
    return { stepScale: kappa, rungs };
  },
};

/** Mean reversion well above xi and theta, so that the limit is near before prices reach their bound. */
const reverting = variantOf(hestonWide, 'long', 'strong mean reversion', {
  kappa: { min: 2, max: 6 },
});

const decades = variantOf(reverting, 'decades', 'five to thirty years', {
  expiry: { min: 5, max: 30 },
});

const common = {
  method,
  source: 'Measured by smilecheck',
  regime: reverting,
  approach: longExpiry,
  order: 1,
  runs: 20,
};

export const gatheralJacquierClaims: readonly Claim[] = [
  orderClaim({ ...common, name: 'order-in-expiry' }),
  orderClaim({ ...common, name: 'order-at-the-money', part: 'at-the-money' }),
  ...hestonSymmetries(method, decades, 'holds'),
];
