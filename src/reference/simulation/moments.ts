/**
 * Running sums for regressing samples on control variates (Glasserman, 2004, section 4.1).
 * Only sums are kept, so a general least-squares routine, which wants the rows, does not serve.
 */

/** A control with one path above this share of its sum of squares has no settled variance. */
const HEAVY_TAIL_SHARE = 0.05;
/** A control that the others nearly span would get a huge weight, magnifying its step bias. */
const MIN_NEW_VARIANCE = 0.01;
/** Variances come from differences of sums, and are not known below this share of their size. */
const VARIANCE_ROUNDING = 1e-13;

export interface Mean {
  readonly value: number;
  readonly standardError: number;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function total(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum;
}

/** Sums of several targets and of the controls they share. Each control has true mean zero. */
export class Moments {
  private count = 0;
  private readonly controlSums: Float64Array;
  private readonly largestSquares: Float64Array;
  /** The lower triangle. */
  private readonly controlProducts: Float64Array[];
  private readonly targetSums: Float64Array;
  private readonly targetSquares: Float64Array;
  private readonly targetProducts: Float64Array[];

  constructor(controls: number, targets: number) {
    const row = (): Float64Array => new Float64Array(controls);
    this.controlSums = row();
    this.largestSquares = row();
    this.controlProducts = Array.from({ length: controls }, row);
    this.targetSums = new Float64Array(targets);
    this.targetSquares = new Float64Array(targets);
    this.targetProducts = Array.from({ length: targets }, row);
  }

  addControls(controls: readonly Float64Array[]): void {
    this.count += controls[0].length;
    for (let j = 0; j < controls.length; j++) {
      const control = controls[j];
      this.controlSums[j] += total(control);
      for (let k = 0; k <= j; k++) this.controlProducts[j][k] += dot(control, controls[k]);
      let largest = this.largestSquares[j];
      for (let i = 0; i < control.length; i++) {
        if (control[i] * control[i] > largest) largest = control[i] * control[i];
      }
      this.largestSquares[j] = largest;
    }
  }

  addTarget(target: number, samples: Float64Array, controls: readonly Float64Array[]): void {
    this.targetSums[target] += total(samples);
    this.targetSquares[target] += dot(samples, samples);
    const products = this.targetProducts[target];
    for (let j = 0; j < controls.length; j++) products[j] += dot(samples, controls[j]);
  }

  /** Least-squares weights by Gauss-Jordan elimination; zero for controls that are unsafe. */
  weights(target: number): number[] {
    const indices = [...this.controlSums.keys()];
    const rows = indices.map((j) => [
      ...indices.map((k) => this.controlCovariance(j, k)),
      this.targetCovariance(target, j),
    ]);
    const used = indices.map((j) => {
      const pivot = rows[j][j];
      const settled = this.largestSquares[j] < HEAVY_TAIL_SHARE * this.controlProducts[j][j];
      const scale = this.controlProducts[j][j] / this.count;
      if (!(settled && pivot > MIN_NEW_VARIANCE * scale)) return false;
      for (const k of indices) {
        const factor = rows[k][j] / pivot;
        if (k !== j) rows[k] = rows[k].map((entry, column) => entry - factor * rows[j][column]);
      }
      return true;
    });
    return indices.map((j) => (used[j] ? rows[j][indices.length] / rows[j][j] : 0));
  }

  /** The mean of a target less the weighted controls. */
  mean(target: number, weights: readonly number[]): Mean {
    const { count } = this;
    const used = [...weights.keys()].filter((j) => weights[j] !== 0);
    const meanSquare = this.targetSquares[target] / count;
    let value = this.targetSums[target] / count;
    let variance = meanSquare - value * value;
    for (const j of used) {
      value -= (weights[j] * this.controlSums[j]) / count;
      variance -= 2 * weights[j] * this.targetCovariance(target, j);
      for (const k of used) variance += weights[j] * weights[k] * this.controlCovariance(j, k);
    }
    variance = Math.max(variance, VARIANCE_ROUNDING * meanSquare);
    return { value, standardError: Math.sqrt(variance / (count - used.length - 1)) };
  }

  /** A control's sample mean, whose true value is zero. */
  controlMean(j: number): Mean {
    const variance = Math.max(this.controlCovariance(j, j), 0);
    return {
      value: this.controlSums[j] / this.count,
      standardError: Math.sqrt(variance / this.count),
    };
  }

  private controlCovariance(j: number, k: number): number {
    const product = this.controlProducts[Math.max(j, k)][Math.min(j, k)];
    return (product - (this.controlSums[j] * this.controlSums[k]) / this.count) / this.count;
  }

  private targetCovariance(target: number, j: number): number {
    const means = (this.targetSums[target] * this.controlSums[j]) / this.count;
    return (this.targetProducts[target][j] - means) / this.count;
  }
}
