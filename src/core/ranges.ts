/** One input's range: a fixed value or an interval. */
import type { Interval, Ranges } from './model.js';

export type Range = Ranges[string];

export function endsOf(range: Range): Interval {
  return typeof range === 'number' ? { min: range, max: range } : range;
}

/** With no range, the value itself. */
export function nearestIn(range: Range | undefined, value: number): number {
  if (range === undefined) return value;
  const { min, max } = endsOf(range);
  return Math.min(Math.max(value, min), max);
}

export function isFixed(range: Range): boolean {
  const { min, max } = endsOf(range);
  return min === max;
}
