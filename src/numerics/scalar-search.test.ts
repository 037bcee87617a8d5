import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../test/support/close.js';
import { findMinimum, findRoot } from './scalar-search.js';

describe('findRoot', () => {
  it('reaches rounding on a lopsided function, and takes a root at an end', () => {
    expectWithin(
      findRoot((x) => x ** 9 - 2, 0, 5),
      2 ** (1 / 9),
      1e-15,
    );
    expect([findRoot((x) => x, 0, 1), findRoot((x) => x - 1, 0, 1)]).toEqual([0, 1]);
  });

  it('gives NaN with no change of sign', () => {
    expect(findRoot((x) => x * x + 1, -1, 1)).toBeNaN();
  });
});

describe('findMinimum', () => {
  it('finds a smooth minimum in far fewer steps than golden sections', () => {
    let calls = 0;
    const { x } = findMinimum((y) => (calls++, Math.expm1(y - 0.3) ** 2), -1, 1, 1e-11);
    expectWithin(x, 0.3, 4e-11);
    expect(calls).toBeLessThan(25);
  });

  it('finds a kink, and a minimum at an end', () => {
    expectWithin(findMinimum((x) => Math.abs(x + 0.7), -1, 1, 1e-9).x, -0.7, 4e-9);
    expectWithin(findMinimum((x) => -x, -1, 1, 1e-9).x, 1, 4e-9);
  });
});
