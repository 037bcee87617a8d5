import { describe, expect, it } from 'vitest';
import { roundingOf } from '../core/implementation.js';
import { measurePrecision } from './precision.js';
import { probePrecision } from './probe/probe-precision.js';
import { formulaInThread } from './vol-function.js';

const exact = Array.from({ length: 11 }, (_, i) => Math.PI * Math.exp(1.3 - 0.57 * i));

describe('measurePrecision', () => {
  it.each([
    ['double precision', (x) => x],
    ['double precision', (x) => Number(x.toPrecision(15))],
    ['single precision', Math.fround],
    ['single precision', (x) => Number(Math.fround(x).toPrecision(9))],
    ['rounded to 6 decimals', (x) => Number(x.toFixed(6))],
    ['rounded to 6 decimals', (x) => Math.round(x / 1e-6) * 1e-6],
    ['rounded to 2 decimals', (x) => Number(x.toFixed(2))],
    ['rounded to 12 decimals', (x) => Number(x.toFixed(12))],
    ['rounded to 6 significant digits', (x) => Number(x.toPrecision(6))],
    ['rounded to 9 significant digits', (x) => Number(x.toPrecision(9))],
  ])('finds %s, and allows for it and little more: %s', (description, round) => {
    const precision = measurePrecision(exact.map(round));
    expect(precision.description).toBe(description);
    const used = exact.map((x) => Math.abs(round(x) - x) / roundingOf(precision, x));
    expect(Math.max(...used)).toBeLessThanOrEqual(1);
    if (description !== 'double precision') expect(Math.max(...used)).toBeGreaterThan(0.05);
  });

  it.each([[[0.2, 0.2, 0.2]], [[0, 0.25, NaN, 0.5]], [[0.1, 0.2, 0.3, Math.E]], [[]]])(
    'takes %j for exact',
    (values) => expect(measurePrecision(values).description).toBe('double precision'),
  );
});

describe('a solver', () => {
  const described = (round) => {
    const vols = exact.map((x) => round(x / 3));
    return probePrecision(vols, () => vols, { target: { role: 'solver' } }).description;
  };

  it.each([6, 12, 18])('is in double precision after %i bisections of [0, 5]', (count) => {
    const width = 5 / 2 ** count;
    expect(described((vol) => (Math.floor(vol / width) + 0.5) * width)).toBe('double precision');
  });

  it.each([
    ['single precision', Math.fround],
    ['rounded to 3 decimals', (x) => Number(x.toFixed(3))],
    ['rounded to 0 decimals', Math.round],
  ])('is still found to be %s', (description, round) => expect(described(round)).toBe(description));
});

describe("a config's formula", () => {
  const formula = (vol) => formulaInThread({ id: 'mine', model: 'sabr', title: 'mine' }, vol);
  const local = ({ alpha, beta }, { forward, strike }) =>
    alpha * (forward * strike) ** ((beta - 1) / 2);

  it.each([
    ['double precision', ({ alpha }) => alpha],
    ['double precision', () => 0.25],
    ['single precision', ({ alpha }) => Math.fround(alpha)],
    ['rounded to 4 decimals', (...inputs) => Number(local(...inputs).toFixed(4))],
    ['rounded to 4 significant digits', (...inputs) => Number(local(...inputs).toPrecision(4))],
  ])('is found to be %s: %s', (description, vol) => {
    expect(formula(vol).precision.description).toBe(description);
  });

  it('gets more room for noisy arithmetic in floats than for a rounded result, up to a limit', () => {
    const withOffset = (offset) =>
      formula((...inputs) => Math.fround(Math.fround(local(...inputs) + offset) - offset)).precision
        .relative;
    expect(withOffset(0)).toBe(2 ** -21);
    expect(withOffset(2)).toBe(2 ** -16);
    expect(withOffset(1000)).toBe(2 ** -16);
  });

  it('is said to be in percent only if it is, not when it blows up', () => {
    const params = { alpha: 0.2, beta: 1, nu: 0.3, rho: 0 };
    const smileOf = (vol) => formula(vol).smile(params, { forward: 1, expiry: 30, strikes: [1] });
    expect(smileOf((...inputs) => 100 * local(...inputs)).reasons[0]).toMatch(/looks like percent/);
    const blowsUp = (own, option) => local(own, option) * (option.expiry > 20 ? 100 : 1);
    expect(smileOf(blowsUp).vols[0]).toBeCloseTo(20, 12);
  });
});
