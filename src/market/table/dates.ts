/** Dates in the usual spellings. `Date.parse` will not do: it guesses, and in the local zone. */
import { MAX_LABEL_LENGTH } from './limits.js';
import { wordsOf } from './words.js';

export type DateOrder = 'dmy' | 'mdy';

export interface Moment {
  /** The calendar day as written, counted from 1970-01-01. */
  readonly day: number;
  /** Days from that day's midnight: UTC's if `zoned`, else that of the writer's clock. */
  readonly time?: number;
  readonly zoned?: boolean;
  /** Days to add to the writer's clock to reach UTC. */
  readonly zone?: number;
  /** The time is written as 00:00:00, which is also how programs write a plain date. */
  readonly midnight?: boolean;
  /** Only a month was named, so `day` is its third Friday. */
  readonly monthOnly?: boolean;
}

const MS_PER_DAY = 86_400_000;
export const EXCEL_DAY_OF_1970 = 25_569;
export const FRIDAY = 5;

/** NaN for a day that the calendar lacks. Two-digit years run from 1970 to 2069. */
export function dayOf(year: number, month: number, dayOfMonth: number): number {
  const fullYear = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, month - 1, dayOfMonth));
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth;
  return exists && fullYear >= 1900 && fullYear < 2200 ? date.getTime() / MS_PER_DAY : NaN;
}

export function isoDate(day: number): string {
  return new Date(day * MS_PER_DAY).toISOString().slice(0, 10);
}

export function dayOfIso(text: string): number {
  return Date.parse(text) / MS_PER_DAY;
}

/** 0 is Sunday. */
export function weekdayOf(day: number): number {
  return new Date(day * MS_PER_DAY).getUTCDay();
}

export function isWeekend(day: number): boolean {
  return weekdayOf(day) % 6 === 0;
}

export function nthWeekday(year: number, month: number, weekday: number, n: number): number {
  const first = dayOf(year, month, 1);
  return first + ((weekday - weekdayOf(first) + 7) % 7) + 7 * (n - 1);
}

export function thirdFridayOfMonth(day: number): number {
  const [year, month] = isoDate(day).split('-').map(Number);
  return nthWeekday(year, month, FRIDAY, 3);
}

/** English, German, French, Spanish, Italian, Portuguese and Dutch, in full or cut short. */
const MONTH_NAMES = [
  'january januar janner janvier enero gennaio janeiro januari',
  'february februar fevrier febrero febbraio fevereiro februari',
  'march marz mrz mars marzo marco maart mrt',
  'april avril abril aprile',
  'may mai mayo maggio maio mei',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august aout agosto augustus',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember decembre diciembre dicembre dezembro',
].map((names) => names.split(' '));

/** From 1; 0 for a word that names no month. */
function monthOf(word: string): number {
  if (word.length < 3) return 0;
  return 1 + MONTH_NAMES.findIndex((names) => names.some((name) => name.startsWith(word)));
}

const CLOCK =
  /(?:T|\b)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m\b)?\s*(Z|UTC|GMT)?\s*(?:([+-]\d\d):?(\d\d)?\b)?/i;

function splitClock(text: string): { rest: string } & Omit<Moment, 'day'> {
  const match = CLOCK.exec(text);
  if (!match) return { rest: text };
  const [clock, hours, minutes, seconds = '0', half, utc, zone = '+0', zoneMinutes = '0'] = match;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const local = hour + Number(minutes) / 60 + parseFloat(seconds) / 3600;
  const offset = Number(zone) + Number(zone[0] + zoneMinutes) / 60;
  return {
    rest: text.replace(clock, ' '),
    time: (local - offset) / 24,
    zoned: utc !== undefined || zone !== '+0',
    zone: -offset / 24,
    midnight: local === 0,
  };
}

/** A time of day with no date, such as 15:45 or 3:45 PM ET. */
export function parseClock(text: string): Omit<Moment, 'day'> | undefined {
  if (text.length > MAX_LABEL_LENGTH) return undefined;
  const { rest, ...clock } = splitClock(text);
  return clock.time === undefined || /\d/.test(rest) ? undefined : clock;
}

function fromSerial(days: number): Moment {
  const day = Math.floor(days);
  return { day, time: days === day ? undefined : days - day };
}

function monthOnly(year: number, month: number): Moment {
  return { day: nthWeekday(year, month, FRIDAY, 3), monthOnly: true };
}

/** YYYYMMDD, YYYYMM, YYMMDD, an Excel serial, or Unix time in seconds down to nanoseconds. */
function fromDigits(text: string): Moment {
  const value = Number(text.replace(',', '.'));
  const digits = String(Math.floor(value)).length;
  const [year, month, day] = [Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100];
  if (digits === 6 && /^(199|20[0-9])\d(0\d|1[0-2])$/.test(text) && month > 12) {
    return monthOnly(Math.floor(value / 100), day);
  }
  if (digits === 8 || digits === 6) return { day: dayOf(year, month, day) };
  if (value > 20_000 && value < 80_000) return fromSerial(value - EXCEL_DAY_OF_1970);
  if (![10, 13, 16, 19].includes(digits)) return { day: NaN };
  const { day: unixDay, time = 0 } = fromSerial(value / 10 ** (digits - 10) / 86_400);
  return { day: unixDay, time, zoned: true, midnight: time === 0 };
}

function fromNamedMonth(month: number, numbers: readonly string[]): Moment {
  const [first, second] = numbers.map(Number);
  if (numbers.length === 1 && numbers[0].length > 1) return monthOnly(first, month);
  if (numbers.length !== 2) return { day: NaN };
  return { day: first > 31 ? dayOf(first, month, second) : dayOf(second, month, first) };
}

function fromParts(text: string, order: DateOrder): Moment {
  if (/^\d+([.,]\d+)?$/.test(text)) return fromDigits(text);
  // YYYYMMDD that a spreadsheet took for a number.
  if (/^\d\d([,. '])\d{3}\1\d{3}$/.test(text)) return fromDigits(text.replace(/\D/g, ''));
  const parts = wordsOf(text).flatMap((word) => word.match(/\d+|\D+/g) ?? []);
  const numbers = parts.filter((part) => /\d/.test(part));
  // The last one, as a weekday before it may look like a month (mar. for mardi).
  const month = parts.map(monthOf).findLast((found) => found > 0);
  if (month) return fromNamedMonth(month, numbers);
  const [a, b, c] = numbers.map(Number);
  if (/^\d{4}[-/]\d\d$/.test(text)) return monthOnly(a, b);
  if (/^\d\d[-/]\d{4}$/.test(text)) return monthOnly(b, a);
  if (numbers.length !== 3 || !/\d([-/. ])\s?\d+\1\s?\d|\d[年년]/.test(text)) return { day: NaN };
  if (a > 31) return { day: dayOf(a, b, c) };
  // Nobody who writes dots puts the month first, unless the day leaves no choice.
  const dayFirst = order === 'dmy' || (/\d\.\s?\d+\./.test(text) && b <= 12);
  return { day: dayFirst ? dayOf(c, b, a) : dayOf(c, a, b) };
}

/** YYYYMMDDhhmm, with or without seconds. No Unix time of today has 12 or 14 digits. */
const BARE_STAMP = /^((?:19|20)\d{6})([01]\d|2[0-3])([0-5]\d)([0-5]\d)?$/;

const withColons = (text: string): string =>
  text.replace(
    BARE_STAMP,
    (_, date, hours, minutes, seconds = '00') => `${date} ${hours}:${minutes}:${seconds}`,
  );

/** `order` matters only for the likes of 03/06/2019. */
export function parseDate(text: string, order: DateOrder): Moment | undefined {
  if (text.length > MAX_LABEL_LENGTH) return undefined;
  const { rest, ...clock } = splitClock(
    withColons(text.normalize('NFKC').replace(/^="(.*)"$|^'/, '$1')),
  );
  // A countdown after the date, as in "21 Jun 24 (18 days)", is no part of it.
  const moment = fromParts(rest.replace(/\(.*\)/, '').trim(), order);
  return Number.isNaN(moment.day) ? undefined : { ...clock, ...moment };
}

export function isDate(text: string): boolean {
  return (parseDate(text, 'dmy') ?? parseDate(text, 'mdy')) !== undefined;
}
