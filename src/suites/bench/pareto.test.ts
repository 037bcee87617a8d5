import { expect, it } from 'vitest';
import { markPareto } from './pareto.js';

const point = (median, error, model = 'sabr') => ({ model, timing: { median }, error });
const front = (...points) => markPareto(points).map(({ pareto }) => pareto);

it('marks the points that nothing beats in both time and error', () => {
  expect(front(point(1, 1e-2), point(10, 1e-6), point(20, 1e-4), point(10, 1e-5))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

it('keeps models apart, and leaves out points with no error', () => {
  expect(front(point(1, 1e-9, 'heston'), point(5, 1e-3), point(1, null))).toEqual([
    true,
    true,
    false,
  ]);
});
