import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TaskQueue } from './task-queue.js';

test('workers start on different families, and cross over only when theirs is spent', () => {
  const queue = new TaskQueue(['a', 'a', 'b', 'a', 'b', 'a']);
  const taken = [0, 1, 1, 0, 1, 0, 1].map((worker) => queue.take(worker));
  expect(taken).toEqual([0, 2, 4, 1, 3, 5, undefined]);
});

test('every task is taken once, whichever workers ask', () => {
  const turns = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(4)));
  fc.assert(
    fc.property(turns, (pairs) => {
      const queue = new TaskQueue(pairs.map(([family]) => family));
      const taken = pairs.map(([, worker]) => queue.take(worker));
      expect(taken.toSorted((a, b) => a - b)).toEqual([...pairs.keys()]);
      expect(queue.take(0)).toBeUndefined();
    }),
  );
});
