import { expect, it } from 'vitest';
import { medianInterval } from './median-interval.js';

const descending = (n) => Array.from({ length: n }, (_, i) => n - i);

// The ranks are those of the two-sided sign test at the 1% level.
it.each([
  [8, 1, 8],
  [12, 2, 11],
  [20, 4, 17],
  [100, 37, 64],
])('bounds the median of %i samples by ranks %i and %i', (n, low, high) => {
  expect(medianInterval(descending(n))).toEqual({ median: (n + 1) / 2, low, high, samples: n });
});

it('gives the whole range of a few samples', () => {
  expect(medianInterval([5, 1, 9])).toEqual({ median: 5, low: 1, high: 9, samples: 3 });
});
