/** The base grid that a ladder refines: the engine's own, or one sized by the user. */
import { invalid } from '../../../core/errors.js';
import { requireInteger } from '../../../core/validate.js';
import { planAxis, stretchedLength, type AxisPlan } from '../axis.js';
import { refinementAt } from '../richardson.js';
import type { SabrDomain } from './sabr-domain.js';

/** The finest grid to solve on. Counts are rounded up so that coarser grids fit in it. */
export interface GridSize {
  /** From 64 to 4,000. */
  readonly forwardCells: number;
  /** From 32 to 2,000. */
  readonly volCells: number;
  /** From 8 to 10,000. The product of the three may not pass 1e9. */
  readonly timeSteps: number;
}

export interface GridPlan {
  readonly forward: AxisPlan;
  /** Undefined when the vol never moves. */
  readonly vol?: AxisPlan;
  /** Time steps before refinement. */
  readonly steps: number;
  readonly timeStretch: number;
}

/** A grid sized by the user is this rung of its ladder; the ones below give the error bar. */
export const SIZED_GRID_RUNG = 4;

/** About twenty seconds of one core. */
const MAX_GRID_WORK = 1e9;
/** Steps in the axes' uniform variables that balance their errors against the time step's. */
const FORWARD_STEP = 0.45;
const VOL_STEP = 0.42;
const EXTRA_STEPS = 1.5;

/** A long expiry takes more than `baseSteps`, or its coarse grids would spoil the extrapolation. */
export function ownGridPlan(
  { forward, vol, timeStretch }: SabrDomain,
  baseSteps: number,
): GridPlan {
  return {
    forward: planAxis(forward, FORWARD_STEP),
    vol: vol && planAxis(vol, VOL_STEP),
    steps: baseSteps + Math.round(EXTRA_STEPS * timeStretch * Math.min(timeStretch, 2)),
    timeStretch,
  };
}

function checkGridSize(grid: GridSize): void {
  if (typeof grid !== 'object' || grid === null) {
    throw invalid('grid', grid, 'must be an object with forwardCells, volCells and timeSteps');
  }
  const { forwardCells, volCells, timeSteps } = grid;
  requireInteger('grid.forwardCells', forwardCells, 64, 4000);
  requireInteger('grid.volCells', volCells, 32, 2000);
  requireInteger('grid.timeSteps', timeSteps, 8, 10_000);
  if (forwardCells * volCells * timeSteps > MAX_GRID_WORK) {
    const limit = MAX_GRID_WORK.toExponential();
    throw invalid('grid', grid, `the product of its three counts must be at most ${limit}`);
  }
}

export function sizedGridPlan({ forward, vol, timeStretch }: SabrDomain, grid: GridSize): GridPlan {
  checkGridSize(grid);
  const refinement = refinementAt(SIZED_GRID_RUNG);
  return {
    forward: planAxis(forward, (stretchedLength(forward) * refinement) / grid.forwardCells),
    vol: vol && planAxis(vol, (stretchedLength(vol) * refinement) / grid.volCells),
    steps: Math.ceil(grid.timeSteps / refinement),
    timeStretch,
  };
}

/** How many times longer than the engine's own a plan's steps are, at most; at least 1. */
export function coarseness(plan: GridPlan, own: GridPlan): number {
  const alongVol = plan.vol && own.vol ? plan.vol.step / own.vol.step : 1;
  return Math.max(1, plan.forward.step / own.forward.step, alongVol, own.steps / plan.steps);
}
