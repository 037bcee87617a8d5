/** The `bench` section of results.json. Times are nanoseconds; errors are absolute, in the model's vol. */
import { z } from 'zod';

const positive = z.number().positive();
const count = z.number().int().nonnegative();

/** A median with its distribution-free 99% confidence interval. */
export const timingSchema = z.object({
  median: positive,
  low: positive,
  high: positive,
  samples: count,
});

/** A deterministic cost, the same on every machine. */
export const workSchema = z.object({ unit: z.string(), amount: z.number().nonnegative() });

export const benchMachineSchema = z.object({
  /** Timings are compared only between equal keys. */
  key: z.string(),
  /** As in "AMD EPYC 7B13, 2 cores, linux x64, Node 20". */
  description: z.string(),
});

const benchmarkSchema = z.object({
  /** The method's id, or `method@tolerance`. Baselines and the history depend on it. */
  id: z.string(),
  method: z.string(),
  kind: z.enum(['reference', 'approximation', 'calibrator', 'fit', 'inversion', 'subject']),
  /** Null for the implied-vol inversion. */
  model: z.string().nullable(),
  /** What was timed, in one line. */
  workload: z.string(),
  /** What one timing and one work count pay for. */
  per: z.enum(['vol', 'fit']),
  timing: timingSchema,
  /** It ran in another process, so the time holds the round trip. */
  external: z.boolean().optional(),
  work: workSchema.nullable(),
  /** The tolerance that a reference was asked for. */
  tolerance: positive.nullable(),
  /** Root-mean-square error against the tightest reference; null if some vol is missing. */
  error: z.number().nonnegative().nullable(),
  /** Among the benchmarks of its model that have an error, none is both faster and closer. */
  pareto: z.boolean(),
});

const contenderSchema = z.object({
  /** The engine and its settings. */
  name: z.string(),
  time: positive,
  /** Null where the row has no error to measure. */
  error: z.number().nonnegative().nullable(),
});

const peerRowSchema = z.object({
  id: z.string(),
  work: z.string(),
  /** What one time pays for, such as "vol" or "fit". */
  per: z.string(),
  /** What the errors measure, such as "worst vol error". */
  errorName: z.string().nullable(),
  ours: contenderSchema,
  peer: contenderSchema,
  /** The peer's time over ours. */
  ratio: positive,
  /** Only the first release set itself targets. */
  target: positive.optional(),
  met: z.boolean().optional(),
  note: z.string().nullable(),
});

const peerTableSchema = z.object({
  /** As in "QuantLib 1.29". */
  name: z.string(),
  rows: z.array(peerRowSchema),
  /** Why rows are missing, as when the peer is not installed. */
  messages: z.array(z.string()),
});

const historyPointSchema = z.object({
  commit: z.string(),
  /** ISO 8601. */
  date: z.string(),
  /** Rescaled by the calibration kernel to the machine's speed in the latest run. */
  timing: timingSchema,
  work: z.number().nonnegative().nullable(),
  /** Set where a large and clear change from the point before begins. */
  step: z.enum(['slower', 'faster']).nullable(),
});

/** One benchmark's runs on this machine, oldest first; the last point is this run. */
const historySeriesSchema = z.object({ id: z.string(), points: z.array(historyPointSchema) });

export const benchResultSchema = z.object({
  setting: z.enum(['quick', 'thorough']),
  machine: benchMachineSchema,
  /** The git commit of the working folder, with `-dirty` if it has changes; or `unknown`. */
  commit: z.string(),
  /** A fixed kernel timed between the benchmarks: it measures the machine, not the code. */
  calibration: timingSchema,
  /** The work-precision plot of a model is its benchmarks that have an `error`. */
  benchmarks: z.array(benchmarkSchema),
  /** What could not be timed, and why. */
  skipped: z.array(z.object({ id: z.string(), reason: z.string() })),
  peer: peerTableSchema.nullable(),
  history: z.array(historySeriesSchema),
});

export type Timing = z.infer<typeof timingSchema>;
export type Work = z.infer<typeof workSchema>;
export type BenchMachine = z.infer<typeof benchMachineSchema>;
export type Benchmark = z.infer<typeof benchmarkSchema>;
export type Contender = z.infer<typeof contenderSchema>;
export type PeerRow = z.infer<typeof peerRowSchema>;
export type PeerTable = z.infer<typeof peerTableSchema>;
export type HistorySeries = z.infer<typeof historySeriesSchema>;
export type BenchResult = z.infer<typeof benchResultSchema>;
