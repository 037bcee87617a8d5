/** Cells that are written once for a block of rows, as merged cells and pandas' indexes are. */
import type { Row } from '../../table/rows.js';
import type { Meaning } from './vocabulary.js';

/** Not the forward or a rate: a gap in those is an expiry that has none. */
const CARRIED: readonly Meaning[] = [
  'date',
  'expiry',
  'term',
  'tenor',
  'series',
  'root',
  'spot',
  'type',
];

/** With fewer gaps than this, they are slips, and a slip must not borrow its neighbour's value. */
const MIN_GAP_SHARE = 0.3;

/** Where the columns stand that are filled on the first row and often empty below it. */
export function sparseColumns(
  rows: readonly Row[],
  columns: readonly { index: number; meaning?: Meaning }[],
): number[] {
  return columns.flatMap(({ index, meaning }) => {
    if (!meaning || !CARRIED.includes(meaning) || !rows[0]?.cells[index]) return [];
    return rows.filter(({ cells }) => !cells[index]).length >= MIN_GAP_SHARE * rows.length
      ? index
      : [];
  });
}

export function* filledDown(rows: Iterable<Row>, sparse: readonly number[]): Generator<Row> {
  if (sparse.length === 0) return yield* rows;
  const above: string[] = [];
  for (const { line, cells } of rows) {
    const filled = [...cells];
    for (const i of sparse) filled[i] = above[i] = cells[i] || above[i] || '';
    // A lone cell is a heading, and stays one.
    yield { line, cells: cells.filter(Boolean).length > 1 ? filled : cells };
  }
}
