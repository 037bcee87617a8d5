/** Forde, Jacquier and Lee. The paper proves o(1) and o(T); the errors are a full order smaller. */
import { forde0, forde1, fordeAtm } from '../../../approximations/forde/forde.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { hestonWide as regime } from '../../regimes/claim-regimes.js';
import { commonSymmetries, hestonShort } from './symmetries.js';

const fixedStrike = shortExpiry('fixed-strike');
const nearTheMoney = shortExpiry('sqrt-expiry');
const linear = shortExpiry('linear');

const smiles = [
  { method: forde0, source: 'Theorem 4.2, leading order', regime, order: 1 },
  { method: forde1, source: 'Theorem 4.2 and Corollary 4.4', regime, order: 2 },
];
const polynomial = { method: fordeAtm, source: 'Corollary 4.3', regime };

export const fordeClaims: readonly Claim[] = [
  ...smiles.flatMap((smile) => [
    orderClaim({ ...smile, name: 'order-at-fixed-strike', approach: fixedStrike }),
    orderClaim({ ...smile, name: 'order-near-the-money', approach: nearTheMoney }),
    orderClaim({ ...smile, name: 'order-at-the-money', approach: linear, part: 'at-the-money' }),
    // The strikes come close enough to the money to enter any branch kept for small k.
    orderClaim({
      ...smile,
      name: 'order-of-skew',
      approach: linear,
      part: 'odd',
      order: smile.order + 1,
    }),
  ]),
  orderClaim({ ...polynomial, name: 'order-near-the-money', approach: nearTheMoney, order: 1.5 }),
  orderClaim({
    ...polynomial,
    name: 'order-at-the-money',
    approach: linear,
    part: 'at-the-money',
    order: 2,
  }),
  orderClaim({ ...polynomial, name: 'order-of-skew', approach: linear, part: 'odd', order: 3 }),
  // The only path on which the k^2 T coefficient is not hidden by the true T^2 error.
  orderClaim({
    ...polynomial,
    name: 'order-of-curvature',
    approach: linear,
    part: 'curvature',
    order: 4,
  }),
  ...[forde0, forde1, fordeAtm].flatMap((method) => commonSymmetries(method, hestonShort)),
];
