import { describe, expect, it } from 'vitest';
import { readTruth } from '../../test/support/truth.js';
import { greeks } from '../market/greeks/greeks.js';
import { blackScholesExact, normalExact } from './constant-vol.js';

const priced = (engine, { forward, strike, expiry, vol }, options) =>
  engine.smile({ sigma: vol }, { forward, expiry, strikes: [strike] }, options);

describe.each([
  [blackScholesExact, 'black'],
  [normalExact, 'bachelier'],
])('$0.id', (engine, table) => {
  it('has every true price inside a bar that is worth less than 1e-13 of the vol', () => {
    for (const row of readTruth(table)) {
      const { vols, prices, priceErrors } = priced(engine, row);
      const moved = priced(engine, { ...row, vol: row.vol * (1 + 1e-13) }).prices[0] - prices[0];
      expect(vols[0]).toBe(row.vol);
      expect(Math.abs(prices[0] - row.price)).toBeLessThanOrEqual(priceErrors[0]);
      expect(priceErrors[0]).toBeLessThan(moved + 1e-14 * row.price + 1e-300);
    }
  });

  it('keeps the vol where the price underflows, and has none of the other kind there', () => {
    const option = { forward: 1, strike: 2, expiry: 1, vol: 1e-4 };
    expect(priced(engine, option)).toMatchObject({ vols: { 0: 1e-4 }, prices: { 0: 0 } });
    const volType = engine === normalExact ? 'black' : 'normal';
    expect(priced(engine, option, { volType }).reasons[0]).toMatch(/cannot be told from zero/);
  });

  it.each([0, -0.2, NaN, Infinity, undefined])('refuses sigma = %s', (vol) => {
    expect(() => priced(engine, { forward: 1, strike: 1, expiry: 1, vol })).toThrow(/^sigma/);
  });
});

// Each from the closed form, differentiated at 40 digits.
it.each([
  [
    blackScholesExact,
    0.2,
    { spot: 100, strikes: [110], expiry: 0.5, rate: 0.03, option: 'call', dividend: 0.01 },
    {
      price: 2.4606082867722194,
      delta: 0.2956995734642446,
      gamma: 0.024358174045462474,
      dSigma: 24.358174045462473,
      dExpiry: 5.389215707417818,
      dRate: 13.55467452982612,
    },
  ],
  [
    blackScholesExact,
    0.0001,
    { spot: 100, strikes: [100.02], expiry: 1, rate: 0, option: 'put', dividend: 0 },
    {
      price: 0.02008496102590416,
      delta: -0.9772363683755768,
      gamma: 5.401796417825585,
      dSigma: 5.401796417825586,
      dExpiry: 0.00027008982089127926,
      dRate: -97.74372179858359,
    },
  ],
  [
    blackScholesExact,
    3,
    { spot: 100, strikes: [60], expiry: 2, rate: 0.05, option: 'put', dividend: 0 },
    {
      price: 51.81248033808814,
      delta: -0.011747342733798497,
      gamma: 7.227216329950227e-5,
      dSigma: 4.336329797970136,
      dExpiry: 0.6028866179042025,
      dRate: -105.97442922293598,
    },
  ],
  [
    normalExact,
    0.006,
    { forward: -0.004, strikes: [0.002], expiry: 5, rate: 0.01, option: 'call' },
    {
      price: 0.0027384603724143744,
      delta: 0.3113948667834358,
      gamma: 25.593497628416607,
      dSigma: 0.7678049288524982,
      dExpiry: 0.0004332983535873552,
    },
  ],
])('gives the Greeks of $0.id to rounding, at sigma = $1', (engine, sigma, request, truth) => {
  const [{ values, errors }] = greeks(engine, { sigma }, request);
  for (const [name, value] of Object.entries(truth)) {
    expect(Math.abs(values[name] - value), name).toBeLessThanOrEqual(errors[name]);
    expect(errors[name], name).toBeLessThan(1e-10 * Math.abs(value));
  }
});
