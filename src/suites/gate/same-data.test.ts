import { expect, it } from 'vitest';
import { sameData } from './same-data.js';

it.each([
  [{ alpha: 0.035962720148197826 }, { alpha: 0.03596272014819782 }, true],
  [{ a: 1, b: undefined, c: [2] }, { c: [2], a: 1 }, true],
  [{ alpha: 0.035962720148 }, { alpha: 0.035962720149 }, false],
  [2 ** 52, 2 ** 52 + 1, false],
  [[1, 2], [1, 2, 3], false],
  [{ a: 1 }, { b: 1 }, false],
  [undefined, 0, false],
])('takes %j and %j for the same: %s', (a, b, same) => {
  expect([sameData(a, b), sameData(b, a)]).toEqual([same, same]);
});
