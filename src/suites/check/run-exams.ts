/** Runs the exams of users' code on the workers: their cases, then their failures, then the assessment. */
import type { ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import { assess, followUp } from '../../properties/examiner/assess.js';
import type { Assessment, Findings } from '../../properties/examiner/assessment.js';
import type { Planned } from '../../properties/examiner/plan.js';
import { hasFailed } from '../../properties/examiner/compare.js';
import {
  planOf,
  recordOf,
  type ExamRecord,
  type CaseRecord,
} from '../../properties/examiner/exam-record.js';
import type { OfferedExam } from '../../properties/targets.js';
import type { Subject } from '../../subjects/subject.js';
import { runTask, type Pool } from '../pool/pool.js';
import { runsFor, type CheckOptions } from './check-options.js';
import type { FollowUpTask, WorkerTask } from './check-task.js';
import type { Offer } from './offered-claims.js';
import { casesToReplay } from './saved-failures.js';
import { dealCases } from './deal-cases.js';

export interface ExamContext {
  readonly pool: Pool;
  readonly offer: Offer;
  readonly subject?: Subject;
  readonly options: CheckOptions;
}

/** Of `--seconds`, the share that the cases get: less once there is a failure to explain. */
const TIME_SHARES = { passing: 0.9, failing: 0.5 };

/** A check of a few claims may follow up with this share of what a whole one would ask. */
const LEAST_FOLLOW_UP = 0.15;

/** Limits of use need this many answers behind them, unless the check was whole. */
const LEAST_FOR_LIMITS = 1000;

const TASKS_PER_TABLE = 8;

function call<Output>(
  { pool, offer, subject, options }: ExamContext,
  name: string,
  input: object,
): Promise<Output> {
  const task: WorkerTask = { seed: options.seed, offer, subject: subject?.openLine() };
  const ports = task.subject ? [task.subject.port] : [];
  return runTask(
    pool,
    { module: 'suites/check/check-task.js', name },
    { ...task, ...input },
    ports,
  );
}

function planFor(claims: readonly Claim[], options: CheckOptions): Planned[] {
  const { seed, only, failures = [] } = options;
  return planOf(claims, (claim) => ({
    seed,
    only,
    replay: casesToReplay(failures, claim),
    runs: runsFor(claim, options),
  }));
}

function runPlan(
  context: ExamContext,
  plan: readonly Planned[],
  claims: number,
): ReturnType<typeof dealCases> {
  const { options, pool, offer } = context;
  const { seconds = Infinity, onProgress, onFailure, interruption } = options;
  const failed = new Set<string>();
  return dealCases(plan, {
    ...{ interruption, threads: pool.maxThreads },
    leastBatch: offer.table ? Math.ceil(plan.length / TASKS_PER_TABLE) : 1,
    judge: (cases) => call(context, 'judgeExamCases', { cases }),
    hasTime: (isFailing) =>
      process.uptime() < seconds * TIME_SHARES[isFailing ? 'failing' : 'passing'],
    onJudged({ claim, trial }, done) {
      if (trial.status === 'fail' && !failed.has(claim)) onFailure?.(claim, trial);
      if (trial.status === 'fail') failed.add(claim);
      const share = Math.max(done / plan.length, Math.min(process.uptime() / seconds, 1));
      onProgress?.(Math.floor(share * claims), claims, share);
    },
  });
}

function budgetFor(
  { offer, options }: ExamContext,
  exam: OfferedExam,
  { asked }: ExamRecord,
  cases: number,
  isSized: boolean,
): number {
  if (offer.table || options.only) return 0;
  // One worker asks what several did.
  if (isSized) return asked / 2;
  const whole = exam.claims.reduce((sum, { runs }) => sum + runs, 0);
  return Math.max(asked, (LEAST_FOLLOW_UP * whole * asked) / cases);
}

export interface Examined {
  readonly claims: ClaimResult[];
  readonly assessments: Assessment[];
  /** Set if the check stopped short of its plan, after this many cases. */
  readonly first?: number;
}

/** `own` are this shard's claims, and `selected` those of the whole check. */
export async function runExams(
  context: ExamContext,
  exams: readonly OfferedExam[],
  own: readonly Claim[],
  selected: readonly Claim[],
): Promise<Examined> {
  const { seed, only, first, interruption } = context.options;
  let isInterrupted = false;
  void interruption?.then(() => (isInterrupted = true));
  const whole = planFor(own, context.options);
  const { judged, reached } = await runPlan(context, whole.slice(0, first), own.length);
  const isSized = reached < whole.length;
  const [claims, assessments]: [ClaimResult[], Assessment[]] = [[], []];
  for (const exam of exams) {
    let record = recordOf(exam, judged, seed, !!only);
    const chosen = exam.claims.filter((claim) => selected.includes(claim));
    if (!chosen.some((claim) => own.includes(claim))) continue;
    claims.push(...record.results);

    // What is wrong must not depend on how the check was divided, so a shard that fails judges the rest.
    const rest = chosen.filter((claim) => !own.includes(claim));
    let all: readonly CaseRecord[] = judged;
    if (rest.length > 0 && record.results.some(({ verdict }) => verdict === 'fails')) {
      all = [
        ...judged,
        ...(await runPlan(context, planFor(rest, context.options), rest.length)).judged,
      ];
      record = recordOf(exam, all, seed, !!only);
    }

    const { observations } = record;
    let findings: Findings | undefined;
    if (observations.some(hasFailed) && !isInterrupted) {
      const cases = all.filter(({ claim }) => chosen.some(({ id }) => id === claim)).length;
      const isWhole =
        chosen.length === exam.claims.length && (!isSized || record.asked >= LEAST_FOR_LIMITS);
      const task: Omit<FollowUpTask, keyof WorkerTask> = {
        ...{ exam: exam.id, observations, seeksLimits: isWhole },
        budget: budgetFor(context, exam, record, cases, isSized),
      };
      context.options.onFollowUp?.();
      const asking = call<Findings>(context, 'followUpFailures', task).catch(() => undefined);
      findings = await Promise.race([asking, ...(interruption ? [interruption] : [])]);
    }
    // Code that was stopped, or that ended its thread, is explained from the answers in hand.
    if (observations.some(hasFailed))
      findings ??= followUp(exam, observations, { seed, budget: 0 });
    const cases = {
      judged: isInterrupted ? judged.length : reached,
      planned: whole.length,
      interrupted: isInterrupted,
    };
    const scope = { ...exam.scope, ...((isSized || isInterrupted) && { cases }) };
    assessments.push(assess({ ...exam, scope }, record.results, observations, findings));
  }
  return { claims, assessments, ...(isSized && { first: reached }) };
}
