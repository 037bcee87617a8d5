import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { blackPrice } from '../../core/black.js';
import { batesSeries } from './bates-series.js';
import { mertonSeries } from './merton-series.js';
import { varianceGammaMixture } from './variance-gamma-mixture.js';

const NO_JUMPS = { lambda: 0, muJ: 0, sigmaJ: 0 };
const HESTON = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };

const smileOf = (engine, row) => engine.smile(row, { ...row, strikes: [row.strike] });

function expectPrice(engine, row, price, widest) {
  const { prices, priceErrors } = smileOf(engine, row);
  expect(Math.abs(prices[0] - price)).toBeLessThanOrEqual(priceErrors[0]);
  expect(priceErrors[0]).toBeLessThan(widest * price);
}

it.each([
  ['merton', mertonSeries],
  ['bates', batesSeries],
  ['heston', batesSeries],
  ['variance-gamma', varianceGammaMixture],
])('is inside a narrow error bar on every row of the table of %s', (table, engine) => {
  for (const row of readTruth(table)) {
    const { vols, volErrors } = smileOf(engine, { ...NO_JUMPS, ...row });
    expect(Math.abs(vols[0] - row.vol), JSON.stringify(row)).toBeLessThanOrEqual(volErrors[0]);
    // Where the forward barely has a mean, its drift magnifies the rounding of the parameters.
    const widest = row.regime === 'martingale-limit' ? 1e-11 : 1e-12;
    expect(volErrors[0], JSON.stringify(row)).toBeLessThanOrEqual(widest);
  }
});

describe("Merton's series", () => {
  it.each([1e-6, 800, 1e6])("gives Black's price with %d jumps a year of size 0", (lambda) => {
    const row = { sigma: 0.2, lambda, muJ: 0, sigmaJ: 0, forward: 120, strike: 100, expiry: 1 };
    expectPrice(mertonSeries, row, blackPrice(120, 100, 1, 0.2), 1e-12);
  });

  it('keeps its digits in a far wing', () => {
    const params = { sigma: 1.681, lambda: 40.738, muJ: 0.14, sigmaJ: 0.016181 };
    const option = { forward: 0.11376, strike: 1.1752738601365114e-19, expiry: 0.62776 };
    // The series at 50 digits.
    expectPrice(mertonSeries, { ...params, ...option }, 5.329611496260661e-198, 1e-11);
  });
});

describe("Bates's series", () => {
  it("is Merton's where the variance is constant, with 800 jumps", () => {
    const row = { lambda: 400, muJ: -0.01, sigmaJ: 0, forward: 100, strike: 60, expiry: 2 };
    const [price] = smileOf(mertonSeries, { ...row, sigma: 0.5 }).prices;
    expectPrice(batesSeries, { ...row, v0: 0.25, kappa: 0, theta: 0, xi: 0, rho: 0 }, price, 1e-12);
  });

  it("is inside its error bar on Heston's stress table, and prices all that does not underflow", () => {
    for (const row of readTruth('heston-stress')) {
      const { vols, volErrors } = smileOf(batesSeries, { ...NO_JUMPS, ...row });
      if (blackPrice(row.forward, row.strike, row.expiry, row.vol) < 1e-300) continue;
      expect(Math.abs(vols[0] - row.vol), JSON.stringify(row)).toBeLessThanOrEqual(volErrors[0]);
    }
  });
});

describe('the gamma mixture', () => {
  it.each([0, 1e-30])("gives Black's price at nu = %d", (nu) => {
    const row = { sigma: 0.2, nu, theta: -0.3, forward: 100, strike: 130, expiry: 1 };
    expectPrice(varianceGammaMixture, row, blackPrice(100, 130, 1, 0.2), 1e-12);
  });

  it('keeps a price near underflow when the clock is certain', () => {
    const row = { sigma: 0.01, nu: 0, theta: 0, forward: 1, strike: 1.445, expiry: 1 };
    expectPrice(varianceGammaMixture, row, blackPrice(1, 1.445, 1, 0.01), 1e-4);
  });

  it('gives no vol where the drift is lost in rounding', () => {
    const row = { sigma: 0.2, nu: 0, theta: 1e30, forward: 100, strike: 130, expiry: 1 };
    expect(smileOf(varianceGammaMixture, row).reasons[0]).toMatch(/not resolved/);
  });

  it('finds the kink that a vanishing sigma leaves', () => {
    // With nu = T the clock is exponential, and F_T = 1.25 exp(-G / 4) gives this call.
    const row = { sigma: 1e-200, nu: 1, theta: -0.25, forward: 1, strike: 1, expiry: 1 };
    expectPrice(varianceGammaMixture, row, 0.8 ** 4 / 5, 1e-13);
  });

  it('is not misled where two rules agree by chance', () => {
    const params = { sigma: 0.0059488, nu: 0.0057202, theta: 0.328 };
    const option = { forward: 7.4473, strike: 7.455759825888872, expiry: 0.00053559 };
    // The same integral at 30 digits.
    expectPrice(varianceGammaMixture, { ...params, ...option }, 3.623241266897804e-4, 1e-13);
  });

  it('follows the faint turn beside the point where the density is infinite', () => {
    const params = { sigma: 0.1006, nu: 1.862, theta: 0.084 };
    const option = { forward: 0.43652, strike: 0.4358151999277633, expiry: 0.016594 };
    // The same integral at 30 digits.
    expectPrice(varianceGammaMixture, { ...params, ...option }, 1.7230110767956107e-4, 1e-13);
  });
});

it.each([
  [
    mertonSeries,
    { sigma: 0.2, lambda: 1e300, muJ: 0, sigmaJ: 0 },
    90,
    /lambda expiry is 1.00e\+300/,
  ],
  [mertonSeries, { sigma: 0.2, lambda: 1, muJ: 30, sigmaJ: 0 }, 110, /times the mean jump factor/],
  [batesSeries, { ...HESTON, lambda: 1e5, muJ: 0, sigmaJ: 0 }, 90, /past the 10000 that is summed/],
  [varianceGammaMixture, { sigma: 0.2, nu: 1e40, theta: -1 }, 90, /expiry \/ nu is 1.00e-40/],
])('gives a reason past its reach (%#)', (engine, params, strike, reason) => {
  const smile = smileOf(engine, { ...params, forward: 100, strike, expiry: 1 });
  expect(smile.vols[0]).toBeNaN();
  expect(smile.reasons[0]).toMatch(reason);
});
