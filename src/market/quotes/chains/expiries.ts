/** Gives each chain its quote date and its time to expiry in years. */
import { invalid } from '../../../core/errors.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { dayOf, thirdFridayOfMonth, type Moment } from '../../table/dates.js';
import { parseNumber } from '../../table/numbers.js';
import { Unrecognised, standIn } from '../doubt.js';
import { columnRivals, holdsUnknownFigures, isShared } from '../layout/column-rivals.js';
import { mostly } from '../layout/columns.js';
import { isExpiryLabel, parseTenor, toYears } from '../layout/labels.js';
import { expiryKey, type Chain, type DatedChain, type Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import type { QuoteOptions } from '../types.js';
import { hoursToExpiry } from './expiry-times.js';
import { askQuoteDate, fileDate, flagDate } from './quote-date.js';
import { termUnit } from './term-unit.js';

/** US monthly options were dated the Saturday after their last trading day until then. */
const END_OF_SATURDAY_EXPIRIES = dayOf(2015, 2, 1);

function lastTradingDay({ day, monthOnly }: Moment, reading: FileReading): number {
  if (monthOnly) reading.assume('an expiry named by its month is the third Friday', '--expiry');
  const saturday = day < END_OF_SATURDAY_EXPIRIES && day === thirdFridayOfMonth(day) + 1;
  if (!saturday || reading.options.keepWeekends) return day;
  reading.assume('monthly expiries dated Saturday end on the Friday', '--keep-weekends');
  return day - 1;
}

/** Times of day count only where the quote and the expiry both have one. */
function daysBetween(stamp: Moment, chain: Chain, expiryDay: number, reading: FileReading): number {
  const hours = hoursToExpiry(chain, stamp, expiryDay - stamp.day, reading);
  const counted = Number.isNaN(hours) ? 'calendar days' : 'days, to the time of day,';
  if (!reading.options.daysPerYear)
    reading.assume(`years are ${counted} over ${DAYS_PER_YEAR}`, '--days-per-year');
  return expiryDay - stamp.day + (hours || 0);
}

/** `--expiry` stands in for every expiry of a file that has at most one. */
function withExpiryFlag(
  chains: readonly Chain[],
  { layout }: Plan,
  reading: FileReading,
): readonly Chain[] {
  const { options } = reading;
  const { expiry } = options;
  const months = new Set(chains.map(({ month }) => month).filter(Boolean));
  const noDay = 'the symbols give the month of expiry but not its day';
  if (months.size > 1) throw new Unrecognised(noDay);
  if (expiry === undefined) {
    const isNamed = chains.length === 0 || chains.some((chain) => chain.expiryDate || chain.term);
    if (isNamed && months.size === 0) return chains;
    const unread = layout.unused.filter(
      (one) => isShared(one, 2) && (holdsUnknownFigures(one) || mostly(one.samples, isExpiryLabel)),
    );
    const given = standIn('--expiry (a date, a tenor or years)', { expiry: '3M' });
    const rivals = columnRivals(unread, 'expiry', 'holds the expiries').concat(
      isNamed ? [] : given,
    );
    const cause = months.size > 0 ? noDay : 'the file names no expiry';
    reading.block({ topic: 'no expiry', cause, rivals, ask: true });
    return [];
  }
  if (new Set(chains.map(expiryKey)).size > 1) {
    const rule = 'is for a file of one expiry; select with --min-days and --max-days';
    throw invalid('--expiry', expiry, rule);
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
  const { quoteDate } = options;
  if (quoteDate === undefined) return undefined;
  if (new Set(chains.map(({ day }) => day)).size > 1) {
    throw invalid('--quote-date', quoteDate, 'is for a file of one day; select a day with --date');
  }
  return flagDate('--quote-date', quoteDate, options);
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
  plan: Plan,
  reading: FileReading,
): DatedChain[] {
  const { options } = reading;
  const { daysPerYear = DAYS_PER_YEAR } = options;
  const chains = withExpiryFlag(found, plan, reading);
  const given = givenQuoteDate(chains, options);
  const areDated = given || chains.every(({ day }) => day !== undefined);
  const fallback = areDated ? undefined : fileDate(chains, plan, reading);
  const stampOf = ({ day }: Chain): Moment | undefined =>
    given ?? (day === undefined ? fallback : { day });
  if (chains.some((chain) => chain.expiryDate && !stampOf(chain) && chain.term === '')) {
    askQuoteDate(chains, plan, reading);
    return [];
  }
  // Dates are surer than a count of days, but a fraction of a year says more than either.
  const byDates = (chain: Chain): boolean =>
    Boolean(chain.expiryDate && stampOf(chain)) &&
    (Boolean(given) || !(plan.ownOutput || /[.,]\d*[1-9]/.test(chain.term)));
  const terms = chains.flatMap((chain) => (byDates(chain) ? [] : chain.term));
  const unit = termUnit(terms, plan, reading);

  return chains.map((chain) => {
    const stamp = stampOf(chain);
    const { expiryDate, term } = chain;
    const expiryDay =
      expiryDate && (plan.ownOutput ? expiryDate.day : lastTradingDay(expiryDate, reading));
    const dated = { ...chain, day: stamp?.day, expiryDay };
    if (stamp && expiryDay !== undefined && byDates(chain)) {
      return { ...dated, years: daysBetween(stamp, chain, expiryDay, reading) / daysPerYear };
    }
    const years =
      parseTenor(term, daysPerYear) ||
      toYears(parseNumber(term, reading.decimal), unit, daysPerYear);
    return { ...dated, years, termUnit: unit };
  });
}

/** Drops the chains that have expired, or that the filters leave out. */
export function keepWanted(chains: readonly DatedChain[], reading: FileReading): DatedChain[] {
  const { options } = reading;
  const wantedDay =
    options.date === undefined ? undefined : flagDate('--date', options.date, options).day;
  return chains.filter((chain) => {
    const { years, line, term, quotes } = chain;
    const reason = exclusion(chain, wantedDay, options);
    if (Number.isNaN(years)) reading.dropAt('no readable expiry', line, term, quotes.length);
    else if (reason) reading.drop(reason, quotes.length);
    return !reason && !Number.isNaN(years);
  });
}
