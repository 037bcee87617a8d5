/**
 * Runs a binary format's library in a process of its own, with a capped heap: a few damaged bytes
 * can make it loop or allocate without end, and Node cannot recover from either in place.
 */
import { spawnSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { messageOf, type InputError } from '../../core/errors.js';
import { packageFile } from '../../package-info.js';

const TIMEOUT_SECONDS = 120;
/** Node's own exit codes are lower. */
const REFUSED = 65;
const CAUSE_DESCRIPTOR = 3;
const MAX_CAUSE_LENGTH = 200;

export interface Reader {
  /** Its folder here, which holds a `reader-process`. */
  readonly format: string;
  readonly heapMebibytes: number;
  refusal(cause: string): InputError;
}

/** What the reader writes, given the bytes on its standard input. */
export function runReader({ format, heapMebibytes, refusal }: Reader, bytes: Buffer): string {
  const script = packageFile(`dist/market/table/${format}/reader-process.js`);
  const { status, output, stdout, stderr, error } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${heapMebibytes}`, script],
    {
      ...{ input: bytes, stdio: ['pipe', 'pipe', 'pipe', 'pipe'], encoding: 'utf8' },
      ...{ maxBuffer: Infinity, timeout: TIMEOUT_SECONDS * 1000 },
    },
  );
  if (status === 0) return stdout;
  if (status === REFUSED) throw refusal(String(output[CAUSE_DESCRIPTOR]));
  // The reader catches what its library throws, so an ordinary failure is a broken installation.
  if (status === 1 || stdout === null) {
    throw new Error(`the ${format} reader did not start: ${stderr || error?.message}`);
  }
  throw refusal(`it takes over ${heapMebibytes} MiB or ${TIMEOUT_SECONDS} s`);
}

/** Ends a reader's process with the cause of its failure. */
export function refuse(error: unknown): never {
  // A stumble inside a library tells the user nothing; its own refusals, as of a password, do.
  const stumbled = [TypeError, RangeError, SyntaxError].some((kind) => error instanceof kind);
  const cause = stumbled ? 'it is damaged' : messageOf(error).slice(0, MAX_CAUSE_LENGTH);
  writeSync(CAUSE_DESCRIPTOR, cause);
  process.exit(REFUSED);
}
