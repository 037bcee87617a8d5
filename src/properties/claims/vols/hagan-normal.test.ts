/** The claims' power: Hagan's normal vol with one thing wrong must fail one of them. */
import { describe, expect, it } from 'vitest';
import { seed } from '../../../../test/support/seed.js';
import { haganNormal } from '../../../approximations/hagan/hagan-normal.js';
import { hagan } from '../../../approximations/hagan/hagan.js';
import { zetaOverX } from '../../../approximations/hagan/zeta-over-x.js';
import { DOUBLE_PRECISION } from '../../../core/implementation.js';
import { smileFrom } from '../../../core/smile.js';
import { judgeClaim } from '../../judge.js';
import { haganNormalClaims } from './hagan-normal.js';

/** An expected failure is not shrunk, which saves reference prices. */
const isCaught = (smile) =>
  haganNormalClaims
    .filter(({ expected }) => expected === 'holds')
    .some((claim) => {
      const method = { smile, precision: DOUBLE_PRECISION };
      const result = judgeClaim({ ...claim, expected: 'fails' }, { seed, method });
      expect(result.fault).toBeUndefined();
      return result.verdict === 'fails';
    });

const RIGHT = { level: 1, zeta: 1, skew: 1, two: 1, three: 1 };

const scaled =
  ({ level, zeta, skew, two, three }) =>
  ({ alpha, nu, rho }, { forward, expiry, strikes }) =>
    smileFrom(strikes, (strike) => {
      const smile = zetaOverX((zeta * nu * (strike - forward)) / alpha, skew * rho);
      return (
        level * alpha * smile * (1 + ((2 * two - 3 * three * rho ** 2) * nu ** 2 * expiry) / 24)
      );
    });

const shifted = (beta) => (params, request) =>
  hagan.smile({ ...params, beta }, { ...request, shift: 3 }, { volType: 'normal' });

describe(`the claims about hagan-normal (seed ${seed})`, () => {
  it('pass the formula, written another way', () => expect(isCaught(scaled(RIGHT))).toBe(false));

  it("pass SABR's normal vol at beta = 0 through a shift, which is the same formula", () => {
    expect(isCaught(shifted(0))).toBe(false);
  });

  it.each(Object.keys(RIGHT))('catch %s off by 1% either way', (term) => {
    expect(isCaught(scaled({ ...RIGHT, [term]: 1.01 }))).toBe(true);
    expect(isCaught(scaled({ ...RIGHT, [term]: 0.99 }))).toBe(true);
  });

  it.each([
    ['a mirrored smile', scaled({ ...RIGHT, zeta: -1 })],
    ['a beta that is not quite 0', shifted(0.001)],
    [
      'strikes floored at zero',
      (params, request) =>
        haganNormal.smile(params, {
          ...request,
          strikes: request.strikes.map((K) => Math.max(K, 0)),
        }),
    ],
    [
      'an expiry capped at ten years',
      (params, request) =>
        haganNormal.smile(params, { ...request, expiry: Math.min(request.expiry, 10) }),
    ],
  ])('catch %s', (_, smile) => expect(isCaught(smile)).toBe(true));
});
