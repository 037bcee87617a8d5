import type { ModelName } from '../models/index.js';
import type { Tally } from './examiner/compare.js';
import type { ClaimInfo, JudgedCase, Verdict } from './claim.js';
import type { Findings } from './examiner/assessment.js';
import type { Regime } from './regime.js';

export type { JudgedCase };

/** A regime as plain data. */
export interface RegimeSummary {
  readonly id: string;
  readonly title: string;
  readonly model: ModelName;
  readonly ranges: Regime['ranges'];
  readonly constraint?: string;
}

/** A judged claim as plain data. It holds no timings: a seed fixes all of it. */
export interface ClaimResult extends ClaimInfo {
  readonly verdict: Verdict;
  /** Why the verdict is what it is, in one line. */
  readonly summary: string;
  readonly regime: RegimeSummary;
  readonly cases: { readonly passed: number; readonly failed: number; readonly unresolved: number };
  /** The median over the cases. */
  readonly observedOrder?: number;
  /** The case nearest to, or furthest past, its limit. It carries the plot or table to show. */
  readonly worst?: JudgedCase;
  /** The failing case after shrinking. */
  readonly counterexample?: JudgedCase;
  /** From a claim that follows up its own failures. They are stored in the code's assessment. */
  readonly findings?: Findings;
  /** Over all the cases, where those stand for several options each. */
  readonly options?: Tally;
  /** Why a verdict that is not the expected one is not held against a user's code. */
  readonly waiver?: string;
  /** Sentences for the code's owner: where it differs from a formula, and what to look for. */
  readonly remarks?: readonly string[];
  /** Set when the method gave no usable answer. Such a claim never ends as expected. */
  readonly fault?: string;
  /** Deterministic counts by unit, shrinking left out. */
  readonly work: Readonly<Record<string, number>>;
}

export function summariseRegime({ id, title, model, ranges, constraint }: Regime): RegimeSummary {
  return { id, title, model, ranges, ...(constraint && { constraint: constraint.text }) };
}

export function endedAsExpected(
  result: Pick<ClaimResult, 'verdict' | 'expected' | 'waiver'>,
): boolean {
  return result.verdict === result.expected || result.waiver !== undefined;
}
