/** Deals planned cases out to the workers in order, for as long as there is time. */
import { messageOf } from '../../core/errors.js';
import type { Planned } from '../../properties/examiner/plan.js';
import type { CaseRecord } from '../../properties/examiner/exam-record.js';

export interface Dealing {
  readonly threads: number;
  /** Each task carries the whole of a table, so those come in few large ones. */
  readonly leastBatch: number;
  judge(cases: readonly Planned[]): Promise<(CaseRecord | undefined)[]>;
  /** Asked before each batch but the first. */
  hasTime(hasFailed: boolean): boolean;
  onJudged(record: CaseRecord, done: number): void;
  /** Ends it at once, without the cases in hand. */
  readonly interruption?: Promise<unknown>;
}

/** A batch lasts about this long: enough to hide its passage between threads, and little to lose. */
const BATCH_MS = 60;
const MOST_IN_BATCH = 64;

function crashed({ claim, case: point }: Planned, error: unknown): CaseRecord {
  const detail = `the thread that judged it stopped (${messageOf(error)})`;
  const thrown = { bySubject: false, fatal: true, asked: false };
  return { claim, work: {}, trial: { status: 'fail', detail, case: point, thrown } };
}

/** The judged in the order of the plan, and how far into the plan they go. */
export async function dealCases(
  plan: readonly Planned[],
  dealing: Dealing,
): Promise<{ judged: CaseRecord[]; reached: number }> {
  const { threads, leastBatch } = dealing;
  const judged = new Array<CaseRecord | undefined>(plan.length);
  const stopped = new Set<string>();
  const inHand = new Set<Promise<void>>();
  let [next, done, msPerCase, hasFailed, isOver] = [0, 0, Infinity, false, false];

  async function judge(indices: readonly number[]): Promise<void> {
    const cases = indices.map((index) => plan[index]);
    const start = performance.now();
    const found = await dealing.judge(cases).catch(async (error: unknown) => {
      if (isOver || (error instanceof Error && error.name === 'InputError')) throw error;
      if (cases.length === 1) return [crashed(cases[0], error)];
      // One case that ends its thread must not cost the others their verdicts.
      for (const index of indices) if (!stopped.has(plan[index].claim)) await judge([index]);
      return [];
    });
    msPerCase = (performance.now() - start) / cases.length;
    found.forEach((record, i) => {
      if (!record || isOver) return;
      judged[indices[i]] = record;
      if (record.trial.thrown?.fatal) stopped.add(record.claim);
      hasFailed ||= record.trial.status === 'fail';
      dealing.onJudged(record, ++done);
    });
  }

  async function deal(): Promise<void> {
    while (next < plan.length && !isOver) {
      const { isAlone } = plan[next];
      const isBusy = isAlone || plan[next - 1]?.isAlone ? inHand.size > 0 : inHand.size >= threads;
      if (isBusy) {
        await Promise.race(inHand);
        continue;
      }
      if (next > 0 && !dealing.hasTime(hasFailed)) break;
      const size = Math.max(Math.min(Math.floor(BATCH_MS / msPerCase), MOST_IN_BATCH), leastBatch);
      const indices: number[] = [];
      for (
        ;
        next < plan.length && indices.length < size && plan[next].isAlone === isAlone;
        next++
      ) {
        if (!stopped.has(plan[next].claim)) indices.push(next);
      }
      if (indices.length === 0) continue;
      const batch: Promise<void> = judge(indices).finally(() => inHand.delete(batch));
      inHand.add(batch);
    }
    await Promise.all(inHand);
  }

  try {
    await Promise.race([deal(), ...(dealing.interruption ? [dealing.interruption] : [])]);
  } finally {
    isOver = true;
    for (const batch of inHand) batch.catch(() => undefined);
  }
  return { judged: judged.filter((record) => record !== undefined), reached: next };
}
