/** Hagan's normal vol against the exact price of normal SABR. */
import { haganNormal } from '../../../approximations/hagan/hagan-normal.js';
import type { Claim } from '../../claim.js';
import { parameterLimit, shortExpiry } from '../../kinds/approach.js';
import { orderClaim } from '../../kinds/order.js';
import { symmetries, symmetryClaim, type Symmetry } from '../../kinds/symmetry.js';
import { geometricSteps } from '../../limits.js';
import { normalSabrWide, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';
import { commonSymmetries } from './symmetries.js';

const ordered = { method: haganNormal, source: 'The expansion', regime: normalSabrWide, runs: 16 };

const dated = variantOf(normalSabrWide, 'dated', 'a week to five years', {
  expiry: { min: 0.02, max: 5, scale: 'log' },
});

/** Scaled up, a negative forward would pass any shift through which code reaches this formula. */
const positive = variantOf(dated, 'positive', 'positive forwards', {
  forward: { min: 0.001, max: 0.06 },
});

const longDated = variantOf(normalSabrWide, 'any-expiry', 'a week to thirty years', {
  expiry: { min: 0.02, max: 30, scale: 'log' },
});

const smallVolOfVol = parameterLimit({
  id: 'small-nu',
  wording: 'in nu at a fixed expiry and strike',
  stepName: 'nu',
  spacing: 1,
  parityAlternates: true,
  stepScale: ({ expiry }) => 1 / Math.sqrt(expiry),
  steps: geometricSteps(0.3, 0.75, 13),
  paramsAt: (nu) => ({ nu }),
});

/** It carries a negative forward above zero and most others below, so it finds a barrier or a shift. */
const translation: Symmetry = {
  statement: 'The vol is unchanged when forward and strike move by the same amount.',
  mirror({ params, forward, strike }) {
    const move = forward > 0 ? -0.05 : 0.05;
    return { params, forward: forward + move, strike: strike + move };
  },
};

const symmetric = { method: haganNormal, source: 'A symmetry of the model', regime: dated };

export const haganNormalClaims: readonly Claim[] = [
  orderClaim({
    ...ordered,
    name: 'order-at-the-money',
    approach: shortExpiry('sqrt-expiry'),
    part: 'at-the-money',
    order: 2,
  }),
  orderClaim({
    ...ordered,
    name: 'order-near-the-money',
    approach: shortExpiry('sqrt-expiry'),
    order: 1.5,
  }),
  orderClaim({
    ...ordered,
    name: 'order-near-the-money-at-zero-rho',
    regime: uncorrelated(normalSabrWide),
    approach: shortExpiry('sqrt-expiry'),
    order: 2,
  }),
  orderClaim({
    ...ordered,
    name: 'order-at-a-fixed-strike',
    approach: shortExpiry('fixed-strike'),
    order: 1,
  }),
  orderClaim({
    ...ordered,
    name: 'second-order-at-a-fixed-strike',
    statement: 'The expiry correction holds away from the money too, leaving an error of order 2.',
    expected: 'fails',
    approach: shortExpiry('fixed-strike'),
    order: 2,
  }),
  orderClaim({
    ...ordered,
    name: 'order-in-vol-of-vol',
    regime: longDated,
    approach: smallVolOfVol,
    order: 3,
  }),
  ...commonSymmetries(haganNormal, positive),
  symmetryClaim({ ...symmetric, name: 'mirror-with-rho', symmetry: symmetries['mirror-with-rho'] }),
  symmetryClaim({ ...symmetric, name: 'translation-invariance', symmetry: translation }),
];
