/** Two ways to split a time step of the SABR density into tridiagonal solves. */
import type { Vector } from '../../kernels/kernels.js';
import type { DensityOperator } from './density-operator.js';

export interface Scheme {
  readonly exponentialFitting: boolean;
  /** The powers of the step in its error, when time and space are refined together. */
  readonly errorPowers: readonly number[];
  /** The error bar is the largest of the last changes along the ladder, weighted thus, latest first. */
  readonly changeWeights: readonly number[];
  /** How much wider the bar is made while the density is a ridge that the grid cannot resolve. */
  readonly ridgeWeight: number;
  /** Time steps before refinement. */
  readonly baseSteps: number;
  /** A function that advances a density in place by a given time. */
  stepper(operator: DensityOperator): (density: Vector, step: number) => void;
}

const THETA = 1 / 3;

/**
 * Modified Craig-Sneyd (in 't Hout and Welfert, 2009), second order in time. It is written for
 * the change over the step, which needs the stencil twice rather than once per stage.
 */
export const craigSneyd: Scheme = {
  exponentialFitting: false,
  errorPowers: [2, 3, 4, 6],
  changeWeights: [2.5, 1 / 9],
  ridgeWeight: 20,
  baseSteps: 4,
  stepper(operator) {
    const zero = operator.emptyField();
    const explicit = operator.emptyField();
    const change = operator.emptyField();
    const solve = (): void => {
      operator.solveAlongForward(change, explicit);
      operator.solveAlongVol(change);
    };
    return (density, step) => {
      operator.factor(THETA * step);
      operator.addTerms(explicit, zero, density, step, step);
      solve();
      operator.addTerms(explicit, explicit, change, step / 2, (1 / 2 - THETA) * step);
      solve();
      operator.kernels.addScaled(density, 1, change);
    };
  },
};

/**
 * Yanenko's fractional steps (1971): each axis fully implicit in turn, with half the mixed term
 * explicit in each. Paulot calls it second order; in time it is first order until extrapolated.
 */
export const yanenko: Scheme = {
  exponentialFitting: true,
  errorPowers: [1, 2, 3, 4],
  changeWeights: [3.5, 1 / 4, 1 / 50],
  ridgeWeight: 8,
  baseSteps: 10,
  stepper(operator) {
    const halfway = operator.emptyField();
    return (density, step) => {
      operator.factor(step);
      operator.addTerms(halfway, density, density, step / 2, 0);
      operator.solveAlongForward(halfway, halfway);
      operator.addTerms(density, halfway, halfway, step / 2, 0);
      operator.solveAlongVol(density);
    };
  },
};
