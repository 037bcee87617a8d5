/** Adds paths and steps until the error bars meet the tolerance or the budget is spent. */
import { defineReference } from '../../models/define-method.js';
import { invalid } from '../../core/errors.js';
import type { MethodInfo, Reference, ReferenceOptions, SmileRequest } from '../../core/method.js';
import type { ModelName, ParamsByModel } from '../../models/index.js';
import { requireInteger } from '../../core/validate.js';
import { CoupledRun, type Estimate } from './coupled-run.js';
import { BLOCK, type PathModel } from './paths.js';
import {
  isReached,
  MAX_STEP_CHANGE,
  noiseOf,
  simulationSmile,
  stepErrorOf,
  withheldSmile,
  type SimulationSmile,
} from './simulation-smile.js';

export interface SimulationOptions extends ReferenceOptions {
  /** A whole number. Default 0. */
  readonly seed?: number;
  /** Run once with this many paths, 1024 to 1e8, rounded up to a multiple of 256. */
  readonly paths?: number;
  /** Hold the time steps at this even number, 2 to 32768. Paths times steps is at most 1e10. */
  readonly steps?: number;
}

type RunOptions = SimulationOptions & { readonly tolerance: number };

export interface SimulationEngine<Params> extends Reference<Params, SimulationOptions> {
  smile(params: Params, request: SmileRequest, options?: SimulationOptions): SimulationSmile;
}

const MIN_PATHS = 1024;
const MAX_PATHS = 1e8;
const MAX_STEPS = 32_768;
const MAX_PATH_STEPS = 1e10;

const FIRST_PATHS = 4096;
const FIRST_STEPS = 32;
/** Where more are needed, the price also rests on paths too rare for the budget. */
const MOST_RESOLVING_STEPS = 2048;
/** In Heston steps: a few seconds. One run may spend it, and those given up for it as much again. */
const BUDGET = 1.5e8;
/** A strike that has no vol yet may be hopeless, so it gets only this share of the budget. */
const WING_SHARE = 1 / 8;
/** Pricing one strike on one path, in Heston steps. */
const STRIKE_COST = 5;

interface Plan {
  readonly paths: number;
  readonly steps: number;
}

/** A strike whose error bar is too wide, and the price error that would do. */
interface Shortfall {
  readonly estimate: Estimate;
  readonly allowed: number;
  readonly hasVol: boolean;
}

export function defineSimulation<M extends ModelName>(
  info: MethodInfo & Pick<Reference, 'timedAt'> & { readonly model: M },
  kernel: (params: ParamsByModel[M], request: SmileRequest, options: RunOptions) => SimulationSmile,
): SimulationEngine<ParamsByModel[M]> {
  return defineReference<M, SimulationOptions>(
    {
      timedAt: { quick: [1e-2], thorough: [2e-3] },
      ...info,
      rank: 9,
      defaultTolerance: 1e-3,
      bestTolerance: 5e-4,
      cost: 1000,
      workUnit: 'path steps',
      accepts: ['seed', 'paths', 'steps'],
    },
    kernel,
  ) as SimulationEngine<ParamsByModel[M]>;
}

export function simulate(
  model: PathModel,
  request: SmileRequest,
  options: RunOptions,
): SimulationSmile {
  const { seed = 0, tolerance, volType } = options;
  requireInteger('seed', seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  const strikes = Float64Array.from(request.strikes, (strike) => strike / request.forward);
  const affordable = (steps: number): number =>
    BUDGET / (steps * model.stepCost + strikes.length * STRIKE_COST);
  const first = firstPlan(model, options, affordable);
  if (first.steps < (model.stepsToResolve ?? 0)) {
    const needed = Math.ceil(Number(model.stepsToResolve));
    const reason = `the volatility moves too fast for ${first.steps} time steps: it needs ${needed}`;
    return withheldSmile(request, reason, first.steps);
  }
  let run = new CoupledRun(model, strikes, first.steps, seed);
  let { paths } = first;
  let work = 0;
  for (;;) {
    const { steps, paths: before } = run;
    run.extendTo(paths);
    // The coarse copy of each path adds half its steps.
    work += 1.5 * steps * (run.paths - before);
    const estimates = run.estimates();
    const smile = simulationSmile(request, estimates, {
      paths: run.paths,
      steps,
      tolerance,
      work,
      volType,
    });
    if (smile.toleranceMet || options.paths !== undefined) return smile;

    const open = shortfalls(estimates, smile, request.forward, tolerance);
    const room = affordable(steps) / run.paths;
    const mayRefine =
      options.steps === undefined &&
      2 * steps <= MAX_STEPS &&
      affordable(2 * steps) >= FIRST_PATHS &&
      work * model.stepCost < BUDGET;
    if (mayRefine && open.some((shortfall) => needsMoreSteps(shortfall, room))) {
      run = new CoupledRun(model, strikes, 2 * steps, seed);
      paths = Math.min(paths, affordable(2 * steps));
    } else {
      const growth = open.reduce((most, next) => Math.max(most, pathGrowth(next, room)), 0);
      if (!(growth * run.paths >= run.paths + BLOCK)) return smile;
      paths = growth * run.paths;
    }
  }
}

function firstPlan(
  model: PathModel,
  options: SimulationOptions,
  affordable: (steps: number) => number,
): Plan {
  const steps = options.steps ?? defaultSteps(model);
  requireInteger('steps', steps, 2, MAX_STEPS);
  if (steps % 2 !== 0) throw invalid('steps', steps, 'must be even, as the bias needs half of it');
  const paths = options.paths ?? Math.max(MIN_PATHS, Math.min(FIRST_PATHS, affordable(steps)) | 0);
  requireInteger('paths', paths, MIN_PATHS, MAX_PATHS);
  if (paths * steps > MAX_PATH_STEPS) {
    throw invalid('paths', paths, `times ${steps} steps must be at most ${MAX_PATH_STEPS}`);
  }
  return { paths, steps };
}

function defaultSteps({ stepsNeeded, stiffest, stepsToResolve = 0 }: PathModel): number {
  const resolving = stepsToResolve <= MOST_RESOLVING_STEPS ? stepsToResolve : 0;
  const steps = Math.max(FIRST_STEPS, 2 * Math.ceil(Math.max(stepsNeeded, resolving) / 2));
  if (steps <= MAX_STEPS) return steps;
  throw invalid(...stiffest, `needs ${steps} time steps at this expiry; the limit is ${MAX_STEPS}`);
}

function shortfalls(
  estimates: readonly Estimate[],
  { volErrors, priceErrors }: SimulationSmile,
  forward: number,
  tolerance: number,
): Shortfall[] {
  return estimates.flatMap((estimate, k) => {
    if (volErrors[k] <= tolerance) return [];
    const hasVol = Number.isFinite(volErrors[k]);
    const allowed = hasVol
      ? (tolerance / volErrors[k]) * (priceErrors[k] / forward)
      : MAX_STEP_CHANGE * Math.abs(estimate.price.value);
    return [{ estimate, allowed, hasVol }];
  });
}

/** When the bias is plainly there, and outweighs the noise that `room` times the paths would leave. */
function needsMoreSteps({ estimate, allowed }: Shortfall, room: number): boolean {
  const clearBias = stepErrorOf(estimate) - 4 * estimate.stepChange.standardError;
  return (
    isReached(estimate) && 2 * clearBias > Math.max(allowed, noiseOf(estimate) / Math.sqrt(room))
  );
}

/** The factor on the paths. Modest, so that a bias is seen before much is spent on too few steps. */
function pathGrowth({ estimate, allowed, hasVol }: Shortfall, room: number): number {
  if (!hasVol) return Math.min(4, WING_SHARE * room);
  const forNoise = Math.max(allowed - stepErrorOf(estimate), 0.5 * allowed);
  const needed = 1.1 * (noiseOf(estimate) / forNoise) ** 2;
  return Math.min(Math.max(needed, 1.25), 4, room);
}
