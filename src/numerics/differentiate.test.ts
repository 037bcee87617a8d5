import { describe, expect, it } from 'vitest';
import { differentiate } from './differentiate.js';

function derivativesOf(f, x, { noise = 1e-16, allows = () => true } = {}) {
  const at = (y) => [{ value: f(y), error: noise }];
  return differentiate({ x, centre: at(x), at, allows, reach: 0.1, order: 2, negligible: 0 })[0];
}

function expectCovered({ value, error }, truth, widest) {
  expect(Math.abs(value - truth)).toBeLessThanOrEqual(error);
  expect(error).toBeLessThan(widest);
}

describe('differentiate', () => {
  it('gives both derivatives of a smooth function', () => {
    const [slope, curvature] = derivativesOf(Math.sin, 1);
    expectCovered(slope, Math.cos(1), 1e-11);
    expectCovered(curvature, -Math.sin(1), 1e-8);
  });

  it.each([1, -1])('stays on the open side of a boundary (%d)', (side) => {
    const allows = (x) => side * x >= 0;
    const f = (x) => (allows(x) ? Math.exp(x) : expect.unreachable());
    const [slope, curvature] = derivativesOf(f, 0, { allows });
    expectCovered(slope, 1, 1e-10);
    expectCovered(curvature, 1, 1e-6);
  });

  it('narrows onto a feature far smaller than its first interval', () => {
    const [slope] = derivativesOf((x) => Math.hypot(x, 1e-4), 1e-4);
    expectCovered(slope, Math.SQRT1_2, 1e-6);
  });

  it('widens where the function barely moves', () => {
    const [slope] = derivativesOf((x) => 1 + 1e-9 * x, 0);
    expectCovered(slope, 1e-9, 1e-15);
  });

  it.each([1.2, 1.5, 2.5])('covers a singularity of power %d at the point itself', (power) => {
    const [slope] = derivativesOf((x) => x + x ** power, 0, { allows: (x) => x >= 0 });
    expectCovered(slope, 1, 0.5);
  });

  it('carries the noise of the values into its bar', () => {
    const [slope] = derivativesOf((x) => x + 1e-6 * Math.sin(1e9 * x), 0.3, { noise: 1e-6 });
    expectCovered(slope, 1, 1e-3);
  });

  it('gives nothing for a function that has a value at the point alone', () => {
    expect(derivativesOf((x) => (x === 1 ? 1 : NaN), 1)).toBeUndefined();
  });
});
