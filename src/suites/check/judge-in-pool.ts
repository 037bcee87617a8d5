/** Spreads groups of claims over the workers, with the subject, if any, served to all of them. */
import { messageOf, type InputError } from '../../core/errors.js';
import { summariseRegime, type ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import { claimInfo } from '../../properties/judge.js';
import type { Catalog } from '../catalog.js';
import { runTasks } from '../pool/pool.js';
import { openLine } from '../subjects/bridge.js';
import { Subject } from '../subjects/subject.js';
import { runsFor, type CheckOptions } from './check-options.js';
import type { CheckTask } from './check-task.js';
import { casesToReplay } from './saved-failures.js';

function crashed(claim: Claim, error: unknown): ClaimResult {
  const fault = `the thread that judged it stopped (${messageOf(error)})`;
  return {
    ...claimInfo(claim),
    verdict: 'inconclusive',
    summary: fault,
    fault,
    regime: summariseRegime(claim.regime),
    cases: { passed: 0, failed: 0, unresolved: 0 },
    work: {},
  };
}

export async function judgeInPool(
  catalog: Catalog,
  groups: readonly Claim[][],
  options: CheckOptions,
): Promise<ClaimResult[]> {
  const { seed, only, workers, timeLimit, failures = [], subject: spec } = options;
  const subject = spec && new Subject(spec, options);
  let refusal: InputError | undefined;
  const taskOf = (group: Claim[]): CheckTask => ({
    seed,
    only,
    claims: group.map((claim) => ({
      id: claim.id,
      runs: runsFor(claim, options),
      replay: casesToReplay(failures, claim),
    })),
    subject: subject && { as: spec.as, line: openLine(subject, (error) => (refusal = error)) },
  });

  const total = groups.flat().length;
  const results: ClaimResult[] = [];
  const judge = async (batch: readonly Claim[][]): Promise<void> => {
    const inputs = batch.map(taskOf);
    const again: Claim[] = [];
    await runTasks<CheckTask, ClaimResult[]>({
      task: { module: 'suites/check/check-task.js', name: 'judgeGroup' },
      ...{ inputs, workers, timeLimit, configPath: catalog.configPath },
      portsOf: (task) => (task.subject ? [task.subject.line.port] : []),
      onResult(judged) {
        if (refusal) throw refusal;
        results.push(...judged);
        options.onProgress?.(results.length, total);
      },
      // One formula that ends its thread must not cost the rest of its group their verdicts.
      onCrash(task, error) {
        const group = batch[inputs.indexOf(task)];
        if (group.length === 1) return [crashed(group[0], error)];
        again.push(...group);
        return [];
      },
    });
    if (again.length > 0) await judge(again.map((claim) => [claim]));
  };
  try {
    await judge(groups);
    return results;
  } finally {
    await subject?.close();
  }
}
