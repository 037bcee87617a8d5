import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { integralPrices, normalSabrIntegral } from './normal-sabr-integral.js';
import { normalSabrPde } from './normal-sabr-pde.js';

const params = { alpha: 0.008, nu: 0.4, rho: 0.2 };
const request = { forward: -0.002, expiry: 5, strikes: [-0.04, -0.002, 0, 0.05] };

describe.each([
  { engine: normalSabrIntegral, tolerance: 1e-12 },
  { engine: normalSabrPde, tolerance: 1e-8 },
])('$engine.id', ({ engine, tolerance }) => {
  it('matches every row of the table, inside its bar', () => {
    const rows = readTruth('normal-sabr');
    expect(rows).toHaveLength(60);
    for (const row of rows) {
      const smile = engine.smile(row, { ...row, strikes: [row.strike] });
      const gap = Math.abs(smile.vols[0] - row.vol);
      expect(gap).toBeLessThan(Math.min(tolerance, smile.volErrors[0] + row.volError));
      expect(smile.toleranceMet).toBe(true);
    }
  });

  it('gives 129.17 bp at thirty years, whatever the shift', () => {
    for (const shift of [0, 0.03, -1]) {
      const long = { forward: 0.035, expiry: 30, strikes: [0.035], shift };
      const [vol] = engine.smile({ alpha: 0.01, nu: 0.5, rho: -0.6 }, long).vols;
      expect(vol * 1e4).toBeCloseTo(129.17, 2);
    }
  });

  it("gives Choi and Seo's price at alpha = 100", () => {
    const long = { forward: 350, expiry: 30, strikes: [350] };
    const { prices } = engine.smile({ alpha: 100, nu: 0.5, rho: 0 }, long);
    expect(prices[0]).toBeCloseTo(322.1553295, 6);
  });

  it('meets its default tolerance, and keeps its digits, in any unit of price', () => {
    const { vols } = normalSabrIntegral.smile(params, request);
    for (const unit of [1e-9, 1e4, 1e12]) {
      const strikes = request.strikes.map((strike) => strike * unit);
      const scaled = { ...request, forward: request.forward * unit, strikes };
      const smile = engine.smile({ ...params, alpha: params.alpha * unit }, scaled);
      expect(smile.toleranceMet).toBe(true);
      vols.forEach((vol, i) => expect(smile.vols[i] / (vol * unit)).toBeCloseTo(1, 7));
    }
  });

  it('gives a flat smile at nu = 0, thirty deviations out', () => {
    const far = { forward: 0, expiry: 1, strikes: [-0.24, -1e-20, 0, 0.001, 0.24] };
    const { vols, volErrors } = engine.smile({ ...params, nu: 0 }, far);
    vols.forEach((vol, i) => expect(Math.abs(vol - params.alpha)).toBeLessThan(volErrors[i]));
  });

  it('gives a reason where it has no value', () => {
    const wild = engine.smile({ ...params, nu: 10 }, request);
    expect(wild.reasons[0]).toMatch(/nu\^2 expiry is 500/);
    const far = engine.smile({ ...params, nu: 0 }, { ...request, strikes: [0, 0.8, 1e300] });
    expect([...far.vols].map(Number.isNaN)).toEqual([false, true, true]);
    expect(far.reasons.slice(1).join()).toMatch(/from zero.*underflows/);
  });

  it('refuses Black vols on a negative forward', () => {
    expect(() => engine.smile(params, request, { volType: 'black' })).toThrow(/forward = -0.002/);
  });
});

describe('the rules of normal-sabr-integral', () => {
  it('are converged to within their stated error', () => {
    const distances = [0, 1e-9, -0.02, 0.7, -3, 12];
    for (const time of [0, 1e-6, 0.3, 1, 2.8, 20, 100]) {
      for (const rho of [-0.999, 0.3]) {
        const { prices, errors } = integralPrices(rho, distances, time);
        integralPrices(rho, distances, time, 2).prices.forEach((finer, i) => {
          expect(Math.abs(finer - prices[i])).toBeLessThan(errors[i]);
        });
      }
    }
  });
});
