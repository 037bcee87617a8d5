/** A simulation's bias, too small to show in one option, pooled over many. */
import type { Case } from '../../core/model.js';
import type { OptionType } from '../../core/pricer.js';
import { mean, median, standardDeviation } from '../../numerics/statistics.js';
import type { Claim, Outcome } from '../claim.js';
import { brief } from '../outcomes.js';
import { claimOn } from './claims.js';
import { finite, marksOf, scoreOf, STANDARD_ERRORS, type Mark } from './compare.js';
import { drawsAfresh, lookAt, outcomeOf } from './observe.js';
import type { Role } from './role.js';

/** With one set of draws for all, more options hardly narrow the mean. */
const RUNS = { fresh: 240, frozen: 60 };

/**
 * Limits on a mean score, in its own standard deviations. Fresh draws pass 5.5 once in 5e7. The mean
 * of shared draws has a variance of at most 1, and passes 4 once in 16,000; its parts pass 5.
 */
const LIMITS = { fresh: 5.5, frozen: 4, frozenPart: 5 };
const FROZEN_FALSE_ALARMS = 6.6e-5;

/** A skewed payoff moves the mean of fresh scores by its skewness over 2 sqrt(paths). */
const SKEW_ALLOWANCE = 0.15;

const LEAST_POOLED = 20;

/** A bias that changes sign across the smile would cancel in the whole. */
const POOLS: Readonly<Record<string, (point: Case) => boolean>> = {
  all: () => true,
  'low-strikes': ({ deviations }) => deviations < 0,
  'high-strikes': ({ deviations }) => deviations > 0,
  calls: ({ put }) => put === 0,
  puts: ({ put }) => put === 1,
};

const isScored = ({ status, standardError, reason }: Mark): boolean =>
  status !== 'unresolved' && standardError > 0 && reason === undefined;

/** One wild score, as a measured spread can give, must not decide the mean. */
function scoresOf(marks: readonly Mark[], side: 1 | -1): number[] {
  return marks.map((mark) =>
    Math.min(Math.max(scoreOf(mark, side), -STANDARD_ERRORS), STANDARD_ERRORS),
  );
}

function limitOn(role: Role, pool: string, scores: readonly number[]): number {
  if (!drawsAfresh(role)) return pool === 'all' ? LIMITS.frozen : LIMITS.frozenPart;
  const spread = Math.max(standardDeviation(scores), 1) / Math.sqrt(scores.length);
  return LIMITS.fresh * spread + SKEW_ALLOWANCE;
}

function poolOutcome(role: Role, pool: string, marks: readonly Mark[], side: 1 | -1): Outcome {
  const scores = scoresOf(marks, side);
  const [value, limit] = [Math.max(mean(scores), 0), limitOn(role, pool, scores)];
  const bias = {
    ...{ pool, options: marks.length, score: side * value },
    basisPoints: finite(median(marks.map(({ basisPoints = NaN }) => basisPoints))),
    share: median(marks.map(({ gap, size }) => gap / size)),
  };
  return {
    status: value > limit ? 'fail' : 'pass',
    detail: `the mean score of ${marks.length} options is ${brief(side * value)}, and ${brief(limit)} is allowed`,
    measure: { name: 'mean bias, in standard errors', value, limit, noise: limit },
    bias,
  };
}

/** The bias, in basis points, that would take the mean of these marks past its limit either way. */
export function pooledResolution(role: Role, all: readonly Mark[]): number | undefined {
  const marks = all.filter(isScored);
  if (marks.length < LEAST_POOLED) return undefined;
  const scorePerBasisPoint = mean(marks.map((mark) => mark.basisPoint / mark.standardError));
  const needed = ([1, -1] as const).map((side) => {
    const scores = scoresOf(marks, side);
    return limitOn(role, 'all', scores) - mean(scores);
  });
  return Math.max(...needed) / scorePerBasisPoint;
}

export function biasClaim(role: Role, statement: string, options: readonly OptionType[]): Claim {
  const regime = { ...role.space.everyday, title: 'bias, pooled over options' };
  const runs = drawsAfresh(role) ? RUNS.fresh : RUNS.frozen;
  const claim = claimOn(role, { name: 'bias', regime }, { statement, runs });
  return {
    ...claim,
    ...(!drawsAfresh(role) && { falseAlarmRate: FROZEN_FALSE_ALARMS }),
    judge(point, context) {
      const option = options[Math.abs(Math.round(1e4 * point.deviations)) % options.length];
      const seen = lookAt(role, [{ put: Number(option === 'put'), ...point }], context);
      // Single options are the other claims' business, where a failure gets its second look.
      const pooled = (mark: Mark): Mark => (isScored(mark) ? { ...mark, status: 'pass' } : mark);
      return outcomeOf(role, claim.id, seen && { ...seen, marks: seen.marks.map(pooled) });
    },
    pool(trials) {
      const marks = marksOf(trials.flatMap(({ observations = [] }) => observations));
      return Object.entries(POOLS).flatMap(([pool, belongs]) => {
        const members = marks.filter((mark) => isScored(mark) && belongs(mark.case));
        if (members.length < LEAST_POOLED) return [];
        return ([1, -1] as const).map((side) => poolOutcome(role, pool, members, side));
      });
    },
  };
}
