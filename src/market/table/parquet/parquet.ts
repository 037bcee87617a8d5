/** A Parquet file as the CSV that pandas would write of it, so that the two are read alike. */
import { invalid, type InputError } from '../../../core/errors.js';
import { runReader } from '../run-reader.js';

/** A group of rows is decoded whole, and pandas puts a million in one. */
const HEAP_MEBIBYTES = 2048;

/** A text table could start with the same four letters, but not go on with a control character. */
export const isParquet = (bytes: Buffer): boolean =>
  /^PAR[1E]/.test(bytes.toString('latin1', 0, 4)) && bytes.subarray(4, 64).some((b) => b < 9);

export function parquetAsCsv(bytes: Buffer, name: string): string {
  const refusal = (cause: string): InputError =>
    invalid('file', name, `cannot be read as Parquet (${cause})`);
  const end = bytes.toString('latin1', bytes.length - 4);
  if (end !== 'PAR1') throw refusal(end === 'PARE' ? 'it is encrypted' : 'it is cut short');
  return runReader({ format: 'parquet', heapMebibytes: HEAP_MEBIBYTES, refusal }, bytes);
}
