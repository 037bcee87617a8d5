import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../test/support/close.js';
import { fitPolynomial, leastSquares } from './least-squares.js';

describe('leastSquares', () => {
  it('weights each residual before squaring it', () => {
    const { coefficients, residualNorm } = leastSquares([[1], [1]], [0, 5], [1, 2]);
    expectWithin([coefficients[0], residualNorm], [4, Math.sqrt(20)], 1e-14);
  });

  it('keeps digits that normal equations would lose', () => {
    const xs = [0, 1, 2, 3, 4].map((i) => 1 + i / 8192);
    expectWithin(
      fitPolynomial(
        xs,
        xs.map((x) => 1 - 2 * x + 3 * x * x),
        2,
      ),
      [1, -2, 3],
      1e-7,
    );
  });

  it('gives nothing when the rows do not determine the coefficients', () => {
    expect(leastSquares([], [])).toBeUndefined();
    expect(fitPolynomial([0.1, 0.3], [1, 2], 2)).toBeUndefined();
    expect(fitPolynomial([0.1, 0.1, 0.3, 0.3], [1, 2, 3, 4], 2)).toBeUndefined();
  });
});
