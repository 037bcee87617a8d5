/** The cases of one claim, tried in turn: saved ones, random ones, corners, then the climb. */
import fc from 'fast-check';
import { messageOf } from '../core/errors.js';
import { SubjectFault } from '../core/subject-fault.js';
import { requireFinite } from '../core/validate.js';
import type { Claim, Implementation, JudgeContext, JudgedCase } from './claim.js';
import { climb, cornersOf } from './climb.js';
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

/** Each try may cost a ladder of reference prices. */
const MAX_SHRINK_TRIES = 80;

/** A case that ended in an exception. `fatal` stops the claim. */
export interface Trial extends JudgedCase {
  readonly thrown?: {
    readonly bySubject: boolean;
    readonly fatal: boolean;
    readonly asked: boolean;
  };
}

export function attempt(claim: Claim, point: Case, context: JudgeContext): Trial {
  try {
    const { narrowed, ...outcome } = claim.judge(
      claim.isExamined ? point : applyShift(point),
      context,
    );
    return { ...outcome, case: { ...point, ...narrowed } };
  } catch (error) {
    const bySubject = error instanceof SubjectFault;
    const kind = bySubject ? error.kind : 'fatal';
    const thrown = { bySubject, fatal: kind !== 'no-value', asked: kind !== 'abandoned' };
    const detail = bySubject ? error.message : `the claim could not be judged: ${messageOf(error)}`;
    return { status: 'fail', detail, case: point, thrown };
  }
}

/** It may leave out what the regime fixes. */
export function givenCase(regime: Regime, point: Case, field = 'case.'): Case {
  const fixed = Object.entries(regime.ranges).filter(
    ([name, range]) => typeof range === 'number' && !(name in point),
  );
  const whole: Case = { ...point, ...(Object.fromEntries(fixed) as Case) };
  for (const name of Object.keys(regime.ranges)) requireFinite(field + name, whole[name]);
  return completeCase(regime.model, whole);
}

export function casesToJudge(
  claim: Claim,
  { seed, runs, replay = [], only }: JudgeOptions,
): Case[] {
  const { regime } = claim;
  if (only) return [givenCase(regime, only)];
  const count = intervalsOf(regime).length === 0 ? 1 : (runs ?? claim.runs);
  const drawn =
    claim.plan?.(seed, count) ??
    fc.sample(regimeArbitrary(regime), {
      seed: streamSeed(seed, claim.sharesPricesWith ?? claim.id),
      numRuns: count,
    });
  return [...replay.map((point) => givenCase(regime, point)), ...drawn];
}

/** The claim's tests of all its cases together, as trials. */
export function pooledTrials(claim: Claim, trials: readonly Trial[]): Trial[] {
  return (claim.pool?.(trials) ?? []).map((outcome) => ({ ...outcome, case: {} }));
}

export function shrink(regime: Regime, failure: Trial, judge: (point: Case) => Trial): Trial {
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

export function runTrials(claim: Claim, options: JudgeOptions, context: JudgeContext): Trial[] {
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
  trials.push(...pooledTrials(claim, trials));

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
