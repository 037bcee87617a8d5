import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { invalid } from '../../core/errors.js';
import type { CyclesOptions } from '../../market/history/cycles.js';
import type { QuoteOptions } from '../../market/quotes/types.js';
import { writeAtomically } from '../../suites/atomic-write.js';
import { examples, positiveFlag } from '../flags.js';
import { addQuoteFlags, reportLedger } from '../quote-flags.js';

interface CyclesFlags extends QuoteOptions, CyclesOptions {
  readonly out: string;
  readonly json?: boolean;
}

/** The paper's filter. */
const DEFAULT_FILTER: QuoteOptions = {
  minDays: 2,
  maxDays: 93,
  minMoneyness: 0.7,
  maxMoneyness: 1.02,
};

const MAX_SIGMA_BAR = 3;

function parseSigmaBar(text: string): number {
  const vol = positiveFlag('--sigma-bar')(text);
  if (vol > MAX_SIGMA_BAR) throw invalid('--sigma-bar', vol, 'must be a decimal, as 0.17 for 17%');
  return vol;
}

async function cycles(file: string, flags: CyclesFlags): Promise<void> {
  const { readQuotes } = await import('../../market/quotes/read-quotes.js');
  const { analyseCycles } = await import('../../market/history/cycles.js');
  const { cyclesText } = await import('../../reports/cycles/cycles-text.js');
  const { renderCyclesPage } = await import('../../reports/cycles/cycles-page.js');
  const result = analyseCycles(readQuotes(file, flags), flags);
  reportLedger(result);
  process.stdout.write(flags.json ? `${JSON.stringify(result, null, 2)}\n` : cyclesText(result));
  const page = join(flags.out, 'cycles.html');
  writeAtomically(page, renderCyclesPage(result, file));
  process.stderr.write(`Report: ${resolve(page)}\n`);
}

export function addCyclesCommand(program: Command): void {
  const command = program
    .command('cycles')
    .description("Fit each day's skew over a quote history, and look for maturity cycles.")
    .argument('<file>', 'quotes of one underlying over many days; - for standard input')
    .option('--json', 'print every figure and daily fit as JSON')
    .option('--out <dir>', 'folder for cycles.html', 'smilecheck-report')
    .option('--sigma-bar <x>', "the ETM fit's mean vol (default: the realised vol)", parseSigmaBar)
    .option(
      '--cycle-days <n>',
      'days between listed expiries (default: 30)',
      positiveFlag('--cycle-days'),
    )
    .option('--holidays <list>', 'days to drop: us, none, or dates joined by commas', 'us')
    .option('--all-expiries', 'keep expiries other than third Fridays');
  addQuoteFlags(command, DEFAULT_FILTER)
    .addHelpText(
      'after',
      examples(
        'cycles history.csv',
        'cycles history.csv --rate 0.024 --sigma-bar 0.12 --json',
        'cycles history.csv --min-bid 0.5 --holidays none',
      ),
    )
    .action(cycles);
}
