/** Turning a measured difference into an outcome, with the reference's noise respected. */
import type { Measure, Outcome } from './claim.js';

/** Three significant digits, for the one-line details. */
export function brief(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e5)) return value.toExponential(2);
  return String(Number(value.toPrecision(3)));
}

export function unresolved(detail: string): Outcome {
  return { status: 'unresolved', detail };
}

/** "No more than the limit". Unresolved when the noise leaves room for either answer. */
export function judgeLimit(measure: Measure): Outcome {
  const { name, value, limit, noise } = measure;
  if (!Number.isFinite(value + noise)) return unresolved(`${name} could not be measured`);
  const bar = noise > 0 ? ` ± ${brief(noise)}` : '';
  const detail = `${name}: expected at most ${brief(limit)}, observed ${brief(value)}${bar}`;
  if (value - noise > limit) return { status: 'fail', detail, measure };
  return { status: value + noise <= limit ? 'pass' : 'unresolved', detail, measure };
}

export interface Agreement {
  readonly name: string;
  /** The size of a difference that should be zero. */
  readonly value: number;
  readonly noise: number;
  /** With more noise than this, agreement proves too little to count. */
  readonly resolution: number;
}

/** "Zero, within the error bars". */
export function judgeAgreement({ name, value, noise, resolution }: Agreement): Outcome {
  if (!Number.isFinite(value + noise)) return unresolved(`${name} could not be measured`);
  const measure = { name, value, limit: 0, noise };
  const detail = `${name}: expected 0 within ${brief(noise)}, observed ${brief(value)}`;
  if (value > noise) return { status: 'fail', detail, measure };
  return { status: noise <= resolution ? 'pass' : 'unresolved', detail, measure };
}

/** The share of its allowance that a case uses: above 1, it fails. */
function severity({ status, measure }: Outcome): number {
  if (!measure) return status === 'fail' ? Infinity : 0;
  return measure.value === 0 ? 0 : measure.value / (measure.limit + measure.noise);
}

const STATUS_RANK = { unresolved: 0, pass: 1, fail: 2 };

/** For sorting: failures, then passes, then unresolved cases, the most severe of each first. */
export function worstFirst(a: Outcome, b: Outcome): number {
  const byStatus = STATUS_RANK[b.status] - STATUS_RANK[a.status];
  if (byStatus !== 0 || severity(a) === severity(b)) return byStatus;
  return severity(a) > severity(b) ? -1 : 1;
}

/** One outcome for several checks: any failure fails it, and most checks must be resolved. */
export function worstOutcome<T extends Outcome>(outcomes: readonly T[]): T {
  const [worst] = outcomes.toSorted(worstFirst);
  const open = outcomes.filter((outcome) => outcome.status === 'unresolved');
  return worst.status === 'pass' && 2 * open.length > outcomes.length ? open[0] : worst;
}
