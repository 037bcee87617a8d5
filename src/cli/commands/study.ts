import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import type { VolType } from '../../core/quoting.js';
import { modelNames, type ModelName } from '../../models/index.js';
import type { StudySize } from '../../suites/study/plan/settings.js';
import { collect, examples, integerFlag, positiveFlag } from '../flags.js';
import { addSubjectFlags, subjectOf, type SubjectFlags } from '../subject-flags.js';
import { addSuiteFlags, type SuiteFlags } from '../suite-flags.js';

interface StudyFlags extends SuiteFlags, SubjectFlags, StudySize {
  readonly regime?: readonly string[];
  readonly model?: ModelName;
  readonly range?: readonly string[];
  readonly calibration?: string;
  readonly volType?: VolType;
  readonly guide?: string;
}

const MAX_DRAWS = 100_000;
const MAX_NODES = 41;

async function study(methods: string[], flags: StudyFlags): Promise<void> {
  const subject = subjectOf(flags);
  if (flags.guide !== undefined && flags.shard) {
    throw invalid('--guide', flags.guide, 'needs the whole study, not a --shard');
  }
  const { startSuite } = await import('../suite-run.js');
  const { studyStep } = await import('../study-step.js');
  const { regimesFromFlags } = await import('../../suites/study/plan/user-regimes.js');
  const { renderStudyGuide } = await import('../../reports/study-guide.js');
  const { writeAtomically } = await import('../../suites/atomic-write.js');
  const run = await startSuite(flags);
  const regimes = regimesFromFlags(run.catalog, flags);
  const step = await studyStep(run.catalog, { ...flags, methods, regimes, subject });
  const { command } = run.finish({ study: step.study });
  if (flags.guide !== undefined)
    writeAtomically(flags.guide, renderStudyGuide(step.study, command));
  step.removeCheckpoint();
}

export function addStudyCommand(program: Command): void {
  const nodes = (flag: string): ((text: string) => number) => integerFlag(flag, 2, MAX_NODES);
  const command = program
    .command('study')
    .description('Map the error of each formula, or of your code, against the best reference.')
    .argument(
      '[method...]',
      'only these methods (default: every formula, or an engine if a model has none)',
    )
    .option('--regime <id>', 'only this regime, from "list"; may be repeated', collect)
    .addOption(
      new Option('--model <name>', 'only this model, or that of your own --range flags').choices(
        modelNames,
      ),
    )
    .option('--range <name=range>', 'x, min:max or min:max:log; may be repeated', collect)
    .option('--calibration <file>', 'study the parameters that "calibrate" found')
    .option('--thorough', 'more draws and tighter references')
    .option('--draws <n>', 'uniform draws for each regime', integerFlag('--draws', 1, MAX_DRAWS))
    .option('--expiries <n>', 'rows of each map (default: 6)', nodes('--expiries'))
    .option('--strikes <n>', 'columns of each map (default: 9)', nodes('--strikes'))
    .option('--tolerance <x>', 'vol error asked of the reference', positiveFlag('--tolerance'))
    .addOption(
      new Option(
        '--vol-type <type>',
        "measure errors in this vol (default: the one your code answers; normal for a shifted regime; else the model's)",
      ).choices(['black', 'normal']),
    )
    .option('--guide <file>', 'also write a Markdown page on which formula to use where');
  addSuiteFlags(addSubjectFlags(command))
    .addHelpText(
      'after',
      examples(
        'study',
        'study hagan paulot-2 --regime sabr-rates --draws 50',
        'study --regime heston-fx --range rho=-0.7:0 --range expiry=0.1:5:log',
        'study --calibration smilecheck-calibration',
        'study --as heston --subject heston.py:heston_call --returns call --regime heston-fx',
        "study --as hagan --command 'python3 hagan.py' --baseline study-baseline.json",
      ),
    )
    .action(study);
}
