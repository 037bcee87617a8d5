/** Cells that are written once for a block of rows, as merged cells and pandas' indexes are. */
import type { Row } from '../../table/rows.js';
import type { Meaning } from './vocabulary.js';

/** Not the forward or a rate: a gap in those is an expiry that has none. */
export const CARRIED: readonly Meaning[] = [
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

/** Those of `indices` that are filled on the first row and often empty below it. */
export function sparseColumns(rows: readonly Row[], indices: readonly number[]): number[] {
  return indices.filter((i) => {
    const gaps = rows.filter(({ cells }) => !cells[i]).length;
    return rows[0]?.cells[i] && gaps >= MIN_GAP_SHARE * rows.length;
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
