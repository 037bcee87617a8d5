import { Option, type Command } from 'commander';
import { RETURN_KINDS } from '../../subjects/subject-spec.js';
import type { TargetFlags } from '../../suites/check/target-flags.js';
import { collect, examples } from '../flags.js';
import { subjectOf, type SubjectFlags } from '../subject-flags.js';
import { addTargetFlags } from '../target-flags.js';

type InitFlags = Omit<SubjectFlags, 'python'> &
  TargetFlags & { readonly python?: boolean; readonly failOn: string };

async function start(folder: string, { python = false, ...flags }: InitFlags): Promise<void> {
  const own = subjectOf(flags);
  const { init } = await import('../init/init.js');
  init(folder, { python, own, target: flags, failOn: flags.failOn });
}

export function addInitCommand(program: Command): void {
  const command = program
    .command('init')
    .description('Write a working example and a CI workflow. Never overwrites a file.')
    .argument('[folder]', "where the code is; the workflow goes to the repository's root", '.')
    .option('--python', 'start from a Python pricer, not a TypeScript formula')
    .option('--subject <file[:name]>', 'gate this code of yours in that folder; write no example')
    .option('--as <target>', 'what it is, as for "check"')
    .addOption(new Option('--returns <kind>', 'what it gives').choices(RETURN_KINDS))
    .option('--no-rates', 'hold the interest rate and the dividend yield at zero')
    .option('--vols-in-percent', 'a calibrator takes the vols of its quotes as 20, not 0.2')
    .option('--arg <name=value>', 'what to pass for an argument; may be repeated', collect)
    .addOption(
      new Option('--fail-on <where>', 'fail for any wrong answer, or only for one in the markets')
        .choices(['edges', 'markets'])
        .default('markets'),
    );
  addTargetFlags(command)
    .addHelpText(
      'after',
      examples(
        'init',
        'init pricing --python',
        'init --as heston --subject pricer.py:call_price --returns call --bp 5',
      ),
    )
    .action(start);
}
