import { describe, expect, it } from 'vitest';
import { seed } from '../../../test/support/seed.js';
import { coveringRows, interleaved, randomFor } from './plan.js';

const choose = (count, size, from = 0) =>
  size === 0
    ? [[]]
    : Array.from({ length: count - from }, (_, i) =>
        choose(count, size - 1, from + i + 1).map((rest) => [from + i, ...rest]),
      ).flat();

describe('covering rows', () => {
  const isHard = [false, false, true, true, true, true, true, true];

  it.each([2, 3])('hold every combination of the classes of %i inputs', (strength) => {
    const rows = coveringRows(isHard, strength, 2, randomFor(seed, 'rows'));
    const counts = choose(isHard.length, strength).map(
      (inputs) => new Set(rows.map((row) => inputs.map((input) => row[input]).join())).size,
    );
    expect(new Set(counts)).toEqual(new Set([3 ** strength]));
  });

  it('put no more hard inputs at an edge than is allowed', () => {
    const rows = coveringRows(isHard, 2, 2, randomFor(seed, 'rows'));
    expect(
      Math.max(...rows.map((row) => row.filter((index, i) => isHard[i] && index > 0).length)),
    ).toBe(2);
  });
});

it('any prefix of a plan has each claim, in proportion', () => {
  const cases = (claim, count) => Array.from({ length: count }, () => ({ claim, case: {} }));
  const claims = interleaved([cases('a', 40), cases('b', 8), cases('c', 1)]).map(
    ({ claim }) => claim,
  );
  expect(claims.slice(0, 3)).toEqual(['a', 'b', 'c']);
  expect(claims.slice(0, 25).filter((claim) => claim === 'b')).toHaveLength(4);
});
