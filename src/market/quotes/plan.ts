/** What can be settled from the header, the titles and the first rows. */
import { InputError, invalid } from '../../core/errors.js';
import { isDate } from '../table/dates.js';
import type { Table } from '../table/table.js';
import { compact, sideInPhrase } from '../table/words.js';
import { settleDateOrder } from './chains/date-order.js';
import { rival } from './doubt.js';
import { columnRivals, priceRivals } from './layout/column-rivals.js';
import { findColumn, isNamed, namesExpiry, titleCells, type Layout } from './layout/columns.js';
import { splitSwaption } from './layout/labels.js';
import { findLayout } from './layout/layout.js';
import { parseTruth } from './layout/recognise-columns.js';
import { readTitles, type TitleFacts } from './layout/titles.js';
import type { Meaning } from './layout/vocabulary.js';
import { OWN_COLUMNS } from './quotes-csv.js';
import type { Plan } from './raw-types.js';
import type { FileReading } from './reading.js';
import { labelledStrikeUnit } from './units/strike-labels.js';
import { settleVolType } from './units/value-units.js';

const SIDE_RIVALS = [
  rival('they are all calls', { optionType: 'call' }),
  rival('they are all puts', { optionType: 'put' }),
  rival('they are all out of the money', { optionType: 'otm' }),
];

function holdsTwoCodes({ samples }: { samples: readonly string[] }): boolean {
  const codes = [...new Set(samples)].map(parseTruth);
  return codes.length === 2 && codes.includes(true) && codes.includes(false);
}

function isOwnOutput({ header }: Layout): boolean {
  return OWN_COLUMNS.every((name) => header.some((cell) => compact(cell) === name.toLowerCase()));
}

/** A price column named by flag is wanted over bids and asks. */
function isTwoSided(columns: Layout['columns']): boolean {
  const named = columns.some((one) => isNamed(one) && ['mid', 'last'].includes(one.meaning));
  return (
    !named && (['bid', 'ask'] as const).every((side) => findColumn(columns, side)?.samples.length)
  );
}

/** A file's own vols rest on a forward we cannot see, so live prices come first; stale ones last. */
function chooseSource(layout: Layout, facts: TitleFacts, reading: FileReading): Plan['source'] {
  const { columns, unused } = layout;
  const { use, optionType } = reading.options;
  const has = (meaning: Meaning): boolean =>
    columns.some((column) => column.meaning === meaning && column.samples.length > 0);
  const rowsSay = has('type') || has('symbol') || columns.some(({ side }) => side);
  const typed = rowsSay || Boolean(optionType ?? facts.type);
  const twoSided = isTwoSided(columns);
  const vols = has('vol') || (has('bidVol') && has('askVol'));
  const prices = twoSided || has('mid') || has('last');
  if (use && !{ vols, prices }[use])
    throw invalid('--use', use, `the file has no ${use}; name the column with --column`);
  if (!vols && !prices) {
    const cause = 'the file has no vols, no mid prices, and not both bids and asks';
    reading.block({ topic: 'no values', cause, rivals: priceRivals(columns), ask: true });
  }

  const source = use ?? (vols && !(typed && (twoSided || has('mid'))) ? 'vols' : 'prices');
  if (source === 'vols') {
    if (prices && !use) reading.assume("the file's own vols are used, not its prices", '--use');
    return source;
  }
  if (!typed) {
    const cause = 'the file does not say which prices are calls and which are puts';
    const coded = columnRivals(unused.filter(holdsTwoCodes), 'type', 'tells calls from puts');
    // A column that fits is taken. Only without one is the user asked.
    reading.doubts.push({ topic: 'coded sides', cause, rivals: coded, severity: 'slight' });
    reading.block({ topic: 'no sides', cause, rivals: SIDE_RIVALS, ask: true });
  }
  if (findColumn(columns, 'style')?.samples.some((cell) => /^a/i.test(cell))) {
    reading.assume('American options are read as European', '--use vols');
  }
  return source;
}

/** `oneSided`: how many of the expiries list only one side, and so are used whole. */
export function stateSource(
  { layout: { columns }, twoSided }: Pick<Plan, 'layout' | 'twoSided'>,
  reading: FileReading,
  oneSided: 'none' | 'some' | 'all' = 'none',
): void {
  const lone = findColumn(columns, 'mid') ?? findColumn(columns, 'last');
  const prices = twoSided ? 'mids' : `"${lone?.header}" prices`;
  const hasVols = findColumn(columns, 'vol') ?? findColumn(columns, 'askVol');
  const which = {
    none: `out-of-the-money ${prices}`,
    some: `out-of-the-money ${prices}, or those of the one side that an expiry lists`,
    all: `the ${prices} of the one side listed`,
  }[oneSided];
  const flags = hasVols ? '--use, --column' : '--column';
  reading.assume(`vols are implied from ${which}`, flags, 'source');
}

/** With no expiry column, a date alone in the row above the header is the first expiry's heading. */
function titleFacts(layout: Layout, sheet: string, reading: FileReading): TitleFacts {
  const facts = readTitles(layout.titles, reading.decimal);
  facts.type ??= sideInPhrase(sheet);
  if (namesExpiry(layout.columns) || facts.expiry || reading.options.expiry) return facts;
  if (isDate(sheet) && /\D/.test(sheet)) return { ...facts, expiry: sheet };
  const { date: expiry } = readTitles(layout.titles.slice(-1), reading.decimal);
  const { date, dates } = readTitles(layout.titles.slice(0, -1), reading.decimal);
  return expiry && (date ?? reading.options.quoteDate) ? { ...facts, date, dates, expiry } : facts;
}

function isOfRates(layout: Layout, sheet: string): boolean {
  const { columns } = layout;
  const words = [sheet, ...titleCells(layout), ...columns.map(({ header }) => header)];
  return (
    findColumn(columns, 'tenor') !== undefined ||
    findColumn(columns, 'term')?.samples.some((cell) => splitSwaption(cell)[1]) ||
    words.some((text) => /swap|caplet|floorlet|\bcaps?\b|\bfloors?\b/i.test(text))
  );
}

export function planReading(table: Table, reading: FileReading): Plan | undefined {
  const layout = findLayout(table, reading);
  if (!layout) return undefined;
  if (layout.columns.every(({ samples }) => samples.length === 0))
    throw new InputError('the file has a header but no quotes');
  const { sheet = '' } = table;
  const facts = titleFacts(layout, sheet, reading);
  const strikeUnit = labelledStrikeUnit(layout, reading);
  const dateOrder = settleDateOrder(layout, facts, reading);
  const source = chooseSource(layout, facts, reading);
  const twoSided = isTwoSided(layout.columns);
  if (source === 'prices') stateSource({ layout, twoSided }, reading);
  const vols = settleVolType(layout, sheet, reading);
  const [ownOutput, ofRates] = [isOwnOutput(layout), isOfRates(layout, sheet)];
  return { layout, facts, dateOrder, strikeUnit, source, twoSided, ...vols, ownOutput, ofRates };
}
