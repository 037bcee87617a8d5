/** The check suite as `check` and `run` use it: with progress, chatter and saved failures. */
import { InputError } from '../core/errors.js';
import { endedAsExpected } from '../properties/claim-result.js';
import { exampleLines } from '../reports/verdict/examples.js';
import { counted } from '../reports/verdict-text.js';
import { OutputError } from '../suites/atomic-write.js';
import type { Catalog } from '../suites/catalog.js';
import type { CheckOptions } from '../suites/check/check-options.js';
import { runCheck } from '../suites/check/check.js';
import { readFailures, saveFailures } from '../suites/check/saved-failures.js';
import { withLock } from '../suites/lock.js';
import type { Sections } from '../suites/results/results.js';
import { chatterLog, note } from './notes.js';
import { startProgress } from './progress.js';
import type { FailuresFlags } from './suite-flags.js';

/** The verdicts matter more than the file, so a folder that cannot be written only gets a note. */
function keepFailures(path: string, { claims = [], assessments }: Sections): void {
  try {
    if (claims.every(endedAsExpected)) return;
    // Shards in one folder share the file.
    const added = withLock(path, 'saved-failures file', () =>
      saveFailures(path, claims, assessments),
    );
    if (added > 0)
      note(`Saved ${counted(added, 'failing case')} in ${path}, to be judged first from now on.`);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof OutputError)) throw error;
    note(`warning: the failing cases were not saved: ${error.message}`);
  }
}

/** The first Ctrl-C asks for the verdict so far. A second ends the run at once. */
function listenForInterruption(): { interruption: Promise<undefined>; stop(): void } {
  let hear = (): void => undefined;
  const interruption = new Promise<undefined>((resolve) => (hear = () => resolve(undefined)));
  process.once('SIGINT', hear);
  return { interruption, stop: () => process.off('SIGINT', hear) };
}

export async function checkStep(
  catalog: Catalog,
  options: Omit<CheckOptions, 'failures'> & FailuresFlags,
): Promise<Sections> {
  // A table's rows are all judged every time.
  const path = options.only || options.subject?.kind === 'table' ? false : options.failures;
  const progress = startProgress('claims judged');
  const chatter = chatterLog();
  let listener: ReturnType<typeof listenForInterruption> | undefined;
  const sections = await runCheck(catalog, {
    ...options,
    failures: path ? readFailures(path) : [],
    onStart: () => (listener = listenForInterruption()).interruption,
    onEnd: () => listener?.stop(),
    onProgress: progress.update,
    onFailure(claim, { detail, example }) {
      progress.preview(
        `First failure, in ${claim}: ${example ? exampleLines(example).join(': ') : detail}`,
      );
    },
    onFollowUp: () => progress.stage('explaining the failures, and finding limits of use'),
    onChatter: chatter.add,
  }).finally(() => {
    progress.finish();
    listener?.stop();
  });
  chatter.finish();
  const isWhole = !sections.assessments?.some(({ scope }) => scope.cases?.interrupted);
  if (path && isWhole) keepFailures(path, sections);
  return sections;
}
