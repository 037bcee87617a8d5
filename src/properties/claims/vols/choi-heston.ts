/** Choi, Park and Ryu, Heston part. Together these orders pin all five coefficients. */
import { choiHeston } from '../../../approximations/choi/choi-heston.js';
import { choiHestonSeries } from '../../../approximations/choi/choi-series.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { hestonWide, uncorrelated } from '../../regimes/claim-regimes.js';
import { commonSymmetries, hestonShort } from './symmetries.js';

const proposition = { method: choiHeston, source: 'Proposition 2.2', regime: hestonWide };
const remark = { method: choiHestonSeries, source: 'Remark 2.4', regime: hestonWide };
const nearTheMoney = shortExpiry('sqrt-expiry');

export const choiHestonClaims: readonly Claim[] = [
  orderClaim({ ...proposition, name: 'order-near-the-money', approach: nearTheMoney, order: 1.5 }),
  orderClaim({
    ...proposition,
    name: 'order-at-the-money',
    approach: nearTheMoney,
    part: 'at-the-money',
    order: 2,
  }),
  // Along k ~ sqrt(T) the kT term is as small as the true k^3 error. Along k ~ T it stands alone.
  orderClaim({
    ...proposition,
    name: 'order-of-skew',
    approach: shortExpiry('linear'),
    part: 'odd',
    order: 3,
  }),
  orderClaim({
    ...proposition,
    name: 'order-at-zero-rho',
    regime: uncorrelated(hestonWide),
    approach: nearTheMoney,
    order: 2,
  }),
  orderClaim({
    ...proposition,
    name: 'misread-error-bound',
    expected: 'fails',
    statement:
      'The error is o((T + k^2)^1.5). This is our misreading, not a claim of the paper, whose bound adds "+ k^2" and holds. The formula has no k^3 term, so this one does not.',
    approach: nearTheMoney,
    order: 2,
  }),
  orderClaim({
    ...remark,
    name: 'order-near-the-money',
    statement:
      'With the terms k^m T^n up to m + 2n = 6, the vol error is of order 3.5 in expiry along k ~ sqrt(T).',
    approach: nearTheMoney,
    order: 3.5,
  }),
  orderClaim({
    ...remark,
    name: 'order-at-the-money',
    statement:
      'With the terms k^m T^n up to m + 2n = 6, the vol error at the money is of order 4 in expiry.',
    approach: nearTheMoney,
    part: 'at-the-money',
    order: 4,
  }),
  ...[choiHeston, choiHestonSeries].flatMap((method) => commonSymmetries(method, hestonShort)),
];
