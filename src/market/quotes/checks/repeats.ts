/** Each option is quoted once in a snapshot, and again on each day of a history. */
import { groupBy, median } from '../../../numerics/statistics.js';
import { isDate } from '../../table/dates.js';
import { adviseRivals, asPercent, type Rival } from '../doubt.js';
import { findColumn, isNamed, mostly, type Layout } from '../layout/columns.js';
import { parseTruth } from '../layout/confirm-sense.js';
import { optionOf, type Chain, type Plan, type RawQuote } from '../raw-types.js';
import type { Reading } from '../reading.js';
import { midOf } from '../smiles/parity.js';

const STRAY_REPEATS = 0.02;
const MAX_CONFLICTS = 0.25;
/** Two quotes of one option that differ by less are the same quote. */
const SAME_TO = 0.005;
/** One underlying's forward moves less than this while a file is saved. */
const MAX_FORWARD_DRIFT = 0.05;
const MAX_RIVAL_COLUMNS = 4;
const ONE_HOUR = 1 / 24;

function hasRepeats(days: readonly Chain[]): boolean {
  const options = days.flatMap(({ quotes }) => [...new Set(quotes.map(optionOf))]);
  return new Set(options).size < (1 - STRAY_REPEATS) * options.length;
}

const levelOf = ({ figures, quotes }: Chain): number | undefined =>
  figures.spot ?? quotes[0].forward;

/** A column of last-trade dates cuts one snapshot into many days, none of which shares an option. */
export function checkHistory(chains: readonly Chain[], plan: Plan, reading: Reading): void {
  const column = findColumn(plan.layout.columns, 'date');
  if (!column || isNamed(column) || plan.ownOutput) return;
  const spread = groupBy(
    chains,
    (c) => `${c.underlying}|${c.root}|${c.expiryDate?.day ?? c.term}`,
  ).filter((days) => days.length > 1);
  if (spread.length === 0 || spread.some(hasRepeats)) return;
  const moments = spread.flat().map(({ stamp }) => (stamp?.day ?? 0) + (stamp?.time ?? 0));
  if (moments.every((moment) => Math.abs(moment - moments[0]) < ONE_HOUR)) return;
  const holdsStill = (of: (chain: Chain) => unknown): boolean =>
    spread.every((days) => days.every((chain) => of(chain) === of(days[0])));
  const [first] = spread[0];
  const countdownStands = Boolean(first.expiryDate && first.term) && holdsStill(({ term }) => term);
  if (!countdownStands && !holdsStill(levelOf)) return;

  const manyDays = new Set(chains.map(({ day }) => day)).size > 2;
  const vaguelyNamed = column.rank > 0 || (manyDays && /trad/i.test(column.header));
  const cause = `"${column.header}" cuts each expiry into several days that share no option`;
  const rivals = [
    {
      says: `"${column.header}" is the date of each option's latest trade`,
      flags: { column: [`lastTrade=${column.name}`] },
    },
  ];
  const isSnapshot =
    countdownStands ||
    reading.given.quoteDate !== undefined ||
    (vaguelyNamed && (plan.source === 'prices' || (manyDays && levelOf(first) !== undefined)));
  if (isSnapshot) reading.object({ topic: 'history', cause, rivals });
  else reading.warn(`${cause}; ${adviseRivals(rivals)}`);
}

function valueOf(quote: RawQuote): number {
  const value = quote.vols ? quote.vols.mid || midOf(quote.vols) : midOf(quote);
  return typeof value === 'number' ? value : NaN;
}

/** The unread columns that might tell the repeats apart. */
function separators({ unused, columns }: Layout): Rival[] {
  const lacks = (meaning: 'series' | 'date'): boolean => !isNamed(findColumn(columns, meaning));
  return unused
    .filter(({ samples }) => {
      const values = [...new Set(samples)];
      const isFlag = values.every(
        (value) => parseTruth(value) !== undefined && /\p{L}/u.test(value),
      );
      return values.length > 1 && values.length <= samples.length / 3 && !isFlag;
    })
    .slice(0, MAX_RIVAL_COLUMNS)
    .flatMap(({ header, name, samples }) => {
      const meaning = mostly(samples, (cell) => isDate(cell) && /\D|^\d{8}/.test(cell))
        ? 'date'
        : 'series';
      const says = `"${header}" ${meaning === 'date' ? 'is the quote date' : 'tells the smiles apart'}`;
      return lacks(meaning) ? [{ says, flags: { column: [`${meaning}=${name}`] } }] : [];
    });
}

/** Many options with two different quotes mean several smiles, read as one. */
export function checkRepeats(chains: readonly Chain[], plan: Plan, reading: Reading): void {
  let [options, conflicts] = [0, 0];
  let mixed: Chain | undefined;
  for (const chain of chains) {
    for (const quotes of groupBy(chain.quotes, optionOf)) {
      const values = quotes.map(valueOf).filter((value) => value > 0);
      options += Number(values.length > 0);
      conflicts += Number(values.some((value) => Math.abs(value / values[0] - 1) > SAME_TO));
    }
    const forwards = chain.quotes.map(({ forward }) => forward ?? NaN);
    const middle = median(forwards);
    const strays = forwards.filter((forward) => Math.abs(forward / middle - 1) > MAX_FORWARD_DRIFT);
    if (strays.length > MAX_CONFLICTS * forwards.length) mixed ??= chain;
  }
  const hasForwards = reading.options.forward === undefined;
  if (conflicts <= MAX_CONFLICTS * options && !(mixed && hasForwards)) return;
  reading.object({
    topic: 'repeats',
    cause: mixed
      ? `the rows of one expiry, from line ${mixed.line} on, have very different forwards`
      : `${asPercent(conflicts / options)} of the options have several different quotes, of which only one is kept`,
    rivals: separators(plan.layout),
    advice:
      'if a column tells the smiles apart, name it with --column series=HEADER, or date= or type=',
    ask: true,
    tolerable: !mixed,
  });
}
