import type { Benchmark } from './bench-result.js';

type Point = Pick<Benchmark, 'model' | 'timing' | 'error'>;

function beats(a: Point, b: Point): boolean {
  if (a.model !== b.model || a.error === null || b.error === null) return false;
  const [timeA, timeB] = [a.timing.median, b.timing.median];
  return timeA <= timeB && a.error <= b.error && (timeA < timeB || a.error < b.error);
}

/** Marks the points that nothing of the same model beats in both time and error. */
export function markPareto<T extends Point>(points: readonly T[]): (T & { pareto: boolean })[] {
  return points.map((point) => ({
    ...point,
    pareto: point.error !== null && !points.some((other) => beats(other, point)),
  }));
}
