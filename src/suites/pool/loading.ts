/**
 * Node aborts the whole process if a thread is ended while it requires an ES module, as a user's
 * config may. So a pool ends its threads only when none is loading the config.
 */
import { setTimeout as sleep } from 'node:timers/promises';

/** How many threads are loading. They all share its memory. */
export type LoadingCount = Int32Array;

/** A config may hang, or end its thread, and then the count never falls. */
const MAX_WAIT_MS = 10_000;
const POLL_MS = 10;

export const newLoadingCount = (): LoadingCount => new Int32Array(new SharedArrayBuffer(4));

export function whileLoading<T>(count: LoadingCount, load: () => Promise<T>): Promise<T> {
  Atomics.add(count, 0, 1);
  return load().finally(() => Atomics.sub(count, 0, 1));
}

export async function untilLoaded(count: LoadingCount): Promise<void> {
  for (let waited = 0; waited < MAX_WAIT_MS && Atomics.load(count, 0) > 0; waited += POLL_MS) {
    await sleep(POLL_MS);
  }
}
