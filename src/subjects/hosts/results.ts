/**
 * Reads what the C++, R and Octave hosts send for a result: numbers, arrays, records, and the three
 * marked records below. A matrix is an array of rows.
 */
import { showValue } from '../../core/errors.js';
import { isNamedOutput, isRecord, isValueField } from '../read-value.js';

/** `[real, imaginary]`. */
const COMPLEX = '<complex>';

/** Several things, and not one for each strike. */
const TUPLE = '<tuple>';

/** A function's several outputs, by name. */
const OUTPUTS = '<outputs>';

/** An imaginary part below this share of the real one is rounding. */
const IMAGINARY_SHARE = 1e-7;

/** Its message is the reason that an option has no value. */
export class NoAnswer extends Error {}

const mapValues = (record: object, change: (part: unknown) => unknown): Record<string, unknown> =>
  Object.fromEntries(Object.entries(record).map(([name, part]) => [name, change(part)]));

/** Names such as `C` and `err` say less than the values do, so those outputs are read as a tuple. */
function outputsOf(outputs: Readonly<Record<string, unknown>>, isFit: boolean): unknown {
  const [names, parts] = [Object.keys(outputs), Object.values(outputs)];
  if (parts.length === 1) return parts[0];
  if (isFit || !names.some(isNamedOutput)) return { [TUPLE]: parts };
  const plain = names.find((name) => !isNamedOutput(name));
  return plain === undefined || names.some(isValueField)
    ? outputs
    : { ...outputs, value: outputs[plain] };
}

export const withOutputsRead = (value: unknown, isFit: boolean): unknown =>
  isRecord(value) && isRecord(value[OUTPUTS]) ? outputsOf(value[OUTPUTS], isFit) : value;

/** With no marks. A complex number is real if its imaginary part is no larger than `imaginary`. */
export function plainValue(value: unknown, imaginary: number): unknown {
  if (Array.isArray(value)) return value.map((part) => plainValue(part, imaginary));
  if (!isRecord(value)) return value;
  if (TUPLE in value) return plainValue(value[TUPLE], imaginary);
  if (!(COMPLEX in value)) return mapValues(value, (part) => plainValue(part, imaginary));
  const [re, im] = value[COMPLEX] as number[];
  const isReal = Math.abs(im) <= Math.max(imaginary, IMAGINARY_SHARE * Math.abs(re));
  if (isReal || imaginary === Infinity || Number.isNaN(re)) return re;
  const [first, second] = [re, im].map((part) => Number(part.toPrecision(6)));
  return `<complex ${first}${im < 0 ? '' : '+'}${second}i>`;
}

/** The entry for each strike. Undefined if the value is not made of such entries. */
function entriesOf(value: unknown, count: number): unknown[] | undefined {
  if (Array.isArray(value) && value.length === count) return value;
  if (typeof value !== 'object' || value === null || COMPLEX in value) return undefined;
  const holder = TUPLE in value ? (value[TUPLE] as object) : value;
  const parts = Object.values(holder) as unknown[];
  const columns = parts.map((part) => entriesOf(part, count));
  if (!columns.some(Boolean)) {
    return Array.isArray(holder) && parts.length === count ? parts : undefined;
  }
  return Array.from({ length: count }, (_, i) => {
    const row = parts.map((part, j) => (columns[j] ? columns[j][i] : part));
    if (Array.isArray(holder)) return row;
    return Object.fromEntries(Object.keys(holder).map((name, j) => [name, row[j]]));
  });
}

/** One value per strike, from an array, or from a tuple or a record of arrays. */
export function splitByStrike(value: unknown, count: number): unknown[] {
  const entries = entriesOf(value, count) ?? (count === 1 ? [value] : undefined);
  if (entries) return entries;
  const shown = showValue(plainValue(value, 0));
  throw new NoAnswer(`it returned ${shown} for ${count} strikes, not one value for each`);
}
