/** A cell's value as text, unrounded. Its format tells only dates and percentages from numbers. */
import type { CellObject } from '@e965/xlsx';
import { EXCEL_DAY_OF_1970 } from '../dates.js';
import { scaleByPowerOfTen } from '../numbers.js';

const DAYS_FROM_1900_TO_1904 = 1462;
const SECONDS_PER_DAY = 86_400;
const LAST_SERIAL = 2_958_465;
const NOT_AVAILABLE = 0x2a;

/** Without literal text, padding, and the brackets of colours and locales. */
const codesOf = (format: string): string => format.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, '');

function dateText(serial: number, codes: string, epoch: number): string {
  const seconds = Math.round((serial + epoch - EXCEL_DAY_OF_1970) * SECONDS_PER_DAY);
  const [date, time] = new Date(seconds * 1000).toISOString().slice(0, 19).split('T');
  if (serial < 1) return time;
  if (time !== '00:00:00' || /h/i.test(codes)) return `${date} ${time}`;
  // "Jun-24", once typed, is stored as the first of the month.
  return !/d/i.test(codes) && date.endsWith('-01') ? date.slice(0, 7) : date;
}

export function cellWriter(
  isDateFormat: (format: string) => boolean,
  from1904: boolean,
): (cell: CellObject) => string {
  const epoch = from1904 ? DAYS_FROM_1900_TO_1904 : 0;
  return ({ t: type, v: value, z: format }) => {
    if (type === 'e') return value === NOT_AVAILABLE ? '#N/A' : '#ERROR';
    if (value instanceof Date) return value.toJSON() ?? '';
    if (typeof value !== 'number') return String(value ?? '').trim();
    if (typeof format !== 'string' || format === 'General') return String(value);
    const codes = codesOf(format);
    if (isDateFormat(format) && value >= 0 && value < LAST_SERIAL) {
      return dateText(value, codes, epoch);
    }
    if (codes.includes('%')) return `${scaleByPowerOfTen(value, 2)}%`;
    // A unit that the format spells out, as 0.0"%" or 0"Y" do, is part of what the cell says.
    const unit = /[0#]\\? ?(?:" ?(%|bps?|[dwmy])"|\\([%dwmy]))$/i.exec(format);
    return `${value}${unit?.[1] ?? unit?.[2] ?? ''}`;
  };
}
