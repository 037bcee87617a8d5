/** Writing files so that a kill or a full disk never leaves one half written. */
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { invalid, messageOf } from '../core/errors.js';

/** The machine failed a sound request. The command line prints one line and exits with 3. */
export class OutputError extends Error {
  override readonly name: string = 'OutputError';
}

/** The system's codes for a path that is wrong, as against a disk that is full or broken. */
const BAD_PATH = new Set(
  'EACCES EEXIST EISDIR ELOOP ENAMETOOLONG ENOENT ENOTDIR EPERM EROFS'.split(' '),
);

export function writeError(path: string, error: unknown): Error {
  const problem = invalid('output file', path, `cannot be written (${messageOf(error)})`);
  const { code = '' } = error as NodeJS.ErrnoException;
  return BAD_PATH.has(code) ? problem : new OutputError(problem.message);
}

function writeAndFlush(path: string, text: string, onCreated: () => void): void {
  mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(path, 'w');
  onCreated();
  try {
    writeFileSync(descriptor, text);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

export type FileText = readonly [path: string, text: string];

/** All new or all old: no file is replaced until every one is whole on the disk. */
export function writeTogether(files: readonly FileText[]): void {
  const drafts = new Map<string, string>();
  let current = '';
  try {
    for (const [index, [path, text]] of files.entries()) {
      current = path;
      if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        throw Object.assign(new Error('it is a folder'), { code: 'EISDIR' });
      }
      const draft = `${path}.${process.pid}-${index}.tmp`;
      writeAndFlush(draft, text, () => drafts.set(draft, path));
    }
    for (const [draft, path] of drafts) renameSync(draft, (current = path));
  } catch (error) {
    for (const draft of drafts.keys()) rmSync(draft, { force: true });
    throw writeError(current, error);
  }
}

/** Replaces a file in one step: a kill at any moment leaves the old text or the new, whole. */
export function writeAtomically(path: string, text: string): void {
  writeTogether([[path, text]]);
}
