import { expect, it } from 'vitest';
import { quickExp, quickLog } from './quick-math.js';

const exponents = [1e-15, -1e-9, ...Array.from({ length: 6000 }, (_, i) => (i - 2999.5) / 997)];
const worstGap = (ours, exact, inputs) =>
  Math.max(...inputs.map((x) => Math.abs(ours(x) / exact(x) - 1)));

it('has the exponential to rounding, inside the reach of its series and beyond', () => {
  expect(worstGap(quickExp, Math.exp, exponents)).toBeLessThanOrEqual(2 * Number.EPSILON);
});

it('has the logarithm to rounding, next to 1 and beyond its table', () => {
  expect(worstGap(quickLog, Math.log, exponents.map(Math.exp))).toBeLessThanOrEqual(
    3 * Number.EPSILON,
  );
});
