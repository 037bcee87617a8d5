/**
 * The transposed SABR generator, which carries probability forward in time, split as the ADI
 * schemes need it: the mixed term, and the two terms that act along one axis each.
 */
import type { Axis } from '../axis.js';
import type { Grid, Kernels, Vector } from '../../kernels/kernels.js';
import type { UnitSabr } from './sabr-domain.js';
import { forwardRates, volRates } from './sabr-rates.js';

export class DensityOperator {
  private readonly grid: Grid;

  constructor(
    readonly kernels: Kernels,
    model: UnitSabr,
    private readonly forwardAxis: Axis,
    private readonly volAxis: Axis,
    fittingScale?: number,
  ) {
    this.grid = kernels.createGrid(forwardAxis.offsets.length, volAxis.offsets.length);
    forwardRates(model, forwardAxis).forEach(({ down, up, mixedDown, mixedUp }, i) => {
      kernels.setRow(this.grid, i, down, up, mixedDown, mixedUp);
    });
    volRates(model, volAxis, fittingScale).forEach(({ down, up, mixedDown, mixedUp }, j) => {
      const variance = (model.alpha * Math.exp(volAxis.offsets[j])) ** 2;
      kernels.setColumn(this.grid, j, down, up, mixedDown, mixedUp, variance);
    });
  }

  emptyField(): Vector {
    return this.kernels.createField(this.grid);
  }

  /** All the probability on today's state. */
  initialDensity(): Vector {
    const density = this.emptyField();
    this.kernels.setPoint(this.grid, density, this.forwardAxis.origin, this.volAxis.origin, 1);
    return density;
  }

  /** The probability of each forward node. */
  marginal(density: Vector): Float64Array {
    return this.forwardAxis.offsets.map((_, i) => this.kernels.rowSum(this.grid, density, i));
  }

  /** Sets `target` to `base` plus the mixed and axis terms of `field`, which is not `target`. */
  addTerms(target: Vector, base: Vector, field: Vector, mixed: number, axes: number): void {
    this.kernels.addTerms(this.grid, target, base, field, mixed, axes);
  }

  /** Prepares both solves with (1 - step A). */
  factor(step: number): void {
    this.kernels.factorGrid(this.grid, step);
  }

  /** Solves along F, from `source` into `target`, which may be the same field. */
  solveAlongForward(target: Vector, source: Vector): void {
    this.kernels.solveAlongForward(this.grid, target, source);
  }

  /** Solves along a, in place. */
  solveAlongVol(field: Vector): void {
    this.kernels.solveAlongVol(this.grid, field);
  }
}
