/** What can be settled from the header, the titles and the first rows. */
import { InputError, invalid } from '../../core/errors.js';
import { isDate } from '../table/dates.js';
import type { Table } from '../table/table.js';
import { compact, sideInPhrase } from '../table/words.js';
import type { Plan } from './raw-types.js';
import { findColumn, type Layout, type UnusedColumn } from './layout/columns.js';
import { Doubted } from './doubt.js';
import { parseTruth } from './layout/confirm-sense.js';
import { settleDateOrder } from './chains/date-order.js';
import { splitSwaption } from './layout/labels.js';
import { findLayout } from './layout/layout.js';
import { OWN_COLUMNS } from './quotes-csv.js';
import type { Reading } from './reading.js';
import { labelledStrikeUnit } from './units/strike-labels.js';
import { atTheMoneyValue } from './units/strike-units.js';
import { readTitles, type TitleFacts } from './layout/titles.js';
import { settleVolType } from './units/value-units.js';
import type { Meaning } from './layout/vocabulary.js';

const MAX_CODED_COLUMNS = 4;

function holdsTwoCodes({ samples }: UnusedColumn): boolean {
  const codes = [...new Set(samples)].map(parseTruth);
  return codes.length === 2 && codes.includes(true) && codes.includes(false);
}

function isOwnOutput({ header }: Layout): boolean {
  return OWN_COLUMNS.every((name) => header.some((cell) => compact(cell) === name.toLowerCase()));
}

/** A price column named by flag is wanted over bids and asks. */
function isTwoSided(columns: Layout['columns']): boolean {
  const named = columns.some(
    ({ meaning, rank }) => rank < 0 && (meaning === 'mid' || meaning === 'last'),
  );
  return (
    !named && (['bid', 'ask'] as const).every((side) => findColumn(columns, side)?.samples.length)
  );
}

/** A file's own vols rest on a forward we cannot see, so live prices come first; stale ones last. */
function chooseSource(
  { columns, unused }: Layout,
  facts: TitleFacts,
  reading: Reading,
): Plan['source'] {
  const { use, optionType } = reading.options;
  const has = (meaning: Meaning): boolean =>
    columns.some((column) => column.meaning === meaning && column.samples.length > 0);
  const typed =
    Boolean(optionType ?? facts.type) ||
    has('type') ||
    has('symbol') ||
    columns.some(({ side }) => side);
  const twoSided = isTwoSided(columns);
  const vols = has('vol') || (has('bidVol') && has('askVol'));
  const prices = twoSided || has('mid') || has('last');
  if (use && !{ vols, prices }[use])
    throw invalid('--use', use, `the file has no ${use}; name the column with --column`);
  if (!vols && !prices)
    throw new InputError(
      'the file has no vols, no mid prices, and not both bids and asks; name a column with --column mid=HEADER',
    );

  const source = use ?? (vols && !(typed && (twoSided || has('mid'))) ? 'vols' : 'prices');
  if (source === 'vols') {
    if (prices && !use) reading.assume("the file's own vols are used, not its prices", '--use');
    return source;
  }
  if (!typed) {
    throw new Doubted({
      topic: 'no sides',
      cause: 'the file does not say which prices are calls and which are puts',
      rivals: unused
        .filter(holdsTwoCodes)
        .slice(0, MAX_CODED_COLUMNS)
        .map(({ header, name }) => ({
          says: `"${header}" tells calls from puts`,
          flags: { column: [`type=${name}`] },
        })),
      advice:
        'pass --option-type call (or put, or otm for out of the money), or --column type=HEADER',
    });
  }
  if (findColumn(columns, 'style')?.samples.some((cell) => /^a/i.test(cell))) {
    reading.assume('American options are read as European', '--use vols');
  }
  return source;
}

/** `oneSided`: how many of the expiries list only one side, and so are used whole. */
export function stateSource(
  { layout: { columns }, twoSided }: Pick<Plan, 'layout' | 'twoSided'>,
  reading: Reading,
  oneSided?: 'some' | 'all',
): void {
  const lone = findColumn(columns, 'mid') ?? findColumn(columns, 'last');
  const prices = twoSided ? 'mids' : `"${lone?.header}" prices`;
  const hasVols = findColumn(columns, 'vol') ?? findColumn(columns, 'askVol');
  const which =
    oneSided === 'all'
      ? `the ${prices} of the one side listed`
      : `out-of-the-money ${prices}${oneSided ? ', or those of the one side that an expiry lists' : ''}`;
  reading.assume(
    `vols are implied from ${which}`,
    hasVols ? '--use, --column' : '--column',
    'source',
  );
}

/** With no expiry column, a date alone in the row above the header is the first expiry's heading. */
function titleFacts(layout: Layout, sheet: string, reading: Reading): TitleFacts {
  const facts = readTitles(layout.titles, reading.decimal);
  facts.type ??= sideInPhrase(sheet);
  const named = layout.columns.some(({ meaning }) =>
    ['expiry', 'term', 'symbol'].includes(meaning),
  );
  if (named || facts.expiry || reading.options.expiry) return facts;
  if (isDate(sheet) && /\D/.test(sheet)) return { ...facts, expiry: sheet };
  const { date: expiry } = readTitles(layout.titles.slice(-1), reading.decimal);
  const { date, dates } = readTitles(layout.titles.slice(0, -1), reading.decimal);
  return expiry && (date ?? reading.options.quoteDate) ? { ...facts, date, dates, expiry } : facts;
}

function isOfRates({ columns, titles }: Layout, sheet: string): boolean {
  const words = [
    sheet,
    ...titles.flatMap(({ cells }) => cells),
    ...columns.map(({ header }) => header),
  ];
  return (
    findColumn(columns, 'tenor') !== undefined ||
    findColumn(columns, 'term')?.samples.some((cell) => splitSwaption(cell)[1]) ||
    words.some((text) => /swap|caplet|floorlet|\bcaps?\b|\bfloors?\b/i.test(text))
  );
}

export function planReading(table: Table, reading: Reading): Plan {
  const layout = findLayout(table, reading);
  if (layout.columns.every(({ samples }) => samples.length === 0))
    throw new InputError('the file has a header but no quotes');
  const facts = titleFacts(layout, table.sheet ?? '', reading);
  const strikeUnit = labelledStrikeUnit(layout, reading);
  const dateOrder = settleDateOrder(layout, facts, reading);
  const source = chooseSource(layout, facts, reading);
  const twoSided = isTwoSided(layout.columns);
  if (source === 'prices') stateSource({ layout, twoSided }, reading);
  return {
    layout,
    facts,
    ownOutput: isOwnOutput(layout),
    dateOrder,
    source,
    twoSided,
    ...settleVolType(layout, table.sheet ?? '', reading),
    ofRates: isOfRates(layout, table.sheet ?? ''),
    strikeUnit,
    atTheMoney: atTheMoneyValue(strikeUnit),
  };
}
