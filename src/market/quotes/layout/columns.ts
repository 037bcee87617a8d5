/** What is known of a table's columns once its layout is found. */
import { isMissing } from '../../table/numbers.js';
import { filledCells, type Row } from '../../table/rows.js';
import type { OptionType } from '../../table/words.js';
import type { HeaderSense } from './header-sense.js';
import type { Meaning } from './vocabulary.js';

export interface Column extends HeaderSense {
  readonly index: number;
  readonly header: string;
  /** The column's first cells that are not empty. */
  readonly samples: readonly string[];
  /** What `--column` can call it: its header, or its number where that is empty or repeats. */
  readonly name: string;
  /** In a type column of true and false, or 1 and 0: the side that true stands for. */
  readonly trueFor?: OptionType;
}

export type UnusedColumn = Pick<Column, 'header' | 'name' | 'samples'>;

/** A table in long form. A matrix is unfolded into one. */
export interface Layout {
  readonly columns: readonly Column[];
  readonly unused: readonly UnusedColumn[];
  readonly isMatrix?: boolean;
  readonly header: readonly string[];
  /** The columns that the header covers. */
  readonly width: number;
  /** The rows above the header. */
  readonly titles: readonly Row[];
  /** A matrix makes no row of an empty cell, and calls `onBlank`. */
  rows(onBlank?: () => void): Iterable<Row>;
}

const MAX_TITLE_ROWS = 60;
const MAX_TITLE_CELLS = 2000;

/** The first rows. Recognising a cell is slow, and no titles have more cells than this. */
export function possibleHeaders(head: readonly Row[]): Row[] {
  let cellsAbove = 0;
  return head.slice(0, MAX_TITLE_ROWS).filter((row) => {
    const isEarly = cellsAbove <= MAX_TITLE_CELLS;
    cellsAbove += filledCells(row).length;
    return isEarly;
  });
}

export const findColumn = (columns: readonly Column[], meaning: Meaning): Column | undefined =>
  columns.find((column) => column.meaning === meaning);

export const namesExpiry = (columns: readonly Column[]): boolean =>
  columns.some(({ meaning }) => ['expiry', 'term', 'symbol'].includes(meaning));

export const titleCells = ({ titles }: Layout): string[] => titles.flatMap(({ cells }) => cells);

export function samplesOf(rows: readonly Row[], index: number): string[] {
  return rows.map((row) => row.cells[index] ?? '').filter((cell) => !isMissing(cell));
}

/** Most, not all: a footer or a slip must not change what a column is. */
export function mostly<T>(samples: readonly T[], test: (sample: T) => unknown): boolean {
  const spread = samples.filter((_, i) => i % Math.ceil(samples.length / 25) === 0);
  return spread.filter(test).length > spread.length / 2;
}

/** Named by `--column`, and so beyond doubt. */
export const isNamed = (column?: Column): boolean => column !== undefined && column.rank < 0;

export function unusedColumns(
  header: readonly string[],
  names: readonly string[],
  columns: readonly Column[],
  rows: readonly Row[],
): UnusedColumn[] {
  const used = new Set(columns.map(({ index }) => index));
  return names.flatMap((name, i) =>
    used.has(i) ? [] : [{ header: header[i], name, samples: samplesOf(rows, i) }],
  );
}
