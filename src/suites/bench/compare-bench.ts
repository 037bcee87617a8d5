/** The slowdown gate: a pure comparison of two bench results. */
import type { BenchMachine, Benchmark, Timing, Work } from './bench-result.js';
import type { GateRules } from '../gate/compare-claims.js';
import { formatTime } from './format-time.js';

/** Between the 1.3 or so that reruns on a shared machine reach and the 2 that must be caught. */
const LARGE_TIME_RATIO = 1.5;
/** Work counts have no noise; this leaves room for an adaptive rule taking one more step. */
const LARGE_WORK_RATIO = 1.1;

/** What the gate needs of a bench result, or of a run in the history. */
export interface TimedRun {
  readonly machine: BenchMachine;
  readonly calibration: Timing;
  readonly benchmarks: readonly {
    readonly id: string;
    readonly kind?: Benchmark['kind'];
    readonly external?: boolean;
    readonly timing: Timing;
    readonly work: Work | null;
  }[];
}

export interface BenchChange {
  readonly id: string;
  readonly measure: 'time' | 'work';
  /** True if it got worse, which fails the gate. */
  readonly regression: boolean;
  /** Nanoseconds, the baseline's rescaled to the current machine speed; or work counts. */
  readonly baseline: number;
  readonly current: number;
  /** What moved and by how much, in one line. */
  readonly message: string;
}

export interface BenchComparison {
  readonly changes: readonly BenchChange[];
  /** What could not be compared, and why. */
  readonly notes: readonly string[];
}

/** Nanoseconds a vol. Above this, the way that we reach another process is a small part of its time. */
const DWARFS_ROUND_TRIP = 10_000;

/** Any other timing holds much of our own code, if only in the calls to a config's formula. */
function isUsersAlone({ kind, external, timing }: TimedRun['benchmarks'][number]): boolean {
  return kind === 'subject' && (!external || timing.median > DWARFS_ROUND_TRIP);
}

export function compareBench(
  baseline: TimedRun,
  current: TimedRun,
  { workRatio = LARGE_WORK_RATIO, sameEngines = true }: Partial<GateRules> = {},
): BenchComparison {
  const sameMachine = baseline.machine.key === current.machine.key;
  const changes: BenchChange[] = [];
  const missing: string[] = [];
  for (const before of baseline.benchmarks) {
    const after = current.benchmarks.find(({ id }) => id === before.id);
    if (!after) {
      missing.push(before.id);
      continue;
    }
    if (!sameEngines && !isUsersAlone(after)) continue;
    const expected = rescale(before.timing, baseline.calibration, current.calibration);
    if (sameMachine) changes.push(...timeChanges(before.id, expected, after.timing));
    changes.push(...workChanges(before.id, before.work, after.work, workRatio));
  }
  const notes = missing.length > 0 ? [`not timed in this run: ${missing.join(', ')}`] : [];
  if (!sameEngines)
    notes.unshift(
      'the baseline is from another version, so only times spent almost wholly in your --subject or --command are compared',
    );
  if (!sameMachine) {
    notes.unshift(
      `the baseline was timed on another machine (${baseline.machine.description}), so only work counts are compared`,
    );
  }
  return { changes, notes };
}

/** A timing as it would read had the calibration kernel taken `to` in place of `from`. */
export function rescale(timing: Timing, from: Timing, to: Timing): Timing {
  const factor = to.median / from.median;
  const { median, low, high, samples } = timing;
  return { median: median * factor, low: low * factor, high: high * factor, samples };
}

/** Large: the medians differ by half. Clear: the confidence intervals do not meet. */
export function timeStep(before: Timing, after: Timing): 'slower' | 'faster' | null {
  const exceeds = (a: Timing, b: Timing): boolean =>
    a.median > LARGE_TIME_RATIO * b.median && a.low > b.high;
  if (exceeds(after, before)) return 'slower';
  return exceeds(before, after) ? 'faster' : null;
}

function timeChanges(id: string, before: Timing, after: Timing): BenchChange[] {
  const step = timeStep(before, after);
  if (!step) return [];
  const [baseline, current] = [before.median, after.median];
  const ratio = Math.max(current / baseline, baseline / current).toFixed(2);
  const message = `${ratio} times ${step}: ${formatTime(baseline)} to ${formatTime(current)}`;
  return [{ id, measure: 'time', regression: step === 'slower', baseline, current, message }];
}

function workChanges(
  id: string,
  before: Work | null,
  after: Work | null,
  largeRatio: number,
): BenchChange[] {
  if (!before || !after || before.unit !== after.unit) return [];
  const [baseline, current] = [before.amount, after.amount];
  const regression = current > largeRatio * baseline;
  if (!regression && baseline <= largeRatio * current) return [];
  const show = (amount: number): number => Number(amount.toPrecision(4));
  const message = `${after.unit} ${regression ? 'grew' : 'fell'} from ${show(baseline)} to ${show(current)}`;
  return [{ id, measure: 'work', regression, baseline, current, message }];
}
