/** Where a matrix's labels and values stand in a table, and which way up it is. */
import { median } from '../../../numerics/statistics.js';
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import type { Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { rival } from '../doubt.js';
import type { FileReading } from '../reading.js';
import { mostly, possibleHeaders } from './columns.js';
import { senseOf } from './header-sense.js';
import { isAtTheMoney, isDeltaLabel, isExpiryLabel, isNumber, parseLabelled } from './labels.js';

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
const PER_EXPIRY = ['forward', 'spot', 'rate', 'dividend', 'discount', 'term'];
export const isPerExpiry = (name: string): boolean =>
  PER_EXPIRY.includes(senseOf(name)?.meaning ?? '');

export const bareLabel = (text: string): string => text.replace(LABEL_DRESS, '');

export function isLabel(cell: string, mark: DecimalMark): boolean {
  const text = bareLabel(cell);
  const isFigure = !Number.isNaN(parseLabelled(text, mark));
  return isFigure || [isAtTheMoney, isDeltaLabel, isExpiryLabel].some((test) => test(text));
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

/** The key column that labels the rows: the one named so, else the last with no meaning or #REF!. */
export function labelColumn({ cells }: Row, { keyColumns, valueColumns }: Grid): number {
  const leading = keyColumns.filter((i) => i < valueColumns[0]);
  const axes = keyColumns.filter((i) => axisNamed(cornerNames(cells[i])[0]));
  const named = axes.find((i) => senseOf(cells[i])?.meaning !== 'tenor') ?? axes.at(0);
  return (
    named ?? leading.findLast((i) => !senseOf(cells[i]) && !/^#./.test(cells[i])) ?? leading[0]
  );
}

/** "Spot, 100", "Name:, 7" or "Forward, 101, 102" looks like a row of labels, but is not. */
function statesFigure(name: string): boolean {
  const meaning = senseOf(name)?.meaning;
  if (name.endsWith(':') && !axisNamed(name)) return true;
  return meaning === 'date' || (meaning !== 'term' && isPerExpiry(name));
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
  const isValue = (i: number): boolean =>
    (i > 0 || namedElsewhere) && !named.has(i) && isLabel(cells[i], decimal);
  const valueColumns = indices.filter(isValue);
  if (valueColumns.length === 0) return undefined;
  const keyColumns = indices.filter(
    (i) => !isValue(i) && below.some((row) => !isMissing(row.cells[i] ?? '')),
  );
  const reach = (row: Row): number => row.cells.findLastIndex(Boolean);
  // Under a column's header stand its figures; under a title's "Spot" stands anything else.
  const headsFigures = (i: number): boolean =>
    isDate(below[0].cells[i] ?? '') || isNumber(below[0].cells[i] ?? '', decimal);
  const isStated = (i: number): boolean =>
    statesFigure(cells[i] ?? '') &&
    (cells[i].endsWith(':') || (valueColumns.length <= 2 && !headsFigures(i)));
  const isTitle =
    below.slice(0, 2).some((row) => reach(row) > reach(head[at])) ||
    valueColumns.some((i) => isStated(i - 1));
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

export const otherAxis = (axis: Axis): Axis => (axis === 'strike' ? 'expiry' : 'strike');

function axisOfLabels(labels: readonly string[]): Axis | undefined {
  if (labels.some((label) => /atm|bps?$|%$|^(k|strike)[ _=:]*\d/i.test(label))) return 'strike';
  return mostly(labels, (label) => /^t[ _=]/i.test(label) || isExpiryLabel(bareLabel(label)))
    ? 'expiry'
    : undefined;
}

/** The largest over the smallest. Expiries span a far wider factor than strikes do. */
function span(labels: readonly string[], mark: DecimalMark): number {
  const values = labels.map((label) => parseNumber(label, mark)).filter(Number.isFinite);
  return values.every((value) => value > 0) ? Math.max(...values) / Math.min(...values) : 0;
}

export function axisDown(
  corner: string,
  down: readonly string[],
  across: readonly string[],
  reading: FileReading,
): Axis {
  if (reading.options.matrixRows) return reading.options.matrixRows;
  const acrossAxis = axisOfLabels(across);
  let axis =
    (acrossAxis && otherAxis(acrossAxis)) ??
    axisOfLabels(down) ??
    axisNamed(cornerNames(corner)[0]);
  if (!axis) {
    const ratio = span(down, reading.decimal) / span(across, reading.decimal);
    if (!(ratio > 2 || ratio < 0.5)) {
      const rivals = (['strike', 'expiry'] as const).map((matrixRows) =>
        rival(`there is one ${matrixRows} per row`, { matrixRows }),
      );
      reading.block({
        topic: 'matrix rows',
        cause: 'this matrix does not say what runs down its rows',
        rivals,
      });
    }
    axis = ratio > 1 ? 'expiry' : 'strike';
  }
  reading.assume(`a matrix with one ${axis} per row`, '--matrix-rows');
  return axis;
}

/** Levels need no guess at what they are a share of, so they beat the moneyness beside them. */
export function holdsLevels(labels: readonly string[], mark: DecimalMark): boolean {
  const typical = median(labels.map((label) => parseNumber(label, mark)));
  const values = new Set(labels.map((label) => parseNumber(label, mark)));
  const isMoneyness = values.has(1) || (values.has(100) && typical > 50 && typical < 150);
  return typical > 0 && !isMoneyness && !labels.some((label) => /%|bp|atm|^[+-]/i.test(label));
}
