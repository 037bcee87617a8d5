/** Solves on finer and finer grids, extrapolates, and stops when the error bars meet the tolerance. */
import { logMoneyness } from '../../../core/log-moneyness.js';
import type { ReferenceOptions, ReferenceSmile, SmileRequest } from '../../../core/method.js';
import type { SabrParams } from '../../../models/index.js';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import { extrapolate, refinementAt, type Rung } from '../richardson.js';
import { ownGridPlan, SIZED_GRID_RUNG, sizedGridPlan, type GridSize } from './grid-plan.js';
import { nearestCovered, sabrDomain, toUnitForward } from './sabr-domain.js';
import type { Scheme } from './schemes.js';
import { positionOf, solveGrid, type GridSolution } from './solve-grid.js';

export interface GridOptions extends ReferenceOptions {
  /** Stop at this grid, whatever the tolerance. Default: refine until the tolerance is met. */
  readonly grid?: GridSize;
}

/** No finer grid is started past this many grid-point steps. The next costs under 2.4 times that. */
const WORK_LIMIT = 6e7;
/** Two changes of the extrapolated value, the least that the error bar rests on, take this rung. */
const FIRST_USABLE_RUNG = 3;
/**
 * Each strike is priced with two neighbours, this many base cells away. An error that happens to
 * cross zero at the strike does not at both of them.
 */
const PROBES = [0, -0.4, 0.4];
/** Rounding, relative to the price. */
const ROUNDING = 1e-12;
/**
 * The error bar is the larger of the last change and the one before it, weighted thus. On random
 * parameters the last change alone fell short of the true error at about one strike in a hundred.
 */
const LAST_CHANGE_WEIGHT = 2;
const EARLIER_CHANGE_WEIGHT = 1 / 8;

function probePrices(
  solution: GridSolution,
  positions: Float64Array,
  ks: Float64Array,
): Float64Array {
  const prices = new Float64Array(positions.length * PROBES.length);
  positions.forEach((position, i) => {
    PROBES.forEach((shift, j) => {
      prices[i * PROBES.length + j] = solution.priceAt(position + shift, ks[i] >= 0);
    });
  });
  return prices;
}

/** The largest change among a strike's probes, each scaled down to the strike's own price. */
function changeAt(strike: number, fine: Float64Array, coarse: Float64Array): number {
  const first = strike * PROBES.length;
  const changes = PROBES.map((_, j) => {
    const scale = Math.min(1, Math.abs(fine[first] / fine[first + j]) || 1);
    return scale * Math.abs(fine[first + j] - coarse[first + j]);
  });
  return Math.max(...changes);
}

/** Prices for a forward of 1. A strike past the grid's cover is only bounded, by the last it covers. */
function estimate(
  ladder: readonly Rung[],
  scheme: Scheme,
  isCovered: readonly boolean[],
): { price: number; error: number }[] {
  const [best, previous, earlier] = [0, 1, 2].map((dropped) =>
    extrapolate(ladder.slice(0, ladder.length - dropped), scheme.errorPowers),
  );
  return isCovered.map((covered, i) => {
    const price = best[i * PROBES.length];
    const change = Math.max(
      LAST_CHANGE_WEIGHT * changeAt(i, best, previous),
      EARLIER_CHANGE_WEIGHT * changeAt(i, previous, earlier),
    );
    const error = change + ROUNDING * Math.abs(price);
    return covered ? { price, error } : { price: 0, error: Math.abs(price) + error };
  });
}

export function refineSmile(
  scheme: Scheme,
  params: SabrParams,
  request: SmileRequest,
  { tolerance, grid }: GridOptions & { readonly tolerance: number },
): ReferenceSmile {
  const { forward, expiry, strikes } = request;
  const model = toUnitForward(params, forward, expiry);
  const asked = Float64Array.from(strikes, (strike) => logMoneyness(forward, strike));
  const ks = asked.map((k) => nearestCovered(model, k));
  const isCovered = Array.from(ks, (k, i) => k === asked[i]);
  const domain = sabrDomain(model, ks, tolerance);
  const plan =
    grid === undefined ? ownGridPlan(domain, scheme.baseSteps) : sizedGridPlan(domain, grid);
  const positions = ks.map((k) => positionOf(plan.forward, k));

  const ladder: Rung[] = [];
  for (let rung = 0, work = 0; ; rung++) {
    const solution = solveGrid(scheme, model, plan, refinementAt(rung));
    ladder.push({ refinement: refinementAt(rung), values: probePrices(solution, positions, ks) });
    work += solution.work;
    if (rung < (grid ? SIZED_GRID_RUNG : FIRST_USABLE_RUNG)) continue;
    const estimates = estimate(ladder, scheme, isCovered);
    const prices = Float64Array.from(estimates, ({ price }) => forward * price);
    const priceErrors = Float64Array.from(estimates, ({ error }) => forward * error);
    const smile = smileFromPrices(request, prices, priceErrors, { tolerance, work });
    const isSettled = isCovered.every((covered, i) => !covered || smile.volErrors[i] <= tolerance);
    if (grid || isSettled || work > WORK_LIMIT) return smile;
  }
}
