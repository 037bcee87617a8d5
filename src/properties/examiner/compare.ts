/** The one tolerance and the one account of noise: from a measured gap to a pass or a failure. */
import type { Case } from '../../core/model.js';

export interface Tolerance {
  /** Of the vol that the code is quoted in. */
  readonly basisPoints: number;
  /** As a share of the forward. An answer passes within either. */
  readonly priceShare: number;
}

export function toleranceOf({ basisPoints = 1, priceShare = 1e-7 }: Partial<Tolerance>): Tolerance {
  return { basisPoints, priceShare };
}

/** One answer against the truth. Its sizes share one unit, which is the role's to choose. */
export interface Measurement {
  /** It judges this answer again. */
  readonly case: Case;
  /** The answer less the truth. */
  readonly gap: number;
  /** Why there is no answer. */
  readonly reason?: string;
  /** The tolerance, for an answer that is too high and for one that is too low. */
  readonly above: number;
  readonly below: number;
  readonly rounding: number;
  readonly standardError: number;
  /** A bound on the truth's own error; NaN where there is no truth. */
  readonly truthError: number;
  /** With more noise than this, agreement shows nothing. */
  readonly mostNoise: number;
  /** Set where even a disagreement shows nothing. */
  readonly isOutOfReach?: boolean;
  /** The true answer, and what a basis point of vol moves it by. */
  readonly size: number;
  readonly basisPoint: number;
  /** The gap in vol, where it has one and exceeds the price tolerance. */
  readonly basisPoints?: number;
}

export type MarkDoubt = 'no-truth' | 'out-of-reach' | 'error-bar' | 'noise';

export interface Mark extends Measurement {
  readonly status: 'pass' | 'fail' | 'unresolved';
  /** The gap in multiples of all that is allowed; Infinity where there is no answer. */
  readonly severity: number;
  readonly doubt?: MarkDoubt;
}

/** One question with the code's answer, marked. Plain data. */
export interface Observation<Question = unknown, Answer = unknown> {
  readonly role: string;
  /** The claim that asked it. Unset for a follow-up. */
  readonly claim?: string;
  readonly question: Question;
  readonly answer: Answer;
  readonly marks: readonly Mark[];
}

/** The options that a case or a claim judged. */
export interface Tally {
  readonly judged: number;
  readonly failed: number;
  /** Asked for, but neither passed nor failed. They are not among the judged. */
  readonly unresolved?: number;
  /** The largest error in vol, among those that exceed rounding and the price tolerance. */
  readonly worstBasisPoints?: number;
}

/** A normal variable passes this once in 1e10, which leaves room for a skewed one. */
export const STANDARD_ERRORS = 6.5;

/** Rounding of a vol past this many tolerances leaves too much unseen for a pass. */
export const COARSEST_ROUNDING = 10;

export function toleranceAt({ above, below }: Measurement, gap: number): number {
  return gap > 0 ? above : below;
}

export function noiseOf(measured: Measurement, standardErrors = STANDARD_ERRORS): number {
  return measured.rounding + standardErrors * measured.standardError;
}

/** `gap` is the measured one, or what a mistake leaves of it. */
export function severityOf(measured: Measurement, gap: number, standardErrors?: number): number {
  return gap === 0
    ? 0
    : Math.abs(gap) / (toleranceAt(measured, gap) + noiseOf(measured, standardErrors));
}

/** The share of what is allowed that the truth's error bar takes up. */
export function doubtShare(measured: Measurement): number {
  const { truthError, gap } = measured;
  return truthError && truthError / (toleranceAt(measured, gap) + noiseOf(measured));
}

/** How many standard errors the answer lies beyond its tolerance, on one side. Negative inside it. */
export function scoreOf(measured: Measurement, side: 1 | -1): number {
  const { gap, rounding, truthError, standardError } = measured;
  return (side * gap - toleranceAt(measured, side) - rounding - truthError) / standardError;
}

export function markOf(measured: Measurement): Mark {
  const inDoubt = (doubt: MarkDoubt, severity = 0): Mark => ({
    ...measured,
    status: 'unresolved',
    severity,
    doubt,
  });
  if (!Number.isFinite(measured.truthError)) return inDoubt('no-truth');
  if (measured.reason !== undefined) return { ...measured, status: 'fail', severity: Infinity };
  if (measured.isOutOfReach) return inDoubt('out-of-reach');
  const exact = severityOf(measured, measured.gap);
  // An answer so large that it overflows is wrong, not doubtful.
  const severity = Number.isNaN(exact) ? Infinity : exact;
  const doubt = doubtShare(measured) || 0;
  if (severity - doubt > 1) return { ...measured, status: 'fail', severity };
  if (severity + doubt > 1) return inDoubt('error-bar', severity);
  if (noiseOf(measured) > measured.mostNoise) return inDoubt('noise', severity);
  return { ...measured, status: 'pass', severity };
}

/** Both have a value, or both lack one. */
export const isSameKind = (a: { reason?: string }, b: { reason?: string }): boolean =>
  (a.reason === undefined) === (b.reason === undefined);

export const hasFailed = ({ marks }: Observation): boolean =>
  marks.some(({ status }) => status === 'fail');

export const marksOf = (observations: readonly Observation[]): Mark[] =>
  observations.flatMap(({ marks }) => marks);

export function tallyOf(marks: readonly Mark[]): Tally {
  const judged = marks.filter(({ status }) => status !== 'unresolved');
  const sizes = judged.flatMap(({ basisPoints }) => basisPoints ?? []).map(Math.abs);
  return {
    judged: judged.length,
    failed: judged.filter(({ status }) => status === 'fail').length,
    unresolved: marks.length - judged.length,
    ...(sizes.length > 0 && { worstBasisPoints: sizes.reduce((a, b) => Math.max(a, b)) }),
  };
}

/** Results are stored as JSON, which has no infinity and no NaN. */
export function finite(value: number | undefined): number | undefined {
  return Number.isFinite(value) ? value : undefined;
}
