/** The day of quotes whose rows do not give one. */
import { invalid } from '../../../core/errors.js';
import {
  FRIDAY,
  isWeekend,
  isoDate,
  parseDate,
  weekdayOf,
  type Moment,
} from '../../table/dates.js';
import { parseNumber } from '../../table/numbers.js';
import { findColumn, isNamed } from '../layout/columns.js';
import type { Chain, Plan, RowFindings } from '../raw-types.js';
import type { Reading } from '../reading.js';
import type { QuoteOptions } from '../types.js';

/** A count that starts later than this after the latest trade is not of calendar days. */
const MAX_IDLE_DAYS = 10;

export function flagDate(flag: string, text: string, { dateOrder }: QuoteOptions): Moment {
  const [dayFirst, monthFirst] = [
    parseDate(text, dateOrder ?? 'dmy'),
    parseDate(text, dateOrder ?? 'mdy'),
  ];
  const moment = dayFirst ?? monthFirst;
  if (moment && !moment.monthOnly && (monthFirst ?? moment).day === moment.day) return moment;
  throw invalid(flag, text, 'must be a date written as YYYY-MM-DD');
}

/** The one day from which every chain's count of days reaches its expiry date, if there is one. */
export function dayByCountdown(chains: readonly Chain[], { decimal }: Reading): number | undefined {
  const days = chains.flatMap(({ expiryDate, term }) => {
    const count = parseNumber(term, decimal);
    return expiryDate && !expiryDate.monthOnly && Number.isInteger(count)
      ? [expiryDate.day - count]
      : [];
  });
  return days.length === chains.length && new Set(days).size === 1 ? days[0] : undefined;
}

function titleDate(
  { facts, dateOrder }: Plan,
  lastTradeDay: number,
  reading: Reading,
): Moment | undefined {
  const [best, next] = (facts.dates ?? []).flatMap(({ text, rank }) => {
    const moment = parseDate(text, dateOrder);
    // Quotes cannot be older than a trade that they report.
    return moment && moment.day >= lastTradeDay ? [{ day: moment.day, rank }] : [];
  });
  if (!best) return undefined;
  if (next?.rank === best.rank && next.day !== best.day) {
    reading.warn(
      `the title also has the date ${isoDate(next.day)}; pass --quote-date ${isoDate(next.day)} if the quotes are of that day`,
    );
  }
  if (!isWeekend(best.day) || reading.options.keepWeekends) {
    reading.assume(`the quote date is ${isoDate(best.day)}, from the title`, '--quote-date');
    return { day: best.day };
  }
  const day = best.day - ((weekdayOf(best.day) + 7 - FRIDAY) % 7);
  reading.assume(
    `the quote date is ${isoDate(day)}, the Friday before the weekend stamp`,
    '--quote-date, --keep-weekends',
  );
  return { day };
}

export function fileDate(
  chains: readonly Chain[],
  findings: RowFindings,
  plan: Plan,
  reading: Reading,
): Moment | undefined {
  const { lastTradeDay, undatedTrades } = findings;
  const titled = titleDate(plan, lastTradeDay, reading);
  if (titled || !Number.isFinite(lastTradeDay)) return titled;
  const counted = dayByCountdown(chains, reading) ?? NaN;
  const guessed = undatedTrades || isNamed(findColumn(plan.layout.columns, 'lastTrade'));
  // A script that counts from the moment it runs loses a day, and over a weekend up to three.
  const slack = guessed ? 0 : weekdayOf(lastTradeDay) === FRIDAY ? 3 : 1;
  if (counted > lastTradeDay + slack && counted < lastTradeDay + MAX_IDLE_DAYS) {
    reading.assume(
      `the quote date is ${isoDate(counted)}, from the days to expiry`,
      '--quote-date',
    );
    return { day: counted };
  }
  if (counted > lastTradeDay && !isWeekend(counted)) {
    reading.warn(
      `the days to expiry count from ${isoDate(counted)}, after the latest trade; pass --quote-date ${isoDate(counted)} if the quotes are of that day`,
    );
  }
  // Trades that show only a time are later than every one that shows a date.
  if (undatedTrades) return undefined;
  reading.assume(
    `the quote date is ${isoDate(lastTradeDay)}, from the latest trade`,
    '--quote-date',
  );
  return { day: lastTradeDay };
}
