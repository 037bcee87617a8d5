import type { ReferenceSmile } from '../../core/method.js';
import { bestReference } from '../../reference/best-reference.js';
import type { Benchmark } from './bench-result.js';
import type { Task } from './time-tasks.js';
import type { Workload } from './workloads.js';

/** A benchmark before it is timed. */
export interface BenchCase {
  readonly facts: Omit<Benchmark, 'timing' | 'pareto'>;
  readonly task: Task;
}

/** An engine meets its best tolerance on ordinary smiles, and this leaves room for their wings. */
const TRUTH_MARGIN = 10;

const truths = new Map<Workload, ReferenceSmile[]>();

/** The tightest reference's smiles. */
function truthOf(workload: Workload): ReferenceSmile[] {
  const { model, params, smiles } = workload;
  const engine = bestReference(model, params);
  const options = { tolerance: Number((TRUTH_MARGIN * engine.bestTolerance).toPrecision(1)) };
  const truth = truths.get(workload) ?? smiles.map((smile) => engine.smile(params, smile, options));
  truths.set(workload, truth);
  return truth;
}

export function trueVols(workload: Workload): number[] {
  return truthOf(workload).flatMap(({ vols }) => [...vols]);
}

/**
 * The root-mean-square error of vols on a workload of one smile; null if one is missing. It is never
 * below the reference's own error bar or a vol's rounding, or that engine would seem exact.
 */
export function workloadError(workload: Workload, vols: ArrayLike<number>): number | null {
  const [truth] = truthOf(workload);
  const errors = truth.vols.map((vol, i) =>
    Math.max(Math.abs(vols[i] - vol), truth.volErrors[i], Number.EPSILON * vol),
  );
  const error = Math.hypot(...errors) / Math.sqrt(errors.length);
  return Number.isFinite(error) ? error : null;
}

export function describeWorkload({ params, smiles }: Workload): string {
  const years = smiles.map(({ expiry }) => Number(expiry.toPrecision(2)));
  const span = years.length > 1 ? `${years.length} expiries to ${years.at(-1)}` : years[0];
  const values = Object.entries(params).map(([name, value]) => `${name} ${value}`);
  return `${smiles[0].strikes.length} strikes, ${span} years; ${values.join(', ')}`;
}
