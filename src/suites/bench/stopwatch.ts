/** Milliseconds of work, leaving out time during which the system ran something else. */

/** Coarser CPU clocks, as on Windows, cannot time a millisecond batch. */
const FINE_TICK_MS = 0.05;
const PROBED_TICKS = 3;

function cpuNow(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function cpuTick(): number {
  const start = cpuNow();
  let now = start;
  while (now === start) now = cpuNow();
  return now - start;
}

let cpuClockIsFine: boolean | undefined;

/** Starts both clocks. The CPU time it reads is undefined where that clock is too coarse. */
function startClocks(): () => { wall: number; cpu?: number } {
  cpuClockIsFine ??= Array.from({ length: PROBED_TICKS }, cpuTick).some((t) => t < FINE_TICK_MS);
  const cpuStart = cpuNow();
  const start = performance.now();
  return () => ({
    wall: performance.now() - start,
    cpu: cpuClockIsFine ? cpuNow() - cpuStart : undefined,
  });
}

/** The smaller of wall time, which counts other programs, and CPU time, which counts V8's threads. */
export function busyTime(work: () => void): number {
  const read = startClocks();
  work();
  const { wall, cpu } = read();
  return cpu ? Math.min(wall, cpu) : wall;
}

/** The time spent waiting for another process: wall time, less what this one used meanwhile. */
export async function waitingTime(work: () => Promise<unknown>): Promise<number> {
  const read = startClocks();
  await work();
  const { wall, cpu = 0 } = read();
  // V8's threads ran alongside if this process used more than all of the time.
  return cpu < wall ? wall - cpu : wall;
}
