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

/** The smaller of wall time, which counts other programs, and CPU time, which counts V8's threads. */
export function busyTime(work: () => void): number {
  cpuClockIsFine ??= Array.from({ length: PROBED_TICKS }, cpuTick).some((t) => t < FINE_TICK_MS);
  const cpuStart = cpuNow();
  const start = performance.now();
  work();
  const wall = performance.now() - start;
  const cpu = cpuNow() - cpuStart;
  return cpuClockIsFine && cpu > 0 ? Math.min(wall, cpu) : wall;
}

export async function wallTime(work: () => Promise<void>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
