/** Judges one claim: saved cases, random cases, the climb, then shrinking. */
import fc from 'fast-check';
import { messageOf } from '../core/errors.js';
import { requireFinite } from '../core/validate.js';
import { median } from '../numerics/statistics.js';
import { summariseRegime, type ClaimResult, type JudgedCase } from './claim-result.js';
import { SubjectFault } from '../core/subject-fault.js';
import type { Claim, ClaimInfo, Implementation, JudgeContext } from './claim.js';
import { climb, cornersOf } from './climb.js';
import { createContext } from './context.js';
import { sumTallies } from './finding.js';
import { worstFirst } from './outcomes.js';
import {
  applyShift,
  completeCase,
  intervalsOf,
  regimeArbitrary,
  streamSeed,
  type Case,
  type Regime,
} from './regime.js';

export interface JudgeOptions {
  readonly seed: number;
  /** Default: the claim's own. */
  readonly runs?: number;
  /** What the claim is about, or the user's code in its place. */
  readonly method?: Implementation;
  /** Saved cases, judged before the random ones. */
  readonly replay?: readonly Case[];
  /** Judge this case alone, as it is. */
  readonly only?: Case;
  /** Hears of each drawn case and corner as it is judged. */
  onCase?(judged: JudgedCase): void;
}

/** A claim whose verdict takes more than its cases one by one. */
export interface WholeClaim extends Claim {
  judgeWhole(options: JudgeOptions): ClaimResult;
}

/** Each try may cost a ladder of reference prices. */
const MAX_SHRINK_TRIES = 80;

/** A case that ended in an exception. `fatal` stops the claim. */
interface Trial extends JudgedCase {
  readonly thrown?: {
    readonly bySubject: boolean;
    readonly fatal: boolean;
    readonly asked: boolean;
  };
}

function attempt(claim: Claim, point: Case, context: JudgeContext): Trial {
  try {
    const { narrowed, ...outcome } = claim.judge(applyShift(point), context);
    return { ...outcome, case: { ...point, ...narrowed } };
  } catch (error) {
    const bySubject = error instanceof SubjectFault;
    const kind = bySubject ? error.kind : 'fatal';
    const thrown = { bySubject, fatal: kind !== 'no-value', asked: kind !== 'abandoned' };
    const detail = bySubject ? error.message : `the claim could not be judged: ${messageOf(error)}`;
    return { status: 'fail', detail, case: point, thrown };
  }
}

function givenCase(regime: Regime, point: Case): Case {
  for (const name of Object.keys(regime.ranges)) requireFinite(`case.${name}`, point[name]);
  return completeCase(regime.model, point);
}

function casesToJudge(claim: Claim, { seed, runs, replay = [], only }: JudgeOptions): Case[] {
  const { regime } = claim;
  if (only) return [givenCase(regime, only)];
  if (claim.cases) return [...claim.cases];
  const drawn = fc.sample(regimeArbitrary(regime), {
    seed: streamSeed(seed, claim.sharesPricesWith ?? claim.id),
    numRuns: intervalsOf(regime).length === 0 ? 1 : (runs ?? claim.runs),
  });
  return [...replay.map((point) => givenCase(regime, point)), ...drawn];
}

function shrink(regime: Regime, failure: Trial, judge: (point: Case) => Trial): Trial {
  let smallest = failure;
  let tries = 0;
  const holdsAt = (point: Case): boolean => {
    if (point === failure.case) return false;
    if (++tries > MAX_SHRINK_TRIES || smallest.thrown?.fatal) return true;
    const trial = judge(point);
    if (trial.status === 'fail') smallest = trial;
    return trial.status !== 'fail';
  };
  fc.check(fc.property(regimeArbitrary(regime), holdsAt), {
    examples: [[failure.case]],
    numRuns: 1,
    seed: 0,
  });
  return smallest;
}

function runTrials(claim: Claim, options: JudgeOptions, context: JudgeContext): Trial[] {
  const trials: Trial[] = [];
  const judge = (point: Case): Trial => attempt(claim, point, context);
  const judgeAll = (points: readonly Case[]): boolean => {
    for (const point of points) {
      const trial = judge(point);
      trials.push(trial);
      options.onCase?.(trial);
      if (trial.thrown?.fatal) return false;
    }
    return true;
  };
  const points = casesToJudge(claim, options);
  if (!judgeAll(points) || options.only) return trials;
  const pooled = claim.pool?.(trials) ?? [];
  trials.push(...pooled.map((outcome) => ({ ...outcome, case: {} })));

  const { regime, climb: effort } = claim;
  if (!effort || !judgeAll(cornersOf(regime, points[points.length - 1], effort.corners)))
    return trials;
  for (const start of trials.toSorted(worstFirst).slice(0, effort.starts)) {
    const top: Trial = climb(regime, start, judge, effort.evaluations);
    if (top !== start) trials.push(top);
    if (top.thrown) break;
  }
  return trials;
}

/** A simpler case that fails as the worst one does. Its prices are not counted as work. */
function simplify(
  claim: Claim,
  worst: Trial,
  trials: readonly Trial[],
  options: JudgeOptions,
): Pick<ClaimResult, 'counterexample' | 'finding'> {
  // A pooled test has no one case to show.
  if (Object.keys(worst.case).length === 0) return {};
  const asItIs = { counterexample: stored(worst) };
  // A failure that was expected needs no diagnosis, so it is not worth the prices.
  if (claim.expected === 'fails' || worst.thrown?.fatal) return asItIs;
  const context = createContext(options.seed, options.method, {});
  if (claim.explain) return claim.explain(worst, context, trials) ?? asItIs;
  if (options.only) return asItIs;
  const judge = (point: Case): Trial => attempt(claim, point, context);
  return { counterexample: stored(shrink(claim.regime, worst, judge)) };
}

function tooFewResolved({ resolvedShare = 0.5 }: Claim, cases: ClaimResult['cases']): boolean {
  return cases.passed < resolvedShare * (cases.passed + cases.unresolved);
}

function verdictOf(
  claim: Claim,
  { passed, failed, unresolved }: ClaimResult['cases'],
  shown: Trial,
): Pick<ClaimResult, 'verdict' | 'summary' | 'fault'> {
  const total = passed + failed + unresolved;
  if (shown.thrown) {
    // Giving no answer must not pass for the failure that the claim expects.
    const fails = shown.thrown.bySubject && shown.thrown.asked && claim.expected === 'holds';
    return {
      verdict: fails ? 'fails' : 'inconclusive',
      summary: shown.detail,
      fault: shown.detail,
    };
  }
  if (failed > 0) {
    return { verdict: 'fails', summary: `${failed} of ${total} cases fail; ${shown.detail}` };
  }
  if (tooFewResolved(claim, { passed, failed, unresolved })) {
    const summary = `only ${passed} of ${total} cases are resolved; ${shown.detail}`;
    return { verdict: 'inconclusive', summary };
  }
  return { verdict: 'holds', summary: `${passed} of ${total} cases pass; ${shown.detail}` };
}

/** The stored part of a claim. */
export function claimInfo(claim: ClaimInfo): ClaimInfo {
  const { id, method, kind, paper, source, statement, expected } = claim;
  const { cause, statedOrder, falseAlarmRate } = claim;
  return {
    ...{ id, method, kind, source, statement, expected },
    ...(paper !== undefined && { paper }),
    ...(cause !== undefined && { cause }),
    ...(statedOrder !== undefined && { statedOrder }),
    ...(falseAlarmRate !== undefined && { falseAlarmRate }),
  };
}

function stored(trial: Trial): JudgedCase {
  const judged = { ...trial };
  delete judged.thrown;
  delete judged.samples;
  return judged;
}

/** The claim's cases, one by one. */
export function judgeCases(claim: Claim, options: JudgeOptions): ClaimResult {
  const work: Record<string, number> = {};
  const trials = runTrials(claim, options, createContext(options.seed, options.method, work));
  const count = (status: Trial['status']): number =>
    trials.filter((trial) => trial.status === status && trial.thrown?.asked !== false).length;
  const cases = { passed: count('pass'), failed: count('fail'), unresolved: count('unresolved') };

  const ranked = trials.toSorted(worstFirst);
  const tooNoisy = cases.failed === 0 && tooFewResolved(claim, cases);
  const worst = trials.findLast((trial) => trial.thrown) ?? ranked[tooNoisy ? cases.passed : 0];

  const wasAsked = worst.thrown?.asked !== false;
  const tallies = trials.flatMap((trial) => trial.options ?? []);
  // A failure rests on its worst case, whatever order the cases that pass may show.
  const deciding = worst.status === 'fail' ? [worst] : trials;
  const observedOrder = median(deciding.flatMap((trial) => trial.observedOrder ?? []));
  return {
    ...claimInfo(claim),
    ...verdictOf(claim, cases, worst),
    regime: summariseRegime(claim.regime),
    cases,
    ...(!Number.isNaN(observedOrder) && { observedOrder }),
    ...(wasAsked && { worst: stored(worst) }),
    ...(wasAsked && worst.status === 'fail' && simplify(claim, worst, trials, options)),
    ...(tallies.length > 0 && { options: sumTallies(tallies) }),
    work,
  };
}

export function judgeClaim(claim: Claim | WholeClaim, options: JudgeOptions): ClaimResult {
  return 'judgeWhole' in claim ? claim.judgeWhole(options) : judgeCases(claim, options);
}
