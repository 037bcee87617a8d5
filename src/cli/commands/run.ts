import type { Command } from 'commander';
import { examples } from '../flags.js';
import { startProgress } from '../progress.js';
import { addTimeLimitFlag, type SubjectFlags } from '../subject-flags.js';
import {
  addFailuresFlags,
  addSuiteFlags,
  type FailuresFlags,
  type SuiteFlags,
} from '../suite-flags.js';

interface RunFlags extends SuiteFlags, FailuresFlags, Pick<SubjectFlags, 'timeLimit'> {
  readonly thorough?: boolean;
}

async function run(flags: RunFlags): Promise<void> {
  const { startSuite } = await import('../suite-run.js');
  const { checkStep } = await import('../check-step.js');
  const { studyStep } = await import('../study-step.js');
  const { runBench } = await import('../../suites/bench/run-bench.js');
  const { catalog, finish } = await startSuite(flags);
  const { thorough, out, timeLimit } = flags;

  process.stderr.write('Step 1 of 3: judging the claims\n');
  const checked = await checkStep(catalog, flags);

  process.stderr.write('Step 2 of 3: studying accuracy\n');
  const { study, removeCheckpoint } = await studyStep(catalog, flags);

  // Last and alone, so that no worker competes with what is timed.
  process.stderr.write('Step 3 of 3: timing the methods\n');
  const progress = startProgress('bench rounds');
  const bench = await runBench(catalog, {
    setting: thorough ? 'thorough' : 'quick',
    out,
    subjectOptions: { timeLimit },
    onProgress: progress.update,
  }).finally(progress.finish);
  finish({ ...checked, study, bench });
  removeCheckpoint();
}

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .description('Check, study and bench at quick settings, into one report.')
    .option('--thorough', 'more cases, finer studies and longer timings');
  addFailuresFlags(addTimeLimitFlag(addSuiteFlags(command, { shards: false })))
    .addHelpText('after', examples('run', 'run --thorough --out validation-report'))
    .action(run);
}
