/** Works out what the entries of a returned tuple are, from their values. */
import type { Declaration, TupleLayout } from '../declaration.js';
import { unwrap } from '../read-value.js';
import { looksLike, type Quantity } from './recognise.js';
import type { Sample } from './samples.js';

/** A standard error above this share of a price near the money would make the price useless. */
const MAX_ERROR_SHARE = 0.1;

const ordinal = (index: number): string => `entry ${index + 1}`;

/**
 * `tuples` answer the sample's strikes. A second entry is a standard error only if `isRandom`:
 * a quadrature's error estimate, or a delta, would otherwise excuse a real error.
 */
export function tupleLayout(
  { returns }: Declaration,
  sample: Sample,
  tuples: readonly (readonly unknown[])[],
  isRandom: boolean,
): { readonly tuple: TupleLayout; readonly note: string } {
  const columns = tuples[0].map((_, j) =>
    tuples
      .map((tuple) => unwrap(tuple[j]))
      .map((entry) => (typeof entry === 'number' ? entry : NaN)),
  );
  const indexOf = (quantity: Quantity): number =>
    columns.findIndex((values) => looksLike(quantity, { sample, values }));
  const [call, put] = [indexOf('call'), indexOf('put')];
  const size = `of the ${columns.length} entries that it returns`;
  if (returns === 'price' && call >= 0 && put >= 0) {
    const note = `${size}, ${ordinal(call)} is read as the call and ${ordinal(put)} as the put`;
    return { tuple: { call, put }, note };
  }
  const value = Math.max(returns === 'price' ? Math.max(call, put) : indexOf(returns), 0);
  const largest = Math.max(...columns[value]);
  const isError = columns[value + 1]?.every(
    (error) => error > 0 && error < MAX_ERROR_SHARE * largest,
  );
  const note = `${size}, ${ordinal(value)} is read as the ${returns === 'price' ? returns : 'vol'}`;
  if (!(isError && isRandom)) return { tuple: { call: value, put: value }, note };
  return {
    tuple: { call: value, put: value, standardError: value + 1 },
    note: `${note} and ${ordinal(value + 1)} as its standard error`,
  };
}
