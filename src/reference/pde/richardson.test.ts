import { expect, it } from 'vitest';
import { extrapolate, refinementAt } from './richardson.js';

const ladderOf = (count, valueAt) =>
  Array.from({ length: count }, (_, rung) => ({
    refinement: refinementAt(rung),
    values: Float64Array.of(valueAt(1 / refinementAt(rung))),
  }));

it('removes one power of the step for each rung beyond the first', () => {
  const valueAt = (h) => 7 + 3 * h ** 2 - 5 * h ** 3 + 2 * h ** 6;
  expect(extrapolate(ladderOf(4, valueAt), [2, 3, 6])[0]).toBeCloseTo(7, 13);
  expect(extrapolate(ladderOf(3, valueAt), [2, 3, 6])[0]).not.toBeCloseTo(7, 5);
});

it('forgets the coarsest rungs once it has enough', () => {
  const ladder = ladderOf(5, (h) => (h === 1 / 2 ? 1e9 : 1 + h ** 2));
  expect(extrapolate(ladder, [2, 4])[0]).toBeCloseTo(1, 14);
});
