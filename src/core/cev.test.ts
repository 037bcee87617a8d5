import { describe, expect, it } from 'vitest';
import { bachelierPrice } from './bachelier.js';
import { blackPrice } from './black.js';
import { cevPrice, impliedCevVol } from './cev.js';

const relativeGap = (actual, expected) => Math.abs(actual / expected - 1);

/** At beta = 1/2 the forward is a Poisson mixture of gamma variables, whose puts are finite sums. */
function squareRootPut(forward, strike, expiry, sigma) {
  const scale = (sigma ** 2 * expiry) / 2;
  const poisson = (mean) => {
    const terms = [Math.exp(-mean)];
    for (let n = 1; n < 400; n++) terms.push((terms[n - 1] * mean) / n);
    return terms;
  };
  const byStrike = poisson(strike / scale);
  const shortfall = (n) => byStrike.reduce((sum, p, m) => sum + p * Math.max(m - n, 0), 0);
  return scale * poisson(forward / scale).reduce((sum, p, n) => sum + p * shortfall(n), 0);
}

describe('cevPrice', () => {
  // A price z deviations out amplifies rounding by z^2, which is 400 at the furthest strike here.
  it.each([1e-6, 0.01, 1, 30])('is the Black price at beta = 1, expiry %d', (expiry) => {
    for (const deviations of [-20, -3, -1e-9, 0, 1e-3, 1, 8]) {
      const strike = Math.exp(deviations * 0.3 * Math.sqrt(expiry));
      const price = cevPrice(1, strike, expiry, 0.3, 1);
      expect(relativeGap(price, blackPrice(1, strike, expiry, 0.3))).toBeLessThan(5e-13);
    }
  });

  it('is the Bachelier price less its mirror image at beta = 0', () => {
    for (const strike of [0.05, 0.7, 1, 1.5, 6]) {
      const absorbed = bachelierPrice(1, strike, 4, 0.4) - bachelierPrice(-1, strike, 4, 0.4);
      expect(relativeGap(cevPrice(1, strike, 4, 0.4, 0), absorbed)).toBeLessThan(1e-13);
    }
  });

  it('matches the Poisson mixture at beta = 1/2, where absorption is likely', () => {
    for (const strike of [1, 40, 99]) {
      const expected = squareRootPut(100, strike, 10, 3);
      expect(relativeGap(cevPrice(100, strike, 10, 3, 0.5), expected)).toBeLessThan(1e-13);
    }
  });

  it('joins the Black price smoothly as beta nears 1', () => {
    const gap = relativeGap(cevPrice(1, 1.4, 2, 0.3, 1 - 1e-12), blackPrice(1, 1.4, 2, 0.3));
    expect(gap).toBeLessThan(1e-11);
  });

  it('is zero with no vol', () => {
    expect(cevPrice(1, 1, 1, 0, 0.5)).toBe(0);
  });
});

describe('impliedCevVol', () => {
  it.each([0, 0.4, 0.99, 1])('returns the sigma that made the price, at beta = %d', (beta) => {
    const sigma = 0.3 * 50 ** (1 - beta);
    for (const expiry of [0.01, 1, 100]) {
      for (const strike of [30, 49.999, 50, 70]) {
        const price = cevPrice(50, strike, expiry, sigma, beta);
        const implied = impliedCevVol(50, strike, expiry, price, beta);
        expect(relativeGap(implied, sigma)).toBeLessThan(1e-13);
      }
    }
  });

  it('has no value for a price outside its bounds', () => {
    expect(impliedCevVol(1, 0.8, 1, 0.9, 0.5)).toBeNaN();
    expect(impliedCevVol(1, 0.8, 1, -0.1, 0.5)).toBeNaN();
  });
});
