/** What a table may hold. Each limit is checked before the memory that it guards is taken. */
import { InputError, invalid } from '../../core/errors.js';

export const MEBIBYTE = 2 ** 20;
export const MAX_FILE_MEBIBYTES = 128;
export const MAX_LINES = 2_000_000;
export const MAX_LINE_LENGTH = 1_000_000;
/** Empty columns after the last filled one do not count: spreadsheets write thousands. */
export const MAX_COLUMNS = 4096;
export const MAX_UNPACKED_MEBIBYTES = 48;
export const MAX_JSON_VALUES = 5_000_000;
export const MAX_JSON_KEYS = 250_000;
export const MAX_JSON_DEPTH = 32;

/** No longer text is taken for a dressed number, a date or a label, so no pattern runs long. */
export const MAX_LABEL_LENGTH = 200;

export function tooLarge(name: string, limit: string): InputError {
  return invalid('file', name, `is over the size limit of ${limit}; split it`);
}

export function tooLong(line: number): InputError {
  return new InputError(`line ${line} is over the limit of ${MAX_LINE_LENGTH} characters`);
}

export function tooWide(place: string): InputError {
  return new InputError(`${place} is over the limit of ${MAX_COLUMNS} columns`);
}
