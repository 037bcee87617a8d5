/** An exam's cases, judged in any order and by anyone, and put together as if in one go. */
import type { ClaimResult } from '../claim-result.js';
import type { Claim, Implementation } from '../claim.js';
import { createContext } from '../context.js';
import { concluded } from '../judge.js';
import { attempt, casesToJudge, pooledTrials, type JudgeOptions, type Trial } from '../trials.js';
import { answersIn } from './interview.js';
import { interleaved, type Planned } from './plan.js';
import { marksOf, type Observation } from './compare.js';
import type { Exam } from './role.js';

/** One case, judged. Plain data. */
export interface CaseRecord {
  readonly claim: string;
  readonly trial: Trial;
  readonly work: Readonly<Record<string, number>>;
}

export function planOf(
  claims: readonly Claim[],
  optionsFor: (claim: Claim) => JudgeOptions,
): Planned[] {
  return interleaved(
    claims.map((claim) =>
      casesToJudge(claim, optionsFor(claim)).map((point) => ({
        claim: claim.id,
        case: point,
        isAlone: claim.isAlone,
      })),
    ),
  );
}

/** `code` should be a new object for each case, so that a simulation's draws rest on the case alone. */
export function judgePlanned(
  claim: Claim,
  { case: point }: Planned,
  seed: number,
  code?: Implementation,
): CaseRecord {
  const work: Record<string, number> = {};
  return { claim: claim.id, trial: attempt(claim, point, createContext(seed, code, work)), work };
}

export interface ExamRecord {
  /** A claim none of whose cases was reached has no result. */
  readonly results: ClaimResult[];
  readonly observations: Observation[];
  /** How many answers were asked for. */
  readonly asked: number;
}

/** Such as a simulation's, where the value lies in paths that it never visits. More cases would not help. */
function isEdgeOutOfReach(
  { roles: [{ space }], claims }: Exam,
  { id, verdict, fault, regime }: ClaimResult,
  observations: readonly Observation[],
): boolean {
  if (
    verdict !== 'inconclusive' ||
    fault ||
    !space.edges.some((edge) => edge.regime.id === regime.id)
  )
    return false;
  const own = observations.filter(({ claim }) => claim === id);
  const isWhole = own.length >= Number(claims.find((claim) => claim.id === id)?.runs);
  return (
    isWhole &&
    marksOf(own).every(({ status, doubt }) => status === 'pass' || doubt === 'out-of-reach')
  );
}

/** `judged` are in the order of the plan. A claim ends at a case that stops the code. */
export function recordOf(
  exam: Exam,
  judged: readonly CaseRecord[],
  seed: number,
  isOneCase: boolean,
): ExamRecord {
  const observations: Observation[] = [];
  const results = exam.claims.flatMap((claim) => {
    const all = judged.filter((record) => record.claim === claim.id);
    const stop = all.findIndex(({ trial }) => trial.thrown?.fatal);
    const own = stop < 0 ? all : all.slice(0, stop + 1);
    if (own.length === 0) return [];
    const trials = own.map(({ trial }) => trial);
    const work: Record<string, number> = {};
    for (const [unit, amount] of own.flatMap((record) => Object.entries(record.work)))
      work[unit] = (work[unit] ?? 0) + amount;
    for (const trial of trials) observations.push(...(trial.observations ?? []));
    const pooled = stop < 0 && !isOneCase ? pooledTrials(claim, trials) : [];
    return concluded(claim, [...trials, ...pooled], work, { seed });
  });
  const isAnyHeld = results.some(({ verdict }) => verdict !== 'inconclusive');
  const told = results.map((result) =>
    isAnyHeld && isEdgeOutOfReach(exam, result, observations)
      ? {
          ...result,
          waiver: `Not judged, as no answer there can show an error: ${result.regime.title}.`,
        }
      : result,
  );
  const asked = results.reduce((sum, { work }) => sum + answersIn(exam.roles, work), 0);
  return { results: told, observations, asked };
}
