/** Which parameters could be far from their fitted values, with the others changed to suit, and fit as well. */
import { getModel } from '../../models/index.js';
import { dot, leastSquares } from '../../numerics/least-squares.js';
import type { ExactFit } from './exact-fit.js';
import { ROUGH } from './fit-problem.js';
import { fittingOf } from './fitted-models.js';
import { jacobian, minimise, type Problem, type Solution } from './levenberg-marquardt.js';
import type { ParameterSpace, Params } from './parameter-space.js';

/** No quote is better than this share of its vol (1 bp at 20%), however well it is fitted. */
const LEAST_QUOTE_NOISE = 5e-4;

/**
 * Standard errors in the fit's coordinates. That is a quarter of a scale, and of any other
 * parameter's unit or size. A scale at zero has no size: it must stay within a few of its offsets.
 */
const LARGEST_ERROR = { usual: 0.25, atZero: 2 };

/**
 * The farthest that one coordinate may move to make up for another. Without a limit, a parameter that
 * does next to nothing could stand in for any that the quotes fix well.
 */
const FARTHEST_MOVE = 10;

/** A fit is as good as the best if its cost is higher by less than the square of this many noises. */
const AS_GOOD = 3;

/** A scale this near zero may fit as well there, though its error is small beside its offset. */
const NEAR_ZERO = AS_GOOD * LARGEST_ERROR.usual;

/** NaN with no more quotes than parameters. */
export function quoteNoise({ x, cost, residuals }: Solution): number {
  return residuals.length > x.length ? Math.sqrt(cost / (residuals.length - x.length)) : NaN;
}

/** Each coordinate's standard error, from the slopes at a minimum. */
function errorsAt(problem: Problem, at: Solution, space: ParameterSpace, noise: number): number[] {
  const { names, model, lower, upper } = space;
  const columns = jacobian(problem, at);
  // One that is pressed against a bound is held there as firmly as it is pressed.
  const restraint = (j: number): number => {
    const isInside = at.x[j] > lower[j] && at.x[j] < upper[j];
    const pressure = isInside ? 0 : dot(columns[j], at.residuals) / noise ** 2;
    return pressure ** 2 + FARTHEST_MOVE ** -2;
  };
  const precision = columns.map((a, i) =>
    columns.map((b, j) => dot(a, b) / noise ** 2 + (i === j ? restraint(j) : 0)),
  );
  // To a unit diagonal, or a firmly held coordinate would swamp the others' digits.
  const sizes = precision.map((row, j) => Math.sqrt(row[j]));
  return names.map((name, j) => {
    // It moves with whatever sets its unit, even where the level of vol is well known.
    const unitSetter = fittingOf(model).unitSetBy?.[name];
    const free = [...names.keys()].filter((other) => names[other] !== unitSetter);
    const inverse = leastSquares(
      free.map((a) => free.map((b) => precision[a][b] / sizes[a] / sizes[b])),
      free.map((a) => Number(a === j)),
    )?.coefficients;
    return inverse ? Math.sqrt(inverse[free.indexOf(j)]) / sizes[j] : Infinity;
  });
}

function largestError(space: ParameterSpace, j: number, x: number): number {
  if (!space.isScale(j)) return LARGEST_ERROR.usual * Math.max(1, Math.abs(x));
  return space.reachesZero(j) && x <= space.lower[j] ? LARGEST_ERROR.atZero : LARGEST_ERROR.usual;
}

/**
 * Slopes see only the fit's neighbourhood, and mislead most at the sides of the box. So there the fit
 * is made again with one parameter held elsewhere.
 */
export function unidentifiedIn(
  { problem, solution }: ExactFit,
  space: ParameterSpace,
  meanVol: number,
): string[] {
  const { lower, upper } = space;
  const { x, cost } = solution;
  const noise = Math.max(quoteNoise(solution) || 0, LEAST_QUOTE_NOISE * meanVol);
  const isLoose = errorsAt(problem, solution, space, noise).map(
    (error, j) => !(error <= largestError(space, j, x[j])),
  );
  const isSmall = (j: number): boolean => space.reachesZero(j) && x[j] - lower[j] < NEAR_ZERO;
  const rivalAt = (j: number, value: number, from = x): Solution | undefined => {
    const enough = cost + (AS_GOOD * noise) ** 2;
    const held = {
      ...{ ...problem, lower: lower.with(j, value), upper: upper.with(j, value) },
      ...{ settled: ROUGH.settled, noise: Math.sqrt(enough / solution.residuals.length) },
    };
    const rival = minimise(held, from.with(j, value));
    return rival && rival.cost <= enough ? rival : undefined;
  };

  // Where a scale fits as well at zero, some have no effect, as a jump's size if there are no jumps.
  const idle = x.flatMap((_, j) => {
    const rival = (isSmall(j) || (isLoose[j] && space.reachesZero(j))) && rivalAt(j, lower[j]);
    if (!rival) return [];
    return jacobian(problem, rival).flatMap((column, other) =>
      other !== j && Math.sqrt(dot(column, column)) * FARTHEST_MOVE < noise ? other : [],
    );
  });
  // Those have often drifted to extremes, from which a search would not come back.
  const ordinary = space.toCoordinates(getModel(space.model).example.params as Params);
  const tamed = x.map((value, j) => (idle.includes(j) ? ordinary[j] : value));
  const fitsFarInside = (j: number): boolean => {
    const step = Math.min(LARGEST_ERROR.atZero, (upper[j] - lower[j]) / 2);
    if (step <= AS_GOOD * LARGEST_ERROR.usual) return false;
    if (x[j] >= upper[j]) return rivalAt(j, x[j] - step, tamed) !== undefined;
    return (isSmall(j) || x[j] <= lower[j]) && rivalAt(j, x[j] + step, tamed) !== undefined;
  };
  return space.names.filter((_, j) => isLoose[j] || idle.includes(j) || fitsFarInside(j));
}
