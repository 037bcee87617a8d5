/** The flags of every command that reads a quote file. Light, since start-up loads it. */
import { Option, type Command } from 'commander';
import {
  EXPIRY_UNITS,
  STRIKE_UNITS,
  VOL_UNITS,
  type QuoteOptions,
  type QuoteSet,
} from '../market/quotes/types.js';
import { printable } from '../reports/terminal.js';
import { counted } from '../reports/verdict-text.js';
import { collect, numberFlag, positiveFlag } from './flags.js';
import { addTableFlags } from './table-flags.js';

function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices);
}

/** Takes 0.025 or 2.5%. */
function rateFlag(flag: string): (text: string) => number {
  return (text) =>
    text.endsWith('%') ? numberFlag(flag)(text.slice(0, -1)) / 100 : numberFlag(flag)(text);
}

function addLayoutFlags(command: Command): void {
  command
    .optionsGroup('Layout (detected unless given):')
    .option('--column <meaning=header>', 'as in strike=Basis or put-bid=7; repeatable', collect)
    .addOption(choice('--matrix-rows <axis>', 'what runs down a matrix', ['strike', 'expiry']))
    .addOption(
      choice('--option-type <type>', 'for a file that does not say', ['call', 'put', 'otm']),
    )
    .addOption(choice('--use <source>', 'where a file has both', ['prices', 'vols']))
    .option('--accept-doubts', 'keep a reading that seems implausible, with a warning');
}

function addDateFlags(command: Command): void {
  command
    .optionsGroup('Dates:')
    .option('--quote-date <date>', 'the day of the quotes, as YYYY-MM-DD')
    .option('--expiry <when>', 'a date, tenor or years, for a file of one expiry')
    .option('--expiry-time <hh:mm>', "when options expire, on the clock of the file's stamps")
    .addOption(choice('--date-order <order>', 'day or month first', ['dmy', 'mdy']))
    .addOption(choice('--expiry-unit <unit>', 'of expiries given as numbers', EXPIRY_UNITS))
    .option(
      '--days-per-year <n>',
      'turns days into years (default: 365)',
      positiveFlag('--days-per-year'),
    )
    .option('--keep-weekends', 'do not move a weekend stamp or Saturday expiry to Friday');
}

function addMarketFlags(command: Command): void {
  command
    .optionsGroup('Market (from the file, or put-call parity, unless given):')
    .option('--spot <x>', 'price of the underlying', positiveFlag('--spot'))
    .option('--forward <x>', 'one forward for every smile', rateFlag('--forward'))
    .option('--rate <x>', 'continuous interest rate, as 0.024 or 2.4%', rateFlag('--rate'))
    .option(
      '--dividend <x>',
      'continuous yield, for forwards from the spot',
      rateFlag('--dividend'),
    )
    .option('--prefer-parity', 'use parity even where the file gives a forward or a rate')
    .option(
      '--parity-window <x>',
      'parity uses strikes this near the spot (default: 0.02)',
      positiveFlag('--parity-window'),
    );
}

function addUnitFlags(command: Command): void {
  command
    .optionsGroup('Units (detected unless given):')
    .addOption(choice('--vol-type <type>', 'Black or Bachelier vols', ['black', 'normal']))
    .option(
      '--shift <x>',
      'Black vols are of forward + shift and strike + shift',
      rateFlag('--shift'),
    )
    .addOption(choice('--vol-unit <unit>', "of the file's vols", VOL_UNITS))
    .addOption(choice('--strike-unit <unit>', 'a level, moneyness or an offset', STRIKE_UNITS))
    .option('--strike-scale <x>', "divides the file's strikes", positiveFlag('--strike-scale'))
    .addOption(choice('--moneyness-of <level>', 'where a file has both', ['spot', 'forward']))
    .option('--price-scale <x>', "divides the file's option prices", positiveFlag('--price-scale'))
    .addOption(choice('--forward-unit <unit>', 'of forward rates', ['decimal', 'percent']))
    .addOption(choice('--price-unit <unit>', 'of option prices', ['cash', 'underlying']));
}

function addFilterFlags(
  command: Command,
  { minDays, maxDays, minMoneyness, maxMoneyness }: QuoteOptions,
): void {
  command
    .optionsGroup('Filters:')
    .option('--date <date>', 'keep one day of a history')
    .option('--series <name>', 'keep one underlying, option root or swaption tenor')
    .option('--min-days <n>', 'fewest days to expiry', numberFlag('--min-days'), minDays)
    .option('--max-days <n>', 'most days to expiry', positiveFlag('--max-days'), maxDays)
    .option(
      '--min-moneyness <x>',
      'lowest strike over spot',
      rateFlag('--min-moneyness'),
      minMoneyness,
    )
    .option(
      '--max-moneyness <x>',
      'highest strike over spot',
      rateFlag('--max-moneyness'),
      maxMoneyness,
    )
    .option('--min-bid <x>', 'lowest bid', numberFlag('--min-bid'));
}

/** Adds every flag of `QuoteOptions`, so the parsed flags can go straight to `readQuotes`. */
export function addQuoteFlags(command: Command, defaultFilter: QuoteOptions = {}): Command {
  addFilterFlags(command, defaultFilter);
  for (const add of [addMarketFlags, addDateFlags, addUnitFlags, addLayoutFlags]) add(command);
  return addTableFlags(command);
}

const asLines = (lines: readonly string[]): string =>
  lines.map((line) => `${printable(line)}\n`).join('');

export const warningLines = ({ warnings = [] }: Pick<QuoteSet, 'warnings'>): string =>
  asLines(warnings.map((warning) => `warning: ${warning}`));

/** Tells, on standard error, what was assumed and dropped, and what is in doubt. */
export function reportLedger(set: Pick<QuoteSet, 'assumptions' | 'dropped' | 'warnings'>): void {
  const lines = [
    ...set.assumptions.map((assumption) => `assumed: ${assumption}`),
    ...set.dropped.map(({ reason, count }) => `dropped ${count}: ${reason}`),
  ];
  process.stderr.write(asLines(lines) + warningLines(set));
}

/** As `reportLedger`, and what was kept. */
export function reportReading(set: QuoteSet): void {
  reportLedger(set);
  const kept = set.smiles.reduce((sum, smile) => sum + smile.quotes.length, 0);
  process.stderr.write(
    `kept ${counted(kept, 'quote')} in ${counted(set.smiles.length, 'smile')}\n`,
  );
}
