/** One input's range: a fixed value or an interval. */
import { log, type Interval, type Ranges } from './model.js';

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

/** The smallest box that holds them all. */
export function hullOf(boxes: readonly Ranges[]): Ranges {
  const inputs = [...new Set(boxes.flatMap((box) => Object.keys(box)))];
  return Object.fromEntries(
    inputs.map((input) => {
      const all = boxes.filter((box) => input in box).map((box) => endsOf(box[input]));
      const min = Math.min(...all.map((range) => range.min));
      const max = Math.max(...all.map((range) => range.max));
      const isScale = min > 0 && all.some(({ scale }) => scale === 'log');
      return [input, isScale ? log(min, max) : { min, max }];
    }),
  );
}
