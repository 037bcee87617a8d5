/** The options that benchmarks price. Changing one makes stored timings incomparable. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { Method, SmileRequest } from '../../core/method.js';
import { getModel, models, type AnyParams, type ModelName } from '../../models/index.js';
import type { Task } from './time-tasks.js';

export interface Workload {
  readonly model: ModelName;
  readonly params: AnyParams;
  readonly smiles: readonly SmileRequest[];
}

interface Grid {
  readonly forward: number;
  /** Whole days, since the peer prices by dates. */
  readonly days: readonly number[];
  readonly strikes: number;
  /** The strikes span this many standard deviations on each side. */
  readonly deviations: number;
}

export function gridWorkload(model: ModelName, params: AnyParams, grid: Grid): Workload {
  const { forward, strikes: count, deviations } = grid;
  const { typicalVol, quoting } = getModel(model);
  const smiles = grid.days.map((days) => {
    const expiry = days / DAYS_PER_YEAR;
    const width = deviations * typicalVol(params, forward, expiry) * expiry ** 0.5;
    const strikes = Float64Array.from({ length: count }, (_, i) => {
      return quoting.strikeAt(forward, width * ((2 * i) / (count - 1) - 1));
    });
    return { forward, expiry, strikes };
  });
  return { model, params, smiles };
}

const nearTheMoney = { strikes: 12, deviations: 1.25 };

/** One smile per model, which all its methods price, so that their costs and errors compare. */
export const workloads = Object.fromEntries(
  models.map(({ id, example: { params, forward, days } }) => [
    id,
    gridWorkload(id, params, { forward, days: [days], ...nearTheMoney }),
  ]),
) as Readonly<Record<ModelName, Workload>>;

export interface SurfaceWorkload extends Workload {
  /** Where the fit starts. */
  readonly start: AnyParams;
}

const wholeSurface = { days: [7, 30, 91, 182, 365, 730, 1825], strikes: 50, deviations: 2.5 };

/** The model's example, from a week to five years. */
export function surfaceOf(model: ModelName): Workload {
  const { params, forward } = getModel(model).example;
  return gridWorkload(model, params, { forward, ...wholeSurface });
}

/** Of the models whose exact fit is timed. */
export const surfaces: readonly SurfaceWorkload[] = models.flatMap(({ id, example }) => {
  const { fitStart: start } = example;
  return start ? { ...surfaceOf(id), start } : [];
});

export function optionCount({ smiles }: Workload): number {
  return smiles.reduce((count, { strikes }) => count + strikes.length, 0);
}

/** A factor that never repeats, so that no cache answers, yet is too near 1 to change the work. */
export function jitter(call: number): number {
  return 1 + 1e-6 * ((call * Math.SQRT2) % 1);
}

/** Makes the workload's parameters with the first of them, the level of volatility, jittered. */
export function paramsByCall({ model, params }: Workload): (call: number) => AnyParams {
  const [name] = getModel(model).required;
  const level = params[name] ?? NaN;
  return (call) => {
    const varied = { ...params };
    varied[name] = level * jitter(call);
    return varied;
  };
}

/** Prices the workload through the method's public `smile`. */
export function smileTask(method: Method, workload: Workload, options?: object): Task {
  const paramsAt = paramsByCall(workload);
  return {
    units: optionCount(workload),
    run(call) {
      const params = paramsAt(call);
      let sum = 0;
      for (const { forward, expiry, strikes } of workload.smiles) {
        const request = { forward, expiry: expiry * jitter(call), strikes };
        sum += method.smile(params, request, options).vols[call % strikes.length];
      }
      return sum;
    },
  };
}

export function volsOf(method: Method, workload: Workload, options?: object): number[] {
  return workload.smiles.flatMap((smile) => [
    ...method.smile(workload.params, smile, options).vols,
  ]);
}
