/** Spreads groups of claims over the workers, with the subject, if any, served to all of them. */
import { messageOf } from '../../core/errors.js';
import { summariseRegime, type ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import { claimInfo } from '../../properties/judge.js';
import type { Catalog } from '../catalog.js';
import type { Figures } from '../../properties/figures.js';
import { runTasks, type Pool } from '../pool/pool.js';
import type { Subject } from '../../subjects/subject.js';
import { listenForCases } from './case-notices.js';
import type { Offer } from './offered-claims.js';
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

interface Workload {
  /** Indices in the catalog. */
  readonly figureSets: readonly number[];
  readonly offer: Offer;
  readonly subject?: Subject;
  readonly pool: Pool;
}

/** Counts cases toward the planned ones. A claim that has ended counts in full. */
function progressOf(
  claims: readonly Claim[],
  options: CheckOptions,
): (id: string, cases?: number) => void {
  const plannedFor = (claim: Claim): number =>
    (runsFor(claim, options) ?? claim.runs) + (claim.climb?.corners ?? 0);
  const planned = new Map(claims.map((claim) => [claim.id, plannedFor(claim)]));
  const total = [...planned.values()].reduce((sum, cases) => sum + cases, 0);
  const counted = new Map<string, number>();
  let [ended, done] = [0, 0];
  return (id, cases = Infinity) => {
    const before = counted.get(id) ?? 0;
    const now = Math.max(Math.min(cases, planned.get(id) ?? 0), before);
    counted.set(id, now);
    done += now - before;
    if (cases === Infinity) ended++;
    options.onProgress?.(ended, claims.length, done / total);
  };
}

export async function judgeInPool(
  catalog: Catalog,
  groups: readonly Claim[][],
  options: CheckOptions,
  { figureSets, offer, subject, pool }: Workload,
): Promise<Judged> {
  const { seed, only, workers, timeLimit, failures = [] } = options;
  const advance = progressOf(groups.flat(), options);
  const notices = listenForCases(({ claim, cases, failure }) => {
    if (failure) options.onFailure?.(claim, { detail: failure });
    advance(claim, cases);
  });
  const common = { seed, only, offer, channel: notices.name };
  const taskOf = (group: Claim[]): CheckTask => ({
    ...common,
    claims: group.map((claim) => ({
      id: claim.id,
      runs: runsFor(claim, options),
      replay: casesToReplay(failures, claim),
    })),
    subject: subject?.openLine(),
  });

  const results: ClaimResult[] = [];
  let figures: Figures | undefined;
  const judge = async (
    batch: readonly Claim[][],
    drawings: readonly number[] = [],
  ): Promise<void> => {
    // Figures are a task with no claims, so that no user's formula can take them down.
    const inputs: CheckTask[] = [
      ...drawings.map((index) => ({ ...common, claims: [], figures: index })),
      ...batch.map(taskOf),
    ];
    const groupOf = (task: CheckTask): Claim[] => batch[inputs.indexOf(task) - drawings.length];
    const again: Claim[] = [];
    await runTasks<CheckTask, Judged>({
      task: { module: 'suites/check/check-task.js', name: 'judgeGroup' },
      ...{ inputs, workers, started: pool, timeLimit, configPath: catalog.configPath },
      familyOf: (task) =>
        task.figures === undefined
          ? groupOf(task)[0].regime.model
          : catalog.figures[task.figures].model,
      portsOf: (task) => (task.subject ? [task.subject.port] : []),
      onResult(judged) {
        results.push(...judged.claims);
        figures ??= judged.figures;
        for (const { id } of judged.claims) advance(id);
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
  const judging = judge(groups, figureSets);
  const { interruption } = options;
  // After an interruption its tasks end with the pool.
  judging.catch(() => undefined);
  await Promise.race([judging, ...(interruption ? [interruption] : [])]).finally(() =>
    notices.close(),
  );
  return { claims: [...results], figures };
}
