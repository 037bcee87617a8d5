/** The explicit part of a time step: the transposed generator's nine-point stencil. */
import { COLUMNS, Columns, Grid, rowAt, rowStart } from './density-grid';
import { add, both, dot, mul, PAIR, straddle, sub } from './pair';
import { Vector } from './workspace';

/** Sets `target` to `base` plus the mixed and axis terms of `field`, each with its weight. */
export function addTerms(
  grid: Grid,
  target: Vector,
  base: Vector,
  field: Vector,
  mixedWeight: f64,
  axisWeight: f64,
): void {
  const stride = grid.stride;
  const columnsEnd = grid.columnsEnd;
  const toTarget = target.start - field.start - PAIR;
  const toBase = base.start - field.start - PAIR;
  const weight = both(axisWeight);
  for (let i: usize = 0; i < grid.rowCount; i++) {
    const row = rowAt(grid, i);
    const fromBelow = both(axisWeight * rowAt(grid, i - 1).up);
    const fromAbove = both(axisWeight * rowAt(grid, i + 1).down);
    const leaving = both(axisWeight * (row.down + row.up));
    const mixedFromBelow = both(mixedWeight * rowAt(grid, i - 1).mixedUp);
    const mixedFromAbove = both(mixedWeight * rowAt(grid, i + 1).mixedDown);
    const mixedLeaving = both(mixedWeight * (row.mixedDown + row.mixedUp));
    // A pair's total is complete once the next pair has said how much it sends down.
    let pending = both(0);
    let lastDown = both(0);
    let lastUp = both(0);
    let at = rowStart(grid, field, i);
    for (let column = grid.columns; column < columnsEnd; column += COLUMNS, at += PAIR) {
      const rates = changetype<Columns>(column);
      const below = v128.load(at - stride);
      const here = v128.load(at);
      const above = v128.load(at + stride);
      const slope = sub(dot(mixedFromBelow, below, mixedFromAbove, above), mul(mixedLeaving, here));
      const bend = sub(dot(fromBelow, below, fromAbove, above), mul(leaving, here));
      const weighted = mul(weight, here);
      const down = dot(rates.mixedDown, slope, rates.down, weighted);
      const up = dot(rates.mixedUp, slope, rates.up, weighted);
      v128.store(
        at + toTarget,
        add(v128.load(at + toBase), add(pending, straddle(lastDown, down))),
      );
      pending = add(mul(rates.variance, bend), sub(sub(straddle(lastUp, up), down), up));
      lastDown = down;
      lastUp = up;
    }
    const last = add(pending, straddle(lastDown, both(0)));
    v128.store(at + toTarget, add(v128.load(at + toBase), last));
  }
}
