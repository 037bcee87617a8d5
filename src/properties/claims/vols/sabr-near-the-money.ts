/** Choi, Park and Ryu's SABR formulas, and Hagan's: expansions in both strike and expiry. */
import { choiSabr } from '../../../approximations/choi/choi-sabr.js';
import { choiSabrSeries } from '../../../approximations/choi/choi-series.js';
import { hagan } from '../../../approximations/hagan/hagan.js';
import { cevPrice } from '../../../core/cev.js';
import { defineReference } from '../../../models/define-method.js';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import type { Case } from '../../regime.js';
import { sabrWide, variantOf } from '../../regimes/claim-regimes.js';
import { NORMAL_MIRRORS, sabrSymmetries } from './sabr-symmetries.js';

const nearTheMoney = { regime: sabrWide, approach: shortExpiry('sqrt-expiry') };
const atTheMoney = { ...nearTheMoney, part: 'at-the-money' } as const;
const fixedStrike = shortExpiry('fixed-strike');

const choi = { method: choiSabr, source: 'Proposition 3.2' };
const series = { method: choiSabrSeries, source: 'Proposition 3.1 and Remark 2.4' };
const formula = { method: hagan, source: 'The 2002 formula; Paulot, section 4.3' };

const lognormal = variantOf(sabrWide, 'beta-one', 'beta = 1', {
  beta: 1,
  rho: { min: -0.8, max: 0 },
});

/** Not quite zero, where the formula as printed is 0 / 0. It moves the vol by about 1e-10 at most. */
const noVolOfVol = variantOf(sabrWide, 'tiny-nu', 'nu = 1e-6', {
  nu: 1e-6,
  rho: 0,
  beta: { min: 0, max: 0.5 },
  deviations: { min: 2, max: 4 },
});

/** Relative to the price, as the closed form is an integral of positive terms. */
const CEV_ROUNDING = 1e-11;

/** Unlike the SABR engines, it resolves strikes that are tens of deviations out. */
const exactCev = defineReference(
  {
    id: 'cev',
    model: 'sabr',
    title: 'CEV',
    rank: 0,
    defaultTolerance: 1e-10,
    bestTolerance: 1e-10,
    cost: 1,
    workUnit: 'prices',
  },
  ({ alpha, beta }, request, { tolerance }) => {
    const { forward, expiry, strikes } = request;
    const prices = Float64Array.from(strikes, (strike) =>
      cevPrice(forward, strike, expiry, alpha, beta),
    );
    const errors = prices.map((price) => CEV_ROUNDING * price);
    return smileFromPrices(request, prices, errors, { tolerance, work: strikes.length });
  },
);

/** Hagan's denominator is sinh(x) / x, x = (1 - beta) k / 2, cut before its x^6 / 5040. */
function backboneRemainder({ beta }: Case, k: number): number {
  const x = ((1 - beta) * k) / 2;
  return (Math.exp(x) * x ** 6) / 5040 + 1e-8;
}

export const sabrNearTheMoneyClaims: readonly Claim[] = [
  ...[choi, formula].flatMap((paper) => [
    orderClaim({ ...paper, ...nearTheMoney, name: 'order-near-the-money', order: 1.5 }),
    orderClaim({ ...paper, ...atTheMoney, name: 'order-at-the-money', order: 2 }),
  ]),
  orderClaim({
    ...series,
    ...nearTheMoney,
    name: 'order-near-the-money',
    statement:
      'With the terms k^m T^n up to m + 2n = 6, the vol error is of order 3.5 in expiry along k ~ sqrt(T).',
    order: 3.5,
    // Dividing the reference's 1e-10 by T^3 leaves about 1e-4, against coefficients near 1e-2.
    resolution: 1e-3,
  }),
  orderClaim({
    ...formula,
    ...nearTheMoney,
    name: 'normal-order-near-the-money',
    volType: 'normal',
    order: 1.5,
  }),
  orderClaim({
    ...formula,
    name: 'converges-off-the-money',
    expected: 'fails',
    statement:
      'At a fixed strike the vol error vanishes with expiry. It does not: the leading term is itself an expansion in k.',
    regime: sabrWide,
    approach: fixedStrike,
    order: 1,
  }),
  // At beta = 1 the leading term is exact, which pins z / x(z) at every strike.
  orderClaim({
    ...formula,
    name: 'order-at-fixed-strike-at-beta-one',
    regime: lognormal,
    approach: fixedStrike,
    order: 1,
    runs: 4,
  }),
  // Near the money the k^4 coefficient hides behind the true T^2 error.
  orderClaim({
    ...formula,
    name: 'backbone-at-tiny-nu',
    statement:
      'With next to no vol of vol, the error left at a fixed strike as expiry vanishes is no more than the first term left out, ((1 - beta) k)^6 / 322560 of the vol.',
    regime: noVolOfVol,
    approach: fixedStrike,
    reference: exactCev,
    allowance: backboneRemainder,
    order: 1,
  }),
  ...sabrSymmetries(hagan, {
    keeps: ['swap-forward-and-strike', ...NORMAL_MIRRORS],
    breaks: ['mirror-with-rho-at-beta-one', 'even-at-zero-rho-below-beta-one'],
  }),
  ...[choiSabr, choiSabrSeries].flatMap((method) =>
    sabrSymmetries(method, {
      breaks: [
        'mirror-with-rho-at-beta-one',
        'even-at-zero-rho-below-beta-one',
        'swap-forward-and-strike',
      ],
    }),
  ),
];
