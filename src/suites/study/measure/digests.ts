/** Fingerprints that tell whether samples belong to the same study. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../../package-info.js';
import type { SubjectSpec } from '../../../subjects/subject-spec.js';
import type { Catalog } from '../../catalog.js';
import { userFiles } from '../../user-files.js';
import type { RegimePlan } from './sample.js';

/** The built code that cannot change a sample. */
const PRESENTING_CODE = /^(cli|reports|page-scripts)\b/;

function digestOf(texts: readonly string[]): string {
  const hash = createHash('sha256');
  for (const text of texts) hash.update(text.replaceAll('\r\n', '\n'));
  return hash.digest('hex').slice(0, 16);
}

/** The same on every machine: printed commands and the interpreter, with local paths, are left out. */
export function planDigest(
  plans: readonly RegimePlan[],
  catalog: Catalog,
  spec?: SubjectSpec,
): string {
  const plan = JSON.stringify(plans, (key, value) => (key === 'pricer' ? undefined : value));
  const flags = JSON.stringify([spec?.as, spec?.returns, spec?.args]);
  const files = userFiles(catalog, spec).map((path) => readFileSync(path, 'utf8'));
  return digestOf([plan, flags, ...files]);
}

export function codeDigest(): string {
  const folder = packageFile('dist');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => /\.(js|wasm)$/.test(file) && !PRESENTING_CODE.test(file))
    .sort();
  return digestOf(files.map((file) => readFileSync(join(folder, file), 'latin1')));
}
