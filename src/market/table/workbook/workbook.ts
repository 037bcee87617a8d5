/**
 * A workbook's sheets. SheetJS runs in a process of its own, with a capped heap: a few damaged
 * bytes can make it loop or allocate without end, and Node cannot recover from either in place.
 */
import { spawnSync } from 'node:child_process';
import { invalid, type InputError } from '../../../core/errors.js';
import { packageFile } from '../../../package-info.js';
import { MAX_UNPACKED_MEBIBYTES, MEBIBYTE } from '../limits.js';
import type { Sheet } from '../types.js';
import type { WorkbookReply } from './reader-process.js';
import { unpacksWithin } from './unpacked-size.js';

const ZIP = '504b0304';
const COMPOUND_FILE = 'd0cf11e0';
const MARKUP_SAMPLE_BYTES = 1 << 16;
const HEAP_MEBIBYTES = 256;
const TIMEOUT_SECONDS = 120;

/** Many a download named .xls is an HTML table, or Excel's XML of 2003. */
export function isWorkbook(bytes: Buffer): boolean {
  if ([ZIP, COMPOUND_FILE].includes(bytes.toString('hex', 0, 4))) return true;
  const start = bytes.toString('utf8', 0, MARKUP_SAMPLE_BYTES);
  return /^\s*</.test(start) && /<table[\s>]|office:spreadsheet/i.test(start);
}

function unreadable(name: string, cause: string): InputError {
  const advice = 'save the sheet as CSV, or unpack the file if it is a plain zip archive';
  return invalid('file', name, `cannot be read as a workbook (${cause}); ${advice}`);
}

function isWithinLimit(bytes: Buffer, name: string): boolean {
  const limit = MAX_UNPACKED_MEBIBYTES * MEBIBYTE;
  if (bytes.length > limit) return false;
  try {
    return bytes.toString('hex', 0, 4) !== ZIP || unpacksWithin(bytes, limit);
  } catch {
    throw unreadable(name, 'it is damaged or cut short');
  }
}

function askReader(bytes: Buffer, name: string): WorkbookReply {
  const script = packageFile('dist/market/table/workbook/reader-process.js');
  const { status, stdout, stderr, error } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${HEAP_MEBIBYTES}`, script],
    { input: bytes, encoding: 'utf8', maxBuffer: Infinity, timeout: TIMEOUT_SECONDS * 1000 },
  );
  if (status === 0) return JSON.parse(stdout) as WorkbookReply;
  // The reader catches what SheetJS throws, so an ordinary failure is a broken installation.
  if (status === 1 || stdout === null) {
    throw new Error(`the workbook reader did not start: ${stderr || error?.message}`);
  }
  throw unreadable(name, `it takes over ${HEAP_MEBIBYTES} MiB or ${TIMEOUT_SECONDS} s`);
}

export function workbookSheets(bytes: Buffer, name: string): Sheet[] {
  if (!isWithinLimit(bytes, name)) {
    const limit = `${MAX_UNPACKED_MEBIBYTES} MiB for an unpacked workbook`;
    throw invalid('file', name, `is over the size limit of ${limit}; save the sheet as CSV`);
  }
  const reply = askReader(bytes, name);
  if ('failure' in reply) throw unreadable(name, reply.failure);
  return reply.sheets.map(({ rows, ...sheet }) => ({
    ...sheet,
    description: `sheet ${JSON.stringify(sheet.name)} is read`,
    size: rows.reduce((sum, { cells }) => sum + cells.filter(Boolean).length, 0),
    rows: () => rows,
  }));
}
