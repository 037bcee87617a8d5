/** The hours between a quote's time of day and its expiry's. */
import { invalid } from '../../../core/errors.js';
import { median } from '../../../numerics/statistics.js';
import {
  isoDate,
  nthWeekday,
  parseClock,
  thirdFridayOfMonth,
  type Moment,
} from '../../table/dates.js';
import type { Chain } from '../raw-types.js';
import type { FileReading } from '../reading.js';

const NEW_YORK = { open: 9.5 / 24, close: 16 / 24 };

/** The standard monthly options of these US indices settle on opening prices. */
const MONTHLY_AT_OPEN = /^[\^$]?(SPX|NDX|RUT|DJX)$/i;
const ALWAYS_AT_OPEN = /^([\^$]?VIXW?|AM?)$/i;
export const AT_CLOSE = /^(SPX(W|PM|Q)|NDXP|RUTW|DJXW|XSP|PM?)$/i;

/** Nearer expiry than this, the hours move a vol by several percent of itself. */
const FEW_DAYS = 5;

type Settlement = keyof typeof NEW_YORK;

export function settlementOf({ root, underlying, expiryDate }: Chain): Settlement | undefined {
  const name = root || underlying;
  if (ALWAYS_AT_OPEN.test(name)) return 'open';
  if (AT_CLOSE.test(name)) return 'close';
  if (!expiryDate || !MONTHLY_AT_OPEN.test(name)) return undefined;
  // A file may name the index alone, weeklies included. The day before a holiday is left to them.
  const fromFriday = expiryDate.day - thirdFridayOfMonth(expiryDate.day);
  return fromFriday === 0 || fromFriday === 1 ? 'open' : 'close';
}

/** In days, under the daylight-saving rule of 2007. */
function newYorkBehindUtc(day: number): number {
  const year = Number(isoDate(day).slice(0, 4));
  const isSummer = day >= nthWeekday(year, 3, 0, 2) && day < nthWeekday(year, 11, 0, 1);
  return (isSummer ? 4 : 5) / 24;
}

function expiryTime(chain: Chain, stamp: Moment, reading: FileReading): number {
  const { expiryTime: flagged } = reading.options;
  if (flagged !== undefined) {
    const clock = parseClock(flagged);
    if (!(clock?.time !== undefined && Math.abs(clock.time) <= 2))
      throw invalid('--expiry-time', flagged, 'must be HH:MM');
    return clock.time + (clock.zoned ? 0 : (stamp.zone ?? 0));
  }
  const { expiryDate } = chain;
  if (expiryDate?.time !== undefined && !expiryDate.midnight) return expiryDate.time;
  const settlement = settlementOf(chain);
  // No exchange with an open and a close quotes at midnight: such a stamp is a plain date.
  if (!expiryDate || !settlement || stamp.midnight) return NaN;
  const clock = stamp.zoned ? '' : ', as the stamps are';
  reading.assume(
    `${chain.root || chain.underlying} options${settlement === 'open' ? ' that settle on the open expire at 09:30' : ' that settle on the close expire at 16:00'} New York time${clock}`,
    '--expiry-time',
  );
  return NEW_YORK[settlement] + (stamp.zoned ? newYorkBehindUtc(expiryDate.day) : 0);
}

/** In days. NaN unless the quote and the expiry both have a time. */
export function hoursToExpiry(
  chain: Chain,
  stamp: Moment,
  days: number,
  reading: FileReading,
): number {
  const clock = stamp.time === undefined ? chain.stamp : stamp;
  if (clock?.time === undefined) {
    const { expiryTime: flagged } = reading.options;
    if (flagged === undefined) return NaN;
    const rule = 'needs quotes with a time of day, as in --quote-date "2024-03-14 15:45"';
    throw invalid('--expiry-time', flagged, rule);
  }
  const quoted = stamp.time ?? median(chain.quotes.map(({ time }) => time ?? NaN));
  const hours = expiryTime(chain, clock, reading) - quoted;
  if (Number.isNaN(hours) && !clock.midnight && days > 0 && days < FEW_DAYS) {
    reading.warn(
      `an expiry is under ${FEW_DAYS} days away, but only whole days are counted, as it has no time of day; pass --expiry-time HH:MM`,
    );
  }
  return hours;
}
