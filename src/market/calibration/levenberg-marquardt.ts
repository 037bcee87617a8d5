/**
 * Levenberg-Marquardt in a box. Written by hand because the libraries clip steps at the bounds,
 * which stalls there, and cannot reject a point at which the model has no value.
 */
import { dot, leastSquares } from '../../numerics/least-squares.js';

export interface Problem {
  /** Undefined where the model has no value. */
  residuals(x: readonly number[]): number[] | undefined;
  /** The Jacobian at residuals that it returned, where that is known without differences. */
  slopes?(x: readonly number[], residuals: readonly number[]): number[][] | undefined;
  readonly lower: readonly number[];
  readonly upper: readonly number[];
  /** Residuals this small are the model's own noise: there is nothing left to fit. */
  readonly noise: number;
  /** The search ends when a step gains less than this share of the cost. Default 1e-10. */
  readonly settled?: number;
}

export interface Solution {
  readonly x: readonly number[];
  readonly residuals: readonly number[];
  /** The sum of squared residuals. */
  readonly cost: number;
  readonly converged: boolean;
}

/** Coordinates are logarithms or of order 1, so these are relative. */
export const DIFFERENCE_STEP = 1e-5;
const LONGEST_STEP = 1;
const SETTLED_STEP = 1e-9;
const SETTLED_COST = 1e-10;

const MAX_ITERATIONS = 500;
const FIRST_DAMPING = 1e-4;
const NEAR_DAMPING = 1e-8;
const FREE_DAMPING = 2e-8;
const MAX_DAMPING = 1e8;

/** Lost in the rounding of the stiffest term. At zero, a failed step would be tried for ever. */
const LEAST_DAMPING = 1e-20;

/** One column per coordinate: the problem's own, or by a difference toward the inside of the box. */
export function jacobian(
  problem: Pick<Problem, 'residuals' | 'slopes' | 'upper'>,
  { x, residuals }: Pick<Solution, 'x' | 'residuals'>,
): number[][] {
  return (
    problem.slopes?.(x, residuals) ??
    x.map((value, j) => {
      const inward = value + DIFFERENCE_STEP > problem.upper[j] ? -1 : 1;
      for (const step of [inward * DIFFERENCE_STEP, -inward * DIFFERENCE_STEP]) {
        const moved = problem.residuals(x.with(j, value + step));
        if (moved) return moved.map((residual, i) => (residual - residuals[i]) / step);
      }
      return residuals.map(() => 0);
    })
  );
}

/** The damped step. A coordinate that would cross a bound stops on it, and the rest are solved again. */
function dampedStep(
  { lower, upper }: Problem,
  x: readonly number[],
  normal: readonly number[][],
  gradient: readonly number[],
  damping: number,
): number[] {
  const target = [...x];
  const pressed = (j: number): boolean => (gradient[j] > 0 ? x[j] <= lower[j] : x[j] >= upper[j]);
  let free = x.map((_, j) => j).filter((j) => !pressed(j));
  while (free.length > 0) {
    const forced = target.map((value, j) => value - x[j]);
    const rows = free.map((i) => free.map((j) => normal[i][j] + (i === j ? damping : 0)));
    const step = leastSquares(
      rows,
      free.map((i) => -gradient[i] - dot(normal[i], forced)),
    )?.coefficients;
    if (!step) break;
    const shrink = Math.min(1, LONGEST_STEP / Math.max(...step.map(Math.abs)));
    const wanted = free.map((j, i) => x[j] + shrink * step[i]);
    const crossing = free.findIndex((j, i) => wanted[i] < lower[j] || wanted[i] > upper[j]);
    if (crossing < 0) {
      free.forEach((j, i) => (target[j] = wanted[i]));
      break;
    }
    const j = free[crossing];
    target[j] = wanted[crossing] < lower[j] ? lower[j] : upper[j];
    free = free.filter((other) => other !== j);
  }
  return target;
}

/** Undefined if the model has no value at the start. `isNear` a minimum, steps start undamped. */
export function minimise(
  problem: Problem,
  start: readonly number[],
  isNear = false,
): Solution | undefined {
  const evaluate = (x: readonly number[]): Solution | undefined => {
    const residuals = problem.residuals(x);
    return residuals && { x, residuals, cost: dot(residuals, residuals), converged: false };
  };
  let best = evaluate(start);
  if (!best) return undefined;
  const noiseCost = best.residuals.length * problem.noise ** 2;
  const { settled = SETTLED_COST } = problem;
  let damping = isNear ? NEAR_DAMPING : FIRST_DAMPING;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const from: Solution = best;
    if (from.cost <= noiseCost || start.length === 0) return { ...from, converged: true };
    const columns = jacobian(problem, from);
    const lowerHalf = columns.map((a, i) => columns.slice(0, i + 1).map((b) => dot(a, b)));
    const normal = columns.map((_, i) =>
      columns.map((_b, j) => lowerHalf[i][j] ?? lowerHalf[j][i]),
    );
    const gradient = columns.map((column) => dot(column, from.residuals));
    const stiffest = Math.max(...normal.map((row, j) => row[j]));
    while (best === from) {
      const x = dampedStep(problem, from.x, normal, gradient, damping * stiffest);
      const length = Math.max(...x.map((value, j) => Math.abs(value - from.x[j])));
      // A step of zero may only mean that too little damping left the system singular.
      if ((length > 0 && length < SETTLED_STEP) || damping > MAX_DAMPING)
        return { ...from, converged: true };
      const step = x.map((value, j) => value - from.x[j]);
      const gain = -step.reduce(
        (sum, s, j) => sum + s * (2 * gradient[j] + dot(normal[j], step)),
        0,
      );
      // Only a nearly undamped step foretells all that is left to gain.
      if (damping < FREE_DAMPING && gain > 0 && gain < settled * from.cost)
        return { ...from, converged: true };
      const trial = length > 0 ? evaluate(x) : undefined;
      if (trial && trial.cost < from.cost) best = trial;
      damping = Math.max(damping * (best === from ? 6 : 0.1), LEAST_DAMPING);
    }
    if (from.cost - best.cost < settled * from.cost) return { ...best, converged: true };
  }
  return best;
}
