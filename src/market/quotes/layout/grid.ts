/** Where a matrix's labels and values stand in a table. */
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import type { Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { mostly, possibleHeaders, samplesOf } from './columns.js';
import { senseOf } from './header-sense.js';
import { isAtTheMoney, isDeltaLabel, isExpiryLabel, parseLabelled } from './labels.js';
import type { Meaning } from './vocabulary.js';

export type Axis = 'strike' | 'expiry';

export interface Grid {
  /** Where the row of labels is among the table's first rows. */
  readonly at: number;
  /** The columns that hold values, and the others. */
  readonly valueColumns: readonly number[];
  readonly keyColumns: readonly number[];
}

const LABEL_DRESS =
  /^(?:k|t|strike|expiry|maturity|moneyness|iv|vol)[ _=:]*(?=[\d+-]|atm)|[ _](?:iv|vol)$/gi;

/** Rows of a matrix with expiries across that hold one figure for each expiry. */
export const PER_EXPIRY: readonly Meaning[] = [
  'forward',
  'spot',
  'rate',
  'dividend',
  'discount',
  'term',
];

export const bareLabel = (text: string): string => text.replace(LABEL_DRESS, '');

export function isLabel(cell: string, mark: DecimalMark): boolean {
  const text = bareLabel(cell);
  return (
    !Number.isNaN(parseLabelled(text, mark)) ||
    isAtTheMoney(text) ||
    isDeltaLabel(text) ||
    isExpiryLabel(text)
  );
}

export function axisNamed(text: string): Axis | undefined {
  const meaning = senseOf(text)?.meaning;
  if (meaning === 'strike') return 'strike';
  return meaning === 'expiry' || meaning === 'term' || meaning === 'tenor' ? 'expiry' : undefined;
}

/** A corner such as K\T names the rows, then the columns. */
export function cornerNames(corner: string): string[] {
  const names = corner.split(/\\|\||\bvs\b\.?|\bby\b/).map((name) => name.trim());
  if (names.length > 1) return names;
  const halves = corner.split('/').map((name) => name.trim());
  return halves.length === 2 && halves.every(axisNamed) ? halves : [corner];
}

/** The key column that labels the rows: the one named so, else the last with no other meaning. */
export function labelColumn({ cells }: Row, { keyColumns, valueColumns }: Grid): number {
  const leading = keyColumns.filter((i) => i < valueColumns[0]);
  const axes = keyColumns.filter((i) => axisNamed(cornerNames(cells[i])[0]));
  const named = axes.find((i) => senseOf(cells[i])?.meaning !== 'tenor') ?? axes.at(0);
  return named ?? leading.findLast((i) => !senseOf(cells[i])) ?? leading[0];
}

/** "Spot, 100", "Name:, 7" or "Forward, 101, 102" looks like a row of labels, but is not. */
function statesFigure(name: string): boolean {
  const meaning = senseOf(name)?.meaning;
  if (name.endsWith(':') && !axisNamed(name)) return true;
  return (
    meaning === 'date' || (meaning !== 'term' && PER_EXPIRY.some((known) => known === meaning))
  );
}

function gridAt(
  { head, decimal }: Table,
  at: number,
  named: ReadonlySet<number>,
): Grid | undefined {
  const { cells } = head[at];
  const below = head.slice(at + 1);
  const indices = [...cells.keys()];
  // A number in the corner is a stray figure, unless the rows' labels stand in another column.
  const namedElsewhere = cells.slice(1).some((cell) => axisNamed(cornerNames(cell)[0]));
  const isValue = indices.map(
    (i) => (i > 0 || namedElsewhere) && !named.has(i) && isLabel(cells[i], decimal),
  );
  const valueColumns = indices.filter((i) => isValue[i]);
  if (valueColumns.length === 0) return undefined;
  const keyColumns = indices.filter(
    (i) => !isValue[i] && below.some((row) => !isMissing(row.cells[i] ?? '')),
  );
  const reach = (row: Row): number => row.cells.findLastIndex(Boolean);
  const isTitle =
    below.slice(0, 2).some((row) => reach(row) > reach(head[at])) ||
    valueColumns.some((i) => cells[i - 1]?.endsWith(':') && statesFigure(cells[i - 1])) ||
    (valueColumns.length <= 2 &&
      valueColumns.some(
        (i) => statesFigure(cells[i - 1] ?? '') && isFigureAlone(below, i - 1, decimal),
      ));
  const plausible =
    (namedElsewhere || keyColumns[0] < valueColumns[0]) &&
    (valueColumns.length > 1 ||
      cornerNames(cells[keyColumns[0]] ?? '').length > 1 ||
      isExpiryLabel(cells[valueColumns[0]]));
  const headed = at === 0 || !isLabel(cells[keyColumns[0]] ?? '', decimal);
  const grid = { at, valueColumns, keyColumns };
  if (isTitle || !plausible || !headed) return undefined;
  return statesFigure(cells[labelColumn(head[at], grid)] ?? '') ? undefined : grid;
}

/** Under a column's header stand its figures; under a title's "Spot" stands anything else. */
function isFigureAlone(below: readonly Row[], index: number, mark: DecimalMark): boolean {
  const isFigure = (cell: string): boolean =>
    isDate(cell) || !Number.isNaN(parseNumber(cell, mark));
  return !mostly(samplesOf(below.slice(0, 1), index), isFigure);
}

/** The first row that is as wide as the body and has labels after its corner. */
export function findGrid(
  table: Table,
  namedIn: (header: readonly string[]) => ReadonlySet<number>,
): Grid | undefined {
  for (const [at, { cells }] of possibleHeaders(table.head.slice(0, -1)).entries()) {
    const grid = gridAt(table, at, namedIn(cells));
    if (grid) return grid;
  }
  return undefined;
}
