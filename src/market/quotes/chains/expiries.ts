/** Gives each chain its quote date and its time to expiry in years. */
import { InputError, invalid } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import {
  DAYS_PER_YEAR,
  FRIDAY,
  dayOf,
  isWeekend,
  isoDate,
  parseDate,
  thirdFridayOfMonth,
  weekdayOf,
  type Moment,
} from '../../table/dates.js';
import { parseNumber } from '../../table/numbers.js';
import { compact } from '../../table/words.js';
import type { Chain, Plan } from '../raw-types.js';
import { findColumn } from '../layout/columns.js';
import { parseTenor, toYears } from '../layout/labels.js';
import type { Reading } from '../reading.js';
import type { ExpiryUnit, QuoteOptions } from '../types.js';

export interface DatedChain extends Chain {
  readonly expiryDay?: number;
  readonly years: number;
}

/** US monthly options were dated the Saturday after their last trading day until then. */
const END_OF_SATURDAY_EXPIRIES = dayOf(2015, 2, 1);

/** No listed or swaption expiry is longer, so larger numbers are days. */
const MAX_YEARS = 50;

function flagDate(flag: string, text: string, { dateOrder }: QuoteOptions): Moment {
  const [dayFirst, monthFirst] = [
    parseDate(text, dateOrder ?? 'dmy'),
    parseDate(text, dateOrder ?? 'mdy'),
  ];
  const moment = dayFirst ?? monthFirst;
  if (moment && !moment.monthOnly && (monthFirst ?? moment).day === moment.day) return moment;
  throw invalid(flag, text, 'must be a date written as YYYY-MM-DD');
}

/** The quote date of chains whose rows have none. */
function fileDate(plan: Plan, lastTradeDay: number, reading: Reading): Moment | undefined {
  const titled = plan.facts.date && parseDate(plan.facts.date, plan.dateOrder);
  // Quotes cannot be older than a trade that they report.
  const stamp = titled && titled.day >= lastTradeDay ? titled : undefined;
  if (stamp && isWeekend(stamp.day) && !reading.options.keepWeekends) {
    const day = stamp.day - ((weekdayOf(stamp.day) + 7 - FRIDAY) % 7);
    reading.assume(
      `the quote date is ${isoDate(day)}, the Friday before the weekend stamp`,
      '--quote-date, --keep-weekends',
    );
    return { day };
  }
  const day = stamp ? stamp.day : lastTradeDay;
  if (!Number.isFinite(day)) return undefined;
  reading.assume(
    `the quote date is ${isoDate(day)}, from the ${stamp ? 'title' : 'latest trade'}`,
    '--quote-date',
  );
  return { day };
}

function lastTradingDay({ day, monthOnly }: Moment, reading: Reading): number {
  if (monthOnly) reading.assume('an expiry named by its month is the third Friday', '--expiry');
  const saturday = day < END_OF_SATURDAY_EXPIRIES && day === thirdFridayOfMonth(day) + 1;
  if (!saturday || reading.options.keepWeekends) return day;
  reading.assume('monthly expiries dated Saturday end on the Friday', '--keep-weekends');
  return day - 1;
}

function unitInHeader(header: string): ExpiryUnit | undefined {
  const text = compact(header);
  if (/days?|^dt[em]$|tage|jours|dias|giorni/.test(text)) return 'days';
  if (/month/.test(text)) return 'months';
  if (/week/.test(text)) return 'weeks';
  return /year|yrs|jahre|^yt[em]$/.test(text) ? 'years' : undefined;
}

function termUnit(terms: readonly string[], plan: Plan, reading: Reading): ExpiryUnit {
  const header = findColumn(plan.layout.columns, 'term')?.header ?? '';
  const stated = reading.options.expiryUnit ?? (plan.ownOutput ? 'years' : unitInHeader(header));
  const numbers = terms.map((term) => parseNumber(term, reading.decimal)).filter(Number.isFinite);
  if (stated || numbers.length === 0) return stated ?? 'years';
  const longest = numbers.reduce((a, b) => Math.max(a, b));
  const whole = numbers.every(Number.isInteger);
  const has = (name: string): boolean => plan.layout.header.some((cell) => compact(cell) === name);
  const inYears = has('tenor') || ['forward', 'strike', 'expiry'].every(has);
  // Whole numbers such as 7, 14 and 30 are days to an equity desk and years to a rates desk.
  // A swaption's tenor column, or this package's own column names, say which.
  if (whole && longest > 10 && longest <= MAX_YEARS && !inYears) {
    throw invalid(
      header || '--expiry',
      longest,
      'could be days, months or years; pass --expiry-unit days, or months or years',
    );
  }
  const unit = longest > MAX_YEARS ? 'days' : 'years';
  reading.assume(`expiries are in ${unit}`, '--expiry-unit');
  return unit;
}

/** Times of day count only where the quote and the expiry both have one. */
function daysBetween(stamp: Moment, chain: Chain, expiryDay: number, reading: Reading): number {
  const quoted = stamp.time ?? median(chain.quotes.map(({ time }) => time ?? NaN));
  const hours = (chain.expiryDate?.time ?? NaN) - quoted;
  const counted = Number.isNaN(hours) ? 'calendar days' : 'days, to the time of day,';
  if (!reading.options.daysPerYear)
    reading.assume(`years are ${counted} over ${DAYS_PER_YEAR}`, '--days-per-year');
  return expiryDay - stamp.day + (hours || 0);
}

/** `--expiry` stands in for every expiry of a file that has at most one. */
function withExpiryFlag(chains: readonly Chain[], options: QuoteOptions): readonly Chain[] {
  const { expiry } = options;
  if (expiry === undefined) {
    if (chains.length === 0 || chains.some((chain) => chain.expiryDate || chain.term))
      return chains;
    throw new InputError(
      'the file names no expiry; pass --expiry with a date, a tenor or years, or --column expiry=HEADER',
    );
  }
  if (new Set(chains.map((chain) => chain.expiryDate?.day ?? chain.term)).size > 1) {
    throw invalid(
      '--expiry',
      expiry,
      'is for a file of one expiry; select with --min-days and --max-days',
    );
  }
  const [days, years] = expiry.split('/').map(Number);
  const amount = /^[\d.]+\/[\d.]+$/.test(expiry) ? days / years : Number(expiry);
  const isTerm = parseTenor(expiry) > 0 || (amount > 0 && amount < 1e4);
  const term = Number.isNaN(amount) ? expiry : `${amount}${options.expiryUnit ?? 'years'}`;
  const given = isTerm
    ? { expiryDate: undefined, term }
    : { expiryDate: flagDate('--expiry', expiry, options), term: '' };
  return chains.map((chain) => ({ ...chain, ...given }));
}

function givenQuoteDate(chains: readonly Chain[], options: QuoteOptions): Moment | undefined {
  if (options.quoteDate === undefined) return undefined;
  if (new Set(chains.map(({ day }) => day)).size > 1) {
    throw invalid(
      '--quote-date',
      options.quoteDate,
      'is for a file of one day; select a day with --date',
    );
  }
  return flagDate('--quote-date', options.quoteDate, options);
}

/** Why a chain is left out, if it is. */
function exclusion(
  { day, years }: DatedChain,
  wantedDay: number | undefined,
  options: QuoteOptions,
): string | undefined {
  const { minDays = 0, maxDays = Infinity, daysPerYear = DAYS_PER_YEAR } = options;
  if (wantedDay !== undefined && day !== wantedDay) return 'another day (--date)';
  if (years <= 0) return 'expired, or expiring on the quote date';
  if (years < minDays / daysPerYear) return `under ${minDays} days to expiry (--min-days)`;
  return years > maxDays / daysPerYear ? `over ${maxDays} days to expiry (--max-days)` : undefined;
}

export function dateChains(
  found: readonly Chain[],
  lastTradeDay: number,
  plan: Plan,
  reading: Reading,
): DatedChain[] {
  const { options } = reading;
  const { daysPerYear = DAYS_PER_YEAR } = options;
  const chains = withExpiryFlag(found, options);
  const given = givenQuoteDate(chains, options);
  const fallback =
    given || chains.every(({ day }) => day !== undefined)
      ? undefined
      : fileDate(plan, lastTradeDay, reading);
  const wantedDay =
    options.date === undefined ? undefined : flagDate('--date', options.date, options).day;
  const stampOf = ({ day }: Chain): Moment | undefined =>
    given ?? (day === undefined ? fallback : { day });
  // Dates are surer than a count of days, but a fraction of a year says more than either.
  const byDates = (chain: Chain): boolean =>
    Boolean(chain.expiryDate && stampOf(chain)) &&
    (Boolean(given) || !(plan.ownOutput || /[.,]\d*[1-9]/.test(chain.term)));
  const unit = termUnit(
    chains.filter((chain) => !byDates(chain)).map(({ term }) => term),
    plan,
    reading,
  );

  return chains.flatMap((chain) => {
    const stamp = stampOf(chain);
    const { expiryDate, term, line, quotes } = chain;
    if (expiryDate && !stamp && term === '')
      throw new InputError('the file has no quote date; pass --quote-date YYYY-MM-DD');
    const expiryDay =
      expiryDate && (plan.ownOutput ? expiryDate.day : lastTradingDay(expiryDate, reading));
    const years =
      stamp && expiryDay !== undefined && byDates(chain)
        ? daysBetween(stamp, chain, expiryDay, reading) / daysPerYear
        : parseTenor(term, daysPerYear) ||
          toYears(parseNumber(term, reading.decimal), unit, daysPerYear);
    const dated = { ...chain, day: stamp?.day, expiryDay, years };
    const reason = exclusion(dated, wantedDay, options);
    if (Number.isNaN(years)) reading.dropAt('no readable expiry', line, term, quotes.length);
    else if (reason) reading.drop(reason, quotes.length);
    else return [dated];
    return [];
  });
}
