/** Fingerprints that tell whether samples belong to the same study. */
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../../package-info.js';
import type { RegimePlan } from './sample.js';

/** The built code that decides a sample. */
const MEASURING_CODE = ['core', 'reference', 'approximations', 'suites/study'];

function digestOf(texts: readonly string[]): string {
  const hash = createHash('sha256');
  for (const text of texts) hash.update(text.replaceAll('\r\n', '\n'));
  return hash.digest('hex').slice(0, 16);
}

/** The same on every machine: printed commands, which hold local paths, are left out. */
export function planDigest(plans: readonly RegimePlan[], userFiles: readonly string[]): string {
  const plan = JSON.stringify(plans, (key, value) => (key === 'pricer' ? undefined : value));
  const files = userFiles.filter((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
  return digestOf([plan, ...files.map((path) => readFileSync(path, 'utf8'))]);
}

export function codeDigest(): string {
  const files = MEASURING_CODE.map((name) => packageFile(`dist/${name}`)).flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => join(folder, file)),
  );
  const scripts = files.filter((file) => file.endsWith('.js')).sort();
  return digestOf(scripts.map((file) => readFileSync(file, 'utf8')));
}
