/**
 * A complex tridiagonal operator L for each of several frequencies. Memory has a row per node, and
 * in it a cell per pair of frequencies. One recurrence alone would leave the processor waiting on
 * its own results; a row's cells are independent.
 */
import { sine } from './elementary';
import { add, both, div, dot, mul, Pair, sub, withLane } from './pair';
import { allocate, createVector, Vector } from './workspace';

/** A node's row of L, before the frequency u is put in. */
@unmanaged
class Stencil {
  /** A neighbour's weight is its real part plus i u times its tilt, turned with the wave. */
  lowerRe: f64;
  lowerTilt: f64;
  upperRe: f64;
  upperTilt: f64;
  /** The excess decay is decay + u^2 decayGrowth. */
  decay: f64;
  decayGrowth: f64;
  /** The wave's phase falls by u times this on the way to the next node. */
  phaseDrop: f64;
}

/** A pair of frequencies. */
@unmanaged
export class Mode {
  frequency: Pair;
  blackDecay: Pair;
  /** 1 / (pole + blackDecay), and the Black transform times that. */
  inverseRe: Pair;
  inverseIm: Pair;
  blackRe: Pair;
  blackIm: Pair;
}

@unmanaged
export class Cell {
  /** The neighbours' weights. */
  lowerRe: Pair;
  lowerIm: Pair;
  upperRe: Pair;
  upperIm: Pair;
  /** Minus the row's sum, less Black's decay rate. */
  decayRe: Pair;
  decayIm: Pair;
  /** The gain and the two weights, each over the pivot. */
  gainRe: Pair;
  gainIm: Pair;
  fromBelowRe: Pair;
  fromBelowIm: Pair;
  fromAboveRe: Pair;
  fromAboveIm: Pair;
  /** What the current sweep hands to the next row. */
  carryRe: Pair;
  carryIm: Pair;
}

/** A state has one of these for each cell, then a row of them for the Black transform. */
@unmanaged
export class Value {
  re: Pair;
  im: Pair;
}

export const CELL = offsetof<Cell>();
export const MODE = offsetof<Mode>();
export const VALUE = offsetof<Value>();

@unmanaged
export class Batch {
  nodes: usize;
  pairs: usize;
  stencils: usize;
  modes: usize;
  /** The first node's row. There is a row of zeros before it, and another after the last. */
  cells: usize;
  gainRe: f64;
  gainIm: f64;
}

export function createBatch(nodes: usize, frequencies: usize): Batch {
  const pairs = (frequencies + 1) / 2;
  return {
    nodes,
    pairs,
    stencils: allocate(nodes * offsetof<Stencil>()),
    modes: allocate(pairs * MODE),
    cells: allocate((nodes + 2) * pairs * CELL) + pairs * CELL,
    gainRe: 0,
    gainIm: 0,
  };
}

export function setFrequency(batch: Batch, index: usize, frequency: f64, blackDecay: f64): void {
  const mode = changetype<Mode>(batch.modes + (index / 2) * MODE);
  mode.frequency = withLane(mode.frequency, index, frequency);
  mode.blackDecay = withLane(mode.blackDecay, index, blackDecay);
}

function stencilAt(batch: Batch, node: usize): Stencil {
  return changetype<Stencil>(batch.stencils + node * offsetof<Stencil>());
}

export function setStencil(
  batch: Batch,
  node: usize,
  lowerRe: f64,
  lowerTilt: f64,
  upperRe: f64,
  upperTilt: f64,
  decay: f64,
  decayGrowth: f64,
  phaseDrop: f64,
): void {
  const stencil = stencilAt(batch, node);
  stencil.lowerRe = lowerRe;
  stencil.lowerTilt = lowerTilt;
  stencil.upperRe = upperRe;
  stencil.upperTilt = upperTilt;
  stencil.decay = decay;
  stencil.decayGrowth = decayGrowth;
  stencil.phaseDrop = phaseDrop;
}

export function valueAt(batch: Batch, state: Vector, row: usize, pair: usize): Value {
  return changetype<Value>(state.start + (row * batch.pairs + pair) * VALUE);
}

/** The state at expiry: Black's transform is 1, and there is no excess over it. */
export function createState(batch: Batch): Vector {
  const state = createVector((batch.nodes + 1) * batch.pairs * VALUE);
  for (let pair: usize = 0; pair < batch.pairs; pair++) {
    valueAt(batch, state, batch.nodes, pair).re = both(1);
  }
  return state;
}

/** Puts exp(i phase) - 1 in the cell's carry, with no cancellation at small phases. */
function carryTurn(cell: Cell, phase: Pair): void {
  const turns = f64x2.nearest(div(phase, both(2 * Math.PI)));
  const half = sub(mul(phase, both(0.5)), mul(turns, both(Math.PI)));
  const halfSine = sine(half);
  const halfCosine = sine(sub(both(Math.PI / 2), f64x2.abs(half)));
  cell.carryRe = mul(mul(both(-2), halfSine), halfSine);
  cell.carryIm = mul(mul(both(2), halfSine), halfCosine);
}

/** Builds L from the stencils. What turning a weight adds to the row's sum goes into its decay. */
export function assemble(batch: Batch): void {
  const rowBytes = batch.pairs * CELL;
  const modesEnd = batch.modes + batch.pairs * MODE;
  let at = batch.cells;
  let dropBelow: f64 = 0;
  for (let node: usize = 0; node < batch.nodes; node++) {
    const stencil = stencilAt(batch, node);
    const lowerRe = both(stencil.lowerRe);
    const upperRe = both(stencil.upperRe);
    const drop = stencil.phaseDrop;
    // The turns' first-order part, which the PDE does not have.
    const linear = both(stencil.lowerRe * dropBelow - stencil.upperRe * drop);
    for (let mode = batch.modes; mode < modesEnd; mode += MODE, at += CELL) {
      const cell = changetype<Cell>(at);
      const below = changetype<Cell>(at - rowBytes);
      const u = changetype<Mode>(mode).frequency;
      if (drop === 0) cell.carryRe = cell.carryIm = both(0);
      else carryTurn(cell, mul(u, both(drop)));

      const lowerIm = mul(u, both(stencil.lowerTilt));
      const upperIm = mul(u, both(stencil.upperTilt));
      const lowerTurnRe = sub(mul(lowerRe, below.carryRe), mul(lowerIm, below.carryIm));
      const lowerTurnIm = dot(lowerRe, below.carryIm, lowerIm, below.carryRe);
      const upperTurnRe = dot(upperRe, cell.carryRe, upperIm, cell.carryIm);
      const upperTurnIm = sub(mul(upperIm, cell.carryRe), mul(upperRe, cell.carryIm));
      cell.lowerRe = add(lowerRe, lowerTurnRe);
      cell.lowerIm = add(lowerIm, lowerTurnIm);
      cell.upperRe = add(upperRe, upperTurnRe);
      cell.upperIm = add(upperIm, upperTurnIm);
      const decay = add(both(stencil.decay), mul(mul(u, u), both(stencil.decayGrowth)));
      cell.decayRe = sub(decay, add(lowerTurnRe, upperTurnRe));
      cell.decayIm = sub(mul(u, linear), add(lowerTurnIm, upperTurnIm));
    }
    dropBelow = drop;
  }
}
