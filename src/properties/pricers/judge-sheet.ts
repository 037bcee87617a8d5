/** Asks for a sheet of options, and compares each with the reference. */
import type { JudgeContext, Outcome } from '../claim.js';
import { worstOutcome } from '../outcomes.js';
import { compare, tallyOf, type Comparison } from './compare.js';
import { exampleOf } from './describe.js';
import { readSheet } from './readings.js';
import type { Sheet } from './sheet.js';
import type { Standard } from './standard.js';
import { truthOf } from './truth.js';

/** Past this many standard errors, an option is worth a second, longer look. */
const SUSPICIOUS_SCORE = 3;

/** Fresh calls for that look. A measured spread needs more, to bring Student's tails down. */
const CONFIRMING_CALLS = { reported: 12, measured: 48 };

/** With a standard error of its own, a simulation that is this many allowances out needs none. */
const PLAIN_SEVERITY = 2;

/** Differences under this share of the tolerance are not worth a search, or a gate's alarm. */
const NEGLIGIBLE_SEVERITY = 0.01;

export function scoreOf({ scores, severity }: Comparison): number {
  return scores ? Math.max(scores.above, scores.below) : severity > 1 ? Infinity : -Infinity;
}

/** One look at each option. With a measured spread, only `compareSheet` may call one wrong. */
export function glanceAt(standard: Standard, sheet: Sheet, context: JudgeContext): Comparison[] {
  const truths = truthOf(standard, sheet, context);
  return readSheet(standard, sheet, context).map((reading, i) =>
    compare(standard, sheet, sheet.contracts[i], truths[i], reading),
  );
}

function confirm(standard: Standard, first: Comparison, context: JudgeContext): Comparison {
  const { sampling } = standard;
  if (sampling === 'none' || sampling === 'frozen' || typeof first.reading === 'string')
    return first;
  const isPlain = sampling === 'reported' && first.severity > PLAIN_SEVERITY;
  const suspicious = sampling === 'measured' ? 2 * SUSPICIOUS_SCORE : SUSPICIOUS_SCORE;
  if (isPlain || scoreOf(first) < suspicious) return first;
  const { sheet, contract, truth } = first;
  const alone = { ...sheet, contracts: [contract] };
  const [reading] = readSheet(standard, alone, context, CONFIRMING_CALLS[sampling]);
  return compare(standard, sheet, contract, truth, reading);
}

export function compareSheet(
  standard: Standard,
  sheet: Sheet,
  context: JudgeContext,
): Comparison[] {
  return glanceAt(standard, sheet, context).map((first) => confirm(standard, first, context));
}

function outcomeOf(standard: Standard, comparison: Comparison): Outcome {
  const { status, doubt, severity, noise } = comparison;
  const { inputs, result } = exampleOf(standard, comparison);
  // A simulation's error is mostly luck, so only its verdict compares between runs.
  const blur = standard.sampling === 'none' ? Math.max(noise, NEGLIGIBLE_SEVERITY) : 1;
  const measure = {
    name: 'error, in multiples of the tolerance',
    value: severity,
    limit: 1,
    noise: blur,
  };
  return {
    status,
    detail: `${inputs}: ${doubt ?? result}`,
    ...(severity < Infinity && { measure }),
  };
}

/** The outcome of a sheet is that of its worst option. */
export function worstOf(
  standard: Standard,
  comparisons: readonly Comparison[],
): { outcome: Outcome; worst: Comparison } {
  const outcomes = comparisons.map((comparison) => outcomeOf(standard, comparison));
  const outcome = worstOutcome(outcomes);
  return {
    outcome: { ...outcome, options: tallyOf(comparisons) },
    worst: comparisons[outcomes.indexOf(outcome)],
  };
}
