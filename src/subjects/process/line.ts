/** Lets any thread, where judging is synchronous, call the processes that the keeper thread owns. */
import {
  MessageChannel,
  receiveMessageOnPort,
  Worker,
  type MessagePort,
} from 'node:worker_threads';
import { SubjectFault } from '../../core/subject-fault.js';
import { packageFile } from '../../package-info.js';
import type { Fault, Order, ProcessSettings, Result } from './processes.js';
import type { Reply } from './protocol.js';

/** One end of a line. To use it in another thread, transfer `port`. */
export interface Line {
  readonly port: MessagePort;
  /** Set to 1 when a result waits on the port. */
  readonly ready: Int32Array;
}

export interface KeeperSettings extends ProcessSettings {
  /** Nobody listens for what the code prints, so the keeper shows it. */
  readonly showsChatter: boolean;
  /** Set to 1 once the keeper runs. */
  readonly started: Int32Array;
}

export interface Keeper {
  openLine(): Line;
  close(): Promise<void>;
}

export type Exchange = (request: Order['request'], order: Omit<Order, 'request'>) => Reply;

export class ProcessFault extends SubjectFault {
  constructor(readonly fault: Fault) {
    super(fault.message, fault.kind);
  }
}

/** A thread that fails to load says so by an event, which a waiting thread would never see. */
const KEEPER_START_MS = 120_000;

const newFlag = (): Int32Array =>
  new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

export function raise(flag: Int32Array): void {
  Atomics.store(flag, 0, 1);
  Atomics.notify(flag, 0);
}

/** It keeps no program alive, and its processes end with ours even if it is never closed. */
export function startKeeper(settings: ProcessSettings, onChatter?: (line: string) => void): Keeper {
  const started = newFlag();
  const worker = new Worker(packageFile('dist/subjects/process/keeper.js'), {
    workerData: { ...settings, started, showsChatter: !onChatter } satisfies KeeperSettings,
    execArgv: [],
  });
  if (onChatter) worker.on('message', onChatter);
  const ended = new Promise((resolve) => worker.once('exit', resolve));
  worker.unref();
  if (Atomics.wait(started, 0, 0, KEEPER_START_MS) === 'timed-out') {
    throw new Error('the thread that runs your code did not start');
  }
  return {
    openLine() {
      const { port1, port2 } = new MessageChannel();
      const ready = newFlag();
      worker.postMessage({ port: port1, ready } satisfies Line, [port1]);
      return { port: port2, ready };
    },
    async close() {
      worker.ref();
      worker.postMessage('close');
      await ended;
    },
  };
}

/** The wait needs no limit of its own: the keeper always answers within its. */
export function exchangeOn({ port, ready }: Line): Exchange {
  return (request, order) => {
    Atomics.store(ready, 0, 0);
    port.postMessage({ ...order, request } satisfies Order);
    // A late notice of the result before can wake us early.
    while (Atomics.load(ready, 0) === 0) Atomics.wait(ready, 0, 0);
    const result = receiveMessageOnPort(port)?.message as Result;
    if ('reply' in result) return result.reply;
    throw new ProcessFault(result);
  };
}
