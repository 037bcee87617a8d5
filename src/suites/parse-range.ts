import { invalid } from '../core/errors.js';
import type { Interval } from '../core/model.js';

/** The value of a `--range` flag. */
export function parseRange(text: string): [string, number | Interval] {
  const [, name, min, max, log] = /^\s*(\w+)\s*=([^:]+)(?::([^:]+)(:log)?)?$/.exec(text) ?? [];
  const ends = [min, max ?? min].map((end) => (end?.trim() ? Number(end) : NaN));
  if (!ends.every(Number.isFinite)) {
    throw invalid('--range', text, 'must be name=x, name=min:max or name=min:max:log');
  }
  if (max === undefined) return [name, ends[0]];
  return [name, { min: ends[0], max: ends[1], ...(log && { scale: 'log' }) }];
}
