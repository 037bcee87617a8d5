import { endsOf, nearestIn, type Range } from './ranges.js';

/** Actual/365, as engines that take dates count them. */
export const DAYS_PER_YEAR = 365;

/** In years. */
export const DAY = 1 / DAYS_PER_YEAR;

/** Code that takes dates can only be given whole days. They stay inside `range` if any do. */
export function wholeDays(expiry: number, range?: Range): number {
  const { min, max } = endsOf(range ?? { min: 0, max: Infinity });
  const first = Math.max(Math.ceil(min * DAYS_PER_YEAR - 1e-9), 1);
  const last = Math.floor(max * DAYS_PER_YEAR + 1e-9);
  const days = Math.round((first <= last ? expiry : min) * DAYS_PER_YEAR);
  return (
    nearestIn(first <= last ? { min: first, max: last } : { min: 1, max: Infinity }, days) /
    DAYS_PER_YEAR
  );
}
