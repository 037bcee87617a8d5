/** Solves on finer and finer grids, extrapolates, and stops when the error bars meet the tolerance. */
import { logMoneyness } from '../../../core/log-moneyness.js';
import type { ReferenceOptions, ReferenceSmile, SmileRequest } from '../../../core/method.js';
import type { SabrParams } from '../../../models/index.js';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import { refinementAt, type Rung } from '../richardson.js';
import { extrapolatedPrices, PROBES, ridgeCaution } from './error-bar.js';
import {
  coarseness,
  ownGridPlan,
  SIZED_GRID_RUNG,
  sizedGridPlan,
  type GridSize,
} from './grid-plan.js';
import { nearestCovered, sabrDomain, toUnitForward } from './sabr-domain.js';
import type { Scheme } from './schemes.js';
import { positionOf, solveGrid, type GridSolution } from './solve-grid.js';

export interface GridOptions extends ReferenceOptions {
  /** Stop at this grid, whatever the tolerance. Default: refine until the tolerance is met. */
  readonly grid?: GridSize;
}

/** No finer grid is started past this many grid-point steps. The next costs under 3.4 times that. */
const WORK_LIMIT = 6e7;
/** The share of it, when all that is left is strikes with no vol: they are seldom within the grid's power. */
const SPARE_SHARE = 0.1;
/** The changes that the error bar rests on take this rung. */
const FIRST_USABLE_RUNG = 3;

function probePrices(
  solution: GridSolution,
  positions: Float64Array,
  ks: Float64Array,
): Float64Array {
  const prices = new Float64Array(positions.length * PROBES.length);
  positions.forEach((position, i) => {
    const isCall = ks[i] >= 0;
    PROBES.forEach((shift, j) => {
      prices[i * PROBES.length + j] = solution.priceAt(
        position + (isCall ? shift : -shift),
        isCall,
      );
    });
  });
  return prices;
}

export function refineSmile(
  scheme: Scheme,
  params: SabrParams,
  request: SmileRequest,
  { tolerance, grid }: GridOptions & { readonly tolerance: number },
  workLimit = WORK_LIMIT,
): ReferenceSmile {
  const { forward, expiry, strikes } = request;
  const model = toUnitForward(params, forward, expiry);
  const asked = Float64Array.from(strikes, (strike) => logMoneyness(forward, strike));
  const ks = asked.map((k) => nearestCovered(model, k));
  const isCovered = Array.from(ks, (k, i) => k === asked[i]);
  const domain = sabrDomain(model, ks, tolerance);
  const ownPlan = ownGridPlan(domain, scheme.baseSteps);
  const plan = grid === undefined ? ownPlan : sizedGridPlan(domain, grid);
  const positions = ks.map((k) => positionOf(plan.forward, k));

  const ladder: Rung[] = [];
  for (let rung = 0, work = 0; ; rung++) {
    const solution = solveGrid(scheme, model, plan, refinementAt(rung));
    ladder.push({ refinement: refinementAt(rung), values: probePrices(solution, positions, ks) });
    work += solution.work;
    if (rung < (grid ? SIZED_GRID_RUNG : FIRST_USABLE_RUNG)) continue;
    const caution =
      ridgeCaution(scheme, model, refinementAt(rung)) * coarseness(plan, ownPlan) ** 2;
    // A strike past the grid's cover is only bounded, by the last that it covers.
    const estimates = extrapolatedPrices(ladder, scheme, caution).map(({ price, error }, i) =>
      isCovered[i] ? { price, error } : { price: 0, error: Math.abs(price) + error },
    );
    const prices = Float64Array.from(estimates, ({ price }) => forward * price);
    const priceErrors = Float64Array.from(estimates, ({ error }) => forward * error);
    const smile = smileFromPrices(request, prices, priceErrors, { tolerance, work });
    const short = smile.volErrors.filter((error, i) => isCovered[i] && !(error <= tolerance));
    const limit = short.every(Number.isNaN) ? SPARE_SHARE * workLimit : workLimit;
    if (grid || short.length === 0 || work > limit) return smile;
  }
}
