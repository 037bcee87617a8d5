/** Least squares in vol against a pricing method, from several starts. */
import type { Method } from '../../core/method.js';
import { dot } from '../../numerics/least-squares.js';
import { fitProblem, FULL, ROUGH } from './fit-problem.js';
import { jacobian, minimise, type Problem, type Solution } from './levenberg-marquardt.js';
import type { ParameterSpace, Params } from './parameter-space.js';
import { quoteCount, thinned, type Slice } from './slices.js';
import { guessedStarts } from './starts.js';

export interface ExactFit {
  readonly params: Params;
  readonly problem: Problem;
  readonly solution: Solution;
  /** How often every quote was priced. */
  readonly evaluations: number;
  /** It came from the usual guesses, and not from the starts that were given. */
  readonly isRestarted?: boolean;
}

/** Enough to tell one basin from another; and, from one start, to take the first steps cheaply. */
const SAMPLE = { expiries: 12, strikes: 20 };
const HEAD_START = { expiries: 5, strikes: 8 };

/** Minima of the sample within this factor of its best may still win on all the quotes. */
const CONTENDER_COST = 1.3;
const SAME_MINIMUM = 0.05;

/** A slope this small beside the largest is the noise of a difference. */
const IDLE_SLOPE = 1e-5;

/** Above this share of its cost, another search has only found the same minimum. */
const CLEARLY_LOWER = 0.999;

const isAtNoise = ({ cost, residuals }: Solution, { noise }: Problem): boolean =>
  cost <= residuals.length * noise ** 2;

/** The lowest first. A minimum at the noise cannot be beaten, so the search ends there. */
function minimaFrom(
  problem: Problem,
  starts: readonly (readonly number[])[],
  areNear = false,
): Solution[] {
  const minima: Solution[] = [];
  for (const start of starts) {
    const found = minimise(problem, start, areNear);
    if (found) minima.push(found);
    if (found && isAtNoise(found, problem)) break;
  }
  return minima.sort((a, b) => a.cost - b.cost);
}

function contenders(minima: readonly Solution[]): (readonly number[])[] {
  const near = (a: Solution, b: Solution): boolean =>
    a.x.every((value, j) => Math.abs(value - b.x[j]) < SAME_MINIMUM);
  return minima
    .filter((found) => found.cost <= CONTENDER_COST * minima[0].cost)
    .filter((found, i, kept) => !kept.slice(0, i).some((better) => near(found, better)))
    .map(({ x }) => x);
}

/** Undefined if the method lacks a value for some quote at every start. */
export function fitExactly(
  method: Method,
  slices: readonly Slice[],
  space: ParameterSpace,
  starts: readonly Params[],
): ExactFit | undefined {
  let evaluations = 0;
  const problem = fitProblem(method, slices, space, FULL, () => evaluations++);
  const points = starts.map((start) => space.toCoordinates(start));
  const sample = thinned(slices, points.length > 1 ? SAMPLE : HEAD_START);
  const worthSampling = 2 * quoteCount(sample) < quoteCount(slices);
  const sampled = worthSampling
    ? contenders(minimaFrom(fitProblem(method, sample, space, ROUGH), points))
    : [];
  const solution = minimaFrom(problem, sampled, true).at(0) ?? minimaFrom(problem, points).at(0);
  return solution && { params: space.toParams(solution.x), problem, solution, evaluations };
}

/** With a scale at zero that leaves others idle, no slope shows how they would let it grow. */
function isStalled({ problem, solution }: ExactFit, space: ParameterSpace): boolean {
  const isAtZero = solution.x.some((x, j) => space.reachesZero(j) && x <= space.lower[j]);
  if (!isAtZero || isAtNoise(solution, problem)) return false;
  const slopes = jacobian(problem, solution).map((column) => Math.sqrt(dot(column, column)));
  return Math.min(...slopes) <= IDLE_SLOPE * Math.max(...slopes);
}

/** From the caller's starts, and from the usual guesses too if the search stalls. */
export function fitFromGiven(
  method: Method,
  slices: readonly Slice[],
  space: ParameterSpace,
  starts: readonly Params[],
): ExactFit | undefined {
  const fit = fitExactly(method, slices, space, starts);
  if (!fit || !isStalled(fit, space)) return fit;
  const other = fitExactly(method, slices, space, guessedStarts(space, slices));
  if (!other) return fit;
  const evaluations = fit.evaluations + other.evaluations;
  const isBetter = CLEARLY_LOWER * fit.solution.cost > other.solution.cost;
  return isBetter ? { ...other, evaluations, isRestarted: true } : { ...fit, evaluations };
}
