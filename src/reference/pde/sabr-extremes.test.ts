import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { exactSabrPrice } from '../exact/uncorrelated-sabr.js';
import { sabrFourier } from './sabr-fourier.js';
import { sabrAdi, sabrYanenko } from './sabr-grid.js';

const table = readTruth('sabr-extreme');
const smiles = Array.from({ length: table.length / 3 }, (_, i) => table.slice(3 * i, 3 * i + 3));

function expectInsideBars(smile, { prices, priceErrors }) {
  smile.prices.forEach((price, i) => {
    const bars = smile.priceErrors[i] + (priceErrors?.[i] ?? 0);
    expect(Math.abs(price - prices[i])).toBeLessThan(bars);
  });
}

const exact = (params, { forward, expiry, strikes }) => ({
  prices: strikes.map((strike) => exactSabrPrice(params, forward, strike, expiry)),
});

it.each([
  { engine: sabrFourier, tolerance: 1e-8, least: 30 },
  { engine: sabrAdi, tolerance: 1e-3, least: 27 },
  { engine: sabrYanenko, tolerance: 1e-2, least: 27 },
])('$engine.id stays inside its bars on the extreme table', ({ engine, tolerance, least }) => {
  const barsOut = smiles.flatMap((rows) => {
    const { alpha, beta, nu, rho, forward, expiry } = rows[0];
    const request = { forward, expiry, strikes: rows.map((row) => row.strike) };
    const { vols, volErrors } = engine.smile({ alpha, beta, nu, rho }, request, { tolerance });
    return rows.map(({ vol, volError }, i) => Math.abs(vols[i] - vol) / (volErrors[i] + volError));
  });
  const given = barsOut.filter((bars) => !Number.isNaN(bars));
  expect(given.length).toBeGreaterThanOrEqual(least);
  expect(Math.max(...given)).toBeLessThan(1);
});

describe('sabr-fourier', () => {
  it.each([1, 1 - 1e-9, 1 - 1e-15])('keeps its grid open at nu^2 T = 30 and beta = %d', (beta) => {
    const request = { forward: 0.03, expiry: 30, strikes: [0.03] };
    const { vols } = sabrFourier.smile({ alpha: 0.2, beta, nu: 1, rho: -0.5 }, request);
    expect(vols[0]).toBeCloseTo(0.081994961, 8);
  });

  it("gives Lewis's price at 50 years", () => {
    const request = { forward: 1000, expiry: 50, strikes: [1000] };
    const { prices } = sabrFourier.smile({ alpha: 0.2, beta: 1, nu: 1, rho: -0.75 }, request);
    expect(prices[0]).toBeCloseTo(155.535, 3);
  });

  it('sees the peak at the lowest frequencies, far inside its first panel', () => {
    const params = { alpha: 1.485, beta: 1, nu: 113.65, rho: 0 };
    const request = { forward: 1, expiry: 0.0058461, strikes: [0.805, 1, 1.243] };
    const smile = sabrFourier.smile(params, request, { tolerance: 0.01 });
    expectInsideBars(smile, exact(params, request));
  });

  it('spends nothing on a strike that no double could price', () => {
    const params = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 };
    const work = (strikes) => sabrFourier.smile(params, { forward: 4, expiry: 0.01, strikes }).work;
    expect(work([4, 8])).toBe(work([4]));
  });
});

describe('sabr-adi', () => {
  it.each([
    ['a vol that comes back from near zero', [1.074, 1, 6.348, 0], 0.922, [1], 1e-6],
    ['a strike that only a huge vol reaches', [0.5, 0, 1.33, 0], 19.4, [18_000], 1e-4],
    ['strong correlation at a low forward', [1.499, 0.5, 0.2, 0.95], 20, [1, 6, 11, 21], 1e-5],
    ['a ridge too thin for the grid', [0.2648, 0, 8.895, 0.998], 0.217, [1.075, 1.156], 0.1],
  ])('stays inside its bars with %s', (_, [alpha, beta, nu, rho], expiry, strikes, tolerance) => {
    const params = { alpha, beta, nu, rho };
    const request = { forward: 1, expiry, strikes };
    const truth = sabrFourier.smile(params, request, { tolerance: tolerance / 100 });
    expectInsideBars(sabrAdi.smile(params, request, { tolerance }), truth);
  });
});

describe('sabr-yanenko under mean reversion', () => {
  it('converges when the vol settles at alphaBar', () => {
    const params = { alpha: 0.2, beta: 0.34, nu: 0, rho: 0, kappa: 80, alphaBar: 0.05 };
    const request = { forward: 1, expiry: 1, strikes: [0.95, 1] };
    const smile = sabrYanenko.smile(params, request);
    expect(smile.toleranceMet).toBe(true);
    expectInsideBars(smile, exact(params, request));
  });

  it('does not lose a small vol of vol beside a strong drift', () => {
    const params = { alpha: 0.3, beta: 0.98, nu: 0.134, rho: 0.87, kappa: 4, alphaBar: 0.82 };
    const request = { forward: 1, expiry: 0.1875, strikes: [0.6, 0.77, 1, 1.3] };
    expectInsideBars(sabrYanenko.smile(params, request), sabrAdi.smile(params, request));
  });
});
