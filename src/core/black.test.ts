import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readTruth } from '../../test/support/truth.js';
import { bachelierPrice, bachelierVega, impliedBachelierVol } from './bachelier.js';
import { blackPrice, blackVega, impliedBlackVol } from './black.js';
import { normalCdf } from '../numerics/normal.js';

const logUniform = (min, max) =>
  fc.integer({ min: 0, max: 1e6 }).map((n) => min * (max / min) ** (n / 1e6));
const relativeError = (value, truth) => Math.abs(value / truth - 1);

describe('normalCdf', () => {
  it.each([
    [0, 0.5],
    [1, 0.8413447460685429],
    [-5, 2.866515718791939e-7],
    [-20, 2.7536241186062337e-89],
  ])('is right to rounding at %d', (x, truth) => {
    expect(relativeError(normalCdf(x), truth)).toBeLessThan(1e-15);
  });
});

describe('Black', () => {
  it('matches the 70-digit table both ways', () => {
    for (const { forward, strike, expiry, vol, price } of readTruth('black')) {
      // A price z deviations out magnifies the inputs' rounding by z^2, which reaches 1400.
      expect(relativeError(blackPrice(forward, strike, expiry, vol), price)).toBeLessThan(1e-12);
      expect(relativeError(impliedBlackVol(forward, strike, expiry, price), vol)).toBeLessThan(
        1e-12,
      );
    }
  });

  it('gives the exact vol of a price to rounding, from denormal prices to the upper bound', () => {
    const errors = readTruth('black-inverse').map(({ forward, strike, expiry, price, vol }) =>
      relativeError(impliedBlackVol(forward, strike, expiry, price), vol),
    );
    // About ten roundings, of a fifth of epsilon each in the root mean square.
    expect(Math.max(...errors)).toBeLessThan(4 * Number.EPSILON);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeLessThan(0.7 * Number.EPSILON);
  });

  it.each([
    [1e-200, 1],
    [1e-140, 1e-300],
    [0.2, 5e-324],
    [0.2, 1e308],
  ])('keeps every digit of a total vol of %d at expiry %d', (totalVol, expiry) => {
    const vol = impliedBlackVol(1, 1, expiry, blackPrice(1, 1, 1, totalVol));
    expect(relativeError(vol, totalVol / Math.sqrt(expiry))).toBeLessThan(4 * Number.EPSILON);
  });

  it('inverts its own price to the last digits that the price holds', () => {
    const roundTrip = (vol, deviations, side) => {
      const strike = Math.exp(side * deviations * vol);
      const price = blackPrice(1, strike, 1, vol);
      fc.pre(price > 1e-305 && price < Math.min(1, strike));
      const conditioning = vol + price / blackVega(1, strike, 1, vol);
      return (
        Math.abs(impliedBlackVol(1, strike, 1, price) - vol) < 8 * Number.EPSILON * conditioning
      );
    };
    const inputs = [logUniform(1e-8, 16), logUniform(1e-4, 38), fc.constantFrom(-1, 0, 1)];
    fc.assert(fc.property(...inputs, roundTrip), { numRuns: 20_000 });
  });

  it('has the vega that its price implies', () => {
    const slope = (blackPrice(100, 120, 2, 0.30001) - blackPrice(100, 120, 2, 0.29999)) / 2e-5;
    expect(blackVega(100, 120, 2, 0.3)).toBeCloseTo(slope, 6);
  });

  it.each([0, -1, 90, 91, NaN])('has no vol for a put at strike 90 priced %d', (price) => {
    expect(impliedBlackVol(100, 90, 1, price)).toBeNaN();
  });
});

describe('Bachelier', () => {
  it('matches the closed form where that does not cancel', () => {
    const density = Math.exp(-0.125) / Math.sqrt(2 * Math.PI);
    expect(bachelierPrice(-1, 0, 4, 1)).toBeCloseTo(2 * density - normalCdf(-0.5), 15);
    expect(bachelierVega(-1, 0, 4, 1)).toBeCloseTo(2 * density, 15);
  });

  it('inverts the smallest price at the largest distance', () => {
    // By Newton's method at 60 digits.
    const vol = impliedBachelierVol(0, 1.7e308, 1, Number.MIN_VALUE);
    expect(relativeError(vol, 3.166337050330052e306)).toBeLessThan(4 * Number.EPSILON);
  });

  it('inverts its own price, from the money to 1e-300', () => {
    const roundTrip = (vol, deviations, side) => {
      const price = bachelierPrice(0, side * deviations * vol, 1, vol);
      return relativeError(impliedBachelierVol(0, side * deviations * vol, 1, price), vol) < 2e-15;
    };
    const inputs = [logUniform(1e-6, 1e4), logUniform(1e-10, 36.5), fc.constantFrom(-1, 0, 1)];
    fc.assert(fc.property(...inputs, roundTrip), { numRuns: 20_000 });
  });
});
