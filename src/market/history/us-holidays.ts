/** The regular holidays of US stock exchanges. Days count from 1970-01-01. */
import { dayOf, isoDate, nthWeekday, weekdayOf } from '../table/dates.js';

const MONDAY = 1;
const THURSDAY = 4;

/** Gauss's rule for the Gregorian Easter, with the constants of 1900 to 2099. */
function easterSunday(year: number): number {
  const moon = (19 * (year % 19) + 24) % 30;
  const toSunday = (2 * (year % 4) + 4 * (year % 7) + 6 * moon + 5) % 7;
  const weekEarlier = toSunday === 6 && (moon === 29 || (moon === 28 && year % 19 > 10));
  return dayOf(year, 3, 22) + moon + toSunday - (weekEarlier ? 7 : 0);
}

/** A holiday on a Saturday is kept on the Friday, and one on a Sunday on the Monday. */
function observed(day: number): number {
  return day + (weekdayOf(day) === 6 ? -1 : weekdayOf(day) === 0 ? 1 : 0);
}

export function isUsHoliday(day: number): boolean {
  const year = Number(isoDate(day).slice(0, 4));
  // Only this year's are listed, so New Year's Day on a Saturday closes nothing, as is the rule.
  return [
    observed(dayOf(year, 1, 1)),
    year >= 1998 ? nthWeekday(year, 1, MONDAY, 3) : NaN,
    nthWeekday(year, 2, MONDAY, 3),
    easterSunday(year) - 2,
    nthWeekday(year, 6, MONDAY, 1) - 7,
    year >= 2022 ? observed(dayOf(year, 6, 19)) : NaN,
    observed(dayOf(year, 7, 4)),
    nthWeekday(year, 9, MONDAY, 1),
    nthWeekday(year, 11, THURSDAY, 4),
    observed(dayOf(year, 12, 25)),
  ].includes(day);
}
