/** The implicit part of a time step: Thomas's algorithm for (1 - step A) along every line at once. */
import { COLUMNS, Columns, columnsAt, Grid, rowAt, rowStart } from './density-grid';
import { add, both, div, dot, firsts, laneOf, mul, PAIR, seconds, withLane } from './pair';
import { Vector } from './workspace';

/**
 * Prepares both solves. Pivots are built from sums of positive terms, because near F = 0 the rates
 * pass 1e20 and the usual difference would lose the 1.
 */
export function factorGrid(grid: Grid, step: f64): void {
  const columnsEnd = grid.columnsEnd;
  const one = both(1);
  grid.implicitStep = step;
  for (let i: usize = 0; i < grid.rowCount; i++) {
    // The first row has no rate down, so it ignores the leaks that the last factoring left.
    const down = both(step * rowAt(grid, i).down);
    const up = both(step * rowAt(grid, i).up);
    let at = rowStart(grid, grid.inverses, i);
    for (let column = grid.columns; column < columnsEnd; column += COLUMNS, at += PAIR) {
      const pair = changetype<Columns>(column);
      const variance = pair.variance;
      const surplus = add(one, mul(down, pair.leak));
      const inverse = div(one, add(surplus, mul(up, variance)));
      v128.store(at, inverse);
      pair.leak = mul(mul(surplus, variance), inverse);
    }
  }
  let leak: f64 = 0;
  for (let j: isize = 0; j < <isize>grid.columnCount; j++) {
    const pair = columnsAt(grid, j);
    const surplus = 1 + step * laneOf(pair.down, j) * leak;
    const inverse = 1 / (surplus + step * laneOf(pair.up, j));
    const fromBelow = step * laneOf(columnsAt(grid, j - 1).up, j - 1);
    const fromAbove = step * laneOf(columnsAt(grid, j + 1).down, j + 1);
    pair.inverse = withLane(pair.inverse, j, inverse);
    pair.fromBelow = withLane(pair.fromBelow, j, fromBelow * inverse);
    pair.fromAbove = withLane(pair.fromAbove, j, fromAbove * inverse);
    leak = surplus * inverse;
  }
}

/** From `source` into `target`, which may be the same field. */
export function solveAlongForward(grid: Grid, target: Vector, source: Vector): void {
  const stride = grid.stride;
  const columnsEnd = grid.columnsEnd;
  const toSource = source.start - target.start;
  const toInverse = grid.inverses.start - target.start;
  for (let i: usize = 0; i < grid.rowCount; i++) {
    const fromBelow = both(grid.implicitStep * rowAt(grid, i - 1).up);
    let at = rowStart(grid, target, i);
    for (let column = grid.columns; column < columnsEnd; column += COLUMNS, at += PAIR) {
      const weight = mul(fromBelow, changetype<Columns>(column).variance);
      const sum = add(v128.load(at + toSource), mul(weight, v128.load(at - stride)));
      v128.store(at, mul(sum, v128.load(at + toInverse)));
    }
  }
  for (let i = grid.rowCount - 1; i > 0; i--) {
    const fromAbove = both(grid.implicitStep * rowAt(grid, i).down);
    let at = rowStart(grid, target, i - 1);
    for (let column = grid.columns; column < columnsEnd; column += COLUMNS, at += PAIR) {
      const rate = mul(fromAbove, changetype<Columns>(column).variance);
      const weight = mul(rate, v128.load(at + toInverse));
      v128.store(at, add(v128.load(at), mul(weight, v128.load(at + stride))));
    }
  }
}

/**
 * In place. The recurrence runs along rows, so blocks of two rows by two columns are transposed
 * on the way up, which makes each pair a column, and back again on the way down.
 */
export function solveAlongVol(grid: Grid, field: Vector): void {
  const stride = grid.stride;
  const carries = grid.carries;
  const carriesEnd = carries + (grid.rowCount / 2) * PAIR;
  let top = rowStart(grid, field, 0);
  let column = grid.columns;
  for (; column < grid.columnsEnd; column += COLUMNS, top += PAIR) {
    const pair = changetype<Columns>(column);
    const leftInverse = firsts(pair.inverse, pair.inverse);
    const rightInverse = seconds(pair.inverse, pair.inverse);
    const leftWeight = firsts(pair.fromBelow, pair.fromBelow);
    const rightWeight = seconds(pair.fromBelow, pair.fromBelow);
    for (let at = top, end = top + grid.rowCount * stride; at < end; at += 2 * stride) {
      const first = v128.load(at);
      const second = v128.load(at + stride);
      const previous = v128.load(at + stride - PAIR);
      const left = dot(leftInverse, firsts(first, second), leftWeight, previous);
      v128.store(at, left);
      v128.store(at + stride, dot(rightInverse, seconds(first, second), rightWeight, left));
    }
  }
  memory.fill(carries, 0, carriesEnd - carries);
  while (column > grid.columns) {
    column -= COLUMNS;
    top -= PAIR;
    const weights = changetype<Columns>(column).fromAbove;
    const leftWeight = firsts(weights, weights);
    const rightWeight = seconds(weights, weights);
    for (let at = top, carry = carries; carry < carriesEnd; at += 2 * stride, carry += PAIR) {
      const right = add(v128.load(at + stride), mul(rightWeight, v128.load(carry)));
      const left = add(v128.load(at), mul(leftWeight, right));
      v128.store(carry, left);
      v128.store(at, firsts(left, right));
      v128.store(at + stride, seconds(left, right));
    }
  }
}
