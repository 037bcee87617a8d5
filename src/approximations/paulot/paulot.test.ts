import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { cevPrice, impliedCevVol } from '../../core/cev.js';
import { geodesicTo, meanPotential, samplePath } from './geodesic.js';
import { paulot0, paulot1, paulot2, paulotTerms } from './paulot.js';
import { cevProxy, paulotProxyPrices } from './proxy.js';
import { validityStrike } from './validity.js';

const params = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 };
const reverting = { ...params, kappa: 0.8, alphaBar: 0.45 };
const steep = { alpha: 0.3, beta: 0.3, nu: 0.6, rho: -0.7 };

describe("Paulot's expansion", () => {
  it.each([
    ['a low strike', params, 1, 1, [0.4145324765763, -8.606744037841e-3, -9.589577596117e-4]],
    ['a high strike', params, 8, 1, [0.1756550300804, 2.963101282274e-3, -8.97259730765e-4]],
    ['the normal vol', params, 3, 0, [0.8337773156274, -4.722131065719e-3, -5.243845513774e-4]],
    ['the CEV vol', params, 3, 0.7, [0.3483171332454, -2.542265412853e-3, -5.418973118443e-4]],
    ['mean reversion', reverting, 3, 1, [0.239862786123, 1.19479565519e-1, -2.607997017582e-2]],
  ])(
    'matches the closed form in 80 digits for %s',
    (_, model, strike, cevExponent, [sigma0, s1, s2]) => {
      const terms = paulotTerms(model, 4, { cevExponent })(Math.log(strike / 4));
      expectWithin(terms, { sigma0, s1, s2 }, 1e-13);
    },
  );

  it('gives the mean of the potential, from which the printed sign of (45) can be rebuilt', () => {
    const geodesic = geodesicTo(params, 0.3 * 4 ** -0.3, Math.log(0.75));
    const flip = (2 * meanPotential(samplePath(geodesic))) / geodesic.distance ** 2;
    expectWithin(paulotTerms(params, 4)(geodesic.k).s2 + flip, 1.08e-2, 5e-6);
  });

  it('returns alpha as the CEV vol when there is no vol of vol', () => {
    const request = { forward: 4, expiry: 10, strikes: [0.1, 4, 4.1, 30] };
    const { vols } = paulot2.smile({ ...params, nu: 0 }, request, { cevExponent: 0.7 });
    expectWithin(vols, [0.3, 0.3, 0.3, 0.3], 1e-11);
  });

  it('has a normal vol at beta = 0 that no shift changes, so negative rates work', () => {
    const rates = { alpha: 0.008, beta: 0, nu: 0.4, rho: 0.2 };
    const request = { forward: -0.004, expiry: 2, strikes: [-0.015, -0.004, 0, 0.02] };
    const [near, far] = [0.02, 0.5].map((shift) =>
      paulot2.smile(rates, { ...request, shift }, { volType: 'normal' }),
    );
    expectWithin(near.vols, far.vols, 1e-12);
  });

  it('finds the validity strike, which needs a negative rho and beta below 1', () => {
    expectWithin(validityStrike(steep, 1), 8.087, 5e-4);
    expectWithin(validityStrike(params, 4) / 4, 1028, 0.5);
    for (const change of [{ rho: 0 }, { beta: 1 }, { nu: 0 }]) {
      expect(validityStrike({ ...steep, ...change }, 1)).toBe(Infinity);
    }
  });

  it.each([paulot0, paulot1, paulot2])('$id has no value past the validity strike', (method) => {
    const { vols, reasons } = method.smile(steep, { forward: 1, expiry: 0.01, strikes: [8, 8.1] });
    expect(vols[0]).toBeGreaterThan(0);
    expect(vols[1]).toBeNaN();
    expect(reasons[1]).toMatch(/validity strike \(8.087 times the forward\)/);
  });

  it('says so when order 2 turns negative', () => {
    const reasonAt = (expiry) =>
      paulot2.smile(params, { forward: 4, expiry, strikes: [0.1] }).reasons[0];
    expect(reasonAt(15.2)).toBeUndefined();
    expect(reasonAt(15.4)).toMatch(/not positive/);
  });

  it('refuses a CEV exponent out of range, or beside a vol type', () => {
    const withOptions = (options) => () =>
      paulot1.smile(params, { forward: 4, expiry: 1, strikes: [4] }, options);
    expect(withOptions({ cevExponent: 1.5 })).toThrow('cevExponent = 1.5');
    expect(withOptions({ cevExponent: 0.5, volType: 'normal' })).toThrow(/cannot be given with/);
  });
});

describe('the proxy construction', () => {
  const request = { forward: 4, expiry: 0.5, strikes: [3, 3.99, 4, 5] };

  it.each([0, 0.7, 1])('reproduces (27)-(29) with the CEV exponent %d', (cevExponent) => {
    const { prices } = paulotProxyPrices(reverting, request, cevProxy(cevExponent));
    request.strikes.forEach((strike, i) => {
      const { sigma0, s1, s2 } = paulotTerms(reverting, 4, { cevExponent })(Math.log(strike / 4));
      const expected = sigma0 * Math.exp(s1 * 0.5 + (s2 - (s1 * s1) / 2) * 0.25);
      expectWithin(impliedCevVol(4, strike, 0.5, prices[i], cevExponent), expected, 1e-9);
    });
  });

  it('is exact when the proxy is the model, however the family is parametrised', () => {
    const cev = cevProxy(0.7);
    const bend = (lambda) => Math.asinh(lambda) - lambda / 2 - lambda;
    const proxy = {
      exponents: (forward, strike, lambda) => cev.exponents(forward, strike, bend(lambda)),
      price: (forward, strike, expiry, lambda) => cev.price(forward, strike, expiry, bend(lambda)),
    };
    const { prices } = paulotProxyPrices({ ...params, nu: 0 }, request, proxy);
    expectWithin(
      prices,
      request.strikes.map((strike) => cevPrice(4, strike, 0.5, 0.3, 0.7)),
      1e-10,
    );
  });

  it('gives reasons past the validity strike and where no proxy matches', () => {
    const far = { forward: 1, expiry: 1, strikes: [9] };
    expect(paulotProxyPrices(steep, far, cevProxy(0.3)).reasons[0]).toMatch(/validity strike/);
    const rigid = { exponents: () => ({ b: 1e9, c: 0, d: 0 }), price: () => 1 };
    const { prices, reasons } = paulotProxyPrices(params, request, rigid);
    expect(prices[0]).toBeNaN();
    expect(reasons[0]).toMatch(/no member/);
  });
});
