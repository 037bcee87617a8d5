/** Strike-by-expiry matrices, either way up, unfolded into long form. */
import { median } from '../../../numerics/statistics.js';
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import { filledCells, firstRows, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { parseOptionType, wordsOf } from '../../table/words.js';
import { Unrecognised, within } from '../doubt.js';
import type { FileReading } from '../reading.js';
import { mostly, samplesOf, unusedColumns, type Layout } from './columns.js';
import { filledDown, sparseColumns } from './fill-down.js';
import {
  axisDown,
  axisNamed,
  bareLabel,
  cornerNames,
  findGrid,
  holdsLevels,
  isLabel,
  isPerExpiry,
  labelColumn,
  otherAxis,
  type Axis,
  type Grid,
} from './grid.js';
import { senseOf } from './header-sense.js';
import { namedColumns, namesOf, recogniseColumns } from './recognise-columns.js';
import { settleColumns } from './settle-columns.js';
import { refuseDeltaLabels, refuseOtherAxes } from './unreadable.js';

const SAMPLE_ROWS = 2000;
/** A column whose figures are within this factor of those beside it is one more column of them. */
const ALIKE_FACTOR = 3;

/** What the cells are, from the words above them: vols, unless they speak only of prices. */
function cellHeader(texts: readonly string[], { options }: FileReading): string {
  const words = wordsOf(texts.join(' '));
  const side = words
    .filter((word) => word.length > 2)
    .map(parseOptionType)
    .find(Boolean);
  const saysPrices = side ?? /\boption prices|\bpremi(a|ums?)\b/.test(words.join(' '));
  const priced = saysPrices && !words.some((word) => /^(vol|iv$)/.test(word));
  if (!(options.use ? options.use === 'prices' : priced)) return 'vol';
  return side && !options.optionType ? `${side} price` : 'price';
}

const across = ({ cells }: Row, { valueColumns }: Grid): string[] =>
  valueColumns.map((i) => cells[i] ?? '');

/** The grid's own row of labels, and those right under it that have none at their side. */
function labelRows({ head, decimal }: Table, grid: Grid, labelAt: number): Row[] {
  const [top, ...below] = head.slice(grid.at);
  const isLabelRow = (row: Row): boolean =>
    grid.keyColumns.every((i) => !isLabel(row.cells[i] ?? '', decimal)) &&
    (!row.cells[labelAt] || axisNamed(cornerNames(row.cells[labelAt])[0]) !== undefined) &&
    across(row, grid).every((cell) => isLabel(cell, decimal));
  const count = below.findIndex((row) => !isLabelRow(row));
  return [top, ...below.slice(0, Math.max(0, count))];
}

/** Two values under one label would pass for repeats of one quote. */
function refuseRepeatedLabels(labels: readonly string[]): void {
  if (new Set(labels).size > labels.length / 2 || labels.length < 4) return;
  throw new Unrecognised('the labels of this matrix repeat, so it holds tables side by side');
}

/** Columns of quotes whose label is spoilt. They are unfolded too, so that each cell is counted. */
function spoiltColumns(top: Row, body: readonly Row[], grid: Grid, decimal: DecimalMark): number[] {
  const sizeOf = (i: number): number =>
    median(samplesOf(body, i).map((cell) => parseNumber(cell, decimal) || NaN));
  return grid.keyColumns.slice(1).filter((i) => {
    const beside = grid.valueColumns.find((j) => j > i) ?? grid.valueColumns.at(-1) ?? i;
    return !senseOf(top.cells[i]) && within(sizeOf(i) / sizeOf(beside), ALIKE_FACTOR);
  });
}

/** Undefined if the table is no matrix. */
export function matrixLayout(table: Table, reading: FileReading): Layout | undefined {
  const named = reading.options.column ?? [];
  const grid = findGrid(table, (cells) => new Set(namedColumns(cells, named).keys()));
  if (!grid) return undefined;
  const { head, decimal } = table;
  const { keyColumns, valueColumns } = grid;
  const tops = labelRows(table, grid, labelColumn(head[grid.at], grid));
  const [first, last] = [tops[0], tops[tops.length - 1]];
  const keyNames = first.cells.map((cell, i) => (keyColumns.includes(i) && last.cells[i]) || cell);
  const top = { line: first.line, cells: keyNames };
  reading.header = top;
  const body = head.slice(grid.at + tops.length);
  let labelAt = labelColumn(top, grid);
  const down = samplesOf(body, labelAt).filter((cell) => isLabel(cell, decimal));
  if (down.length === 0) return undefined;
  refuseDeltaLabels(down);
  for (const row of tops) refuseDeltaLabels(row.cells);
  // Beside two rows of labels, a lone name such as "Strike" may be that of either axis.
  const corner = tops.length > 1 && first.cells[labelAt] ? '' : keyNames[labelAt];
  const axis = axisDown(corner, down, across(first, grid), reading);
  const byLevel = tops.find((row) => holdsLevels(across(row, grid), decimal));
  const labels = axis === 'expiry' ? (byLevel ?? first) : first;
  refuseRepeatedLabels(across(labels, grid));
  // Beside moneyness there may be a second column of labels, with the strikes themselves.
  const holdsStrikes = (i: number): boolean =>
    axisNamed(keyNames[i]) === 'strike' && holdsLevels(samplesOf(body, i), decimal);
  if (axis === 'strike') labelAt = keyColumns.find(holdsStrikes) ?? labelAt;

  const isDateLabel = (cell: string): boolean => isDate(cell) && !(parseNumber(cell) < 1e6);
  const extraName = (row: Row): string =>
    tops.includes(row) && mostly(across(row, grid), isDateLabel)
      ? 'expiry date'
      : (keyColumns.map((i) => row.cells[i]).findLast(Boolean) ?? '');
  const extras = head.filter(
    (row) =>
      row !== labels &&
      axis === 'strike' &&
      filledCells(row).length > 2 &&
      mostly(across(row, grid), (cell) => isLabel(cell, decimal)) &&
      (extraName(row) === 'expiry date' || isPerExpiry(extraName(row))),
  );
  const titles = head.slice(0, grid.at).filter((row) => !extras.includes(row));
  const words = [...titles.flatMap(filledCells), keyNames[labelAt]];
  if (!reading.options.strikeUnit) {
    refuseOtherAxes(axis === 'strike' ? down : across(labels, grid), words, decimal);
  }

  // The corner's own words are kept, as they may give a unit: "Days", "Moneyness (%)".
  const nameOf = (wanted: Axis): string =>
    cornerNames(wanted === axis ? keyNames[labelAt] : labels.cells[labelAt]).find(
      (name) => axisNamed(name) === wanted,
    ) ?? wanted;
  const header = [
    ...keyColumns.map((i) => (i === labelAt ? nameOf(axis) : keyNames[i])),
    nameOf(otherAxis(axis)),
    cellHeader(words, reading),
    ...extras.map(extraName),
  ];
  const sparse = sparseColumns(
    body.filter((row) => filledCells(row).length > 1),
    keyColumns.map((index, k) => ({ index, meaning: senseOf(header[k])?.meaning })),
  );
  const flagged = namedColumns(keyNames, named);
  const spoilt = spoiltColumns(top, body, grid, decimal).filter(
    (i) => i !== labelAt && !flagged.has(i),
  );
  const unread = new Set(keyColumns.filter((i) => !spoilt.includes(i)));
  const skipped = new Set(extras.map(({ line }) => line));
  function* rows(onBlank?: () => void): Generator<Row> {
    let bare = labels.cells.map(bareLabel);
    for (const { line, cells } of filledDown(table.rowsAfter(last.line), sparse)) {
      if (skipped.has(line)) continue;
      // A further block below has the same corner, and may have other labels.
      const sameCorner = cells[labelAt] === labels.cells[labelAt];
      if (sameCorner && (cells[labelAt] || cells.join() === labels.cells.join())) {
        if (extras.length > 0) throw new Unrecognised(`line ${line} starts a second matrix`);
        bare = cells.map(bareLabel);
        continue;
      }
      const keys = keyColumns.map((i) => bareLabel(cells[i] ?? ''));
      const labelled = onBlank && isLabel(cells[labelAt] ?? '', decimal) ? valueColumns : [];
      for (const i of labelled) if (bare[i] && isMissing(cells[i] ?? '')) onBlank?.();
      for (const [i, cell] of cells.entries()) {
        if (isMissing(cell) || unread.has(i)) continue;
        const figures = extras.map((row) => row.cells[i] ?? '');
        yield { line, cells: [...keys, bare[i] ?? '', cell, ...figures] };
      }
    }
  }
  const samples = firstRows(rows(), SAMPLE_ROWS);
  const fileNames = namesOf(keyNames);
  const names = keyColumns.map((i) => (unread.has(i) ? fileNames[i] : ''));
  // `--column` counts the file's columns, of which only the keys outlive the unfolding.
  const renumbered = new Map([...flagged].map(([i, sense]) => [keyColumns.indexOf(i), sense]));
  const found = recogniseColumns(header, samples, renumbered, decimal).map((column) => ({
    ...column,
    name: names[column.index] || column.name,
  }));
  const columns = settleColumns(found, [], samples, reading);
  return {
    columns,
    unused: unusedColumns(header, names, columns, samples).filter(({ name }) => name),
    isMatrix: true,
    header,
    width: header.length,
    titles: [...titles, { line: top.line, cells: [keyNames[labelAt]] }],
    rows,
  };
}
