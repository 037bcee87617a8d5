import type { Command } from 'commander';
import type { CasesOptions } from '../../suites/cases.js';
import { DEFAULT_SEED } from '../../suites/defaults.js';
import { collect, examples, integerFlag } from '../flags.js';
import { addReturnsFlags } from '../subject-flags.js';
import { configOption } from '../suite-flags.js';
import { writeLines } from '../table-flags.js';

interface CasesFlags extends CasesOptions {
  readonly rates: boolean;
  readonly config?: string;
}

const MAX_RUNS = 1000;

const HELP = `
Fill in price (the present value) or vol (a decimal), with all the digits that you have, and pass
the file to "check --table". Rates are continuous, and an expiry is days / 365.`;

async function cases(flags: CasesFlags): Promise<void> {
  const { loadCatalog } = await import('../../suites/config/load-catalog.js');
  const { casesCsv } = await import('../../suites/cases.js');
  await writeLines(casesCsv(await loadCatalog(flags.config), { ...flags, noRates: !flags.rates }));
}

export function addCasesCommand(program: Command): void {
  const command = program
    .command('cases')
    .description('Print a table of options to fill in, for a system that cannot be called.')
    .requiredOption('--as <target>', 'what the system is: a model, a formula, black or bachelier');
  addReturnsFlags(command)
    .option('--regime <id>', 'only options in this regime, from "list"')
    .option('--range <name=range>', 'only x, min:max or min:max:log; may be repeated', collect)
    .option('--runs <n>', 'multiplies the rows (default: 1)', integerFlag('--runs', 1, MAX_RUNS))
    .option(
      '--seed <n>',
      'fixes the values drawn',
      integerFlag('--seed', 0, Number.MAX_SAFE_INTEGER),
      DEFAULT_SEED,
    )
    .addOption(configOption())
    .addHelpText('after', HELP)
    .addHelpText(
      'after',
      examples(
        'cases --as heston --returns price > cases.csv',
        'check --as heston --table cases.csv',
      ),
    )
    .action(cases);
}
