import { describe, expect, it } from 'vitest';
import { readPublished, readTruth } from '../../../test/support/truth.js';
import { hestonFft, hestonFourier } from './engines.js';

const rows = readTruth('heston');

/** `copies` of a strike make a smile, and so choose the shared line. */
function priceRow(engine, row, tolerance, copies = 1) {
  const smile = engine.smile(
    row,
    { ...row, strikes: Array(copies).fill(row.strike) },
    { tolerance },
  );
  return { error: Math.abs(smile.vols[0] - row.vol), bar: smile.volErrors[0], smile };
}

function discountedPrice({ spot, rate = 0, dividend = 0, strike, expiry, option, ...params }) {
  const forward = spot * Math.exp((rate - dividend) * expiry);
  const [price] = hestonFourier.smile(params, { forward, expiry, strikes: [strike] }).prices;
  const intrinsic = Math.max(option === 'put' ? strike - forward : forward - strike, 0);
  return Math.exp(-rate * expiry) * (price + intrinsic);
}

describe('heston-fourier', () => {
  it.each([
    [1e-12, 1],
    [1e-5, 1],
    [1e-12, 20],
    [1e-10, 20],
    [1e-5, 20],
  ])('meets tolerance %d on every row, inside its error bar (%d strikes)', (tolerance, copies) => {
    for (const row of rows) {
      const { error, bar } = priceRow(hestonFourier, row, tolerance, copies);
      expect(error, JSON.stringify(row)).toBeLessThanOrEqual(bar);
      expect(bar, JSON.stringify(row)).toBeLessThanOrEqual(tolerance);
    }
  });

  it('meets its default tolerance on a wide smile for less than one contour in ten strikes', () => {
    const params = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
    const strikes = Array.from({ length: 51 }, (_, i) => Math.exp(0.024 * (i - 25)));
    const request = { forward: 1, expiry: 1, strikes };
    const smile = hestonFourier.smile(params, request);
    const tightest = hestonFourier.smile(params, request, { tolerance: 1e-14 });
    expect(smile.toleranceMet).toBe(true);
    expect(smile.work).toBeLessThan(tightest.work / 10);
    smile.vols.forEach((vol, i) => expect(Math.abs(vol - tightest.vols[i])).toBeLessThan(1e-12));
  });

  it('matches the published prices', () => {
    for (const row of readPublished('heston')) {
      expect(Math.abs(discountedPrice(row) - row.price), row.source).toBeLessThan(row.tolerance);
    }
  });

  const atTheMoney = { spot: 100, strike: 100, expiry: 1, rate: 0.03, v0: 0.04, theta: 0.04 };

  it.each([1e-8, 0])('does not cancel at xi = %d', (xi) => {
    const price = discountedPrice({ ...atTheMoney, dividend: 0.01, kappa: 1.5, xi, rho: -0.6 });
    expect(Math.abs(price - 8.8273212253521)).toBeLessThan(1e-13);
  });

  it('is right for small kappa and continuous at zero', () => {
    const priceAt = (kappa) =>
      discountedPrice({ ...atTheMoney, dividend: 0.03, kappa, xi: 0.3, rho: -0.5 });
    expect(priceAt(1e-4)).toBeCloseTo(6.9019218628, 9);
    expect(priceAt(0)).toBeCloseTo(priceAt(1e-13), 12);
  });

  it('gives the initial vol where xi is 0 and the square of d^2 is denormal', () => {
    const params = { v0: 0.0138, kappa: 7.8e-80, theta: 1.88, xi: 0, rho: 0 };
    const { vols } = hestonFourier.smile(params, { forward: 1, expiry: 0.0176, strikes: [1] });
    expect(vols[0]).toBeCloseTo(Math.sqrt(0.0138), 12);
  });

  it('gives a price but no vol where the price underflows', () => {
    const params = { v0: 0.007, kappa: 0.8, theta: 0.007, xi: 0.1, rho: -0.2 };
    const smile = hestonFourier.smile(params, { forward: 100, expiry: 1 / 365, strikes: [200] });
    expect(smile.prices[0]).toBe(0);
    expect(smile.vols[0]).toBeNaN();
    expect(smile.reasons[0]).toMatch(/not resolved/);
    expect(smile.toleranceMet).toBe(false);
  });

  it('says so when a tolerance is out of reach, and still gives its best', () => {
    const { error, smile } = priceRow(hestonFourier, rows[0], 1e-20);
    expect(smile.toleranceMet).toBe(false);
    expect(error).toBeLessThan(1e-15);
  });
});

describe('on the stress table', () => {
  const stress = readTruth('heston-stress');

  it.each([
    ['heston-fourier', hestonFourier, 1, 1, 0.99],
    ['heston-fourier with many strikes', hestonFourier, 12, 1, 0.99],
    ['heston-fft', hestonFft, 1, 12, 0.65],
  ])('%s is inside its error bar wherever it gives a vol', (_, engine, copies, stride, share) => {
    const some = stress.filter((_row, i) => i % stride === 0);
    const priced = some.map((row) => ({ row, ...priceRow(engine, row, undefined, copies) }));
    const given = priced.filter(({ error }) => !Number.isNaN(error));
    expect(given.filter(({ error, bar }) => !(error <= bar)).map(({ row }) => row)).toEqual([]);
    expect(given.length / some.length).toBeGreaterThan(share);
  });
});

describe('heston-fft', () => {
  it('is inside its error bar wherever it gives a vol, and resolves all but tiny prices', () => {
    for (const row of rows) {
      const { error, bar, smile } = priceRow(hestonFft, row, 1e-7);
      expect(Math.abs(smile.prices[0] - row.price)).toBeLessThanOrEqual(smile.priceErrors[0]);
      if (row.price > 1e-6 * row.forward)
        expect(error, JSON.stringify(row)).toBeLessThanOrEqual(bar);
    }
  });
});
