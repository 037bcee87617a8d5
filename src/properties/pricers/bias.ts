/** A simulation's bias, too small to show in one option, pooled over many independent ones. */
import { mean, standardDeviation } from '../../numerics/statistics.js';
import type { JudgedCase } from '../claim-result.js';
import type { Claim, Outcome } from '../claim.js';
import { brief } from '../outcomes.js';
import type { Regime } from '../regime.js';
import { pricerClaim, toleranceText } from './claim-header.js';
import { STANDARD_ERRORS, tallyOf } from './compare.js';
import { glanceAt, worstOf } from './judge-sheet.js';
import { caseOfOption, sheetAt } from './sheet.js';
import type { Standard } from './standard.js';

const RUNS = 240;

/** One test passes this once in 5e7, and there are ten. */
const POOLED_STANDARD_ERRORS = 5.5;

/** A skewed payoff moves the mean score by its skewness over 2 sqrt(paths), which this covers. */
const SKEW_ALLOWANCE = 0.15;

const LEAST_POOLED = 20;

/** A bias that changes sign across the smile would cancel in the whole. */
const POOLS: Readonly<Record<string, (trial: JudgedCase) => boolean>> = {
  options: () => true,
  'options struck below the forward': ({ case: point }) => point.deviations < 0,
  'options struck above the forward': ({ case: point }) => point.deviations > 0,
  calls: ({ case: point }) => point.put === 0,
  puts: ({ case: point }) => point.put === 1,
};

function poolOutcome(
  name: string,
  side: 'above' | 'below',
  trials: readonly JudgedCase[],
): Outcome {
  const samples = (key: string): number[] =>
    trials.map((trial) => trial.samples?.[key] ?? NaN).filter(Number.isFinite);
  // One wild score, as a measured spread can give, must not decide the mean.
  const scores = samples(side).map((score) =>
    Math.min(Math.max(score, -STANDARD_ERRORS), STANDARD_ERRORS),
  );
  const uncertainty = Math.max(standardDeviation(scores), 1) / Math.sqrt(scores.length);
  const value = Math.max(mean(scores) - SKEW_ALLOWANCE, 0);
  const limit = POOLED_STANDARD_ERRORS * uncertainty;
  const errors = samples('basisPoints');
  const size =
    errors.length > 1
      ? `${brief(mean(errors))} ± ${brief(standardDeviation(errors) / Math.sqrt(errors.length))} bp of vol`
      : 'too small to give in vol';
  const verdict =
    value > limit
      ? `too ${side === 'above' ? 'high' : 'low'} by ${brief(mean(scores))} standard errors beyond the tolerance`
      : `a bias of ${brief(limit + SKEW_ALLOWANCE)} standard errors would have shown`;
  return {
    status: value > limit ? 'fail' : 'pass',
    detail: `over ${scores.length} ${name} the mean error is ${size}: ${verdict}`,
    measure: { name: 'mean bias, in standard errors', value, limit, noise: limit },
  };
}

export function biasClaim(standard: Standard, regime: Regime): Claim {
  const statement = `Pooled over many options, the simulation's bias is ${toleranceText(standard)}.`;
  return {
    ...pricerClaim(standard, 'bias', regime, { kind: 'accuracy', statement, runs: RUNS }),
    judge(point, context) {
      const isPut = point.put ?? Math.round(1e4 * point.deviations) % 2;
      const sheet = sheetAt(standard, point, [point.deviations], isPut ? 'put' : 'call');
      const [seen] = glanceAt(standard, sheet, context);
      // Single options are the other claims' business, where a failure gets its second look.
      const pooled = seen.scores ? { ...seen, status: 'pass' as const, doubt: undefined } : seen;
      const status = seen.status === 'unresolved' ? seen.status : pooled.status;
      return {
        ...worstOf(standard, [pooled]).outcome,
        status,
        options: { ...tallyOf([{ ...pooled, status }]), worstBasisPoints: undefined },
        narrowed: caseOfOption({}, sheet, seen.contract),
        ...(seen.scores && { samples: { ...seen.scores, basisPoints: seen.basisPoints } }),
      };
    },
    pool: (trials) =>
      Object.entries(POOLS).flatMap(([name, belongs]) => {
        const members = trials.filter((trial) => trial.samples && belongs(trial));
        if (members.length < LEAST_POOLED) return [];
        return (['above', 'below'] as const).map((side) => poolOutcome(name, side, members));
      }),
  };
}
