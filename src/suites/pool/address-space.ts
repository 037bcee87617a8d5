/** Clusters limit a process's addresses (`ulimit -v`), and V8 aborts if a new thread finds none. */
import { readFileSync } from 'node:fs';

const GIBIBYTE = 2 ** 30;

/** A thread reserves 0.6 GiB as it starts; the rest is for its heap. */
const PER_THREAD = GIBIBYTE;

/** What V8 reserves around one WebAssembly memory. */
const PER_INSTANCE = 10 * GIBIBYTE;

/** The main thread, and the one that owns a user's processes. */
const OTHER_THREADS = 2;

/** Only Linux enforces the limit, and only there do these files exist. */
function freeAddresses(): number {
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'));
    const used = /^VmSize:\s+(\d+) kB/m.exec(readFileSync('/proc/self/status', 'utf8'));
    return limit && used ? Number(limit[1]) - 1024 * Number(used[1]) : Infinity;
  } catch {
    return Infinity;
  }
}

export interface Room {
  readonly threads: number;
  /** If not, a thread that did get an instance would leave the others' heaps no room. */
  readonly fitsWebAssembly: boolean;
}

export function roomFor(wanted: number): Room {
  const free = freeAddresses();
  const threads = Math.max(1, Math.min(wanted, Math.floor(free / PER_THREAD) - OTHER_THREADS));
  const needed = (threads + OTHER_THREADS) * (PER_THREAD + PER_INSTANCE);
  return { threads, fitsWebAssembly: free >= needed };
}
