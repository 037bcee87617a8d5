import { join } from 'node:path';
import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import { requireFinite } from '../../core/validate.js';
import type { Case } from '../../properties/regime.js';
import type { TargetFlags } from '../../suites/check/target-flags.js';
import { collect, examples, integerFlag, positiveFlag } from '../flags.js';
import { addSubjectFlags, subjectOf, type SubjectFlags } from '../subject-flags.js';
import {
  addFailuresFlags,
  addSuiteFlags,
  type FailuresFlags,
  type SuiteFlags,
} from '../suite-flags.js';
import { addTargetFlags } from '../target-flags.js';

interface CheckFlags extends SuiteFlags, SubjectFlags, FailuresFlags, TargetFlags {
  readonly runs?: number;
  readonly thorough?: boolean;
  readonly claim?: readonly string[];
  readonly case?: Case;
  readonly seconds?: number;
  readonly first?: number;
  readonly vary?: string;
  readonly failOn?: 'edges' | 'markets';
}

const MAX_RUNS = 100_000;

function parseCase(text: string): Case {
  let point: unknown;
  try {
    point = JSON.parse(text);
  } catch {
    point = undefined;
  }
  if (typeof point !== 'object' || point === null || Array.isArray(point)) {
    throw invalid('--case', text, 'must be a JSON object of numbers, as a replay command gives');
  }
  for (const [name, value] of Object.entries(point)) requireFinite(`--case ${name}`, value);
  return point as Case;
}

async function check(methods: string[], flags: CheckFlags, command: Command): Promise<void> {
  const subject = subjectOf(flags);
  if (flags.variant && !subject)
    throw invalid('--as', undefined, '--variant needs the formula that yours varies');
  const { parseVariation } = await import('../../suites/check/vary.js');
  const vary = flags.vary === undefined ? undefined : parseVariation(flags.vary);
  const { startSuite } = await import('../suite-run.js');
  const { checkStep } = await import('../check-step.js');
  // A replay must not replace the report that it was copied from.
  const replaying = flags.case && command.getOptionValueSource('out') === 'default';
  const out = replaying ? join(flags.out, 'replay') : flags.out;
  const run = await startSuite({ ...flags, out });
  const selection = { methods, subject, claims: flags.claim, only: flags.case, vary };
  run.finish(await checkStep(run.catalog, { ...flags, ...selection }));
}

export function addCheckCommand(program: Command): void {
  const command = program
    .command('check')
    .description(
      'Find where your pricer or formula is right and where it is wrong; or check the built-in ones.',
    )
    .argument('[method...]', 'only the claims about these methods (default: all)')
    .option('--claim <id>', 'only this claim; may be repeated', collect)
    .option(
      '--runs <n>',
      "random cases for each claim (default: the claim's own)",
      integerFlag('--runs', 1, MAX_RUNS),
    )
    .option(
      '--thorough',
      "several times the cases: triples of edges, and thousands over each engine's whole range",
    )
    .option('--case <json>', 'judge this one case in place of random ones', parseCase)
    .addOption(
      new Option(
        '--fail-on <where>',
        'exit 1 for any wrong answer, or only for one in the markets (default: edges)',
      ).choices(['edges', 'markets']),
    )
    .addOption(
      new Option('--seconds <n>', 'size the check of slow code to about this much time')
        .argParser(positiveFlag('--seconds'))
        .conflicts('first'),
    )
    .option(
      '--first <n>',
      'only the first n planned cases, which replays a check that --seconds sized',
      integerFlag('--first', 1, Number.MAX_SAFE_INTEGER),
    )
    .option(
      '--vary <name=a,b,c>',
      'judge the code at the last value of a setting of its own, and give the error at each',
    );
  addTargetFlags(command);
  addFailuresFlags(addSuiteFlags(addSubjectFlags(command, { tables: true })))
    .addHelpText(
      'after',
      examples(
        'check --as heston --subject heston.py:heston_call --returns call',
        'check --as heston --subject heston.py --returns price --range expiry=0.1:5 --bp 5',
        'check --as heston --subject mc.py --returns call --vary n_steps=25,50,100,200 --seconds 60',
        'check --as heston --table trades.xlsx',
        'check',
        'check hagan paulot-2 --seed 7 --runs 50',
        'check --as hagan --subject hagan.ts',
        "check --as hagan --command 'python3 hagan.py' --baseline smilecheck-baseline.json",
        'check --shard 2/3 --out shard-2',
      ),
    )
    .action(check);
}
