/** Smiles as the days of a history, after the filters that only this study needs. */
import { InputError, invalid } from '../../core/errors.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { Ledger } from '../quotes/reading.js';
import type { MarketSmile, QuoteSet } from '../quotes/types.js';
import { groupBy } from '../../numerics/statistics.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { dayOfIso, isWeekend, isoDate, thirdFridayOfMonth } from '../table/dates.js';
import { isUsHoliday } from './us-holidays.js';

export interface HistorySmile {
  readonly expiryDay: number;
  /** In years. */
  readonly expiry: number;
  /** ln(strike / spot), as in the paper. */
  readonly ks: readonly number[];
  readonly vols: readonly number[];
}

export interface HistoryDay {
  /** Counted from 1970-01-01. */
  readonly day: number;
  readonly spot: number;
  /** By rising expiry. */
  readonly smiles: readonly HistorySmile[];
}

export interface HistoryOptions {
  /** `us` (default), `none`, or dates as YYYY-MM-DD; several may be joined by commas. */
  readonly holidays?: string;
  readonly allExpiries?: boolean;
}

function closedDays(holidays: string): (day: number) => boolean {
  const entries = holidays.split(',').map((entry) => entry.trim().toLowerCase());
  const listed = entries.filter((entry) => entry !== 'us' && entry !== 'none');
  const bad = listed.find(
    (entry) => Number.isNaN(dayOfIso(entry)) || isoDate(dayOfIso(entry)) !== entry,
  );
  if (bad !== undefined)
    throw invalid('--holidays', bad, 'must be us, none, or dates as YYYY-MM-DD joined by commas');
  const us = entries.includes('us');
  return (day) => listed.includes(isoDate(day)) || (us && (isWeekend(day) || isUsHoliday(day)));
}

/** The third Friday, the Saturday that once stood for it, or the Thursday if it is a holiday. */
function isMonthly(expiryDay: number, isClosed: (day: number) => boolean): boolean {
  const friday = thirdFridayOfMonth(expiryDay);
  return (
    expiryDay === friday ||
    expiryDay === friday + 1 ||
    (expiryDay === friday - 1 && isClosed(friday))
  );
}

function requireOneHistory({ smiles, volType, shift }: QuoteSet): void {
  if (volType !== 'black' || shift !== 0)
    throw new InputError("the paper's fits need plain Black vols, not normal or shifted ones");
  if (smiles.some(({ date }) => date === undefined)) {
    throw new InputError(
      'the file has no quote dates; name their column with --column date=HEADER, or pass --quote-date',
    );
  }
  const [first, second] = new Set(smiles.map(({ series }) => series));
  if (second !== undefined)
    throw invalid('series', second, `the file also holds ${first}; choose one with --series`);
}

function historySmile(smile: MarketSmile, day: number): HistorySmile {
  const { expiry, expiryDate, quotes, spot, forward } = smile;
  return {
    expiryDay: expiryDate
      ? dayOfIso(expiryDate)
      : day + Math.max(Math.round(expiry * DAYS_PER_YEAR), 1),
    expiry,
    ks: quotes.map(({ strike }) => logMoneyness(spot ?? forward, strike)),
    vols: quotes.map(({ vol }) => vol),
  };
}

export function historyOf(quotes: QuoteSet, options: HistoryOptions, ledger: Ledger): HistoryDay[] {
  requireOneHistory(quotes);
  const isClosed = closedDays(options.holidays ?? 'us');
  if (quotes.smiles.some(({ spot }) => spot === undefined)) {
    ledger.assume('moneyness is against the forward, as there is no spot', '--column spot=HEADER');
  }
  return groupBy(quotes.smiles, ({ date }) => date).flatMap((ofDay) => {
    const [{ date = '', spot, forward }] = ofDay;
    const day = dayOfIso(date);
    const smiles = ofDay
      .map((smile) => historySmile(smile, day))
      .filter(({ expiryDay, vols }) => {
        if (isClosed(day))
          ledger.drop('quoted on a weekend or market holiday (--holidays)', vols.length);
        else if (options.allExpiries || isMonthly(expiryDay, isClosed)) return true;
        else ledger.drop('not a monthly, third-Friday expiry (--all-expiries)', vols.length);
        return false;
      });
    return smiles.length > 0 ? [{ day, spot: spot ?? forward, smiles }] : [];
  });
}

const TRADING_DAYS_PER_YEAR = 252;

/** From the spot's log returns, each over the weekdays it spans. NaN for a single day. */
export function realisedVol(days: readonly HistoryDay[]): number {
  let [squares, weekdays] = [0, 0];
  for (const [i, { day, spot }] of days.slice(1).entries()) {
    squares += Math.log(spot / days[i].spot) ** 2;
    for (let passed = days[i].day + 1; passed <= day; passed++) {
      if (passed === day || !(isWeekend(passed) || isUsHoliday(passed))) weekdays++;
    }
  }
  return Math.sqrt((squares / weekdays) * TRADING_DAYS_PER_YEAR);
}
