/** Which code was judged. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Assessment } from '../../properties/examiner/assessment.js';
import { currentCommit } from '../bench/provenance.js';

/** The hash is that of the files one after another, as `cat FILES | sha256sum` gives it. */
export function codeRecord(
  files: readonly string[],
  versions: Readonly<Record<string, string>> = {},
): Assessment['code'] {
  const hash = createHash('sha256');
  for (const file of files) hash.update(readFileSync(file));
  const commit = currentCommit(files.length > 0 ? dirname(files[0]) : undefined);
  return {
    ...{ files: files.length, versions },
    ...(files.length > 0 && { sha256: hash.digest('hex') }),
    ...(commit !== 'unknown' && { commit }),
  };
}
