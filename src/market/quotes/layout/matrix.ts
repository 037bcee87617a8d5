/** Strike-by-expiry matrices, either way up, unfolded into long form. */
import { InputError, invalid } from '../../../core/errors.js';
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import { filledCells, firstRows, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { parseOptionType, wordsOf } from '../../table/words.js';
import { mostly, recogniseColumns, samplesOf, type Column, type Layout } from './columns.js';
import { isAtTheMoney, isDeltaLabel, parseLabelled, parseTenor, splitSwaption } from './labels.js';
import type { Reading } from '../reading.js';
import { settleColumns } from './settle-columns.js';
import { senseOf, type Meaning } from './vocabulary.js';

type Axis = 'strike' | 'expiry';

const SAMPLE_ROWS = 2000;
const LABEL_DRESS =
  /^(?:k|t|strike|expiry|maturity|moneyness|iv|vol)[ _=:]*(?=[\d+-]|atm)|[ _](?:iv|vol)$/gi;

/** Rows of a matrix with expiries across that hold one figure for each expiry. */
const PER_EXPIRY: readonly Meaning[] = ['forward', 'spot', 'rate', 'dividend', 'discount', 'term'];

const bareLabel = (text: string): string => text.replace(LABEL_DRESS, '');
const other = (axis: Axis): Axis => (axis === 'strike' ? 'expiry' : 'strike');

/** Five and six digits are more likely a strike than a date. */
function isExpiryLabel(text: string): boolean {
  return (
    parseTenor(splitSwaption(text)[0]) >= 0 || (isDate(text) && !/^\d{5,6}([.,]\d+)?$/.test(text))
  );
}

function isLabel(cell: string, mark: DecimalMark): boolean {
  const text = bareLabel(cell);
  return (
    isAtTheMoney(text) ||
    isDeltaLabel(text) ||
    isExpiryLabel(text) ||
    !Number.isNaN(parseLabelled(text, mark))
  );
}

function axisNamed(text: string): Axis | undefined {
  const meaning = senseOf(text)?.meaning;
  if (meaning === 'strike') return 'strike';
  return meaning === 'expiry' || meaning === 'term' || meaning === 'tenor' ? 'expiry' : undefined;
}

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

/** A corner such as K\T names the rows, then the columns. */
function cornerNames(corner: string): string[] {
  const names = corner.split(/\s*(?:\\|\||\bvs\.?|\bby\b)\s*/);
  if (names.length > 1) return names;
  const halves = corner.split(/\s*\/\s*/);
  return halves.length === 2 && halves.every(axisNamed) ? halves : [corner];
}

function axisDown(
  corner: string,
  down: readonly string[],
  across: readonly string[],
  reading: Reading,
): Axis {
  if (reading.options.matrixRows) return reading.options.matrixRows;
  const acrossAxis = axisOfLabels(across);
  let axis =
    (acrossAxis && other(acrossAxis)) ?? axisOfLabels(down) ?? axisNamed(cornerNames(corner)[0]);
  if (!axis) {
    const ratio = span(down, reading.decimal) / span(across, reading.decimal);
    if (!(ratio > 2 || ratio < 0.5)) {
      throw new InputError(
        'this matrix does not say what runs down its rows; pass --matrix-rows strike or --matrix-rows expiry',
      );
    }
    axis = ratio > 1 ? 'expiry' : 'strike';
  }
  reading.assume(`a matrix with one ${axis} per row`, '--matrix-rows');
  return axis;
}

interface Grid {
  /** Where the row of labels is among the table's first rows. */
  readonly at: number;
  /** The columns that hold values, and the others. */
  readonly valueColumns: readonly number[];
  readonly keyColumns: readonly number[];
}

/** "Spot, 100" or "Forward, 101, 102" looks like a row of labels, but is not. */
function statesFigure(name: string): boolean {
  const meaning = senseOf(name)?.meaning;
  return (
    meaning === 'date' || (meaning !== 'term' && PER_EXPIRY.some((known) => known === meaning))
  );
}

/** The first row that is as wide as the body and has labels after its corner. */
function findGrid({ head, decimal }: Table): Grid | undefined {
  const reach = (row: Row): number => row.cells.findLastIndex(Boolean);
  for (const [at, { cells }] of head.slice(0, -1).entries()) {
    const indices = [...cells.keys()];
    const labelled = indices.filter((i) => isLabel(cells[i], decimal));
    // A number in the corner is a stray figure, unless the rows' labels stand in another column.
    const namedElsewhere = cells.slice(1).some((cell) => axisNamed(cornerNames(cell)[0]));
    const valueColumns = labelled.filter((i) => i > 0 || namedElsewhere);
    const keyColumns = indices.filter(
      (i) => !valueColumns.includes(i) && samplesOf(head.slice(at + 1), i).length > 0,
    );
    const isTitle = head.slice(at + 1, at + 3).some((row) => reach(row) > reach(head[at]));
    if (valueColumns.length === 0 || isTitle) continue;
    const plausible =
      (namedElsewhere || keyColumns[0] < valueColumns[0]) &&
      (valueColumns.length > 1 ||
        cornerNames(cells[keyColumns[0]] ?? '').length > 1 ||
        isExpiryLabel(cells[valueColumns[0]]));
    const headed = at === 0 || !isLabel(cells[keyColumns[0]] ?? '', decimal);
    const grid = { at, valueColumns, keyColumns };
    if (plausible && headed && !statesFigure(cells[labelColumn(head[at], grid)] ?? '')) return grid;
  }
  return undefined;
}

/** What the cells are, from the words above them: vols, unless they speak only of prices. */
function cellHeader(titles: readonly Row[], corner: string): string {
  const words = wordsOf([...titles.flatMap((row) => row.cells), corner].join(' '));
  const side = words
    .filter((word) => word.length > 2)
    .map(parseOptionType)
    .find(Boolean);
  const priced = side && !words.some((word) => /^(vol|iv$)/.test(word));
  return priced ? `${side} price` : 'vol';
}

function* unfold(table: Table, grid: Grid, extras: readonly Row[]): Generator<Row> {
  const { line: headerLine, cells: labels } = table.head[grid.at];
  const across = labels.map(bareLabel);
  for (const { line, cells } of table.rowsAfter(headerLine)) {
    if (extras.some((extra) => extra.line === line)) continue;
    const keys = grid.keyColumns.map((i) => bareLabel(cells[i] ?? ''));
    for (const i of grid.valueColumns.filter((column) => !isMissing(cells[column] ?? ''))) {
      yield {
        line,
        cells: [...keys, across[i], cells[i], ...extras.map((row) => row.cells[i] ?? '')],
      };
    }
  }
}

/** The key column that labels the rows: the one named so, else the last with no other meaning. */
function labelColumn({ cells }: Row, { keyColumns, valueColumns }: Grid): number {
  const leading = keyColumns.filter((i) => i < valueColumns[0]);
  const axes = keyColumns.filter((i) => axisNamed(cornerNames(cells[i])[0]));
  const named = axes.find((i) => senseOf(cells[i])?.meaning !== 'tenor') ?? axes.at(0);
  return named ?? leading.findLast((i) => !senseOf(cells[i])) ?? leading[0];
}

function refuseDeltas(labels: readonly string[]): void {
  // 10D and 30D alone are days.
  const delta = labels.find((label) => isDeltaLabel(label) && !(parseTenor(label) > 0));
  if (delta) throw invalid('strike', delta, 'quotes by delta must be converted to strikes first');
}

/** Undefined if the table is no matrix. */
export function matrixLayout(table: Table, reading: Reading): Layout | undefined {
  const grid = findGrid(table);
  if (!grid) return undefined;
  const { head } = table;
  const top = head[grid.at];
  const labelAt = labelColumn(top, grid);
  const corner = top.cells[labelAt];
  const body = head.slice(grid.at + 1);
  const down = samplesOf(body, labelAt).filter((cell) => isLabel(cell, table.decimal));
  const across = grid.valueColumns.map((i) => top.cells[i]);
  if (down.length === 0) return undefined;
  refuseDeltas([...down, ...across]);
  const axis = axisDown(corner, down, across, reading);

  const extraName = (row: Row): string => row.cells[labelAt] ?? '';
  const extras = head.filter(
    (row) =>
      row !== top &&
      axis === 'strike' &&
      filledCells(row).length > 2 &&
      PER_EXPIRY.some((meaning) => meaning === senseOf(extraName(row))?.meaning),
  );
  const titles = head.slice(0, grid.at).filter((row) => !extras.includes(row));
  // The corner's own words are kept, as they may give a unit: "Days", "Moneyness (%)".
  const nameOf = (wanted: Axis): string =>
    cornerNames(corner).find((name) => axisNamed(name) === wanted) ?? wanted;
  const header = [
    ...grid.keyColumns.map((i) => (i === labelAt ? nameOf(axis) : top.cells[i])),
    nameOf(other(axis)),
    cellHeader(titles, corner),
    ...extras.map(extraName),
  ];
  const samples = firstRows(unfold(table, grid, extras), SAMPLE_ROWS);
  const found: Column[] = recogniseColumns(header, samples, reading);
  return {
    columns: settleColumns(found, [], samples, reading),
    header,
    width: header.length,
    titles: [...titles, { line: top.line, cells: [corner] }],
    rows: () => unfold(table, grid, extras),
  };
}
