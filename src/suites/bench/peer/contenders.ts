/**
 * Both sides of a race. Ours goes through the public `smile`, so it also pays for implied vols and
 * error bars; the peer gives prices only, and we turn them into vols off its clock.
 */
import { impliedBlackVol } from '../../../core/black.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import type { Method } from '../../../core/method.js';
import { getModel, type AnyParams } from '../../../models/index.js';
import { trueVols } from '../bench-case.js';
import type { Contender } from '../bench-result.js';
import { exactQuotes } from '../surface-cases.js';
import { timeTasks, type Task } from '../time-tasks.js';
import { smileTask, surfaces, volsOf, type Workload } from '../workloads.js';
import { worstError } from './peer-row.js';
import type { PeerJob, PeerReading } from './quantlib.js';

export const [hestonSurface] = surfaces.filter(({ model }) => model === 'heston');

export async function timeOf(task: Task): Promise<number> {
  return (await timeTasks([task], 'quick'))[0].median;
}

export function inOrder({ model }: Workload, params: AnyParams): number[] {
  return getModel(model).required.map((name) => params[name] ?? NaN);
}

export function jobOf(task: string, workload: Workload, params = workload.params): PeerJob {
  const options = exactQuotes(workload).map((quote) => {
    return { ...quote, days: Math.round(quote.expiry * DAYS_PER_YEAR) };
  });
  return { task, forward: workload.smiles[0].forward, params: inOrder(workload, params), options };
}

export function impliedVols(workload: Workload, prices: readonly number[]): number[] {
  return exactQuotes(workload).map(({ forward, strike, expiry }, i) =>
    impliedBlackVol(forward, strike, expiry, prices[i]),
  );
}

export function perVol(workload: Workload, { name, time, values }: PeerReading): Contender {
  const truths = trueVols(workload);
  return { name, time: time / truths.length, error: worstError(values, truths) };
}

export async function ourSmile(
  method: Method,
  workload: Workload,
  options?: object,
): Promise<Contender> {
  const error = worstError(volsOf(method, workload, options), trueVols(workload));
  return { name: method.id, time: await timeOf(smileTask(method, workload, options)), error };
}

export const showRatio = (ratio: number): string => String(Number(ratio.toPrecision(2)));
