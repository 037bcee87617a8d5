/** Tests the dates against each other, and against the file's own times to expiry. */
import { median } from '../../../numerics/statistics.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { FRIDAY, isoDate, parseDate, weekdayOf } from '../../table/dates.js';
import { parseNumber } from '../../table/numbers.js';
import { dateRival } from '../chains/quote-date.js';
import { MAX_YEARS, unitRivals } from '../chains/term-unit.js';
import { brief, rival, type Rival } from '../doubt.js';
import { columnRivals } from '../layout/column-rivals.js';
import { findColumn, mostly } from '../layout/columns.js';
import { toYears } from '../layout/labels.js';
import type { DatedChain, Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { EXPIRY_UNITS, type ExpiryUnit } from '../types.js';

/** A weekend, and the ways to count a day's ends. */
const SLACK_DAYS = 3.5;
/** Day counts differ by this much: 360 or 365 days, or weekdays over 252. */
const SLACK_SHARE = 0.045;
const TRADING_DAYS = 252;

/** A stretch of the calendar, and the same stretch by the column of times to expiry. */
interface Stretch {
  readonly days: number;
  readonly term: number;
  readonly chain: DatedChain;
}

/** From the quote date, or with none from the first expiry. Not those that agree with any unit. */
function stretchesOf(chains: readonly DatedChain[], { decimal }: FileReading): Stretch[] {
  const both = chains.flatMap((chain) => {
    const term = parseNumber(chain.term, decimal);
    const usable = chain.expiryDay !== undefined && !chain.expiryDate?.monthOnly && term > 0;
    return usable ? [{ days: chain.expiryDay, term, chain }] : [];
  });
  return both
    .map(({ days, term, chain }) =>
      chain.day === undefined
        ? { days: days - both[0].days, term: term - both[0].term, chain }
        : { days: days - chain.day, term, chain },
    )
    .filter((stretch) => !EXPIRY_UNITS.every((unit) => agrees(stretch, unit)));
}

function agrees(
  { days, term, chain }: Stretch,
  unit: ExpiryUnit,
  daysPerYear = DAYS_PER_YEAR,
): boolean {
  const toDays = (amount: number): number => toYears(amount, unit, daysPerYear) * DAYS_PER_YEAR;
  const decimals = /[.,](\d+)$/.exec(chain.term)?.[1].length ?? (unit === 'years' ? 1 : 0);
  const slack = SLACK_DAYS + SLACK_SHARE * Math.abs(days) + toDays(0.5 * 10 ** -decimals);
  return Math.abs(toDays(term) - days) <= slack;
}

const COUNTS: readonly [ExpiryUnit, daysPerYear?: number][] = [
  ...EXPIRY_UNITS.map((unit): [ExpiryUnit] => [unit]),
  ['days', TRADING_DAYS],
];

/** Every date in the title, day first and month first. */
function titleRivals({ facts }: Plan): Rival[] {
  const days = (facts.dates ?? []).flatMap(({ text }) =>
    (['dmy', 'mdy'] as const).flatMap((order) => parseDate(text, order)?.day ?? []),
  );
  return [...new Set(days)].map(dateRival);
}

/** The ways out when no unit reconciles the times to expiry with the dates. */
function conflictRivals(misfits: readonly Stretch[], plan: Plan): Rival[] {
  const [{ chain, term, days }] = misfits;
  const ignoring = (meaning: 'term' | 'date' | 'expiry'): Rival[] => {
    const column = findColumn(plan.layout.columns, meaning);
    return columnRivals(column ? [column] : [], 'ignore', 'is wrong');
  };
  if (chain.day === undefined) return [...ignoring('term'), ...ignoring('expiry')];
  if (findColumn(plan.layout.columns, 'date')) return [...ignoring('term'), ...ignoring('date')];
  const unit = Number.isInteger(term) || term > MAX_YEARS ? 'days' : 'years';
  const counted = Math.round(
    (chain.expiryDay ?? NaN) - term * (unit === 'days' ? 1 : DAYS_PER_YEAR),
  );
  // From a day long past, the slack would let any slowly rising figure pass for a count of days.
  const steps = misfits.map((one) => ({ ...one, days: one.days - days, term: one.term - term }));
  const isCount = Math.abs(counted) < 1e5 && mostly(steps, (step) => agrees(step, unit));
  const rivals = [...titleRivals(plan), ...(isCount ? [dateRival(counted)] : [])];
  // A date that is labelled as the quotes' has as good a claim as the column.
  return (plan.facts.dates?.[0].rank ?? Infinity) < 2 ? [...rivals, ...ignoring('term')] : rivals;
}

/** Whole days that miss by the same amount at several expiries start from another day. */
function countsFromAnotherDay(stretches: readonly Stretch[]): boolean {
  const [miss, another] = new Set(stretches.map(({ days, term }) => days - term));
  if (another !== undefined || new Set(stretches.map(({ days }) => days)).size < 2) return false;
  const { day = NaN, termUnit } = stretches[0].chain;
  // Vendors count both ends, or to a Saturday, or from the next morning or the weekend.
  const slack = miss < 0 ? 2 : weekdayOf(day) === FRIDAY ? 3 : 1;
  return !termUnit && Number.isInteger(miss) && Math.abs(miss) > slack;
}

function checkTerms(chains: readonly DatedChain[], plan: Plan, reading: FileReading): void {
  const stretches = stretchesOf(chains, reading);
  const { daysPerYear } = reading.options;
  const misfitsBy = (...count: (typeof COUNTS)[number]): Stretch[] =>
    stretches.filter((stretch) => {
      const used = stretch.chain.termUnit;
      return used
        ? !agrees(stretch, used) && !agrees(stretch, used, daysPerYear)
        : !agrees(stretch, ...count);
    });
  const misfits = countsFromAnotherDay(stretches)
    ? stretches
    : COUNTS.map((count) => misfitsBy(...count)).reduce((a, b) => (b.length < a.length ? b : a));
  if (misfits.length === 0) return;
  const { chain, days, term } = misfits[misfits.length - 1];
  const header = findColumn(plan.layout.columns, 'term')?.header;
  const cause =
    chain.day === undefined
      ? `"${header}" differs by ${brief(Math.abs(term))} between expiry dates that are ${Math.abs(days)} days apart`
      : `"${header}" is ${chain.term} on line ${chain.line}, but ${isoDate(chain.day + days)} is ${days} days from the quote date ${isoDate(chain.day)}`;
  if (misfits.length <= stretches.length / 2)
    return reading.warn(`${cause}; ${chain.termUnit ? `"${header}" is` : 'the dates are'} used`);
  const fits = (count: (typeof COUNTS)[number]): boolean =>
    misfits.every((one) => agrees(one, ...count));
  const [unit, trading] = (chain.termUnit && COUNTS.find(fits)) ?? [];
  const byUnit = trading
    ? [rival('expiries are in trading days', { expiryUnit: unit, daysPerYear: trading })]
    : unit && unitRivals([unit]);
  reading.object({
    topic: 'times to expiry',
    cause,
    rivals: byUnit ?? conflictRivals(misfits, plan),
    ask:
      !byUnit && (chain.day === undefined || findColumn(plan.layout.columns, 'date') !== undefined),
    settledBy: ['quoteDate', 'expiryUnit', 'daysPerYear'],
  });
}

function checkOrder(chains: readonly DatedChain[], plan: Plan, reading: FileReading): void {
  const late = chains.filter(({ day = NaN, expiryDay = NaN }) => day - expiryDay > SLACK_DAYS);
  if (late.length === 0) return;
  const { day = NaN, expiryDay = NaN } = late[0];
  const ownDates = findColumn(plan.layout.columns, 'date') !== undefined;
  reading.object({
    topic: 'expired',
    cause: `the quote date ${isoDate(day)} is after the expiry ${isoDate(expiryDay)}`,
    rivals: ownDates || late.length < chains.length / 2 ? [] : titleRivals(plan),
    advice: 'check the dates, or pass --quote-date YYYY-MM-DD',
    severity: late.length < chains.length ? 'slight' : 'fatal',
    settledBy: ['quoteDate'],
  });
}

export function checkExpiries(
  chains: readonly DatedChain[],
  plan: Plan,
  reading: FileReading,
): void {
  if (plan.ownOutput || reading.standIns.quoteDate) return;
  checkTerms(chains, plan, reading);
  checkOrder(chains, plan, reading);
  const typical = median(chains.map(({ years }) => years));
  const bare = chains.filter(({ termUnit, term }) => termUnit && !/\p{L}/u.test(term));
  const longest = bare.reduce((most, { years }) => Math.max(most, years || 0), 0);
  if (typical > MAX_YEARS || longest > 2 * MAX_YEARS) {
    reading.object({
      topic: 'expiry unit',
      cause: `an expiry of ${brief(Math.max(typical, longest))} years is not credible`,
      rivals: bare.length > 0 ? unitRivals(['days', 'months']) : [],
      settledBy: ['expiryUnit'],
    });
  }
}
