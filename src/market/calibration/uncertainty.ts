/** What the quotes say about each fitted parameter, from the Jacobian at the minimum. */
import { dot, leastSquares } from '../../numerics/least-squares.js';
import type { ExactFit } from './exact-fit.js';
import { fittingOf } from './fitted-models.js';
import { jacobian } from './levenberg-marquardt.js';
import type { ParameterSpace } from './parameter-space.js';
import type { BoundHit, Uncertainty } from './types.js';

/** No quote is better than this share of its vol (1 bp at 20%), however well it is fitted. */
const LEAST_QUOTE_NOISE = 5e-4;

/** In the fit's coordinates: a quarter of a scale parameter, or 0.25 in any other. */
const UNIDENTIFIED_ERROR = 0.25;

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
  const { x, cost, residuals } = fit.solution;
  const { names } = space;
  const boundsHit = boundsHitBy(fit, space);
  const onBounds = boundsHit.map(({ name }) => name);
  const columns = jacobian(fit.problem, fit.solution);
  const lengthOf = (j: number, held: readonly string[]): number =>
    ownLength(
      columns[j],
      columns.filter((_, other) => other !== j && !held.includes(names[other])),
    );

  const spare = residuals.length - names.length;
  const noise = spare > 0 ? Math.sqrt(cost / spare) : NaN;
  const errors = names.map((name, j): [string, number | null] => {
    const error = (noise / lengthOf(j, onBounds)) * space.unit(j, x);
    return [name, Number.isFinite(error) && !onBounds.includes(name) ? error : null];
  });

  const leastNoise = Math.max(noise || 0, LEAST_QUOTE_NOISE * meanVol);
  const unidentified = names.filter((name, j) => {
    // A scale at zero has a large relative error, which says nothing.
    if (fit.params[name] === 0 && space.isScale(j)) return false;
    // It moves with whatever sets its unit, even where the level of vol is well known.
    const unitSetter = fittingOf(space.model).unitSetBy?.[name];
    const held = unitSetter ? [...onBounds, unitSetter] : onBounds;
    return leastNoise > UNIDENTIFIED_ERROR * lengthOf(j, held);
  });
  return { standardErrors: Object.fromEntries(errors), unidentified, boundsHit };
}
