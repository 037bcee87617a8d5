/**
 * The transposed SABR generator, which carries probability forward in time, split as the ADI
 * schemes need it: the mixed term, and the two terms that act along one axis each.
 *
 * A field has a row per forward node and a column per vol node, inside a border of zeros. The
 * sweeps are written here because their speed comes from advancing all lines together.
 */
import type { Axis } from '../axis.js';
import type { UnitSabr } from './sabr-domain.js';
import { forwardRates, volRates, type AxisRates } from './sabr-rates.js';

export class DensityOperator {
  private readonly rows: number;
  private readonly columns: number;
  private readonly stride: number;
  private readonly alongForward: AxisRates;
  private readonly alongVol: AxisRates;
  /** a^2 by column. */
  private readonly variances: Float64Array;
  private readonly forwardPivots: Float64Array;
  private readonly volPivots: Float64Array;
  private readonly leaks: Float64Array;
  private implicitStep = 0;

  constructor(
    model: UnitSabr,
    private readonly forwardAxis: Axis,
    private readonly volAxis: Axis,
    exponentialFitting: boolean,
  ) {
    this.rows = forwardAxis.offsets.length;
    this.columns = volAxis.offsets.length;
    this.stride = this.columns + 2;
    this.alongForward = forwardRates(model, forwardAxis);
    this.alongVol = volRates(model, volAxis, exponentialFitting);
    this.variances = new Float64Array(this.stride);
    volAxis.offsets.forEach((x, j) => (this.variances[j + 1] = (model.alpha * Math.exp(x)) ** 2));
    this.forwardPivots = this.emptyField();
    this.volPivots = new Float64Array(this.stride);
    this.leaks = new Float64Array(this.stride);
  }

  emptyField(): Float64Array {
    return new Float64Array((this.rows + 2) * this.stride);
  }

  /** All the probability on today's state. */
  initialDensity(): Float64Array {
    const density = this.emptyField();
    density[(this.forwardAxis.origin + 1) * this.stride + this.volAxis.origin + 1] = 1;
    return density;
  }

  /** The probability of each forward node. */
  marginal(density: Float64Array): Float64Array {
    return this.forwardAxis.offsets.map((_, i) =>
      density.subarray((i + 1) * this.stride, (i + 2) * this.stride).reduce((a, b) => a + b),
    );
  }

  /** Adds to `target` the mixed term and the two axis terms of `field`, each with its weight. */
  addTerms(
    target: Float64Array,
    field: Float64Array,
    mixedWeight: number,
    axisWeight: number,
  ): void {
    const { rows, columns, stride, variances } = this;
    const { own, mixed } = this.alongForward;
    const { down: volDown, up: volUp } = this.alongVol.own;
    const { down: mixedDown, up: mixedUp } = this.alongVol.mixed;
    for (let i = 1; i <= rows; i++) {
      const fromBelow = axisWeight * own.up[i - 1];
      const fromAbove = axisWeight * own.down[i + 1];
      const leaving = axisWeight * (own.down[i] + own.up[i]);
      const mixedFromBelow = mixedWeight * mixed.up[i - 1];
      const mixedFromAbove = mixedWeight * mixed.down[i + 1];
      const mixedLeaving = mixedWeight * (mixed.down[i] + mixed.up[i]);
      // A column's total is complete once the next column has said how much it sends down.
      let pending = 0;
      let sentUp = 0;
      let at = i * stride + 1;
      for (let j = 1; j <= columns; j++, at++) {
        const below = field[at - stride];
        const here = field[at];
        const above = field[at + stride];
        const slope = mixedFromBelow * below + mixedFromAbove * above - mixedLeaving * here;
        const weighted = axisWeight * here;
        const down = mixedDown[j] * slope + volDown[j] * weighted;
        const up = mixedUp[j] * slope + volUp[j] * weighted;
        target[at - 1] += pending + down;
        pending =
          variances[j] * (fromBelow * below + fromAbove * above - leaving * here) +
          (sentUp - down - up);
        sentUp = up;
      }
      target[at - 1] += pending;
    }
  }

  /**
   * Prepares both solves with (1 - step A). Pivots are built from sums of positive terms, because
   * near F = 0 the rates pass 1e20 and the usual difference would lose the 1.
   */
  factor(step: number): void {
    const { rows, columns, stride, variances, forwardPivots, volPivots, leaks } = this;
    this.implicitStep = step;
    leaks.fill(0);
    for (let i = 1; i <= rows; i++) {
      const down = step * this.alongForward.own.down[i];
      const up = step * this.alongForward.own.up[i];
      for (let j = 1, at = i * stride + 1; j <= columns; j++, at++) {
        const surplus = 1 + down * leaks[j];
        const inverse = 1 / (surplus + up * variances[j]);
        forwardPivots[at] = inverse;
        leaks[j] = surplus * inverse * variances[j];
      }
    }
    const { down, up } = this.alongVol.own;
    for (let j = 1, leak = 0; j <= columns; j++) {
      const surplus = 1 + step * down[j] * leak;
      volPivots[j] = 1 / (surplus + step * up[j]);
      leak = surplus * volPivots[j];
    }
  }

  /** Solves along F, from `source` into `target`, which may be the same field. */
  solveAlongForward(target: Float64Array, source: Float64Array): void {
    const { rows, columns, stride, variances, forwardPivots, implicitStep } = this;
    const { down, up } = this.alongForward.own;
    for (let i = 1; i <= rows; i++) {
      const fromBelow = implicitStep * up[i - 1];
      for (let j = 1, at = i * stride + 1; j <= columns; j++, at++) {
        target[at] =
          (source[at] + fromBelow * variances[j] * target[at - stride]) * forwardPivots[at];
      }
    }
    for (let i = rows - 1; i >= 1; i--) {
      const fromAbove = implicitStep * down[i + 1];
      for (let j = 1, at = i * stride + 1; j <= columns; j++, at++) {
        target[at] += fromAbove * variances[j] * forwardPivots[at] * target[at + stride];
      }
    }
  }

  /** Solves along a, in place. */
  solveAlongVol(field: Float64Array): void {
    const { rows, columns, stride, volPivots, implicitStep } = this;
    const { down, up } = this.alongVol.own;
    const end = (rows + 1) * stride;
    for (let j = 1; j <= columns; j++) {
      const pivot = volPivots[j];
      const fromBelow = implicitStep * up[j - 1] * pivot;
      for (let at = stride + j; at < end; at += stride) {
        field[at] = field[at] * pivot + fromBelow * field[at - 1];
      }
    }
    for (let j = columns - 1; j >= 1; j--) {
      const fromAbove = implicitStep * down[j + 1] * volPivots[j];
      for (let at = stride + j; at < end; at += stride) field[at] += fromAbove * field[at + 1];
    }
  }
}
