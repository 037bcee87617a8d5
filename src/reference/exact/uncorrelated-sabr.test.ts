import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { impliedBlackVol } from '../../core/black.js';
import { cevPrice } from '../../core/cev.js';
import { EXACT_PRICE_ERROR, exactSabrPrice } from './uncorrelated-sabr.js';

const params = { alpha: 0.3, beta: 0.6, nu: 0.5, rho: 0 };

describe('exactSabrPrice', () => {
  it('matches the uncorrelated rows of the table within its stated error', () => {
    const rows = readTruth('sabr').filter((row) => row.regime === 'uncorrelated');
    expect(rows).toHaveLength(15);
    for (const row of rows) {
      const { forward, strike, expiry, price } = row;
      const gap = Math.abs(exactSabrPrice(row, forward, strike, expiry) - price);
      expect(gap).toBeLessThan(EXACT_PRICE_ERROR * Math.sqrt(forward * strike));
    }
  });

  it.each([1, 1 - 1e-13])('matches the rows of extreme vol of vol at beta = %d', (beta) => {
    const rows = readTruth('sabr-extreme').filter((row) => row.rho === 0);
    expect(rows).toHaveLength(6);
    for (const row of rows) {
      const { forward, strike, expiry } = row;
      const price = exactSabrPrice({ ...row, beta }, forward, strike, expiry);
      expect(impliedBlackVol(forward, strike, expiry, price)).toBeCloseTo(row.vol, 12);
    }
  });

  it('tends to the CEV price as nu vanishes', () => {
    const price = exactSabrPrice({ ...params, nu: 1e-8 }, 1, 0.7, 5);
    expect(Math.abs(price - cevPrice(1, 0.7, 5, 0.3, 0.6))).toBeLessThan(EXACT_PRICE_ERROR);
  });

  it('refuses the cases that it has no formula for', () => {
    expect(() => exactSabrPrice({ ...params, rho: 0.1 }, 1, 1, 1)).toThrow(/rho = 0.1/);
    expect(() => exactSabrPrice({ ...params, kappa: 1, alphaBar: 1 }, 1, 1, 1)).toThrow(/kappa/);
  });
});
