import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { blackPrice } from '../../core/black.js';
import { greeks } from '../../market/greeks/greeks.js';
import { getMethod } from '../../methods.js';
import { getModel } from '../../models/index.js';
import { normalPdf } from '../../numerics/normal.js';
import { mertonFourier, varianceGammaFourier } from './engines.js';

describe.each(['merton', 'bates', 'variance-gamma'])('on the table of %s', (model) => {
  const rows = readTruth(model);

  /** `copies` of a strike make a smile, and so choose the shared line. */
  const price = (kind, row, tolerance, copies = 1) =>
    getMethod(`${model}-${kind}`).smile(
      row,
      { ...row, strikes: Array(copies).fill(row.strike) },
      { tolerance },
    );

  it.each([
    [1e-12, 1],
    [1e-12, 8],
    [1e-5, 1],
    [1e-5, 8],
  ])(
    'the integral at %d is inside its error bar on every row (%d strikes)',
    (tolerance, copies) => {
      for (const row of rows) {
        const { vols, volErrors } = price('fourier', row, tolerance, copies);
        expect(Math.abs(vols[0] - row.vol), JSON.stringify(row)).toBeLessThanOrEqual(volErrors[0]);
        // Where the forward barely has a mean, its drift magnifies the rounding of the parameters.
        const widest = row.regime === 'martingale-limit' ? Math.max(tolerance, 1e-11) : tolerance;
        expect(volErrors[0], JSON.stringify(row)).toBeLessThanOrEqual(widest);
      }
    },
  );

  it('the FFT is inside its error bar, and resolves all but tiny prices', () => {
    for (const row of rows.filter((_, i) => i % 3 === 0)) {
      const { vols, prices, priceErrors } = price('fft', row, 1e-6);
      expect(Math.abs(prices[0] - row.price), JSON.stringify(row)).toBeLessThan(priceErrors[0]);
      if (row.price > 1e-4 * row.forward) expect(vols[0], JSON.stringify(row)).toBeGreaterThan(0);
    }
  });
});

it("gives Black's price for 800 jumps of size 0", () => {
  const forward = 120 * Math.exp(0.03 - 0.01);
  const params = { sigma: 0.2, lambda: 800, muJ: 0, sigmaJ: 0 };
  const [put] = mertonFourier.smile(params, { forward, expiry: 1, strikes: [100] }).prices;
  expect(Math.exp(-0.03) * (put + forward - 100)).toBeCloseTo(23.5058670048643, 12);
});

// From Poisson's series at high precision. The moment at each saddle point overflows.
it.each([
  [
    { sigma: 0.076367, lambda: 8.3176, muJ: 0.262, sigmaJ: 0 },
    81.658,
    0.002068,
    71.70475187419162,
    2.18033979628e-285,
  ],
  [
    { sigma: 1.681, lambda: 40.738, muJ: 0.14, sigmaJ: 0.016181 },
    0.11376,
    0.62776,
    1.1752738601365114e-19,
    5.32961149626e-198,
  ],
])('keeps the digits of a price near underflow at %j', (params, forward, expiry, strike, price) => {
  const { prices } = mertonFourier.smile(params, { forward, expiry, strikes: [strike] });
  expect(prices[0] / price).toBeCloseTo(1, 9);
});

it.each([
  ['merton', { sigma: 0.2, lambda: 0, muJ: -5, sigmaJ: 30 }],
  ['bates', { v0: 0.04, kappa: 0, theta: 0, xi: 0, rho: 0, lambda: 0, muJ: 1, sigmaJ: 1 }],
  ['variance-gamma', { sigma: 0.2, nu: 0, theta: -0.3 }],
  ['variance-gamma', { sigma: 0.2, nu: 1e-17, theta: -0.3 }],
])("gives Black's vol far into both wings for %s at %j", (model, params) => {
  const request = { forward: 100, expiry: 0.1, strikes: [20, 100, 500] };
  const { vols } = getMethod(`${model}-fourier`).smile(params, request);
  for (const vol of vols) expect(vol).toBeCloseTo(0.2, 12);
});

it('prices a lattice of jumps with next to no diffusion, which no vertical line can', () => {
  const params = { sigma: 1e-5, lambda: 2, muJ: -0.3, sigmaJ: 0 };
  // Only the paths with no jump or one end above this strike.
  const [none, one] = [0, 1].map((n) => 100 * Math.exp(-0.3 * n - 2 * Math.expm1(-0.3)));
  const call = Math.exp(-2) * (none - one + 2 * blackPrice(one, one, 1, 1e-5));
  const smile = mertonFourier.smile(params, { forward: 100, expiry: 1, strikes: [one] });
  expect(smile.prices[0]).toBeCloseTo(call, 12);
  expect(smile.toleranceMet).toBe(true);
});

it.each([
  ['merton', { sigma: 5e-324 }, 1e100],
  ['merton', { lambda: 1e300, sigmaJ: 0 }, 1],
  ['bates', { muJ: 700 }, 1],
  ['heston', { v0: 5e-324, theta: 0 }, 1e-30],
  ['variance-gamma', { theta: -1e300 }, 1],
])('gives a reason for %s at %j and expiry %d, and soon', (model, change, expiry) => {
  const params = { ...getModel(model).example.params, ...change };
  const request = { forward: 100, expiry, strikes: [80, 90, 130] };
  const { vols, reasons, work } = getMethod(`${model}-fourier`).smile(params, request);
  expect([...vols]).toEqual([NaN, NaN, NaN]);
  for (const reason of reasons) expect(reason).toMatch(/no price|not resolved/);
  expect(work).toBeLessThan(2e6);
});

it.each(['fourier', 'fft'])(
  'gives no %s price where the drift leaves the transform no digit',
  (kind) => {
    const params = { sigma: 11.18, nu: 2.27e-153, theta: 9.5e115 };
    const request = { forward: 1, expiry: 232, strikes: [0.9, 1, 1.1] };
    const { prices } = getMethod(`variance-gamma-${kind}`).smile(params, request);
    expect([...prices]).toEqual([NaN, NaN, NaN]);
  },
);

it('spends little on a price that is at its upper bound', () => {
  const params = { sigma: 0.2, lambda: 400, muJ: -0.12, sigmaJ: 0.17 };
  const { prices, work } = mertonFourier.smile(params, { forward: 100, expiry: 30, strikes: [90] });
  expect(prices[0]).toBeCloseTo(90, 12);
  // A sum over the numbers of jumps would take 100,000.
  expect(work).toBeLessThan(1000);
});

it("has variance gamma's Greeks beside the spike of its density", () => {
  const params = { sigma: 0.2, nu: 0.5, theta: -0.2 };
  const expiry = 0.01;
  const spike = getModel('variance-gamma').transform(params, expiry).drift;
  const request = { forward: 100, expiry, strikes: [100] };
  const [{ values, errors }] = greeks(varianceGammaFourier, params, request, { names: ['gamma'] });
  // Gamma is the density at the strike: a mixture of normal ones over the log of the gamma clock.
  let [weights, density] = [0, 0];
  for (let y = 9; y > -2000; y -= 0.1) {
    const weight = Math.exp((expiry / params.nu) * (y - Math.exp(y)));
    const clock = expiry * Math.exp(y);
    const deviation = params.sigma * Math.sqrt(clock);
    weights += weight;
    if (clock > 0)
      density += (weight * normalPdf((spike + params.theta * clock) / deviation)) / deviation;
  }
  expect(Math.abs(values.gamma - density / weights / 100)).toBeLessThan(errors.gamma);
  expect(errors.gamma).toBeLessThan(1e-4 * values.gamma);
});

it('prices a variance gamma option of nine days, whose transform barely decays', () => {
  const params = { sigma: 0.12, nu: 0.2, theta: -0.14 };
  const smile = varianceGammaFourier.smile(params, {
    forward: 100,
    expiry: 9 / 360,
    strikes: [98],
  });
  expect(smile.prices[0] + 2).toBeCloseTo(2.24679, 5);
  expect(smile.toleranceMet).toBe(true);
});
