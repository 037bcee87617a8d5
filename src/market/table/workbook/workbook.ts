/** A workbook's sheets, read by SheetJS. */
import { invalid, type InputError } from '../../../core/errors.js';
import { MAX_UNPACKED_MEBIBYTES, MEBIBYTE } from '../limits.js';
import { runReader } from '../run-reader.js';
import type { Sheet } from '../types.js';
import { isZip, unpackingFault, unpacksWithin } from '../zip.js';
import type { WorkbookReply } from './reader-process.js';

const COMPOUND_FILE = 'd0cf11e0';
const MARKUP_SAMPLE_BYTES = 1 << 16;
const HEAP_MEBIBYTES = 256;

/** Many a download named .xls is an HTML table, or Excel's XML of 2003. */
export function isWorkbook(bytes: Buffer): boolean {
  if (isZip(bytes) || bytes.toString('hex', 0, 4) === COMPOUND_FILE) return true;
  const start = bytes.toString('utf8', 0, MARKUP_SAMPLE_BYTES);
  return /^\s*</.test(start) && /<table[\s>]|office:spreadsheet/i.test(start);
}

function unreadable(name: string, cause: string): InputError {
  return invalid('file', name, `cannot be read as a workbook (${cause}); save the sheet as CSV`);
}

function isWithinLimit(bytes: Buffer, name: string): boolean {
  const limit = MAX_UNPACKED_MEBIBYTES * MEBIBYTE;
  if (bytes.length > limit) return false;
  try {
    return !isZip(bytes) || unpacksWithin(bytes, limit);
  } catch (error) {
    throw unreadable(name, unpackingFault(error));
  }
}

export function workbookSheets(bytes: Buffer, name: string): Sheet[] {
  if (!isWithinLimit(bytes, name)) {
    const limit = `${MAX_UNPACKED_MEBIBYTES} MiB for an unpacked workbook`;
    throw invalid('file', name, `is over the size limit of ${limit}; save the sheet as CSV`);
  }
  const refusal = (cause: string): InputError => unreadable(name, cause);
  const reply = runReader({ format: 'workbook', heapMebibytes: HEAP_MEBIBYTES, refusal }, bytes);
  return (JSON.parse(reply) as WorkbookReply).map(({ rows, ...sheet }) => ({
    ...sheet,
    description: `sheet ${JSON.stringify(sheet.name)} is read`,
    size: rows.reduce((sum, { cells }) => sum + cells.filter(Boolean).length, 0),
    rows: () => rows,
  }));
}
