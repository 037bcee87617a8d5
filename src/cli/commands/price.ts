import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import type { Method } from '../../core/method.js';
import type { MethodOptions } from '../../market/pricing/method-pricer.js';
import type { Pricer } from '../../market/pricing/pricer.js';
import type { TableOptions } from '../../market/table/table.js';
import { printable } from '../../reports/terminal.js';
import { examples, integerFlag, positiveFlag } from '../flags.js';
import { startProgress } from '../progress.js';
import { configOption } from '../suite-flags.js';
import { addTableFlags, writeLines } from '../table-flags.js';

interface PriceFlags extends MethodOptions, TableOptions {
  readonly method: string;
  readonly config?: string;
}

const COLUMNS_HELP = `
Columns:
  the model's   Heston: v0 kappa theta xi rho. SABR: alpha beta nu rho.
  parameters    OU: level amplitude m nu rho lambda y0 epsilon. black, bachelier: vol or price.
  strike, expiry (years), and forward or spot
  optional      rate, dividend, discount, shift, option (call or put; default: out of the money)
Other columns are echoed; price, vol, volError and status are added.`;

/** A flag that the method would ignore is refused: the output would not be what was asked for. */
function refuseIdleFlags(flags: PriceFlags, methods: readonly Method[]): void {
  for (const name of ['weight', 'paths', 'steps'] as const) {
    const takers = methods.filter(({ accepts }) => accepts?.includes(name)).map(({ id }) => id);
    if (flags[name] !== undefined && !takers.includes(flags.method)) {
      throw invalid(`--${name}`, flags[name], `is for ${takers.join(', ')}, not ${flags.method}`);
    }
  }
}

async function choosePricer(flags: PriceFlags): Promise<Pricer> {
  const { tolerance, weight, volType, seed, paths, steps } = flags;
  const { quotingPricers } = await import('../../market/pricing/quoting-pricer.js');
  const quoting = quotingPricers.find(({ id }) => id === flags.method);
  if (quoting && volType && (volType === 'normal') !== (quoting.id === 'bachelier')) {
    throw invalid('--vol-type', volType, 'is set by the method here: black or bachelier');
  }
  const { findById } = await import('../../suites/catalog.js');
  const { loadCatalog } = await import('../../suites/config/load-catalog.js');
  const { methodPricer } = await import('../../market/pricing/method-pricer.js');
  const { methods } = await loadCatalog(flags.config);
  refuseIdleFlags(flags, methods);
  const options = { tolerance, weight, volType, seed, paths, steps };
  const pricers = methods.map((method) => ({
    id: method.id,
    pricer: methodPricer(method, options),
  }));
  return findById('--method', [...quotingPricers, ...pricers], flags.method).pricer;
}

async function price(file: string, flags: PriceFlags): Promise<void> {
  const pricer = await choosePricer(flags);
  const { readTable } = await import('../../market/table/table.js');
  const { priceTable } = await import('../../market/pricing/price-table.js');
  const table = readTable(file, flags);
  const progress = startProgress('rows priced');
  const onNote = (note: string): void => void process.stderr.write(`${printable(note)}\n`);
  await writeLines(priceTable(table, pricer, { onProgress: progress.update, onNote })).finally(
    progress.finish,
  );
}

export function addPriceCommand(program: Command): void {
  const whole = (flag: string): ReturnType<typeof integerFlag> =>
    integerFlag(flag, 0, Number.MAX_SAFE_INTEGER);
  const command = program
    .command('price')
    .description('Price each row of a table: CSV in, CSV out.')
    .argument('<file>', 'the table; - for standard input')
    .requiredOption('--method <id>', 'a method from "list", or black or bachelier')
    .option(
      '--tolerance <x>',
      'references: the absolute error wanted in vol',
      positiveFlag('--tolerance'),
    )
    .addOption(
      new Option('--vol-type <type>', 'of the vols written (default: black)').choices([
        'black',
        'normal',
      ]),
    )
    .option('--weight <n>', 'series: keep terms k^m T^n with m + 2n up to this', whole('--weight'))
    .option('--seed <n>', 'simulations: fixes the random draws', whole('--seed'))
    .option(
      '--paths <n>',
      'simulations: run this many paths, whatever the tolerance',
      whole('--paths'),
    )
    .option('--steps <n>', 'simulations: hold the time steps at this number', whole('--steps'))
    .addOption(configOption());
  addTableFlags(command)
    .addHelpText('after', COLUMNS_HELP)
    .addHelpText(
      'after',
      examples(
        'price --method heston-fourier --tolerance 1e-12 options.csv > priced.csv',
        'price --method hagan --vol-type normal swaptions.csv',
        'price --method black - < prices.csv',
      ),
    )
    .action(price);
}
