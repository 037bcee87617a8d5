import type { DecimalMark } from './numbers.js';
import type { Row } from './rows.js';

export interface TableOptions {
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly decimal?: DecimalMark;
  /** A workbook's sheet, or the key that JSON records stand under; by name, or number from 1. */
  readonly sheet?: string;
}

export interface Table {
  readonly decimal: DecimalMark;
  /** The first rows, enough to recognise a layout by. Never empty. */
  readonly head: readonly Row[];
  readonly assumptions: readonly string[];
  /** Its name, in a file that can hold several tables. */
  readonly sheet?: string;
  /** JSON: the columns that come from the objects around the records. */
  readonly outerColumns?: ReadonlySet<number>;
  /** The rows below a line. They are made afresh at each call, so that they need not be kept. */
  rowsAfter(line: number): Iterable<Row>;
}

/** One of the tables of a workbook or a JSON file. Its numbers have a decimal point. */
export interface Sheet extends Pick<Table, 'outerColumns'> {
  readonly name: string;
  /** Says, in an assumption, that this is the one read. */
  readonly description: string;
  /** The count of filled cells. */
  readonly size: number;
  readonly hidden?: boolean;
  /** Why its rows cannot be trusted. */
  readonly flaw?: string;
  rows(): Iterable<Row>;
}

export const HEAD_ROWS = 300;
