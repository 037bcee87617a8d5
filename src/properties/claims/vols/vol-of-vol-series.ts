/** Lorig, Pagliarani and Pascucci's expansions, and Lewis's: Taylor polynomials in xi. */
import { lewis } from '../../../approximations/lewis/lewis.js';
import { lpp2, lpp3 } from '../../../approximations/lpp/lpp.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { hestonWide, uncorrelated } from '../../regimes/claim-regimes.js';
import { hestonSymmetries } from './heston-symmetries.js';
import { anyExpiry, inXi } from './small-xi.js';
import { hestonShort } from './symmetries.js';

const degrees = [
  { method: lpp2, degree: 2 },
  { method: lpp3, degree: 3 },
  { method: lewis, degree: 2 },
];

export const volOfVolSeriesClaims: readonly Claim[] = degrees.flatMap(({ method, degree }) => {
  const common = { method, source: 'Its construction' };
  const smallXi = { ...common, approach: inXi };
  const nearTheMoney = { ...common, regime: hestonWide, approach: shortExpiry('sqrt-expiry') };
  return [
    orderClaim({ ...smallXi, name: 'order-in-xi', regime: anyExpiry, order: degree + 1 }),
    orderClaim({
      ...smallXi,
      name: 'order-in-xi-at-zero-rho',
      regime: uncorrelated(anyExpiry),
      order: 4,
    }),
    // Along k ~ sqrt(T) each power of xi comes with one of sqrt(T).
    orderClaim({ ...nearTheMoney, name: 'order-near-the-money', order: (degree + 1) / 2 }),
    orderClaim({ ...nearTheMoney, name: 'order-at-the-money', part: 'at-the-money', order: 2 }),
    orderClaim({
      ...nearTheMoney,
      name: 'order-of-skew',
      approach: shortExpiry('linear'),
      part: 'odd',
      order: degree,
    }),
    ...hestonSymmetries(method, hestonShort, 'fails'),
  ];
});
