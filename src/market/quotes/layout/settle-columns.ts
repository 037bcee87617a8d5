/** The meanings that depend on which other columns there are. */
import { groupBy } from '../../../numerics/statistics.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import type { Row } from '../../table/rows.js';
import { compact, otherSide, parseOptionType, wordsOf } from '../../table/words.js';
import { findColumn, isNamed, mostly, type Column } from './columns.js';
import { parseTenor } from './labels.js';
import type { FileReading } from '../reading.js';
import { SIDED, VALUES } from './vocabulary.js';

/** Beside prices, a "Vol" column of whole numbers is the volume. */
function isVolume(column: Column, all: readonly Column[]): boolean {
  const priced = all.some(({ meaning }) => ['bid', 'mid', 'last'].includes(meaning));
  const whole = column.samples.every(
    (cell) => /^\d+([,. ]\d{3})*(\.0)?$/.test(cell) && !/^0[.,]\d\d/.test(cell),
  );
  const bare = /^vols?$/.test(compact(column.header).replace(/calls?|puts?|\d/, ''));
  return column.meaning === 'vol' && column.rank > 0 && bare && priced && whole;
}

/** Alone, a tenor is the time to expiry. Beside an expiry it is a swap's, or repeats the expiry. */
function settleTenor(columns: readonly Column[], rows: readonly Row[]): Column[] {
  const tenor = findColumn(columns, 'tenor');
  const expiry = findColumn(columns, 'term') ?? findColumn(columns, 'expiry');
  if (!tenor || tenor.rank < 0) return [...columns];
  const others = columns.filter((column) => column !== tenor);
  if (!expiry) return [...others, { ...tenor, meaning: 'term' }];
  const pairs = new Set(rows.map(({ cells }) => `${cells[expiry.index]}|${cells[tenor.index]}`));
  const independent =
    pairs.size > Math.min(new Set(expiry.samples).size, new Set(tenor.samples).size);
  return independent || mostly(expiry.samples, parseTenor) ? [...columns] : others;
}

/** Where the index has its own column, the "underlying" is the future that each option is on. */
function settleUnderlying(columns: readonly Column[], reading: FileReading): Column[] {
  const [underlying, index] = [/^underlying(price|px)?$/, /^indexprice$/].map((pattern) =>
    columns.find(
      ({ meaning, header, rank }) =>
        meaning === 'spot' && rank >= 0 && pattern.test(compact(header)),
    ),
  );
  if (!underlying || !index || findColumn(columns, 'forward')) return [...columns];
  const note = `"${underlying.header}" is the forward and "${index.header}" the spot`;
  reading.assume(note, '--column');
  return columns.map((column) =>
    column === underlying ? { ...column, meaning: 'forward' } : column,
  );
}

/** True where the left price falls against the right one as the strike rises, as a call does. */
function callsAreLeft(strikeLeftRight: Column[], rows: readonly Row[], mark: DecimalMark): boolean {
  const points = rows.map(({ cells }) =>
    strikeLeftRight.map(({ index }) => parseNumber(cells[index] ?? '', mark)),
  );
  const gaps = points.map(([strike, left, right]) => ({ strike, gap: left - right }));
  const trends = gaps
    .slice(1)
    .map(({ strike, gap }, i) => (strike - gaps[i].strike) * (gap - gaps[i].gap));
  return trends.reduce((sum, trend) => sum + (Math.sign(trend) || 0), 0) <= 0;
}

/** The words of a header that say when its figures were taken: 1545, eod, close. */
function snapshotOf({ header }: Column): string {
  const words = wordsOf(header.replace(/(\d):(\d\d)/, '$1$2'));
  return words
    .filter((word) => /^(\d{3,4}|eod|[ap]m|morning|afternoon|open(ing)?|clos(e|ing))$/.test(word))
    .join();
}

/** Headers that come twice are the two sides. `markers` are the header rows, which may name them. */
function assignSides(
  columns: readonly Column[],
  markers: readonly string[],
  rows: readonly Row[],
  reading: FileReading,
): Column[] {
  const unsided = columns.filter(({ meaning, side }) => SIDED.includes(meaning) && !side);
  const twins = groupBy(unsided, (column) =>
    [column.meaning, column.rank, snapshotOf(column)].join('|'),
  );
  const twinOf = (column: Column): Column | undefined =>
    twins.find((alike) => alike.includes(column))?.find((other) => other !== column);
  const hasTwins = columns.some((column) => column.meaning !== 'symbol' && twinOf(column));
  if (!hasTwins || findColumn(columns, 'type')) return [...columns];
  let leftSide = markers.map(parseOptionType).find(Boolean);
  if (!leftSide) {
    const price = columns.find(
      (column) => ['ask', 'mid', 'last'].includes(column.meaning) && twinOf(column),
    );
    const [twin, strike] = [price && twinOf(price), findColumn(columns, 'strike')];
    const putsAreLeft =
      price && twin && strike && !callsAreLeft([strike, price, twin], rows, reading.decimal);
    leftSide = putsAreLeft ? 'put' : 'call';
    reading.assume(`${leftSide}s are on the left`, '--column call-bid=N and the like');
  }
  const rightSide = otherSide(leftSide);
  return columns.map((column) => {
    const twin = twinOf(column);
    return twin ? { ...column, side: column.index < twin.index ? leftSide : rightSide } : column;
  });
}

/** Where each row names its side, the P of a lone "PBid" is no side. */
function withoutLoneSide(columns: Column[]): Column[] {
  const rowsSay = columns.some(
    ({ meaning, side }) => ['type', 'symbol'].includes(meaning) && !side,
  );
  const sides = new Set(columns.flatMap(({ side }) => side ?? []));
  if (!rowsSay || sides.size !== 1) return columns;
  const hasPlain = ({ meaning }: Column): boolean =>
    columns.some((other) => other.meaning === meaning && !other.side);
  return columns.flatMap((column) => {
    if (!column.side || isNamed(column)) return column;
    return hasPlain(column) ? [] : { ...column, side: undefined };
  });
}

/** Settles the columns that depend on each other, and puts the best of each meaning first. */
export function settleColumns(
  found: readonly Column[],
  markers: readonly string[],
  rows: readonly Row[],
  reading: FileReading,
): Column[] {
  const useful = found.filter((column) => !isVolume(column, found));
  const settled = settleUnderlying(settleTenor(useful, rows), reading);
  const isEmpty = (column: Column): number => Number(column.samples.length === 0);
  const ranked = withoutLoneSide(assignSides(settled, markers, rows, reading)).sort(
    (a, b) => isEmpty(a) - isEmpty(b) || a.rank - b.rank || a.index - b.index,
  );
  // Of several snapshots side by side, every figure must come from the same one.
  const lead =
    ranked.find((column) => isNamed(column) && VALUES.includes(column.meaning)) ??
    findColumn(ranked, 'bid');
  const wanted = lead ? snapshotOf(lead) : '';
  const strays = (column: Column): number =>
    Number(lead !== undefined && !isNamed(column) && ![wanted, ''].includes(snapshotOf(column)));
  const follows = (column: Column): number =>
    Number(isNamed(column) || (wanted !== '' && snapshotOf(column) === wanted));
  return ranked.sort(
    (a, b) => isEmpty(a) - isEmpty(b) || follows(b) - follows(a) || strays(a) - strays(b),
  );
}
