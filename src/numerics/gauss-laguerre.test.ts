import { expect, it } from 'vitest';
import { gaussLaguerre } from './gauss-laguerre.js';

it.each([2, 32, 192])('the rule of %i nodes integrates a cubic times exp(-x) exactly', (n) => {
  const { nodes, weights } = gaussLaguerre(n);
  expect(nodes.reduce((sum, x, i) => sum + weights[i] * x ** 3 * Math.exp(-x), 0)).toBeCloseTo(
    6,
    8,
  );
});
