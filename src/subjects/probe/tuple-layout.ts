/** Works out what the entries of a returned tuple are, from their values. */
import type { Declaration, TupleLayout } from '../declaration.js';
import { unwrap } from '../read-value.js';
import { looksLike, type Quantity } from './recognise.js';
import type { Sample } from './samples.js';

/** A standard error above this share of a price near the money would make the price useless. */
const MAX_ERROR_SHARE = 0.1;

const ordinal = (index: number): string => `entry ${index + 1}`;

/** Below this share of the price, it is a quadrature's estimate of its error. */
const MIN_ERROR_SHARE = 1e-6;

/**
 * A delta taken for a standard error would excuse a real error. A simulation with a fixed seed
 * repeats itself, so there the entry must also fall with the price and stay small beside it.
 */
function isStandardError(
  errors: readonly number[],
  values: readonly number[],
  isRandom: boolean,
): boolean {
  const largest = Math.max(...values);
  if (isRandom) return errors.every((error) => error > 0 && error < MAX_ERROR_SHARE * largest);
  return errors.every((error, i) => {
    const follows = i === 0 || (error - errors[i - 1]) * (values[i] - values[i - 1]) > 0;
    return follows && error > MIN_ERROR_SHARE * values[i] && error < MAX_ERROR_SHARE * values[i];
  });
}

/** `tuples` answer the sample's strikes. */
export function tupleLayout(
  { returns, isRandom }: Declaration,
  sample: Sample,
  tuples: readonly (readonly unknown[])[],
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
  const isError =
    value + 1 < columns.length && isStandardError(columns[value + 1], columns[value], isRandom);
  const note = `${size}, ${ordinal(value)} is read as the ${returns === 'price' ? returns : 'vol'}`;
  if (!isError) return { tuple: { call: value, put: value }, note };
  return {
    tuple: { call: value, put: value, standardError: value + 1 },
    note: `${note} and ${ordinal(value + 1)} as its standard error`,
  };
}
