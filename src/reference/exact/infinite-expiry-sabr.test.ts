import { expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { impliedBlackVol } from '../../core/black.js';
import { INFINITE_EXPIRY_ERROR, infiniteExpirySabrPrice } from './infinite-expiry-sabr.js';
import { exactSabrPrice } from './uncorrelated-sabr.js';

it('lies just above the vols of the table at nu^2 T near 70', () => {
  const rows = readTruth('sabr-extreme').filter(({ nu, expiry }) => nu ** 2 * expiry > 65);
  expect(rows).toHaveLength(3);
  for (const { forward, strike, expiry, vol, ...params } of rows) {
    const price = infiniteExpirySabrPrice(params, forward, strike);
    const gap = impliedBlackVol(forward, strike, expiry, price) - vol;
    expect(gap).toBeGreaterThan(0);
    expect(gap).toBeLessThan(1e-6);
  }
});

it.each([0.01, 1, 30])('is the uncorrelated price at nu^2 T = 300, struck at %d', (strike) => {
  const params = { alpha: 0.7, beta: 1, nu: 2, rho: 0 };
  const gap = infiniteExpirySabrPrice(params, 1, strike) - exactSabrPrice(params, 1, strike, 75);
  expect(Math.abs(gap)).toBeLessThan(INFINITE_EXPIRY_ERROR * Math.sqrt(strike));
});
