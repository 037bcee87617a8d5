/** The SABR formulas that mend Hagan's leading term, and so converge at a fixed strike. */
import { choiWu } from '../../../approximations/choi-wu/choi-wu.js';
import { hagan2014 } from '../../../approximations/hagan/hagan-2014.js';
import { leFlochKennedy } from '../../../approximations/le-floch-kennedy/le-floch-kennedy.js';
import { obloj } from '../../../approximations/obloj/obloj.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { exactClaim } from '../../kinds/budget.js';
import { orderClaim } from '../../kinds/order.js';
import { sabrWide, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';
import {
  candidateSymmetries,
  cevEvenClaim,
  NORMAL_MIRRORS,
  sabrSymmetries,
} from './sabr-symmetries.js';

const source = 'Its construction';
const nearTheMoney = { source, regime: sabrWide, approach: shortExpiry('sqrt-expiry') };
const fixedStrike = { source, regime: sabrWide, approach: shortExpiry('fixed-strike') };
const zeroRho = { regime: uncorrelated(sabrWide) };

const orders = [
  { ...nearTheMoney, name: 'order-near-the-money', order: 1.5 },
  { ...nearTheMoney, name: 'order-at-the-money', part: 'at-the-money', order: 2 },
  { ...fixedStrike, name: 'order-at-fixed-strike', order: 1 },
] as const;

/** Not quite zero, where a formula as printed is 0 / 0. Absorption matters at these expiries. */
const noVolOfVol = variantOf(sabrWide, 'tiny-nu-years', 'nu = 1e-6, up to ten years', {
  nu: 1e-6,
  rho: 0,
  expiry: { min: 1, max: 10 },
  deviations: { min: -1, max: 1 },
});

export const exactLeadingOrderClaims: readonly Claim[] = [
  ...[obloj, hagan2014, leFlochKennedy, choiWu].flatMap((method) => [
    ...orders.map((order) => orderClaim({ ...order, method })),
    orderClaim({ ...nearTheMoney, ...zeroRho, method, name: 'order-at-zero-rho', order: 2 }),
    ...sabrSymmetries(method, {
      keeps: ['swap-forward-and-strike', 'change-of-clock'],
      breaks: ['mirror-with-rho-at-beta-one'],
    }),
  ]),

  ...orders.map((order) =>
    orderClaim({ ...order, method: hagan2014, name: `normal-${order.name}`, volType: 'normal' }),
  ),
  ...candidateSymmetries(hagan2014, { keeps: NORMAL_MIRRORS }),

  orderClaim({
    ...fixedStrike,
    ...zeroRho,
    method: leFlochKennedy,
    name: 'order-at-fixed-strike-at-zero-rho',
    order: 2,
  }),

  exactClaim({
    method: choiWu,
    source,
    name: 'exact-at-tiny-nu',
    statement: 'With next to no vol of vol it is exact, absorption included.',
    regime: noVolOfVol,
  }),
  cevEvenClaim(choiWu, 'holds'),
];
