/**
 * Complex tridiagonal solves for several frequencies at once. No library offers them batched, and
 * the batch is the speed: one recurrence alone leaves the processor waiting on its own results.
 *
 * The unknown is h less the Black transform at the control variance, so that every error, rounding
 * included, scales with the distance from Black. The Black transform goes through the same time
 * steps. A state is laid out as the operator's arrays are, with Black in an extra row at the end.
 */
import type { FrequencyOperator } from './frequency-operator.js';

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export class FrequencyBatch {
  /** Grid points times frequencies, summed over the solves so far. */
  work = 0;
  private readonly width: number;
  /** Where the Black row starts. */
  private readonly size: number;
  private readonly blackDecay: Float64Array;
  private readonly inversePivots: Float64Array;
  private readonly upperFactors: Float64Array;
  private readonly sweep: Float64Array;
  private readonly carry: Float64Array;

  constructor(
    private readonly operator: FrequencyOperator,
    controlVariance: number,
  ) {
    this.width = 2 * operator.frequencies.length;
    this.size = operator.lower.length;
    this.blackDecay = operator.frequencies.map((u) => ((u * u + 0.25) * controlVariance) / 2);
    this.inversePivots = new Float64Array(this.size + this.width);
    this.upperFactors = new Float64Array(this.size + this.width);
    this.sweep = new Float64Array(this.size + 2 * this.width);
    this.carry = new Float64Array(this.width);
  }

  /** The state at expiry, where h = 1. */
  initialState(): Float64Array {
    const state = new Float64Array(this.size + this.width);
    for (let at = this.size; at < state.length; at += 2) state[at] = 1;
    return state;
  }

  /** h less the Black transform at one node: real and imaginary parts by frequency. */
  excessAt(state: Float64Array, node: number): Float64Array {
    return state.slice(node * this.width, (node + 1) * this.width);
  }

  /**
   * Factors (pole - L) for the operator as it now stands. Each pivot is built from the row's
   * surplus over its neighbours' weights: subtracting them would cancel when the factor is fast.
   */
  factor({ re: poleRe, im: poleIm }: Complex): void {
    const { width, size, inversePivots, upperFactors, blackDecay, carry } = this;
    const { lower, upper, excessDecay } = this.operator;
    carry.fill(0);
    for (let at = 0; at < size;) {
      for (let f = 0; f < width; f += 2, at += 2) {
        const leakRe = lower[at] * carry[f] - lower[at + 1] * carry[f + 1];
        const leakIm = lower[at] * carry[f + 1] + lower[at + 1] * carry[f];
        const surplusRe = poleRe + blackDecay[f >> 1] + excessDecay[at] + leakRe;
        const surplusIm = poleIm + excessDecay[at + 1] + leakIm;
        const pivotRe = surplusRe + upper[at];
        const pivotIm = surplusIm + upper[at + 1];
        const scale = 1 / (pivotRe * pivotRe + pivotIm * pivotIm);
        const re = pivotRe * scale;
        const im = -pivotIm * scale;
        inversePivots[at] = re;
        inversePivots[at + 1] = im;
        upperFactors[at] = upper[at] * re - upper[at + 1] * im;
        upperFactors[at + 1] = upper[at] * im + upper[at + 1] * re;
        carry[f] = surplusRe * re - surplusIm * im;
        carry[f + 1] = surplusRe * im + surplusIm * re;
      }
    }
    blackDecay.forEach((decay, f) => {
      const scale = 1 / ((poleRe + decay) ** 2 + poleIm ** 2);
      inversePivots[size + 2 * f] = (poleRe + decay) * scale;
      inversePivots[size + 2 * f + 1] = -poleIm * scale;
    });
  }

  /** Replaces the state x by keep x + gain (pole - L)^-1 x, for the last pole factored. */
  apply(state: Float64Array, keep: Complex, gain: Complex): void {
    this.eliminate(state);
    this.substitute(state, keep, gain);
    this.work += this.size / 2;
  }

  private eliminate(state: Float64Array): void {
    const { width, size, inversePivots, sweep } = this;
    const { lower, excessDecay } = this.operator;
    for (let at = size; at < size + width; at += 2) {
      sweep[at] = state[at] * inversePivots[at] - state[at + 1] * inversePivots[at + 1];
      sweep[at + 1] = state[at] * inversePivots[at + 1] + state[at + 1] * inversePivots[at];
    }
    // The first row has no lower neighbour, so any finite row can stand in for it.
    for (let at = 0, below = size; at < size; below = at - width) {
      for (let black = size; black < size + width; black += 2, at += 2, below += 2) {
        const decayRe = excessDecay[at];
        const decayIm = excessDecay[at + 1];
        const blackRe = sweep[black];
        const blackIm = sweep[black + 1];
        const lowerRe = lower[at];
        const lowerIm = lower[at + 1];
        const belowRe = sweep[below];
        const belowIm = sweep[below + 1];
        const sourceRe = state[at] - (decayRe * blackRe - decayIm * blackIm);
        const sourceIm = state[at + 1] - (decayRe * blackIm + decayIm * blackRe);
        const re = sourceRe + (lowerRe * belowRe - lowerIm * belowIm);
        const im = sourceIm + (lowerRe * belowIm + lowerIm * belowRe);
        const inverseRe = inversePivots[at];
        const inverseIm = inversePivots[at + 1];
        sweep[at] = re * inverseRe - im * inverseIm;
        sweep[at + 1] = re * inverseIm + im * inverseRe;
      }
    }
  }

  /** The Black row's upper factors stay zero, so it passes through the same loop. */
  private substitute(state: Float64Array, keep: Complex, gain: Complex): void {
    const { width, size, upperFactors, sweep } = this;
    const { re: keepRe, im: keepIm } = keep;
    const { re: gainRe, im: gainIm } = gain;
    for (let at = size + width - 2; at >= 0; at -= 2) {
      const upperRe = upperFactors[at];
      const upperIm = upperFactors[at + 1];
      const aboveRe = sweep[at + width];
      const aboveIm = sweep[at + width + 1];
      const re = sweep[at] + (upperRe * aboveRe - upperIm * aboveIm);
      const im = sweep[at + 1] + (upperRe * aboveIm + upperIm * aboveRe);
      const oldRe = state[at];
      const oldIm = state[at + 1];
      sweep[at] = re;
      sweep[at + 1] = im;
      state[at] = keepRe * oldRe - keepIm * oldIm + (gainRe * re - gainIm * im);
      state[at + 1] = keepRe * oldIm + keepIm * oldRe + (gainRe * im + gainIm * re);
    }
  }
}
