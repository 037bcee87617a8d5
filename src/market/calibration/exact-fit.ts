/** Least squares in vol against a pricing method, from several starts. */
import type { Method } from '../../core/method.js';
import { pickParams } from '../../models/index.js';
import { hestonFourier } from '../../reference/heston/heston-fourier.js';
import { volSlopes } from '../../reference/heston/vol-slopes.js';
import { minimise, type Problem, type Solution } from './levenberg-marquardt.js';
import type { ParameterSpace, Params } from './parameter-space.js';
import { modelSmile, quoteCount, thinned, type Slice } from './slices.js';

export interface ExactFit {
  readonly params: Params;
  readonly problem: Problem;
  readonly solution: Solution;
  /** How often every quote was priced, or its slopes were. */
  readonly evaluations: number;
}

/** Well below the change in vol over a difference step, so that slopes keep several digits. */
const VOL_TOLERANCE = 1e-9;

/** Errors are mostly far inside the tolerance; a fit goes on until it reaches this. */
const VOL_NOISE = 1e-11;

const SAMPLE = { expiries: 12, strikes: 20 };

/** Minima of the sample within this factor of its best may still win on all the quotes. */
const CONTENDER_COST = 1.3;
const SAME_MINIMUM = 0.05;

function problemOf(
  method: Method,
  slices: readonly Slice[],
  space: ParameterSpace,
  onEvaluation?: () => void,
): Problem {
  const roots = slices.map(({ weights }) => weights.map(Math.sqrt));
  const smilesBehind = new WeakMap<readonly number[], Float64Array[]>();
  const hasSlopes = method === hestonFourier && slices[0].volType === 'black';
  return {
    lower: space.lower,
    upper: space.upper,
    noise: VOL_NOISE,
    residuals(x) {
      onEvaluation?.();
      const params = space.toParams(x);
      const residuals: number[] = [];
      const smiles: Float64Array[] = [];
      for (const [n, slice] of slices.entries()) {
        const { vols } = modelSmile(method, params, slice, VOL_TOLERANCE);
        smiles.push(vols);
        for (let i = 0; i < vols.length; i++) {
          if (Number.isNaN(vols[i])) return undefined;
          residuals.push(roots[n][i] * (vols[i] - slice.vols[i]));
        }
      }
      smilesBehind.set(residuals, smiles);
      return residuals;
    },
    slopes(x, residuals) {
      const smiles = smilesBehind.get(residuals);
      if (!hasSlopes || !smiles) return undefined;
      onEvaluation?.();
      const params = pickParams('heston', space.toParams(x));
      const columns = space.names.map((): number[] => []);
      for (const [n, slice] of slices.entries()) {
        const slopes = volSlopes(params, slice, smiles[n]);
        if (!slopes) return undefined;
        space.names.forEach((name, j) => {
          const unit = space.unit(j, x);
          slopes[name].forEach((slope, i) => columns[j].push(roots[n][i] * unit * slope));
        });
      }
      return columns;
    },
  };
}

/** The lowest first. A minimum at the noise cannot be beaten, so the search ends there. */
function minimaFrom(problem: Problem, starts: readonly (readonly number[])[]): Solution[] {
  const minima: Solution[] = [];
  for (const start of starts) {
    const found = minimise(problem, start);
    if (found) minima.push(found);
    if (found && found.cost <= found.residuals.length * problem.noise ** 2) break;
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
  const problem = problemOf(method, slices, space, () => evaluations++);
  const points = starts.map((start) => space.toCoordinates(start));
  const sample = thinned(slices, SAMPLE);
  const worthSampling = points.length > 1 && 2 * quoteCount(sample) < quoteCount(slices);
  const sampled = worthSampling
    ? contenders(minimaFrom(problemOf(method, sample, space), points))
    : [];
  const solution = minimaFrom(problem, sampled).at(0) ?? minimaFrom(problem, points).at(0);
  return solution && { params: space.toParams(solution.x), problem, solution, evaluations };
}
