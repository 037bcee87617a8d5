/**
 * Normal SABR from its pricing PDE, with no use of the heat kernel. In units of the current vol the
 * distance to the strike is a diffusion on its own, and the out-of-the-money price is alpha / nu
 * times c(nu^2 T, x), where c(0, x) = 0 and
 *
 *   c_t = (c_xx - tanh(x + atanh rho) c_x + delta(x)) / 2.
 *
 * It is solved on nested grids in x, for each node of a Laplace inversion in t. The inversion's
 * contour passes near the strike's saddle point, so a far wing keeps its relative accuracy.
 */
import { defineReference } from '../../models/define-method.js';
import { complex, over, plus, times } from '../../numerics/complex.js';
import { smileByDistance, type ScaledPrices } from './strike-distance.js';
import { solveSide, stretchesBetween } from './transformed-pde.js';

/** Every cut, of the y axis, of the contour and of its sampling, leaves out about e^-40. */
const DECAY = 40;

/** The nearest contour crosses the real axis here. The terms exceed their sum by e^this. */
const LEAST_LAMBDA = 4.5;

/** Strikes share a contour if their distances are within half of this of it. */
const CONTOUR_SPACING = 4;

const FEWEST_GRIDS = 3;
const MOST_GRIDS = 7;

/** The loosest relative error worked to, so that a tolerance far above a tiny vol does no harm. */
const LOOSEST = 1e-6;

interface Problem {
  readonly rho: number;
  readonly time: number;
  readonly distances: readonly number[];
  /** The contour is k = line + i u. */
  readonly line: number;
}

/** Prices on one grid, with the rounding of each as its error. */
function solveOnGrid({ rho, time, distances, line }: Problem, refinement: number): ScaledPrices {
  const highest = Math.sqrt(2 * DECAY);
  const longest = Math.min(1.5 / Math.hypot(line, highest), 0.5 / Math.sqrt(time));
  const sides = [1, -1].map((sign) => {
    const own = distances.map((d) => Math.max(sign * d, 0));
    const stops = [...new Set([...own, 0])].sort((a, b) => b - a);
    const edge = stops[0] + DECAY / (2 * line);
    const potential = { time, x0: sign * Math.atanh(rho) };
    return { stops, stretches: stretchesBetween([edge, ...stops], potential, longest, refinement) };
  });
  const places = distances.map((d) => sides[d < 0 ? 1 : 0].stops.indexOf(Math.abs(d)));

  // The trapezoid rule's step is set by the double pole at lambda = 0.
  const clearance = Math.min(line - Math.sqrt(time) / 2, highest);
  const du = (2 * Math.PI) / (DECAY / clearance + (clearance + CONTOUR_SPACING) / 2);
  const count = Math.ceil(highest / du);
  const sums = distances.map(() => 0);
  const sizes = distances.map(() => 0);
  for (let node = 0; node < count; node++) {
    const u = (node + 0.5) * du;
    const k = complex(line, u);
    const [above, below] = sides.map(({ stretches }) => solveSide(stretches, k));
    const lambda = complex((line * line - u * u - time / 4) / 2, line * u);
    const jump = plus(above.decay, below.decay);
    const source = over(complex((du / Math.PI) * Math.exp((-u * u) / 2)), times(lambda, jump));
    distances.forEach((d, i) => {
      const { re, im } = times(source, (d < 0 ? below : above).shape[places[i]]);
      const phase = u * (line - Math.abs(d));
      sums[i] += re * Math.cos(phase) - im * Math.sin(phase);
      sizes[i] += Math.abs(re) + Math.abs(im);
    });
  }

  const steps = sides.flatMap((side) => side.stretches).reduce((n, s) => n + s.kicks.length, 0);
  const scales = distances.map((d) => {
    const stretch = Math.cosh(d * Math.sqrt(time) + Math.atanh(rho)) / Math.cosh(Math.atanh(rho));
    return Math.exp((line * line - time / 4 + Math.log(stretch)) / 2 - line * Math.abs(d));
  });
  const rounding = Number.EPSILON * (line * line + time + 2 * Math.sqrt(steps));
  return {
    prices: sums.map((sum, i) => sum * scales[i]),
    errors: sizes.map((size, i) => size * scales[i] * rounding),
    work: steps * count,
  };
}

/** Romberg's method over halved steps, until each price is within its share `wanted` of itself. */
function extrapolate(problem: Problem, wanted: (distance: number) => number): ScaledPrices {
  let rows: number[][] = problem.distances.map(() => []);
  let moves = problem.distances.map(() => 0);
  let work = 0;
  for (let grid = 0; ; grid++) {
    const solved = solveOnGrid(problem, 2 ** grid);
    work += solved.work;
    const [previous, earlierMoves] = [rows, moves];
    rows = previous.map((before, i) => {
      const row = [solved.prices[i]];
      before.forEach((coarse, n) => row.push(row[n] + (row[n] - coarse) / (4 ** (n + 1) - 1)));
      return row;
    });
    const prices = rows.map((row) => row[grid]);
    moves = prices.map((price, i) => Math.abs(price - (previous[i].at(-1) ?? 0)));
    // Two estimates can meet by accident, so the move before theirs counts too.
    const truncation = moves.map((move, i) => Math.max(move, earlierMoves[i] / 1000));
    const errors = truncation.map((error, i) => error + 2 * solved.errors[i]);
    const isShort = problem.distances.some(
      (d, i) => errors[i] > wanted(d) * prices[i] && truncation[i] > solved.errors[i],
    );
    if (grid + 1 >= (isShort ? MOST_GRIDS : FEWEST_GRIDS)) return { prices, errors, work };
  }
}

export const normalSabrPde = defineReference(
  {
    id: 'normal-sabr-pde',
    model: 'normal-sabr',
    title: 'The pricing PDE on nested grids, with a Laplace transform in time',
    rank: 2,
    defaultTolerance: 1e-9,
    bestTolerance: 1e-11,
    cost: 8,
    workUnit: 'grid-point steps',
  },
  (params, request, { tolerance }) =>
    smileByDistance(params, request, tolerance, (distances, time) => {
      const { alpha, rho } = params;
      // A vol's relative error is at most its price's. The vol is at most about this.
      const highVol = (d: number): number =>
        alpha * (1 + Math.sqrt(time)) * Math.exp(Math.abs(d) * Math.sqrt(time));
      const wanted = (d: number): number => Math.min(tolerance / highVol(d), LOOSEST);

      const nearest = Math.sqrt(time / 4 + 2 * LEAST_LAMBDA);
      const bands = distances.map((d) =>
        Math.max(Math.round((Math.abs(d) - nearest) / CONTOUR_SPACING), 0),
      );
      const all = { prices: [] as number[], errors: [] as number[], work: 0 };
      for (const band of new Set(bands)) {
        const members = [...bands.keys()].filter((i) => bands[i] === band);
        const line = nearest + band * CONTOUR_SPACING;
        const problem = { rho, time, line, distances: members.map((i) => distances[i]) };
        const { prices, errors, work } = extrapolate(problem, wanted);
        members.forEach((i, j) => ([all.prices[i], all.errors[i]] = [prices[j], errors[j]]));
        all.work += work;
      }
      return all;
    }),
);
