/** Spreads groups of claims over the workers, with the subject, if any, served to all of them. */
import { messageOf } from '../../core/errors.js';
import { summariseRegime, type ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import { claimInfo } from '../../properties/judge.js';
import type { Catalog } from '../catalog.js';
import type { Figures } from '../../properties/figures.js';
import { runTasks } from '../pool/pool.js';
import type { Subject } from '../../subjects/subject.js';
import { runsFor, type CheckOptions } from './check-options.js';
import type { CheckTask, Judged } from './check-task.js';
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
  figureSets: readonly number[],
  subject?: Subject,
): Promise<Judged> {
  const { seed, only, workers, timeLimit, failures = [] } = options;
  const taskOf = (group: Claim[]): CheckTask => ({
    seed,
    only,
    claims: group.map((claim) => ({
      id: claim.id,
      runs: runsFor(claim, options),
      replay: casesToReplay(failures, claim),
    })),
    subject: subject?.openLine(),
  });

  const total = groups.flat().length;
  const results: ClaimResult[] = [];
  let figures: Figures | undefined;
  const judge = async (
    batch: readonly Claim[][],
    drawings: readonly number[] = [],
  ): Promise<void> => {
    // Figures are a task with no claims, so that no user's formula can take them down.
    const inputs: CheckTask[] = [
      ...drawings.map((index) => ({ seed, claims: [], figures: index })),
      ...batch.map(taskOf),
    ];
    const groupOf = (task: CheckTask): Claim[] => batch[inputs.indexOf(task) - drawings.length];
    const again: Claim[] = [];
    await runTasks<CheckTask, Judged>({
      task: { module: 'suites/check/check-task.js', name: 'judgeGroup' },
      ...{ inputs, workers, timeLimit, configPath: catalog.configPath },
      familyOf: (task) =>
        task.figures === undefined
          ? groupOf(task)[0].regime.model
          : catalog.figures[task.figures].model,
      portsOf: (task) => (task.subject ? [task.subject.port] : []),
      onResult(judged) {
        results.push(...judged.claims);
        figures ??= judged.figures;
        options.onProgress?.(results.length, total);
      },
      // One formula that ends its thread must not cost the rest of its group their verdicts.
      onCrash(task, error) {
        if (task.figures !== undefined) throw error;
        const group = groupOf(task);
        if (group.length === 1) return { claims: [crashed(group[0], error)] };
        again.push(...group);
        return { claims: [] };
      },
    });
    if (again.length > 0) await judge(again.map((claim) => [claim]));
  };
  await judge(groups, figureSets);
  return { claims: results, figures };
}
