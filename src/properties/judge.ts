/** Judges one claim: from its trials to a verdict, with the simplest case that fails. */
import { median } from '../numerics/statistics.js';
import { summariseRegime, type ClaimResult, type JudgedCase } from './claim-result.js';
import type { Tally } from './examiner/compare.js';
import type { Claim, ClaimInfo } from './claim.js';
import { createContext } from './context.js';
import { worstFirst } from './outcomes.js';
import type { Case } from './regime.js';
import { attempt, runTrials, shrink, type JudgeOptions, type Trial } from './trials.js';

export type { JudgeOptions };

/** A claim whose verdict takes more than its cases one by one. */
export interface WholeClaim extends Claim {
  judgeWhole(options: JudgeOptions): ClaimResult;
}

/** A simpler case that fails as the worst one does. Its prices are not counted as work. */
function simplify(claim: Claim, worst: Trial, options: JudgeOptions): JudgedCase | undefined {
  // A pooled test has no one case to show.
  if (Object.keys(worst.case).length === 0) return undefined;
  // A failure that was expected needs no diagnosis, so it is not worth the prices.
  const isKept = claim.expected === 'fails' || claim.isShrunk === false;
  if (isKept || worst.thrown?.fatal || options.only) return stored(worst);
  const context = createContext(options.seed, options.method, {});
  return stored(shrink(claim.regime, worst, (point: Case) => attempt(claim, point, context)));
}

export function sumTallies(tallies: readonly Tally[]): Tally {
  const sizes = tallies.flatMap(({ worstBasisPoints }) => worstBasisPoints ?? []);
  return {
    judged: tallies.reduce((sum, { judged }) => sum + judged, 0),
    failed: tallies.reduce((sum, { failed }) => sum + failed, 0),
    unresolved: tallies.reduce((sum, { unresolved = 0 }) => sum + unresolved, 0),
    ...(sizes.length > 0 && { worstBasisPoints: sizes.reduce((a, b) => Math.max(a, b)) }),
  };
}

function tooFewResolved({ resolvedShare = 0.5 }: Claim, cases: ClaimResult['cases']): boolean {
  return cases.passed === 0 || cases.passed < resolvedShare * (cases.passed + cases.unresolved);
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

function allFinite(value: unknown): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  return typeof value !== 'object' || value === null || Object.values(value).every(allFinite);
}

/** A wild vol can overflow the evidence, and JSON has no infinity. The detail still tells of it. */
function stored(trial: Trial): JudgedCase {
  const isKept = ([name, part]: [string, unknown]): boolean =>
    !['thrown', 'observations', 'isVoid'].includes(name) && allFinite(part);
  return Object.fromEntries(Object.entries(trial).filter(isKept)) as unknown as JudgedCase;
}

/** A claim's result, from its trials and the work that they took. */
export function concluded(
  claim: Claim,
  all: readonly Trial[],
  work: ClaimResult['work'],
  options: JudgeOptions,
): ClaimResult {
  const asked = all.filter(({ isVoid }) => !isVoid);
  const trials = asked.length > 0 ? asked : all;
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
    ...(Number.isFinite(observedOrder) && { observedOrder }),
    ...(wasAsked && { worst: stored(worst) }),
    ...(wasAsked && worst.status === 'fail' && { counterexample: simplify(claim, worst, options) }),
    ...(tallies.length > 0 && { options: sumTallies(tallies) }),
    work,
  };
}

/** The claim's cases, one by one. */
export function judgeCases(claim: Claim, options: JudgeOptions): ClaimResult {
  const work: Record<string, number> = {};
  const trials = runTrials(claim, options, createContext(options.seed, options.method, work));
  return concluded(claim, trials, work, options);
}

export function judgeClaim(claim: Claim | WholeClaim, options: JudgeOptions): ClaimResult {
  return 'judgeWhole' in claim ? claim.judgeWhole(options) : judgeCases(claim, options);
}
