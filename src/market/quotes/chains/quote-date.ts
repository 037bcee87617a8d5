/** The day of quotes whose rows do not give one. */
import { invalid } from '../../../core/errors.js';
import {
  FRIDAY,
  isWeekend,
  isoDate,
  parseClock,
  parseDate,
  weekdayOf,
  type Moment,
} from '../../table/dates.js';
import { parseNumber } from '../../table/numbers.js';
import { Unrecognised, rival, standIn, type Rival } from '../doubt.js';
import { columnRivals } from '../layout/column-rivals.js';
import { findColumn, isNamed, mostly } from '../layout/columns.js';
import { isExpiryLabel } from '../layout/labels.js';
import { isSwapLength } from '../layout/unreadable.js';
import type { Chain, Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import type { QuoteOptions } from '../types.js';

export const dateRival = (day: number): Rival =>
  rival(`the quote date is ${isoDate(day)}`, { quoteDate: isoDate(day) });

/** A count that starts later than this after the latest trade is not of calendar days. */
const MAX_IDLE_DAYS = 10;
/** A weekend and a holiday. */
const MAX_CLOSED_DAYS = 4;

export function flagDate(flag: string, text: string, { dateOrder }: QuoteOptions): Moment {
  const dayFirst = parseDate(text, dateOrder ?? 'dmy');
  const monthFirst = parseDate(text, dateOrder ?? 'mdy');
  const moment = dayFirst ?? monthFirst;
  if (moment && !moment.monthOnly && (monthFirst ?? moment).day === moment.day) return moment;
  throw invalid(flag, text, 'must be a date written as YYYY-MM-DD');
}

/** The one day from which every chain's count of days reaches its expiry date; else NaN. */
function dayByCountdown(chains: readonly Chain[], { decimal }: FileReading): number {
  const days = chains.map(({ expiryDate, term }) =>
    expiryDate && !expiryDate.monthOnly ? expiryDate.day - parseNumber(term, decimal) : NaN,
  );
  return Number.isInteger(days[0]) && new Set(days).size === 1 ? days[0] : NaN;
}

function assumeDate(
  day: number,
  source: string,
  reading: FileReading,
  flags = '--quote-date',
): Moment {
  reading.assume(`the quote date is ${isoDate(day)}, ${source}`, flags);
  return { day };
}

function titleDate(
  { facts, dateOrder }: Plan,
  lastTradeDay: number,
  reading: FileReading,
): Moment | undefined {
  const [best, next] = (facts.dates ?? []).flatMap(({ text, rank }) => {
    const moment = parseDate(text, dateOrder);
    // Quotes cannot be older than a trade that they report.
    return moment && moment.day >= lastTradeDay ? [{ day: moment.day, rank }] : [];
  });
  if (!best) return undefined;
  if (next?.rank === best.rank && next.day !== best.day) {
    reading.warn(`the title also has the date ${isoDate(next.day)}`, [dateRival(next.day)]);
  }
  if (!isWeekend(best.day) || reading.options.keepWeekends)
    return assumeDate(best.day, 'from the title', reading);
  const day = best.day - ((weekdayOf(best.day) + 7 - FRIDAY) % 7);
  const flags = '--quote-date, --keep-weekends';
  return assumeDate(day, 'the Friday before the weekend stamp', reading, flags);
}

/** Asks for the quote date, unless the dates read as expiries are those of a history. */
export function askQuoteDate(
  chains: readonly Chain[],
  { layout }: Plan,
  reading: FileReading,
): void {
  const days = chains.flatMap(({ expiryDate }) => expiryDate?.day ?? []).sort((a, b) => a - b);
  const strikes = chains[0].quotes.map(({ strike }) => strike);
  const daily =
    days.length > 3 && days.every((day, i) => i === 0 || day - days[i - 1] <= MAX_CLOSED_DAYS);
  const byYears = strikes.every(isSwapLength) && strikes[0] <= 2;
  if (layout.isMatrix && (daily || byYears)) {
    throw new Unrecognised(
      'the file has no quote date, and its dates seem to be those of a history, not expiries',
    );
  }
  const dated = layout.unused.filter(({ samples }) => mostly(samples, isExpiryLabel));
  const given = standIn('--quote-date YYYY-MM-DD', { quoteDate: `${isoDate(days[0] - 7)} 12:00` });
  const rivals = [...columnRivals(dated, 'date', 'is the quote date'), given];
  reading.block({ topic: 'no date', cause: 'the file has no quote date', rivals, ask: true });
}

/** `undated`: some have a time but no date. */
function latestTrade({ layout, dateOrder }: Plan): [day: number, undated: boolean] {
  const { index = -1 } = findColumn(layout.columns, 'lastTrade') ?? {};
  let [lastTradeDay, undatedTrades] = [-Infinity, false];
  for (const { cells } of index < 0 ? [] : layout.rows()) {
    const text = cells[index] ?? '';
    const { day = -Infinity, time = 0, midnight } = parseDate(text, dateOrder) ?? {};
    // Saved east of Greenwich, an afternoon in New York reads as the next day.
    lastTradeDay = Math.max(lastTradeDay, time < 0 && !midnight ? day - 1 : day);
    if (day === -Infinity && parseClock(text)) undatedTrades = true;
  }
  return [lastTradeDay, undatedTrades];
}

export function fileDate(
  chains: readonly Chain[],
  plan: Plan,
  reading: FileReading,
): Moment | undefined {
  const [lastTradeDay, undatedTrades] = latestTrade(plan);
  const titled = titleDate(plan, lastTradeDay, reading);
  if (titled || !Number.isFinite(lastTradeDay)) return titled;
  const counted = dayByCountdown(chains, reading);
  const guessed = undatedTrades || isNamed(findColumn(plan.layout.columns, 'lastTrade'));
  // A script that counts from the moment it runs loses a day, and over a weekend up to three.
  const lost = weekdayOf(lastTradeDay) === FRIDAY ? 3 : 1;
  const slack = guessed ? 0 : lost;
  if (counted > lastTradeDay + slack && counted < lastTradeDay + MAX_IDLE_DAYS) {
    return assumeDate(counted, 'from the days to expiry', reading);
  }
  if (counted > lastTradeDay && !isWeekend(counted)) {
    const cause = `the days to expiry count from ${isoDate(counted)}, after the latest trade`;
    reading.warn(cause, [dateRival(counted)]);
  }
  // Trades that show only a time are later than every one that shows a date.
  return undatedTrades ? undefined : assumeDate(lastTradeDay, 'from the latest trade', reading);
}
