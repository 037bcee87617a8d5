/** A sheet as rows of text. Only cells that exist are visited, whatever range the sheet declares. */
import type { CellObject, Range, WorkSheet } from '@e965/xlsx';
import { MAX_COLUMNS, tooWide } from '../limits.js';
import type { Row } from '../rows.js';
import { HEAD_ROWS } from '../types.js';

/**
 * A merged cell's value holds for every row that it spans. Across columns only a number is
 * repeated: a title or the name of a block stays one cell, as it is in the sheet saved as CSV.
 */
function fillMerged(rows: ReadonlyMap<number, string[]>, { s: start, e: end }: Range): void {
  const text = rows.get(start.r)?.[start.c];
  if (!text) return;
  const isFigure = start.c > 0 && /^-?[\d.]+%?$/.test(text);
  const lastColumn = isFigure ? Math.min(end.c, MAX_COLUMNS - 1) : start.c;
  for (let r = start.r; r <= end.r && rows.has(r); r++) {
    const cells = rows.get(r) ?? [];
    for (let c = start.c; c <= lastColumn; c++) cells[c] = text;
  }
}

export function sheetRows(
  sheet: WorkSheet,
  name: string,
  textOf: (cell: CellObject) => string,
): Row[] {
  const data = (sheet['!data'] ?? []) as (CellObject | undefined)[][];
  const rows = new Map<number, string[]>();
  for (const r of Object.keys(data).map(Number)) {
    const cells: string[] = [];
    for (const [column, cell] of Object.entries(data[r] ?? [])) {
      const text = cell && textOf(cell);
      if (!text) continue;
      if (Number(column) >= MAX_COLUMNS) throw tooWide(`sheet "${name}", row ${r + 1}`);
      cells[Number(column)] = text;
    }
    if (cells.length > 0) rows.set(r, cells);
    // The cell objects are most of the heap.
    data[r] = [];
  }
  for (const range of sheet['!merges'] ?? []) fillMerged(rows, range);
  // As in CSV, a header is as wide as the rows below it, though its last cells be empty.
  const width = [...rows.values()].reduce((most, { length }) => Math.max(most, length), 0);
  return [...rows].map(([r, cells], i) => ({
    line: r + 1,
    cells: Array.from({ length: i < HEAD_ROWS ? width : cells.length }, (_, c) => cells[c] ?? ''),
  }));
}
