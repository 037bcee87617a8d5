import type { ModelName } from '../../core/models.js';
import { bestReference } from '../../properties/kinds/best-reference.js';
import type { Benchmark } from './bench-result.js';
import type { Task } from './time-tasks.js';
import { volsOf, workloads, type Workload } from './workloads.js';

/** A benchmark before it is timed. */
export interface BenchCase {
  readonly facts: Omit<Benchmark, 'timing' | 'pareto'>;
  readonly task: Task;
}

/** What the most accurate engine of each model can meet. */
const TIGHTEST: Readonly<Record<ModelName, number>> = {
  heston: 1e-13,
  sabr: 1e-9,
  ou: 1e-7,
};

const truths = new Map<Workload, number[]>();

/** The tightest reference's vols. */
export function trueVols(workload: Workload): number[] {
  const { model, params } = workload;
  const vols =
    truths.get(workload) ??
    volsOf(bestReference(model, params), workload, { tolerance: TIGHTEST[model] });
  truths.set(workload, vols);
  return vols;
}

/** The root-mean-square error of vols on the model's workload; null if one is missing. */
export function workloadError(model: ModelName, vols: ArrayLike<number>): number | null {
  const errors = trueVols(workloads[model]).map((truth, i) => vols[i] - truth);
  const error = Math.hypot(...errors) / Math.sqrt(errors.length);
  return Number.isFinite(error) ? error : null;
}

export function describeWorkload({ params, smiles }: Workload): string {
  const years = smiles.map(({ expiry }) => Number(expiry.toPrecision(2)));
  const span = years.length > 1 ? `${years.length} expiries to ${years.at(-1)}` : years[0];
  const values = Object.entries(params).map(([name, value]) => `${name} ${value}`);
  return `${smiles[0].strikes.length} strikes, ${span} years; ${values.join(', ')}`;
}
