/** Reading the versioned JSON files that users keep, with one-line refusals. */
import type { z } from 'zod';
import { InputError, invalid, messageOf } from '../core/errors.js';
import { MEBIBYTE } from '../market/table/limits.js';
import { readWithin } from '../market/table/read-text.js';

export interface StoredFormat<T> {
  /** As in "results file". */
  readonly name: string;
  readonly version: number;
  readonly schema: z.ZodType<T>;
}

/** V8's longest string, so nothing that smilecheck wrote is larger. */
const MAX_MEBIBYTES = 512;

/** Windows shells write UTF-16, and editors there add a byte-order mark. */
function decode(bytes: Buffer): string {
  const mark = bytes.length >= 2 ? bytes.readUInt16BE(0) : 0;
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

function readJson(name: string, path: string): unknown {
  let bytes: Buffer | undefined;
  try {
    bytes = readWithin(path, MAX_MEBIBYTES * MEBIBYTE);
  } catch (error) {
    throw invalid(name, path, `cannot be read (${messageOf(error)})`);
  }
  if (!bytes) throw invalid(name, path, `is over the size limit of ${MAX_MEBIBYTES} MiB`);
  try {
    return JSON.parse(decode(bytes));
  } catch (error) {
    throw invalid(name, path, `is truncated or is not JSON (${messageOf(error)})`);
  }
}

function fieldAt(path: readonly PropertyKey[]): string {
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  return steps.join('').replace(/^\./, '') || 'the top level';
}

/** Validates, or throws an error that names the first bad field, its value and the rule. */
export function validate<T>(schema: z.ZodType<T>, data: unknown, where: string): T {
  const parsed = schema.safeParse(data);
  if (parsed.success) return parsed.data;
  const { issues } = parsed.error;
  // A misspelt key also shows up as a missing one, and the spelling is the better clue.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const unknownKey = issue.code === 'unrecognized_keys';
  const path = unknownKey ? [...issue.path, issue.keys[0]] : issue.path;
  const value = path.reduce((parent, key) => (parent as Record<PropertyKey, unknown>)?.[key], data);
  const rule = unknownKey ? 'is not a known field' : issue.message.replace(/^[A-Z][\w ]+: /, '');
  throw new InputError(`${where}: ${invalid(fieldAt(path), value, rule).message}`);
}

/** Checks the version first: a newer file may differ in any way. */
export function parseStored<T>(format: StoredFormat<T>, data: unknown, where: string): T {
  const version = (data as { formatVersion?: unknown } | null | undefined)?.formatVersion;
  if (version === format.version) return validate(format.schema, data, where);
  const rule =
    typeof version === 'number' && version > format.version
      ? `is newer than this smilecheck reads (${format.version}); upgrade smilecheck`
      : `must be ${format.version} in a smilecheck ${format.name}`;
  throw new InputError(`${where}: ${invalid('formatVersion', version, rule).message}`);
}

export function readStored<T>(format: StoredFormat<T>, path: string): T {
  return parseStored(format, readJson(format.name, path), `${format.name} ${path}`);
}
