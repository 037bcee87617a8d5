import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import { models, type ModelName } from '../../models/index.js';
import { DEFAULT_SEED } from '../../suites/defaults.js';
import { examples, integerFlag } from '../flags.js';
import { addCodeFlags, subjectOf, type SubjectFlags } from '../subject-flags.js';

interface IdentifyFlags extends SubjectFlags {
  readonly model: ModelName;
  readonly seed: number;
  readonly json?: boolean;
}

async function identify(flags: IdentifyFlags): Promise<void> {
  if (flags.subject === undefined && flags.command === undefined) {
    throw invalid('--subject', undefined, 'name your code, as --subject FILE or --command COMMAND');
  }
  const { runIdentify } = await import('../../suites/identify.js');
  const { identificationText, wordedIdentification } =
    await import('../../reports/identification.js');
  const { chatterLog } = await import('../notes.js');
  const spec = subjectOf({ ...flags, as: flags.model });
  const chatter = chatterLog();
  const found =
    spec && (await runIdentify(flags.model, spec, { ...flags, onChatter: chatter.add }));
  chatter.finish();
  if (found)
    process.stdout.write(
      flags.json
        ? `${JSON.stringify(wordedIdentification(found), null, 2)}\n`
        : identificationText(found, spec),
    );
}

export function addIdentifyCommand(program: Command): void {
  const command = program
    .command('identify')
    .description('Name the formula that your code is, or the nearest one and where they differ.')
    .addOption(
      new Option('--model <model>', 'the model that it is a formula for')
        .choices(models.filter(({ inUse }) => inUse).map(({ id }) => id))
        .makeOptionMandatory(),
    );
  addCodeFlags(command)
    .option(
      '--seed <n>',
      'fixes the options that are tried',
      integerFlag('--seed', 0, Number.MAX_SAFE_INTEGER),
      DEFAULT_SEED,
    )
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      examples(
        'identify --model sabr --subject legacy.py:sabr_vol',
        "identify --model sabr --command './vols' --returns normal-vol --json",
      ),
    )
    .action(identify);
}
