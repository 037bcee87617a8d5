/** Each option is quoted once in a snapshot, and again on each day of a history. */
import { groupBy } from '../../../numerics/statistics.js';
import { isDate } from '../../table/dates.js';
import { marketsOf, range } from '../chains/figures.js';
import { asPercent, brief, type Rival } from '../doubt.js';
import { SIZE_OR_GREEK, columnRivals } from '../layout/column-rivals.js';
import { findColumn, isNamed, mostly, type Layout, type UnusedColumn } from '../layout/columns.js';
import { parseTruth } from '../layout/recognise-columns.js';
import { expiryKey, optionOf, type Chain, type Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { valueOf } from '../smiles/parity.js';

const STRAY_REPEATS = 0.02;
const MAX_CONFLICTS = 0.25;
/** Two quotes of one option that differ by less are the same quote. */
const SAME_TO = 0.005;
/** No market moves a quote by this factor between two looks at it in one snapshot. */
const VERY_DIFFERENT = 1.5;
const ONE_HOUR = 1 / 24;

function hasRepeats(days: readonly Chain[]): boolean {
  const options = days.flatMap(({ quotes }) => [...new Set(quotes.map(optionOf))]);
  return new Set(options).size < (1 - STRAY_REPEATS) * options.length;
}

const levelOf = ({ figures }: Chain): number | undefined => figures.spot ?? figures.forward;

/** A column of last-trade dates cuts one snapshot into many days, none of which shares an option. */
export function checkHistory(chains: readonly Chain[], plan: Plan, reading: FileReading): void {
  const column = findColumn(plan.layout.columns, 'date');
  if (!column || isNamed(column) || plan.ownOutput) return;
  const spread = groupBy(
    chains,
    (chain) => `${chain.underlying}|${chain.root}|${expiryKey(chain)}`,
  ).filter((days) => days.length > 1);
  if (spread.length === 0 || spread.some(hasRepeats)) return;
  const moments = spread.flat().map(({ stamp }) => (stamp?.day ?? 0) + (stamp?.time ?? 0));
  if (moments.every((moment) => Math.abs(moment - moments[0]) < ONE_HOUR)) return;
  const holdsStill = (of: (chain: Chain) => unknown): boolean =>
    spread.every((days) => days.every((chain) => of(chain) === of(days[0])));
  const [first] = spread[0];
  // A grid by delta has as many strikes each day, all of them new. Trades fall less evenly.
  const [count, otherCount] = new Set(spread.flat().map(({ quotes }) => quotes.length));
  const isGrid = count > 2 && otherCount === undefined;
  const mayBeGrid =
    plan.source === 'vols' && (isGrid || (!first.expiryDate && levelOf(first) === undefined));
  const countdownStands = Boolean(first.expiryDate && first.term) && holdsStill(({ term }) => term);
  if (!countdownStands && (mayBeGrid || !holdsStill(levelOf))) return;

  const manyDays = new Set(chains.map(({ day }) => day)).size > 2;
  const vaguelyNamed = column.rank > 0 || (manyDays && /trad/i.test(column.header));
  const cause = `"${column.header}" cuts each expiry into several days that share no option`;
  const rivals = columnRivals([column], 'lastTrade', "is the date of each option's latest trade");
  const isSnapshot =
    countdownStands ||
    reading.given.quoteDate !== undefined ||
    (vaguelyNamed && (plan.source === 'prices' || (manyDays && levelOf(first) !== undefined)));
  if (isSnapshot) reading.object({ topic: 'history', cause, rivals });
  else reading.warn(cause, rivals);
}

/** The unread columns that might tell the repeats apart. */
export function separators({ unused, columns }: Layout): Rival[] {
  const lacks = (meaning: 'series' | 'date'): boolean => !isNamed(findColumn(columns, meaning));
  const candidates = unused.filter(({ header, samples }) => {
    if (SIZE_OR_GREEK.test(header)) return false;
    const values = [...new Set(samples)];
    const isFlag = values.every((value) => parseTruth(value) !== undefined && /\p{L}/u.test(value));
    return values.length > 1 && values.length <= samples.length / 3 && !isFlag;
  });
  const holdsDates = ({ samples }: UnusedColumn): boolean =>
    mostly(samples, (cell) => isDate(cell) && /\D|^\d{8}/.test(cell));
  const names = candidates.filter((column) => lacks('series') && !holdsDates(column));
  const dates = lacks('date') ? candidates.filter(holdsDates) : [];
  return columnRivals(dates, 'date', 'is the quote date').concat(
    columnRivals(names, 'series', 'tells the smiles apart'),
  );
}

/** Many options with two different quotes mean several smiles, read as one. */
export function checkRepeats(chains: readonly Chain[], plan: Plan, reading: FileReading): void {
  const ratios = chains
    .flatMap(({ quotes }) => groupBy(quotes, optionOf))
    .map((quotes) => range(quotes.map(valueOf).filter((value) => value > 0)))
    .flatMap(([low, high]) => (high > 0 ? high / low : []));
  const shareOver = (factor: number): number =>
    ratios.filter((ratio) => ratio > factor).length / ratios.length;
  const doubt = { topic: 'repeats', rivals: separators(plan.layout), ask: true };
  if (shareOver(VERY_DIFFERENT) > MAX_CONFLICTS) {
    const cause = `in ${asPercent(shareOver(VERY_DIFFERENT))} of cases one option has very different quotes, as if the file held several smiles and did not tell them apart`;
    reading.object({ ...doubt, cause });
  } else if (shareOver(1 + SAME_TO) > MAX_CONFLICTS) {
    const cause = `${asPercent(shareOver(1 + SAME_TO))} of the options have several different quotes, of which only one is kept`;
    reading.object({ ...doubt, cause, severity: 'grave' });
  }
}

/** Under a new heading, strikes far from all those above are of another underlying. */
export function checkBlocks(chains: readonly Chain[], reading: FileReading): void {
  for (const market of marketsOf(chains)) {
    const quotes = market.flatMap((chain) => (chain.figures.forward ? [] : chain.quotes));
    const blocks = groupBy(quotes, ({ block }) => block).filter((rows) => rows.length > 2);
    let above: readonly number[] = [];
    for (const rows of blocks.length > 1 ? blocks.sort(([a], [b]) => a.block - b.block) : []) {
      const [low, high] = range(rows.map(({ strike }) => strike));
      const [from, to] = above;
      if (Math.max(low - to, from - high) > Math.max(high - low, to - from)) {
        const cause = `line ${rows[0].block} starts a second block, whose strikes of ${brief(low)} to ${brief(high)} seem to be of another underlying`;
        return reading.object({ topic: 'blocks', cause });
      }
      above = range([...above, low, high]);
    }
  }
}
