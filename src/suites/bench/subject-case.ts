/** The benchmark of a user's formula, pricer, solver or calibrator. */
import { InputError } from '../../core/errors.js';
import type { OptionsRequest } from '../../core/pricer.js';
import { getModel } from '../../models/index.js';
import { forwardRequest } from '../../subjects/code.js';
import { calibratorOf } from '../../subjects/implementations.js';
import { languageOf, type SubjectSpec } from '../../subjects/subject-spec.js';
import {
  approximationOn,
  implementationOn,
  pricerOn,
  reachedOn,
  type Subject,
  type SubjectLine,
} from '../../subjects/subject.js';
import type { Target } from '../../subjects/target.js';
import { loadFunction } from '../../subjects/user-module.js';
import { describeWorkload, trueVols, workloadError, type BenchCase } from './bench-case.js';
import { calibratorCase } from './method-cases.js';
import { directTask, externalTask, type Job } from './subject-tasks.js';
import { jitter, paramsByCall, workloads, type Workload } from './workloads.js';

/** A solver belongs to no model, so it gets the smile of the first that is quoted in its vol. */
function workloadFor({ model, volType }: Target): Workload {
  if (model) return workloads[model];
  return Object.values(workloads).filter(
    (one) => getModel(one.model).quoting.volType === volType,
  )[0];
}

/** The job that is timed, with the vols that it gives or the reasons that it gives none. */
type AnsweredJob = readonly [Job, readonly (number | string)[]];

function pricingJob(line: SubjectLine, workload: Workload, request: OptionsRequest): AnsweredJob {
  const pricer = pricerOn(line);
  const paramsAt = paramsByCall(workload);
  const { vols, reasons } = approximationOn(line).smile(workload.params, request);
  const job: Job = {
    // An engine that takes dates can price only whole days, so a pricer's expiry stays.
    questionAt: (call) => ({
      params: paramsAt(call),
      request:
        line.declaration.target.role === 'pricer'
          ? request
          : { ...request, expiry: request.expiry * jitter(call) },
    }),
    ask: ({ params, request }) => pricer.value(params, request),
  };
  return [job, Array.from(vols, (vol, i) => reasons[i] ?? vol)];
}

function solvingJob(line: SubjectLine, workload: Workload, request: OptionsRequest): AnsweredJob {
  const solver = implementationOn(line);
  if (solver.kind !== 'solver') throw new Error(`${solver.id} is no solver`);
  const { forward, expiry, strikes, option } = request;
  const { price } = getModel(workload.model).quoting;
  const prices = trueVols(workload).map((vol, i) => {
    const intrinsic = Math.max(option === 'call' ? forward - strikes[i] : strikes[i] - forward, 0);
    return request.discount * (intrinsic + price(forward, strikes[i], expiry, vol));
  });
  const job: Job = {
    questionAt: (call) => ({
      params: {},
      request,
      prices: prices.map((value) => value * jitter(call)),
    }),
    ask: ({ request, prices = [] }) => solver.solve(request, prices),
  };
  return [job, solver.solve(request, prices)];
}

function requireVols(
  { params }: Workload,
  request: OptionsRequest,
  vols: AnsweredJob[1],
): number[] {
  return vols.map((vol, i) => {
    if (typeof vol === 'number') return vol;
    const { forward, expiry, strikes } = request;
    const input = JSON.stringify({ ...params, forward, strike: strikes[i], expiry });
    throw new InputError(`your code gave no vol for ${input}: ${vol}`);
  });
}

/** With the parameters that the code does not take at the values that it stands for. */
function withinCoverage(workload: Workload, { declaration }: SubjectLine): Workload {
  const held = Object.entries(declaration.coverage.held).filter(
    ([name, value]) => name in workload.params && workload.params[name] !== value,
  );
  if (held.length === 0) return workload;
  return { ...workload, params: { ...workload.params, ...Object.fromEntries(held) } };
}

/** The code first answers once in its own process, where a hang or a crash can be reported. */
export async function subjectCase(subject: Subject, spec: SubjectSpec): Promise<BenchCase> {
  const line = subject.openLine();
  const { declaration } = line;
  const { target, coverage } = declaration;
  // The id leaves out the file's name, so that two versions of the code can be compared.
  const names = { id: `${spec.kind}-as-${spec.as}`, method: spec.as, kind: 'subject' } as const;
  if (target.role === 'calibrator') {
    const { facts, task } = calibratorCase(calibratorOf(reachedOn(line)), declaration.mustHold);
    return {
      facts: { ...facts, ...names },
      task: { units: 1, external: true, run: async (call) => task.run(call) },
    };
  }

  const workload = withinCoverage(workloadFor(target), line);
  const [{ forward, expiry, strikes }] = workload.smiles;
  const [option] = coverage.options;
  const request = forwardRequest(
    { forward, expiry, strikes: Array.from(strikes), option },
    coverage.held,
  );
  const [job, vols] = (target.role === 'solver' ? solvingJob : pricingJob)(line, workload, request);
  const error = workloadError(workload, requireVols(workload, request, vols));
  const isInThisLanguage = spec.kind === 'module' && !languageOf(spec);
  return {
    facts: {
      ...names,
      model: target.model ?? null,
      tolerance: null,
      work: null,
      workload: describeWorkload(workload),
      per: 'vol',
      error,
    },
    task: isInThisLanguage
      ? directTask(await loadFunction(spec.source), job, declaration)
      : await externalTask(job, declaration),
  };
}
