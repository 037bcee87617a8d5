/**
 * Complex tridiagonal solves for several frequencies at once, which no library offers.
 *
 * The unknown is h less the Black transform at the control variance, so that every error, rounding
 * included, scales with the distance from Black. The Black transform goes through the same time
 * steps, and is part of the state.
 */
import type { Axis } from '../axis.js';
import type { Complex } from '../../../numerics/complex.js';
import { withKernels, type Batch, type Kernels, type Vector } from '../../kernels/kernels.js';
import type { Stencil } from './stencils.js';

/** The kernels square each pivot. Past this that overflows, and a solve would quietly give zero. */
const LARGEST_RATE = 1e150;

export class FrequencyBatch {
  /** Grid points times frequencies, summed over the solves so far. */
  work = 0;
  private readonly batch: Batch;
  private fastestRate = 0;

  constructor(
    readonly kernels: Kernels,
    private readonly nodeCount: number,
    private readonly frequencies: Float64Array,
    controlVariance: number,
  ) {
    this.batch = kernels.createBatch(nodeCount, frequencies.length);
    frequencies.forEach((u, i) => {
      kernels.setFrequency(this.batch, i, u, ((u * u + 0.25) * controlVariance) / 2);
    });
  }

  setOperator(stencils: readonly Stencil[]): void {
    const { kernels, batch } = this;
    for (let i = 0; i < this.nodeCount; i++) {
      const { lowerRe, lowerTilt, upperRe, upperTilt, decay, decayGrowth, phaseDrop } = stencils[i];
      this.fastestRate = Math.max(this.fastestRate, Math.abs(lowerRe), Math.abs(upperRe));
      kernels.setStencil(
        batch,
        i,
        lowerRe,
        lowerTilt,
        upperRe,
        upperTilt,
        decay,
        decayGrowth,
        phaseDrop,
      );
    }
    kernels.assemble(batch);
  }

  /** The state at expiry, where h = 1. */
  initialState(): Vector {
    return this.kernels.createState(this.batch);
  }

  /** h less the Black transform at one node: real and imaginary parts by frequency. */
  excessAt(state: Vector, node: number): Float64Array {
    const excess = new Float64Array(2 * this.frequencies.length);
    if (!(this.fastestRate < LARGEST_RATE)) return excess.fill(NaN);
    for (let i = 0; i < excess.length; i++) {
      excess[i] = this.kernels.readExcess(this.batch, state, node, i >> 1, i & 1);
    }
    return excess;
  }

  /** Prepares gain (pole - L)^-1 for the operator as it now stands. */
  factor(pole: Complex, gain: Complex): void {
    this.fastestRate = Math.max(this.fastestRate, pole.re);
    this.kernels.factorBatch(this.batch, pole.re, pole.im, gain.re, gain.im);
  }

  /** Replaces the state x by keep x + gain (pole - L)^-1 x, as last factored. */
  apply(state: Vector, keep: number): void {
    this.kernels.applyFactored(this.batch, state, keep);
    this.work += this.nodeCount * this.frequencies.length;
  }
}

/** Runs `advance` from expiry, and gives the excess over Black's transform at today's state. */
export function solveBatch(
  { offsets, origin }: Axis,
  frequencies: Float64Array,
  controlVariance: number,
  advance: (batch: FrequencyBatch, state: Vector) => void,
): { excess: Float64Array; work: number } {
  return withKernels((kernels) => {
    const batch = new FrequencyBatch(kernels, offsets.length, frequencies, controlVariance);
    const state = batch.initialState();
    advance(batch, state);
    return { excess: batch.excessAt(state, origin), work: batch.work };
  });
}
