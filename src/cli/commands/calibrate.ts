import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import { fittedModels } from '../../market/calibration/fitted-models.js';
import type { Bound } from '../../market/calibration/parameter-space.js';
import { WEIGHTINGS } from '../../market/calibration/types.js';
import { DEFAULT_SEED } from '../../suites/defaults.js';
import type { CalibrateFlags } from '../calibrate-step.js';
import { examples, integerFlag, numberFlag } from '../flags.js';
import { addQuoteFlags } from '../quote-flags.js';
import { configOption } from '../suite-flags.js';

const MAX_RANDOM_STARTS = 1000;

/** Collects `name=text` entries, given one a flag or separated by commas. */
function namedFlag<T>(flag: string, form: string, parse: (field: string, text: string) => T) {
  return (list: string, earlier: Record<string, T> = {}): Record<string, T> => {
    const entries = list.split(',').map((entry): [string, T] => {
      const [, name, text] = /^\s*(\w+)\s*=(.*)$/.exec(entry) ?? [];
      if (!name) throw invalid(flag, entry, `must be written ${form}`);
      return [name, parse(`${flag} ${name}`, text)];
    });
    return { ...earlier, ...Object.fromEntries(entries) };
  };
}

function parseBound(field: string, text: string): Bound {
  const ends = text.split(':');
  if (ends.length !== 2) throw invalid(field, text, 'must be written min:max; either may be empty');
  const [min, max] = ends.map((end) => (end.trim() === '' ? undefined : numberFlag(field)(end)));
  return { min, max };
}

const valuesFlag = (flag: string): ReturnType<typeof namedFlag<number>> =>
  namedFlag(flag, 'name=value', (field, text) => numberFlag(field)(text));

const defaultFormulas = (): string =>
  fittedModels
    .flatMap(({ id, fitting }) => (fitting?.formula ? `${fitting.formula} for ${id}, ` : []))
    .join('');

export function addCalibrateCommand(program: Command): void {
  const command = program
    .command('calibrate')
    .description('Fit a model to a surface of quotes, or to each of its smiles.')
    .argument('<file>', 'any file that "quotes" reads; - for standard input')
    .addOption(
      new Option('--model <name>', 'the model to fit')
        .choices(fittedModels.map(({ id }) => id))
        .makeOptionMandatory(),
    )
    .option('--method <id>', "exact least squares, or a calibrator's id", 'exact')
    .option(
      '--formula <id>',
      `what prices the quotes (default: ${defaultFormulas()}else the exact price)`,
    )
    .option('--fix <name=value>', 'hold a parameter; repeatable', valuesFlag('--fix'))
    .option(
      '--bound <name=min:max>',
      'bound a parameter; repeatable',
      namedFlag('--bound', 'name=min:max', parseBound),
    )
    .addOption(
      new Option('--weights <kind>', "default: the file's, if it has any, else equal").choices(
        WEIGHTINGS,
      ),
    )
    .option(
      '--start <name=value>',
      'start here alone, unless it stalls at a 0; repeatable',
      valuesFlag('--start'),
    )
    .option(
      '--starts <n>',
      'random starts to add',
      integerFlag('--starts', 0, MAX_RANDOM_STARTS),
      0,
    )
    .option(
      '--seed <n>',
      'fixes the random starts',
      integerFlag('--seed', 0, Number.MAX_SAFE_INTEGER),
      DEFAULT_SEED,
    )
    .option('--json', 'print { params, rmse, ... } in place of text')
    .option('--out <dir>', 'folder for index.html and calibration.json', 'smilecheck-calibration')
    .addOption(configOption());
  addQuoteFlags(command)
    .addHelpText(
      'after',
      examples(
        'calibrate --model heston chain.csv',
        'calibrate --model heston chain.csv --weights spread --bound kappa=0.1:10 --json',
        'calibrate --model heston surface.csv --method choi-heston-calibrator',
        'calibrate --model sabr swaptions.csv --fix beta=0.5 --formula paulot-2 --shift 2%',
        'calibrate --model bates chain.csv --fix sigmaJ=0.1',
        'calibrate --model normal-sabr swaptions.csv',
      ),
    )
    .action(async (file: string, flags: CalibrateFlags) => {
      const { calibrateFile } = await import('../calibrate-step.js');
      await calibrateFile(file, flags);
    });
}
