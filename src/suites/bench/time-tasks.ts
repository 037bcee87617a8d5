/**
 * Times tasks in rounds, each task taking a short turn in every round. A turn gives one sample, so
 * a busy spell on the machine widens every interval a little instead of shifting one median.
 */
import { Bench } from 'tinybench';
import type { BenchResult, Timing } from './bench-result.js';
import { medianInterval } from './median-interval.js';
import { busyTime, waitingTime } from './stopwatch.js';

/** `call` counts up from 1, to vary the input by. The number returned is consumed. */
export type Task = {
  /** How many vols or fits one call gives. */
  readonly units: number;
} & (
  | { readonly external?: false; run(call: number): number }
  /** It waits for another process, whose own clock we cannot read. */
  | { readonly external: true; run(call: number): Promise<number> }
);

export type Setting = BenchResult['setting'];

/** Milliseconds, but for `rounds`. A slow task leaves once it has used its allowance. */
const PACES = {
  quick: { warmUp: 25, turn: 5, rounds: 12, allowance: 350, shortestRun: 2000 },
  thorough: { warmUp: 100, turn: 15, rounds: 30, allowance: 3000, shortestRun: 6000 },
};
const MIN_SAMPLES = 5;
const MAX_ROUNDS = 200;
/** Long enough that reading the clocks, a microsecond or two, is lost in it. */
const BATCH_MS = 0.5;

/** Another process is timed less sharply, so its turns are this many times as long. */
const EXTERNAL_TURNS = 6;

const sink = new Float64Array(1);

class TaskTimer {
  readonly samples: number[] = [];
  spent = 0;
  private calls = 0;
  private batch = 1;

  constructor(private readonly task: Task) {}

  async warmUp(milliseconds: number): Promise<void> {
    for (let spent = 0; spent < milliseconds;) {
      const elapsed = await this.timeBatch();
      spent += elapsed;
      if (elapsed < BATCH_MS) this.batch *= 2;
    }
  }

  async takeTurn(milliseconds: number): Promise<void> {
    const { external, units } = this.task;
    const time = external ? EXTERNAL_TURNS * milliseconds : milliseconds;
    const options = { time, iterations: 1, warmup: false, throws: true, retainSamples: true };
    const [{ result }] = await new Bench(options)
      .add('turn', async () => ({ overriddenDuration: await this.timeBatch() }), { async: true })
      .run();
    if (result.state !== 'completed') throw new Error(`a timing ended as ${result.state}`);
    const { p50, samples = [p50] } = result.latency;
    // Waits also hold whatever else the system ran, which only ever adds: take their lower quartile.
    const typical = external ? samples[samples.length >> 2] : p50;
    this.spent += (result.totalTime * milliseconds) / time;
    this.samples.push((1e6 * typical) / (this.batch * units));
  }

  private async timeBatch(): Promise<number> {
    const { task, batch } = this;
    if (task.external) {
      return waitingTime(async () => {
        for (let i = 0; i < batch; i++) sink[0] += await task.run(++this.calls);
      });
    }
    return busyTime(() => {
      for (let i = 0; i < batch; i++) sink[0] += task.run(++this.calls);
    });
  }
}

/** Nanoseconds per unit, in the order of the tasks. */
export async function timeTasks(
  tasks: readonly Task[],
  setting: Setting,
  onProgress?: (done: number, total: number) => void,
): Promise<Timing[]> {
  const pace = PACES[setting];
  const timers = tasks.map((task) => new TaskTimer(task));
  // Twice over, since a later task can make V8 discard the code that it shares with an earlier one.
  for (const timer of [...timers, ...timers]) await timer.warmUp(pace.warmUp);
  const end = performance.now() + pace.shortestRun;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const extra = round >= pace.rounds;
    if (extra && performance.now() > end) break;
    for (const timer of timers) {
      const maySit = round >= MIN_SAMPLES && timer.spent > pace.allowance;
      if (!maySit) await timer.takeTurn(pace.turn);
    }
    if (!extra) onProgress?.(round + 1, pace.rounds);
  }
  return timers.map(({ samples }) => medianInterval(samples));
}
