import { describe, expect, it } from 'vitest';
import { blackPrice } from '../../core/black.js';
import { cevPrice } from '../../core/cev.js';
import { exactSabrPrice } from '../exact/uncorrelated-sabr.js';
import { sabrFourier } from './sabr-fourier.js';
import { sabrAdi, sabrYanenko } from './sabr-grid.js';

const params = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 };
const request = { forward: 4, expiry: 1, strikes: [3, 4, 5] };
const engines = [sabrFourier, sabrAdi, sabrYanenko];

function expectPrices(smile, expected, slack = 0) {
  expected.forEach((price, i) => {
    expect(Math.abs(smile.prices[i] - price)).toBeLessThanOrEqual(smile.priceErrors[i] + slack);
  });
}

describe.each(engines)('$id', (engine) => {
  it.each([0, 1e-15])('gives the CEV price at nu = %d, where a vol grid collapses', (nu) => {
    const strikes = [70, 100, 140];
    const collapsed = { alpha: 3, beta: 0.5, nu, rho: 0.3 };
    const smile = engine.smile(collapsed, { forward: 100, expiry: 1, strikes });
    expect(smile.toleranceMet).toBe(true);
    expectPrices(
      smile,
      strikes.map((strike) => cevPrice(100, strike, 1, 3, 0.5)),
    );
  });

  it("gives Black's price at nu = 0 and beta = 1", () => {
    const smile = engine.smile({ ...params, beta: 1, nu: 0 }, request);
    expectPrices(
      smile,
      request.strikes.map((strike) => blackPrice(4, strike, 1, 0.3)),
    );
  });

  it('absorbs at zero when beta = 0', () => {
    const normal = { alpha: 0.6, beta: 0, nu: 0.4, rho: 0 };
    const strikes = [0.2, 1, 2];
    const smile = engine.smile(normal, { forward: 1, expiry: 3, strikes });
    expect(smile.toleranceMet).toBe(true);
    expectPrices(
      smile,
      strikes.map((strike) => exactSabrPrice(normal, 1, strike, 3)),
    );
  });

  it('prices calls at beta = 1 and rho > 0 as the limit of beta rising to 1', () => {
    // The forward's mean falls 10% short here, so the mean payoff of a call is far from this.
    const runaway = { alpha: 0.2, beta: 1, nu: 1, rho: 0.5 };
    const long = { forward: 1, expiry: 5, strikes: [0.8, 1, 1.2] };
    const smile = engine.smile(runaway, long);
    expect(smile.toleranceMet).toBe(true);
    const limit = sabrFourier.smile({ ...runaway, beta: 1 - 1e-9 }, long);
    expectPrices(smile, [...limit.prices], 1e-8);
  });

  it('bounds the price of a strike that it cannot resolve, and still prices the others', () => {
    const smile = engine.smile(params, { forward: 4, expiry: 0.01, strikes: [4, 8] });
    expect(smile.volErrors[0]).toBeLessThan(engine.defaultTolerance);
    expect(smile.reasons[1]).toMatch(/not resolved/);
    expect(smile.priceErrors[1]).toBeLessThan(1e-7);
    expect(smile.toleranceMet).toBe(false);
  });
});

describe('sabr-fourier', () => {
  it('resolves a third-order claim: 1e-11 in vol at a short expiry, three deviations out', () => {
    const flat = { ...params, rho: 0 };
    const strikes = [3.77, 4, 4.25];
    const smile = sabrFourier.smile(
      flat,
      { forward: 4, expiry: 0.01, strikes },
      { tolerance: 1e-11 },
    );
    expect(smile.toleranceMet).toBe(true);
    // The slack is the exact price's own rounding, relative to prices below 0.04.
    expectPrices(
      smile,
      strikes.map((strike) => exactSabrPrice(flat, 4, strike, 0.01)),
      2e-15,
    );
  });

  it('returns its best value and real error bar for an unreachable tolerance', () => {
    const smile = sabrFourier.smile(
      params,
      { ...request, expiry: 0.01, strikes: [4] },
      { tolerance: 1e-30 },
    );
    expect(smile.toleranceMet).toBe(false);
    expect(smile.volErrors[0]).toBeGreaterThan(1e-17);
    expect(smile.volErrors[0]).toBeLessThan(1e-13);
  });

  it('agrees with sabr-adi in the wings at rho = 0.999999', () => {
    const locked = { ...params, rho: 0.999999 };
    const wings = { forward: 4, expiry: 0.25, strikes: [3.5, 5.5] };
    const smile = sabrFourier.smile(locked, wings);
    expect(smile.toleranceMet).toBe(true);
    expectPrices(sabrAdi.smile(locked, wings), [...smile.prices], Math.max(...smile.priceErrors));
  });

  it('refuses rho = 1 and mean reversion by name', () => {
    expect(() => sabrFourier.smile({ ...params, rho: 1 }, request)).toThrow(/rho = 1/);
    const reverting = { ...params, kappa: 1, alphaBar: 0.3 };
    expect(() => sabrFourier.smile(reverting, request)).toThrow(/kappa = 1/);
  });
});

describe('the grid engines', () => {
  it('stop at a grid that is asked for, with an error bar from coarser ones', () => {
    const grid = { forwardCells: 64, volCells: 32, timeSteps: 16 };
    const smile = sabrYanenko.smile(params, request, { grid, tolerance: 1e-9 });
    expect(smile.toleranceMet).toBe(false);
    expect(smile.work).toBeLessThan(3 * 64 * 32 * 16);
    expectPrices(smile, [...sabrFourier.smile(params, request).prices]);
  });

  it.each([
    [{ forwardCells: 1e6, volCells: 100, timeSteps: 100 }, /grid.forwardCells = 1000000.*4000/],
    [{ forwardCells: 400, volCells: 200, timeSteps: 0.5 }, /grid.timeSteps = 0.5/],
    [{ forwardCells: 4000, volCells: 2000, timeSteps: 1000 }, /at most 1e\+9/],
    [null, /grid = null/],
  ])('refuse the grid %j', (grid, message) => {
    expect(() => sabrAdi.smile(params, request, { grid })).toThrow(message);
  });

  it('refuse a vol or a vol of vol that no grid could hold', () => {
    expect(() => sabrAdi.smile({ ...params, alpha: 1e200 }, request)).toThrow(/alpha forward/);
    expect(() => sabrAdi.smile({ ...params, nu: 1e200 }, request)).toThrow(/nu = 1e\+200/);
  });

  it('stay stable on coarse grids when the vol of vol is extreme', () => {
    const wild = { alpha: 0.3, beta: 0.5, nu: 1.5, rho: -0.95 };
    const long = { forward: 1, expiry: 20, strikes: [0.5] };
    const smile = sabrAdi.smile(wild, long, { tolerance: 1e-3 });
    expect(smile.work).toBeLessThan(4e6);
    expectPrices(smile, [...sabrFourier.smile(wild, long).prices]);
  });
});
