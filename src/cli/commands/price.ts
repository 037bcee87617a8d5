import { Option, type Command } from 'commander';
import { invalid } from '../../core/errors.js';
import type { Method } from '../../core/method.js';
import type { MethodOptions } from '../../market/pricing/method-pricer.js';
import type { Pricer } from '../../market/pricing/pricer.js';
import type { TableOptions } from '../../market/table/table.js';
import { models } from '../../models/index.js';
import { printable } from '../../reports/terminal.js';
import { examples, integerFlag, positiveFlag } from '../flags.js';
import { startProgress } from '../progress.js';
import { configOption } from '../suite-flags.js';
import { addTableFlags, writeLines } from '../table-flags.js';

interface PriceFlags extends MethodOptions, TableOptions {
  readonly method: string;
  readonly greeks?: boolean;
  readonly config?: string;
}

function columnsHelp(): string {
  const parameters = models.map(({ id, required }) => `  ${id.padEnd(18)}${required.join(' ')}`);
  return `
Columns:
  every method      strike, expiry (years), and forward or spot
  optional          rate, dividend, discount, shift, option (call or put; default: out of the money)
${parameters.join('\n')}
  black, bachelier  vol or price
Other columns are echoed; price, vol, volError and status are added.

--greeks adds delta, gamma, dExpiry, dRate and a derivative in each parameter (dV0, dRho...), each
with an error bar (deltaError...). They are per unit of their input, with the strike and all other
inputs held, so dExpiry is minus theta. Delta and gamma are in the forward if the row has one, and
else in the spot, from which the forward then moves with the rate and the expiry.`;
}

const note = (text: string): void => void process.stderr.write(`${printable(text)}\n`);

/** These two have always been accepted with any method, so they get a warning and no refusal. */
function warnOfIdleFlags({ method: id, tolerance, seed }: PriceFlags, method?: Method): void {
  if (tolerance !== undefined && method?.kind !== 'reference') {
    note(`warning: --tolerance has no effect: ${id} is a closed formula`);
  }
  if (seed !== undefined && !method?.accepts?.includes('seed')) {
    note(`warning: --seed has no effect: ${id} draws no random numbers`);
  }
}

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
  const { weight, volType, seed, paths, steps } = flags;
  const { quotingPricers } = await import('../../market/pricing/quoting-pricer.js');
  const quoting = quotingPricers.find(({ id }) => id === flags.method);
  if (quoting && volType && volType !== quoting.volType) {
    throw invalid('--vol-type', volType, 'is set by the method here: black or bachelier');
  }
  const { findById } = await import('../../suites/catalog.js');
  const { loadCatalog } = await import('../../suites/config/load-catalog.js');
  const { methodPricer } = await import('../../market/pricing/method-pricer.js');
  const { methods } = await loadCatalog(flags.config);
  refuseIdleFlags(flags, methods);
  const chosen = findById<Method | (typeof quotingPricers)[number]>(
    '--method',
    [...quotingPricers, ...methods],
    flags.method,
  );
  const isMethod = 'kind' in chosen;
  warnOfIdleFlags(flags, isMethod ? chosen : undefined);
  if (!isMethod) return chosen.pricer;
  const tolerance = chosen.kind === 'reference' ? flags.tolerance : undefined;
  return methodPricer(chosen, { tolerance, weight, volType, seed, paths, steps });
}

async function price(file: string, flags: PriceFlags): Promise<void> {
  const pricer = await choosePricer(flags);
  const { readTable } = await import('../../market/table/table.js');
  const { priceTable } = await import('../../market/pricing/price-table.js');
  const { hasHeader } = await import('../../market/pricing/price-rows.js');
  const table = readTable(file, flags, (sheet) => hasHeader(sheet, pricer.inputs));
  const progress = startProgress('rows priced');
  const settings = { greeks: flags.greeks, onProgress: progress.update, onNote: note };
  await writeLines(priceTable(table, pricer, settings)).finally(progress.finish);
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
      'references: the absolute error wanted, in the vol that is written',
      positiveFlag('--tolerance'),
    )
    .addOption(
      new Option('--vol-type <type>', "of the vols written (default: the model's own)").choices([
        'black',
        'normal',
      ]),
    )
    .option('--greeks', 'add Greeks, each with an error bar')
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
    .addHelpText('after', columnsHelp)
    .addHelpText(
      'after',
      examples(
        'price --method heston-fourier --tolerance 1e-12 options.csv > priced.csv',
        'price --method hagan --vol-type normal swaptions.csv',
        'price --method normal-sabr-integral --greeks swaptions.csv',
        'price --method black - < prices.csv',
      ),
    )
    .action(price);
}
