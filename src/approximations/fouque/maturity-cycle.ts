/**
 * Fouque, Papanicolaou, Sircar and Solna (2003), equations (45)-(47): mean reversion speeds up
 * toward each listed expiry, which bends calendar time into an effective time to maturity.
 */
import { invalid } from '../../core/errors.js';
import { requirePositive } from '../../core/validate.js';

/** The paper's spacing of monthly expiries. */
export const CYCLE_DAYS = 30;

const DAY_MS = 86_400_000;
const FRIDAY = 5;

/** Equation (45) with its cut-off: the factor on the rate of mean reversion. */
export function calendarSpeed(timeToNextExpiry: number, cycle: number, speedCap: number): number {
  return Math.min(cycle / timeToNextExpiry, speedCap);
}

/**
 * The mean of 1 / sqrt(speed) over the life of an option that expires on the cycle. It scales V2
 * and V3. The cut-off is integrated too: freezing the last day adds 18% at two days.
 */
export function meanInverseRootSpeed(expiry: number, cycle: number, speedCap: number): number {
  const frozen = 1 / speedCap;
  const integralUpTo = (share: number): number =>
    share <= frozen ? share * Math.sqrt(frozen) : (2 * share ** 1.5 + frozen ** 1.5) / 3;
  const cycles = expiry / cycle;
  const whole = Math.floor(cycles);
  return (whole * integralUpTo(1) + integralUpTo(cycles - whole)) / cycles;
}

/**
 * The paper's factor g in equation (47), for listed expiries `cycle` apart, the option's own being
 * one of them. It is 1 at a whole number of cycles. Both arguments are in the same unit.
 */
export function cycleFactor(expiry: number, cycle: number): number {
  requirePositive('expiry', expiry);
  requirePositive('cycle', cycle);
  return 1.5 * meanInverseRootSpeed(expiry, cycle, Infinity);
}

/** Equation (47): expiry / g, which is sqrt(expiry cycle) inside the first cycle. */
export function effectiveMaturity(expiry: number, cycle: number): number {
  return expiry / cycleFactor(expiry, cycle);
}

/** In days since 1970-01-01. `month` counts from 0 and may run past December. */
export function thirdFriday(year: number, month: number): number {
  const first = new Date(Date.UTC(year, month, 1));
  return first.getTime() / DAY_MS + ((FRIDAY - first.getUTCDay() + 7) % 7) + 14;
}

/**
 * The factor g on the real calendar of third Fridays, with days counted from 1970-01-01. An expiry
 * within a day of a third Friday (a holiday, or the old Saturday rule) counts as that month's.
 * The effective time to maturity is the time to expiry divided by g.
 */
export function calendarCycleFactor(
  quoteDay: number,
  expiryDay: number,
  cycleDays = CYCLE_DAYS,
): number {
  requirePositive('cycleDays', cycleDays);
  for (const [field, day] of Object.entries({ quoteDay, expiryDay })) {
    if (!(Math.abs(day) < 500_000)) throw invalid(field, day, 'must be in days since 1970-01-01');
  }
  if (expiryDay <= quoteDay) throw invalid('expiryDay', expiryDay, `must be after ${quoteDay}`);
  const date = new Date(quoteDay * DAY_MS);
  let sum = 0;
  for (let start = quoteDay, month = date.getUTCMonth(); start < expiryDay; month++) {
    const friday = thirdFriday(date.getUTCFullYear(), month);
    const listed = Math.abs(friday - expiryDay) <= 1 ? expiryDay : friday;
    if (listed <= start) continue;
    sum += (listed - start) ** 1.5 - Math.max(listed - expiryDay, 0) ** 1.5;
    start = listed;
  }
  return sum / (Math.sqrt(cycleDays) * (expiryDay - quoteDay));
}
