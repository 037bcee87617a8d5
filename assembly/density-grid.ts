/**
 * The SABR grid. A field has a row per forward node and a column per vol node, both padded to an
 * even count. A row of zeros lies before and after, and a pair of zeros at the start of each row.
 */
import { add, both, laneOf, Pair, PAIR, withLane } from './pair';
import { allocate, createVector, Vector } from './workspace';

/** A forward node's rates of moving down and up, per unit of variance, and its mixed term's. */
@unmanaged
export class Row {
  down: f64;
  up: f64;
  mixedDown: f64;
  mixedUp: f64;
}

/** The same for a pair of vol nodes. */
@unmanaged
export class Columns {
  variance: Pair;
  down: Pair;
  up: Pair;
  mixedDown: Pair;
  mixedUp: Pair;
  /** What factoring along the forward hands to the next row. */
  leak: Pair;
  /** Along the vol: one over the pivot, and the neighbours' weights times that. */
  inverse: Pair;
  fromBelow: Pair;
  fromAbove: Pair;
}

export const ROW = offsetof<Row>();
export const COLUMNS = offsetof<Columns>();

@unmanaged
export class Grid {
  rowCount: usize;
  columnCount: usize;
  /** Bytes from one row of a field to the next. */
  stride: usize;
  /** The first of each. Both lists have a record of zeros before and after. */
  rows: usize;
  columns: usize;
  columnsEnd: usize;
  /** One over the pivots along the forward. */
  inverses: Vector;
  /** A pair for every two rows, which the sweeps along the vol hand to the next column. */
  carries: usize;
  implicitStep: f64;
}

export function createGrid(forwardNodes: usize, volNodes: usize): Grid {
  const rowCount = forwardNodes + (forwardNodes % 2);
  const pairs = (volNodes + 1) / 2;
  const stride = (pairs + 1) * PAIR;
  const columns = allocate((pairs + 2) * COLUMNS) + COLUMNS;
  return {
    rowCount,
    columnCount: 2 * pairs,
    stride,
    rows: allocate((rowCount + 2) * ROW) + ROW,
    columns,
    columnsEnd: columns + pairs * COLUMNS,
    inverses: createVector((rowCount + 2) * stride),
    carries: allocate((rowCount / 2) * PAIR),
    implicitStep: 0,
  };
}

export function createField(grid: Grid): Vector {
  return createVector(grid.inverses.bytes);
}

/** Where a row's first column lies. */
export function rowStart(grid: Grid, field: Vector, row: usize): usize {
  return field.start + (row + 1) * grid.stride + PAIR;
}

export function rowAt(grid: Grid, row: usize): Row {
  return changetype<Row>(grid.rows + row * ROW);
}

/** The record that holds a column, which may be -1. */
export function columnsAt(grid: Grid, column: isize): Columns {
  return changetype<Columns>(grid.columns + (column >> 1) * COLUMNS);
}

export function setRow(
  grid: Grid,
  index: usize,
  down: f64,
  up: f64,
  mixedDown: f64,
  mixedUp: f64,
): void {
  const row = rowAt(grid, index);
  row.down = down;
  row.up = up;
  row.mixedDown = mixedDown;
  row.mixedUp = mixedUp;
}

export function setColumn(
  grid: Grid,
  index: usize,
  down: f64,
  up: f64,
  mixedDown: f64,
  mixedUp: f64,
  variance: f64,
): void {
  const pair = columnsAt(grid, index);
  pair.down = withLane(pair.down, index, down);
  pair.up = withLane(pair.up, index, up);
  pair.mixedDown = withLane(pair.mixedDown, index, mixedDown);
  pair.mixedUp = withLane(pair.mixedUp, index, mixedUp);
  pair.variance = withLane(pair.variance, index, variance);
}

export function setPoint(grid: Grid, field: Vector, row: usize, column: usize, value: f64): void {
  store<f64>(rowStart(grid, field, row) + column * sizeof<f64>(), value);
}

export function rowSum(grid: Grid, field: Vector, row: usize): f64 {
  const start = rowStart(grid, field, row);
  let sums = both(0);
  for (let at = start; at < start + grid.stride - PAIR; at += PAIR) sums = add(sums, v128.load(at));
  return laneOf(sums, 0) + laneOf(sums, 1);
}
