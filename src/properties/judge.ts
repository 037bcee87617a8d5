/** Judges one claim: from its trials to a verdict, with the simplest case that fails. */
import { SubjectFault } from '../core/subject-fault.js';
import { median } from '../numerics/statistics.js';
import { summariseRegime, type ClaimResult, type JudgedCase } from './claim-result.js';
import type { Claim, ClaimInfo } from './claim.js';
import { createContext } from './context.js';
import { worstFirst } from './outcomes.js';
import type { Case } from './regime.js';
import { sumTallies } from './tally.js';
import { attempt, runTrials, shrink, type JudgeOptions, type Trial } from './trials.js';

export type { JudgeOptions };

/** A claim whose verdict takes more than its cases one by one. */
export interface WholeClaim extends Claim {
  judgeWhole(options: JudgeOptions): ClaimResult;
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
  try {
    if (claim.explain) return claim.explain(worst, context, trials) ?? asItIs;
  } catch (error) {
    // Code that hangs or dies on the way keeps the failure that was already found.
    if (error instanceof SubjectFault) return asItIs;
    throw error;
  }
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
