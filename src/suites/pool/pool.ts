/** Runs a suite's tasks on worker threads. */
import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError } from '../../core/errors.js';
import { forgoWebAssembly } from '../../reference/kernels/kernels.js';
import type { Catalog } from '../catalog.js';
import { packageFile } from '../../package-info.js';
import { roomFor, type Room } from './address-space.js';
import { newLoadingCount, untilLoaded, type LoadingCount } from './loading.js';
import { TaskQueue } from './task-queue.js';

/** What a task's module exports. Input and output must survive a structured clone. */
export type Task<Input, Output> = (input: Input, catalog: Catalog) => Output | Promise<Output>;

export interface TaskName {
  /** The built module's path below dist/, as in `suites/check/check-task.js`. */
  readonly module: string;
  /** The export to call: a `Task`. */
  readonly name: string;
}

/** How each worker loads its catalog, once. */
export interface WorkerSettings {
  readonly configPath?: string;
  /** Seconds allowed to one call of a function from the config. */
  readonly timeLimit?: number;
}

export type WorkerData = WorkerSettings & Room & { readonly loading: LoadingCount };

export interface PoolOptions<Input, Output> extends WorkerSettings {
  readonly task: TaskName;
  /** Each family is started in this order, so put the slowest first. */
  readonly inputs: readonly Input[];
  readonly workers: number;
  /** Threads that were started ahead, with the same settings. Their owner ends them. */
  readonly started?: Pool;
  /** Tasks of one family run much the same code. */
  familyOf(input: Input): string;
  /** Ports inside an input, to be moved to its worker. */
  portsOf?(input: Input): MessagePort[];
  /** Called as each task finishes, in any order. */
  onResult?(output: Output, index: number): void;
  onProgress?(done: number, total: number): void;
  /** Stands in for a task whose worker died. Without it, that ends the run. */
  onCrash?(input: Input, error: unknown): Output;
}

export interface WorkOrder extends TaskName {
  readonly input: unknown;
}

/** An error's class does not survive the trip between threads, so a refusal travels as text. */
export type WorkReply = { readonly output: unknown } | { readonly refusal: string };

export type Pool = Piscina<WorkOrder, WorkReply>;

/** Each thread begins at once to load its code, which takes a good part of a short run. */
export function startPool(wanted: number, { configPath, timeLimit }: WorkerSettings): Pool {
  const room = roomFor(wanted);
  if (!room.fitsWebAssembly) forgoWebAssembly();
  const loading = newLoadingCount();
  class PatientPool extends Piscina<WorkOrder, WorkReply> {
    override async destroy(): Promise<void> {
      await untilLoaded(loading);
      return super.destroy();
    }
  }
  return new PatientPool({
    filename: packageFile('dist/suites/pool/entry.cjs'),
    minThreads: room.threads,
    maxThreads: room.threads,
    // Workers that sleep between tasks would hold back what a user's formula prints.
    atomics: 'disabled',
    workerData: { configPath, timeLimit, loading, ...room } satisfies WorkerData,
  });
}

/** `ports` are moved to the worker. It rejects with an InputError for bad input, or else for a dead thread. */
export async function runTask<Output>(
  pool: Pool,
  task: TaskName,
  input: unknown,
  ports?: MessagePort[],
): Promise<Output> {
  const reply = await pool.run({ ...task, input }, { transferList: ports as never });
  if ('refusal' in reply) throw new InputError(reply.refusal);
  return reply.output as Output;
}

/** The outputs in the order of the inputs, whatever the number of workers. */
export async function runTasks<Input, Output>(
  options: PoolOptions<Input, Output>,
): Promise<Output[]> {
  const { task, inputs } = options;
  if (inputs.length === 0) return [];
  const wanted = Math.min(options.workers, inputs.length);
  const pool = options.started ?? startPool(wanted, options);
  const threads = Math.min(wanted, pool.maxThreads);

  const runOne = (input: Input): Promise<Output> =>
    runTask<Output>(pool, task, input, options.portsOf?.(input)).catch((error: unknown) => {
      if (error instanceof InputError || !options.onCrash) throw error;
      return options.onCrash(input, error);
    });

  const outputs = new Array<Output>(inputs.length);
  const queue = new TaskQueue(inputs.map((input) => options.familyOf(input)));
  let done = 0;
  const feedWorker = async (worker: number): Promise<void> => {
    for (let index = queue.take(worker); index !== undefined; index = queue.take(worker)) {
      outputs[index] = await runOne(inputs[index]);
      options.onResult?.(outputs[index], index);
      options.onProgress?.(++done, inputs.length);
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, (_, worker) => feedWorker(worker)));
    return outputs;
  } finally {
    queue.clear();
    if (!options.started) await pool.destroy();
  }
}
