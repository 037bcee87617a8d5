/** The ways in which JSON holds a table by columns, turned into records. */
import { InputError } from '../../../core/errors.js';
import type { Json, JsonObject } from './documents.js';

export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
export const isScalar = (value: Json): boolean => typeof value !== 'object' || value === null;

const isColumn = (value: Json): value is Json[] =>
  Array.isArray(value) && value.length > 0 && value.every(isScalar);
export const isGrid = (value: Json): value is Json[][] =>
  Array.isArray(value) && value.length > 0 && value.every(isColumn);

const COLUMN_NAMES = /^(columns|column_?names|fields|headers?)$/i;

type Named<T> = [name: string, value: T];

/** pandas writes each column as an object keyed by row number. */
function numberedColumns(entries: readonly Named<Json>[]): JsonObject[] | undefined {
  const numbered = ([, value]: Named<Json>): boolean =>
    isObject(value) &&
    Object.entries(value).every(([row, cell]) => /^\d+$/.test(row) && isScalar(cell));
  if (entries.length < 2 || !entries.every(numbered)) return undefined;
  return Object.keys(entries[0][1] as JsonObject).map((row) =>
    Object.fromEntries(
      entries.map(([name, column]) => [name, (column as JsonObject)[row] ?? null]),
    ),
  );
}

const cellsAt = (columns: readonly Named<Json[]>[], i: number): Named<Json>[] =>
  columns.map(([name, cells]) => [name, cells[i]]);

/** `{ strikes: [...], expiries: [...], vols: [[...], ...] }`: the lengths tell the axes apart. */
function surface(
  [name, grid]: Named<Json[][]>,
  columns: readonly Named<Json[]>[],
): JsonObject[] | undefined {
  const [down, across] = [grid.length, grid[0].length].map((count) =>
    columns.filter(([, cells]) => cells.length === count),
  );
  if (down.length === 0 || across.length === 0) return undefined;
  if (grid.length === grid[0].length) {
    throw new InputError(
      `${JSON.stringify(name)} is square, so nothing shows which list labels its rows; write it as records or as CSV`,
    );
  }
  return grid.flatMap((row, i) =>
    row.map((cell, j) =>
      Object.fromEntries([...cellsAt(down, i), ...cellsAt(across, j), [name, cell]]),
    ),
  );
}

/** The records that an object holds column by column, if it does. */
export function recordsInColumns(node: JsonObject): JsonObject[] | undefined {
  if (Object.values(node).every(isScalar)) return undefined;
  const entries = Object.entries(node);
  const columns = entries.filter((entry): entry is Named<Json[]> => isColumn(entry[1]));
  const grid = entries.find((entry): entry is Named<Json[][]> => isGrid(entry[1]));
  const names = columns.find(([name]) => COLUMN_NAMES.test(name))?.[1];
  if (grid && names) {
    return grid[1].map((row) => Object.fromEntries(names.map((name, i) => [name, row[i] ?? null])));
  }
  const unfolded = grid && surface(grid, columns);
  if (unfolded) return unfolded;
  const length = columns.reduce((most, [, cells]) => Math.max(most, cells.length), 0);
  const full = columns.filter(([, cells]) => cells.length === length);
  if (full.length === 0) return numberedColumns(entries);
  return full[0][1].map((_, i) => Object.fromEntries(cellsAt(full, i)));
}
