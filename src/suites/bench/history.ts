/** The history file: every run's timings, by commit and machine. */
import { existsSync } from 'node:fs';
import { z } from 'zod';
import { writeAtomically } from '../atomic-write.js';
import { withLock } from '../lock.js';
import { readStored } from '../stored-file.js';
import {
  benchMachineSchema,
  timingSchema,
  workSchema,
  type HistorySeries,
} from './bench-result.js';
import { rescale, timeStep } from './compare-bench.js';

const HISTORY_VERSION = 1;
/** The file keeps every run; a report shows the latest ones. */
const SHOWN_RUNS = 60;

const runSchema = z.object({
  commit: z.string(),
  date: z.iso.datetime(),
  machine: benchMachineSchema,
  calibration: timingSchema,
  benchmarks: z.array(
    z.object({ id: z.string(), timing: timingSchema, work: workSchema.nullable() }),
  ),
});
const schema = z.object({ formatVersion: z.literal(HISTORY_VERSION), runs: z.array(runSchema) });

export type HistoryRun = z.infer<typeof runSchema>;

/** Oldest first. A file that does not exist yet has no runs. */
export function readHistory(path: string): HistoryRun[] {
  if (!existsSync(path)) return [];
  return readStored({ name: 'history file', version: HISTORY_VERSION, schema }, path).runs;
}

/** Returns every run, the new one last. One line per run keeps a committed file's diffs small. */
export function appendToHistory(path: string, run: HistoryRun): HistoryRun[] {
  return withLock(path, 'history file', () => {
    const runs = [...readHistory(path), runSchema.parse(run)];
    const lines = runs.map((entry) => JSON.stringify(entry)).join(',\n');
    writeAtomically(path, `{"formatVersion":${HISTORY_VERSION},"runs":[\n${lines}\n]}\n`);
    return runs;
  });
}

/** The past of each benchmark of the last run, on that run's machine and at its speed. */
export function historySeries(runs: readonly HistoryRun[]): HistorySeries[] {
  const latest = runs[runs.length - 1];
  const comparable = runs.filter(({ machine }) => machine.key === latest.machine.key);
  return latest.benchmarks.map(({ id }) => {
    const points = comparable.flatMap(({ commit, date, calibration, benchmarks }) =>
      benchmarks
        .filter((benchmark) => benchmark.id === id)
        .map(({ timing, work }) => ({
          commit,
          date,
          timing: rescale(timing, calibration, latest.calibration),
          work: work?.amount ?? null,
        })),
    );
    const marked = points.map((point, i) => ({
      ...point,
      step: i > 0 ? timeStep(points[i - 1].timing, point.timing) : null,
    }));
    return { id, points: marked.slice(-SHOWN_RUNS) };
  });
}
