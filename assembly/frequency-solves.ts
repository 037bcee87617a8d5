/** Thomas's algorithm for (pole - L), on every frequency of a batch. */
import { Batch, CELL, Cell, MODE, Mode, VALUE, Value, valueAt } from './frequency-batch';
import { add, both, div, dot, laneOf, mul, productIm, productRe, sub } from './pair';
import { Vector } from './workspace';

/**
 * Prepares gain (pole - L)^-1. Each pivot is built from the row's surplus over its neighbours'
 * weights: subtracting them would cancel when the volatility factor is fast.
 */
export function factorBatch(
  batch: Batch,
  poleRe: f64,
  poleIm: f64,
  gainRe: f64,
  gainIm: f64,
): void {
  const rowBytes = batch.pairs * CELL;
  const modes = batch.modes;
  const modesEnd = modes + batch.pairs * MODE;
  const cellsEnd = batch.cells + batch.nodes * rowBytes;
  const shiftRe = both(poleRe);
  const shiftIm = both(poleIm);
  const scaleRe = both(gainRe);
  const scaleIm = both(gainIm);
  batch.gainRe = gainRe;
  batch.gainIm = gainIm;

  for (let at = modes; at < modesEnd; at += MODE) {
    const mode = changetype<Mode>(at);
    const re = add(shiftRe, mode.blackDecay);
    const norm = dot(re, re, shiftIm, shiftIm);
    mode.inverseRe = div(re, norm);
    mode.inverseIm = div(f64x2.neg(shiftIm), norm);
  }
  for (let at = batch.cells; at < cellsEnd;) {
    for (let mode = modes; mode < modesEnd; mode += MODE, at += CELL) {
      const cell = changetype<Cell>(at);
      const below = changetype<Cell>(at - rowBytes);
      const lowerRe = cell.lowerRe;
      const lowerIm = cell.lowerIm;
      const upperRe = cell.upperRe;
      const upperIm = cell.upperIm;
      const leakRe = below.carryRe;
      const leakIm = below.carryIm;
      const ownRe = add(add(shiftRe, changetype<Mode>(mode).blackDecay), cell.decayRe);
      const surplusRe = add(ownRe, productRe(lowerRe, lowerIm, leakRe, leakIm));
      const surplusIm = add(
        add(shiftIm, cell.decayIm),
        productIm(lowerRe, lowerIm, leakRe, leakIm),
      );
      const pivotRe = add(surplusRe, upperRe);
      const pivotIm = add(surplusIm, upperIm);
      const scale = div(both(1), dot(pivotRe, pivotRe, pivotIm, pivotIm));
      const re = mul(pivotRe, scale);
      const im = mul(f64x2.neg(pivotIm), scale);
      cell.carryRe = productRe(surplusRe, surplusIm, re, im);
      cell.carryIm = productIm(surplusRe, surplusIm, re, im);
      cell.fromBelowRe = productRe(lowerRe, lowerIm, re, im);
      cell.fromBelowIm = productIm(lowerRe, lowerIm, re, im);
      cell.fromAboveRe = productRe(upperRe, upperIm, re, im);
      cell.fromAboveIm = productIm(upperRe, upperIm, re, im);
      cell.gainRe = productRe(scaleRe, scaleIm, re, im);
      cell.gainIm = productIm(scaleRe, scaleIm, re, im);
    }
  }
}

/** Replaces the state x by keep x + gain (pole - L)^-1 x, for the last pole and gain factored. */
export function applyFactored(batch: Batch, state: Vector, keep: f64): void {
  advanceBlack(batch, state, keep);
  eliminate(batch, state);
  substitute(batch, state, keep);
}

function advanceBlack(batch: Batch, state: Vector, keep: f64): void {
  const gainRe = both(batch.gainRe);
  const gainIm = both(batch.gainIm);
  for (let pair: usize = 0; pair < batch.pairs; pair++) {
    const mode = changetype<Mode>(batch.modes + pair * MODE);
    const black = valueAt(batch, state, batch.nodes, pair);
    const re = productRe(black.re, black.im, mode.inverseRe, mode.inverseIm);
    const im = productIm(black.re, black.im, mode.inverseRe, mode.inverseIm);
    mode.blackRe = re;
    mode.blackIm = im;
    black.re = add(mul(both(keep), black.re), productRe(gainRe, gainIm, re, im));
    black.im = add(mul(both(keep), black.im), productIm(gainRe, gainIm, re, im));
  }
}

/** The excess is driven by Black's transform, through the difference in their decay. */
function eliminate(batch: Batch, state: Vector): void {
  const rowBytes = batch.pairs * CELL;
  const modes = batch.modes;
  const modesEnd = modes + batch.pairs * MODE;
  const cellsEnd = batch.cells + batch.nodes * rowBytes;
  for (let at = batch.cells, from = state.start; at < cellsEnd;) {
    for (let mode = modes; mode < modesEnd; mode += MODE, at += CELL, from += VALUE) {
      const cell = changetype<Cell>(at);
      const below = changetype<Cell>(at - rowBytes);
      const value = changetype<Value>(from);
      const blackRe = changetype<Mode>(mode).blackRe;
      const blackIm = changetype<Mode>(mode).blackIm;
      const decayRe = cell.decayRe;
      const decayIm = cell.decayIm;
      const re = sub(value.re, productRe(decayRe, decayIm, blackRe, blackIm));
      const im = sub(value.im, productIm(decayRe, decayIm, blackRe, blackIm));
      const gainRe = cell.gainRe;
      const gainIm = cell.gainIm;
      const weightRe = cell.fromBelowRe;
      const weightIm = cell.fromBelowIm;
      const belowRe = below.carryRe;
      const belowIm = below.carryIm;
      const sentRe = productRe(weightRe, weightIm, belowRe, belowIm);
      const sentIm = productIm(weightRe, weightIm, belowRe, belowIm);
      cell.carryRe = add(productRe(gainRe, gainIm, re, im), sentRe);
      cell.carryIm = add(productIm(gainRe, gainIm, re, im), sentIm);
    }
  }
}

function substitute(batch: Batch, state: Vector, keep: f64): void {
  const rowBytes = batch.pairs * CELL;
  const first = batch.cells;
  const count = batch.nodes * batch.pairs;
  const kept = both(keep);
  let to = state.start + (count - 1) * VALUE;
  for (let at = first + (count - 1) * CELL; at >= first; at -= CELL, to -= VALUE) {
    const cell = changetype<Cell>(at);
    const above = changetype<Cell>(at + rowBytes);
    const value = changetype<Value>(to);
    const weightRe = cell.fromAboveRe;
    const weightIm = cell.fromAboveIm;
    const aboveRe = above.carryRe;
    const aboveIm = above.carryIm;
    const re = add(cell.carryRe, productRe(weightRe, weightIm, aboveRe, aboveIm));
    const im = add(cell.carryIm, productIm(weightRe, weightIm, aboveRe, aboveIm));
    cell.carryRe = re;
    cell.carryIm = im;
    value.re = add(mul(kept, value.re), re);
    value.im = add(mul(kept, value.im), im);
  }
}

/** The real part (0) or the imaginary part (1) of a state, at one node and frequency. */
export function readExcess(batch: Batch, state: Vector, node: usize, index: usize, part: i32): f64 {
  const value = valueAt(batch, state, node, index / 2);
  return laneOf(part === 0 ? value.re : value.im, index);
}
