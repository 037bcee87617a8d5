/** The unit of times to expiry that are written as bare numbers. */
import { parseNumber } from '../../table/numbers.js';
import { compact } from '../../table/words.js';
import { rival, type Rival } from '../doubt.js';
import { findColumn } from '../layout/columns.js';
import type { Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { EXPIRY_UNITS, type ExpiryUnit } from '../types.js';

/** No listed or swaption expiry is longer, so larger numbers are days. */
export const MAX_YEARS = 50;
const SURELY_YEARS = 10;
const USUAL_MONTHS = [1, 2, 3, 4, 5, 6, 9, 12, 15, 18, 24, 30, 36, 48, 60, 72, 84, 96, 108, 120];

export function unitRivals(units: readonly ExpiryUnit[] = EXPIRY_UNITS): Rival[] {
  return units.map((expiryUnit) => rival(`expiries are in ${expiryUnit}`, { expiryUnit }));
}

function unitInHeader(header: string): ExpiryUnit | undefined {
  const text = compact(header);
  if (/days?|^dt[em]$|tage|jours|dias|giorni/.test(text) || /\(d\)/i.test(header)) return 'days';
  if (/month/.test(text) || /\(m(o|th)?s?\)/i.test(header)) return 'months';
  if (/week/.test(text)) return 'weeks';
  return /year|yrs|jahre|^yt[em]$/.test(text) || /\(yr?\)/i.test(header) ? 'years' : undefined;
}

export function termUnit(terms: readonly string[], plan: Plan, reading: FileReading): ExpiryUnit {
  const header = findColumn(plan.layout.columns, 'term')?.header ?? '';
  const fixed = reading.options.expiryUnit ?? (plan.ownOutput ? 'years' : undefined);
  const numbers = [...new Set(terms)]
    .map((term) => parseNumber(term, reading.decimal))
    .filter(Number.isFinite);
  if (fixed || numbers.length === 0) return fixed ?? 'years';
  const longest = numbers.reduce((a, b) => Math.max(a, b));
  const ask = (cause: string, ...units: ExpiryUnit[]): void =>
    reading.block({
      topic: 'expiry unit',
      cause: `"${header}" ${cause}`,
      rivals: unitRivals(units),
    });

  const stated = unitInHeader(header);
  // Seen at one moment, expiries lie whole days apart, or within an open and a close of that.
  const offDay = (days: number): boolean =>
    Math.abs(days - longest - Math.round(days - longest)) > 0.01;
  if (stated === 'days' && longest < SURELY_YEARS / 2 && (longest < 1 || numbers.some(offDay))) {
    ask(`reaches only ${longest}, which looks like years`, 'years', 'days');
  }
  if (stated) return stated;

  const whole = numbers.every(Number.isInteger);
  const has = (name: string): boolean => plan.layout.header.some((cell) => compact(cell) === name);
  const inYears = has('tenor') || ['forward', 'strike', 'expiry'].every(has);
  const likeMonths = numbers.includes(12) && numbers.every((term) => USUAL_MONTHS.includes(term));
  // Whole numbers such as 7, 14 and 30 are days to an equity desk and years to a rates desk.
  // A swaption's tenor column, or this package's own column names, say which.
  if (whole && longest > SURELY_YEARS && (longest <= MAX_YEARS ? !inYears : likeMonths)) {
    ask(`runs to ${longest}, which could be days, months or years`, 'days', 'months', 'years');
  }
  const unit = longest > MAX_YEARS ? 'days' : 'years';
  reading.assume(`expiries are in ${unit}`, '--expiry-unit');
  if (unit === 'years' && whole && longest > 2 && !has('tenor')) {
    reading.warn(`"${header}" holds whole numbers, read as years`, unitRivals(['months', 'days']));
  }
  return unit;
}
