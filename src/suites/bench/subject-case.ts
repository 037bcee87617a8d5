/** The benchmark of a user's module or command. */
import { InputError, messageOf } from '../../core/errors.js';
import type { Approximation } from '../../core/method.js';
import type { ModelName } from '../../models/index.js';
import type { SubjectSpec } from '../../subjects/subject-spec.js';
import { approximationOn, type Subject } from '../../subjects/subject.js';
import { loadFunction } from '../../subjects/user-module.js';
import type { VolFunction } from '../../subjects/vol-function.js';
import { describeWorkload, workloadError, type BenchCase } from './bench-case.js';
import { waitingTime } from './stopwatch.js';
import type { Task } from './time-tasks.js';
import { jitter, paramsByCall, workloads, type Workload } from './workloads.js';

/** Long enough to dwarf the round trip, and short enough that most requests run undisturbed. */
const REQUEST_MS = 2;
const MAX_COPIES = 16;

/** Called in this thread, one option at a time, with nothing of ours in between. */
async function moduleTask(path: string, workload: Workload): Promise<Task> {
  const volAt = (await loadFunction(path)) as VolFunction;
  const paramsAt = paramsByCall(workload);
  const [{ forward, expiry, strikes }] = workload.smiles;
  return {
    units: strikes.length,
    run(call) {
      const params = paramsAt(call);
      const varied = expiry * jitter(call);
      let sum = 0;
      try {
        for (let i = 0; i < strikes.length; i++) {
          sum += volAt(params, { forward, strike: strikes[i], expiry: varied });
        }
      } catch (error) {
        const input = JSON.stringify({ ...params, forward, expiry: varied });
        throw new InputError(
          `the subject threw while being timed, for ${input}: ${messageOf(error)}`,
        );
      }
      return sum;
    },
  };
}

async function commandTask(formula: Approximation, workload: Workload): Promise<Task> {
  const paramsAt = paramsByCall(workload);
  const [{ forward, expiry, strikes: base }] = workload.smiles;
  const taskOf = (copies: number): Task & { external: true } => {
    // Ten digits keep the requests short and the copies distinct.
    const strikes = Array.from({ length: copies * base.length }, (_, i) =>
      Number((base[i % base.length] * jitter(i)).toPrecision(10)),
    );
    return {
      units: strikes.length,
      external: true,
      async run(call) {
        const request = { forward, expiry: expiry * jitter(call), strikes };
        return formula.smile(paramsAt(call), request).vols.length;
      },
    };
  };
  // The least of a few, since one slow reply would make the requests small and the subject slow.
  let fastest = Infinity;
  for (let call = -5; call < 0; call++) {
    fastest = Math.min(fastest, await waitingTime(() => taskOf(1).run(call)));
  }
  return taskOf(Math.min(Math.ceil(REQUEST_MS / fastest), MAX_COPIES));
}

/** The subject first answers once in its own process, where a hang or a crash can be reported. */
export async function subjectCase(
  subject: Subject,
  spec: SubjectSpec,
  model: ModelName,
): Promise<BenchCase> {
  const workload = workloads[model];
  const [{ forward, expiry, strikes }] = workload.smiles;
  const formula = approximationOn(subject.openLine());
  const { vols, reasons } = formula.smile(workload.params, { forward, expiry, strikes });
  const missing = vols.findIndex(Number.isNaN);
  if (missing >= 0) {
    const input = JSON.stringify({ ...workload.params, forward, strike: strikes[missing], expiry });
    throw new InputError(`the subject gave no vol for ${input}: ${reasons[missing]}`);
  }
  const isModule = spec.kind === 'module';
  return {
    facts: {
      // The id leaves out the file's name, so that two versions of the code can be compared.
      id: `${spec.kind}-as-${spec.as}`,
      method: spec.as,
      kind: 'subject',
      model,
      tolerance: null,
      work: null,
      workload: describeWorkload(workload),
      per: 'vol',
      error: workloadError(model, vols),
    },
    task: await (isModule ? moduleTask(spec.source, workload) : commandTask(formula, workload)),
  };
}
