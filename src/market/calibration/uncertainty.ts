/** What the quotes say about each fitted parameter, from the Jacobian at the minimum. */
import { dot, leastSquares } from '../../numerics/least-squares.js';
import type { ExactFit } from './exact-fit.js';
import { quoteNoise, unidentifiedIn } from './identification.js';
import { jacobian } from './levenberg-marquardt.js';
import type { ParameterSpace } from './parameter-space.js';
import type { BoundHit, Uncertainty } from './types.js';

/** Keeps the regression solvable when the other columns depend on each other. */
const RIDGE = 1e-9;

/** The length of the part of a column that the others cannot imitate. */
function ownLength(own: readonly number[], others: readonly number[][]): number {
  const longest = Math.sqrt(Math.max(...[own, ...others].map((column) => dot(column, column))));
  const rows = own.map((_, i) => others.map((column) => column[i]));
  const ridge = others.map((_, a) => others.map((_, b) => (a === b ? RIDGE * longest : 0)));
  return leastSquares([...rows, ...ridge], [...own, ...others.map(() => 0)])?.residualNorm ?? 0;
}

function boundsHitBy({ solution: { x }, params }: ExactFit, space: ParameterSpace): BoundHit[] {
  return space.names.flatMap((name, j): BoundHit[] => {
    if (x[j] > space.lower[j] && x[j] < space.upper[j]) return [];
    return [{ name, side: x[j] <= space.lower[j] ? 'lower' : 'upper', value: params[name] }];
  });
}

/** A parameter on a bound is taken as held there while the others are judged. */
export function uncertaintyOf(fit: ExactFit, space: ParameterSpace, meanVol: number): Uncertainty {
  const { names } = space;
  const boundsHit = boundsHitBy(fit, space);
  const isFree = names.map((name) => !boundsHit.some((hit) => hit.name === name));
  const columns = jacobian(fit.problem, fit.solution);
  const errors = names.map((name, j): [string, number | null] => {
    const others = columns.filter((_, other) => other !== j && isFree[other]);
    const error =
      (quoteNoise(fit.solution) / ownLength(columns[j], others)) * space.unit(j, fit.solution.x);
    return [name, Number.isFinite(error) && isFree[j] ? error : null];
  });
  const unidentified = unidentifiedIn(fit, space, meanVol);
  return { standardErrors: Object.fromEntries(errors), unidentified, boundsHit };
}
