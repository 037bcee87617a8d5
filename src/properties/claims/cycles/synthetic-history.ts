/** A quarter of daily smiles at listed monthly expiries, from a given surface. */
import { thirdFriday } from '../../../approximations/fouque/maturity-cycle.js';
import type { HistoryDay } from '../../../market/history/history.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { isWeekend } from '../../../market/table/dates.js';

/** The paper's filter: 2 to 93 days, strikes from 70% to 102% of the spot. */
const DAYS = { min: 2, max: 93 };
const KS = [0.7, 0.78, 0.86, 0.92, 0.96, 1, 1.02].map(Math.log);
const HISTORY_DAYS = 91;

/** `legs`: the days from the quote to the next listed expiry, then between expiries up to this one. */
type Surface = (k: number, days: number, legs: readonly number[]) => number;

/** `month` counts from January 2000. */
export function syntheticHistory(month: number, volAt: Surface): HistoryDay[] {
  const listed = Array.from({ length: 8 }, (_, i) => thirdFriday(2000, Math.round(month) + i));
  const quoteDays = Array.from({ length: HISTORY_DAYS }, (_, i) => listed[0] + 3 + i);
  return quoteDays
    .filter((day) => !isWeekend(day))
    .map((day) => {
      const ahead = listed.filter((expiryDay) => expiryDay > day);
      const legs = ahead.map((expiryDay, i) => expiryDay - (ahead[i - 1] ?? day));
      const smiles = ahead.flatMap((expiryDay, i) => {
        const days = expiryDay - day;
        if (days < DAYS.min || days > DAYS.max) return [];
        const vols = KS.map((k) => volAt(k, days, legs.slice(0, i + 1)));
        return [{ expiryDay, expiry: days / DAYS_PER_YEAR, ks: KS, vols }];
      });
      return { day, spot: 1, smiles };
    });
}
