import { expect, test } from 'vitest';
import { pooledArray } from './pooled-array.js';

test('arrays start as zeros and never overlap, across blocks and at any length', () => {
  const lengths = Array.from({ length: 300 }, (_, i) => i);
  const arrays = lengths.map((length) => {
    const array = pooledArray(length);
    expect(array).toEqual(new Float64Array(length));
    return array.fill(length);
  });
  expect(arrays).toEqual(lengths.map((length) => new Float64Array(length).fill(length)));
});

test('a block that was transferred away is not used again', () => {
  const { buffer } = pooledArray(3);
  structuredClone(buffer, { transfer: [buffer] });
  expect([...pooledArray(0), ...pooledArray(2).fill(1)]).toEqual([1, 1]);
});
