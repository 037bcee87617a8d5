/** One run of a scheme on one grid, from today's state to the prices of a whole smile. */
import { buildAxis, type Axis, type AxisPlan } from '../axis.js';
import { withKernels } from '../../kernels/kernels.js';
import { refinementAt } from '../richardson.js';
import { DensityOperator } from './density-operator.js';
import type { GridPlan } from './grid-plan.js';
import type { UnitSabr } from './sabr-domain.js';
import type { Scheme } from './schemes.js';

export interface GridSolution {
  /** Grid points times time steps. */
  readonly work: number;
  /** The price, for a forward of 1, of the put or the call at a position among the base cells. */
  priceAt(position: number, isCall: boolean): number;
}

const SINGLE_NODE: Axis = { offsets: Float64Array.of(0), origin: 0 };
const INTERPOLATION_NODES = 8;

/** Where ln(K / F) lies on an axis, counted in base cells from its lower edge. */
export function positionOf({ core, step, cellsBelow }: AxisPlan, logMoneyness: number): number {
  return cellsBelow + Math.asinh(logMoneyness / core) / step;
}

/** Prices struck at the nodes, summed from the out-of-the-money end so that nothing cancels. */
function nodePrices({ offsets }: Axis, masses: Float64Array, isCall: boolean): Float64Array {
  const prices = new Float64Array(offsets.length);
  const inward = isCall ? -1 : 1;
  let exercised = 0;
  for (let n = 1, i = isCall ? offsets.length - 1 : 0; n < offsets.length; n++, i += inward) {
    const cell = Math.exp(offsets[i]) * Math.abs(Math.expm1(offsets[i + inward] - offsets[i]));
    exercised += masses[i];
    prices[i + inward] = prices[i] + exercised * cell;
  }
  return prices;
}

/**
 * Summing the payoff at a strike between nodes would leave an error that jumps from grid to grid,
 * and could not be extrapolated. Logarithms make the tails nearly polynomial.
 */
function interpolate(prices: Float64Array, position: number): number {
  const count = Math.min(INTERPOLATION_NODES, prices.length - 2);
  const centred = Math.ceil(position - count / 2);
  const first = Math.min(Math.max(centred, 1), prices.length - 1 - count);
  const window = prices.subarray(first, first + count);
  const inLogs = window.every((price) => price > 0);
  let sum = 0;
  for (let i = 0; i < count; i++) {
    let weight = 1;
    for (let j = 0; j < count; j++) if (j !== i) weight *= (position - first - j) / (i - j);
    sum += weight * (inLogs ? Math.log(window[i]) : window[i]);
  }
  return inLogs ? Math.exp(sum) : sum;
}

/**
 * The time reached after a share of the steps. It starts as the square, to follow a point mass
 * spreading, and turns exponential if the expiry is long beside absorption and the vol's own moves.
 */
function timeGrid(expiry: number, stretch: number): (share: number) => number {
  if (stretch === 0) return (share) => expiry * share ** 2;
  return (share) => expiry * (Math.sinh(stretch * share) / Math.sinh(stretch)) ** 2;
}

export function solveGrid(
  scheme: Scheme,
  model: UnitSabr,
  plan: GridPlan,
  refinement: number,
): GridSolution {
  const steps = plan.steps * refinement;
  const forwardAxis = buildAxis(plan.forward, refinement);
  const volAxis = plan.vol ? buildAxis(plan.vol, refinement) : SINGLE_NODE;
  const fittingScale = scheme.exponentialFitting ? refinement / refinementAt(0) : undefined;
  const masses = withKernels((kernels) => {
    const operator = new DensityOperator(kernels, model, forwardAxis, volAxis, fittingScale);
    const density = operator.initialDensity();
    const advance = scheme.stepper(operator);
    const timeAt = timeGrid(model.expiry, plan.timeStretch);
    for (let n = 0; n < steps; n++) advance(density, timeAt((n + 1) / steps) - timeAt(n / steps));
    return operator.marginal(density);
  });
  const puts = nodePrices(forwardAxis, masses, false);
  const calls = nodePrices(forwardAxis, masses, true);
  return {
    work: forwardAxis.offsets.length * volAxis.offsets.length * steps,
    priceAt: (position, isCall) => interpolate(isCall ? calls : puts, position * refinement),
  };
}
