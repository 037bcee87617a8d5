import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueAtRank } from './value-at-rank.js';

test('agrees with a sort at every rank, with ties and infinities', () => {
  const value = fc.oneof(fc.integer({ min: 0, max: 20 }), fc.constant(Infinity));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 60, size: 'max' }), (values) => {
      const selected = values.map((_, rank) => valueAtRank([...values], rank));
      expect(selected).toEqual([...new Float64Array(values).sort()]);
    }),
  );
});
