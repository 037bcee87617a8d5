/** The check suite as `check` and `run` use it: with progress, chatter and saved failures. */
import { printable } from '../reports/terminal.js';
import { counted } from '../reports/verdict-text.js';
import type { Catalog } from '../suites/catalog.js';
import type { CheckOptions } from '../suites/check/check-options.js';
import { runCheck } from '../suites/check/check.js';
import { readFailures, saveFailures } from '../suites/check/saved-failures.js';
import type { Sections } from '../suites/results/results.js';
import { startProgress } from './progress.js';
import type { FailuresFlags } from './suite-flags.js';
import { InputError } from '../core/errors.js';

const MAX_CHATTER_LINES = 10;

function note(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** The verdicts matter more than the file, so a folder that cannot be written only gets a note. */
function keepFailures(path: string, { claims = [] }: Sections): void {
  try {
    const added = saveFailures(path, claims);
    if (added > 0)
      note(`Saved ${counted(added, 'failing case')} in ${path}, to be judged first from now on.`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    note(`warning: the failing cases were not saved: ${error.message}`);
  }
}

export async function checkStep(
  catalog: Catalog,
  options: Omit<CheckOptions, 'failures'> & FailuresFlags,
): Promise<Sections> {
  const path = options.only ? false : options.failures;
  const progress = startProgress('claims judged');
  let chatter = 0;
  const sections = await runCheck(catalog, {
    ...options,
    failures: path ? readFailures(path) : [],
    onProgress: progress.update,
    onChatter(line) {
      if (++chatter <= MAX_CHATTER_LINES) note(`subject printed: ${line}`);
    },
  }).finally(progress.finish);
  if (chatter > MAX_CHATTER_LINES) {
    note(`subject printed ${counted(chatter, 'line')} besides its replies; they were ignored.`);
  }
  if (path) keepFailures(path, sections);
  return sections;
}
