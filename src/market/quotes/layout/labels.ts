/** Times to expiry and strikes as desks label them: 3M, 1Y6M, ATM, +25bp, 90%. */
import { isDate } from '../../table/dates.js';
import { MAX_LABEL_LENGTH } from '../../table/limits.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { compact, wordsOf } from '../../table/words.js';
import type { ExpiryUnit } from '../types.js';

const UNIT_WORDS: readonly [ExpiryUnit, RegExp][] = [
  ['days', /^(d|days?|t|tage?|jours?|dias?)$/],
  ['weeks', /^(w|wks?|weeks?|wochen?)$/],
  ['months', /^(m|mos?|mths?|months?|monate?|mois|mes(es)?)$/],
  ['years', /^(y|yrs?|years?|j|jahre?|a|ans?|anos?)$/],
];

export function toYears(amount: number, unit: ExpiryUnit, daysPerYear: number): number {
  if (unit === 'years') return amount;
  if (unit === 'months') return amount / 12;
  return (unit === 'weeks' ? 7 * amount : amount) / daysPerYear;
}

/** In years; NaN unless every amount in the text has a unit. */
export function parseTenor(text: string, daysPerYear = 365): number {
  if (text.length > MAX_LABEL_LENGTH) return NaN;
  if (/^o\/?n$/i.test(text)) return 1 / daysPerYear;
  // A timedelta, as pandas and Python write it.
  const [days, h, m, s] = /^(\d+) days?,? (\d+):(\d\d):([\d.]+)$/.exec(text)?.slice(1) ?? [];
  if (days) return (+days + (+h + (+m + +s / 60) / 60) / 24) / daysPerYear;
  if (!/^(\d+([.,]\d+)?[ -]?\p{L}+ ?){1,3}$/u.test(text)) return NaN;
  let years = 0;
  for (const [, amount, word] of text.matchAll(/([\d.,]+)[ -]?(\p{L}+)/gu)) {
    const unit = UNIT_WORDS.find(([, pattern]) => pattern.test(compact(word)))?.[0];
    years += unit ? toYears(Number(amount.replace(',', '.')), unit, daysPerYear) : NaN;
  }
  return years;
}

/** A swaption's 1Yx5Y or 3M10Y as its expiry and tenor. Other text, 1Y6M too, stays whole. */
export function splitSwaption(text: string): [term: string, tenor?: string] {
  const match = /^(\d+[dwmy]) ?[x×/-]? ?(\d+y)$/i.exec(text);
  return match ? [match[1], match[2]] : [text];
}

export const isNumber = (text: string, mark: DecimalMark): boolean =>
  !Number.isNaN(parseNumber(text, mark));

export const BASIS_POINTS = /(?<![a-z])bps?\b|basis ?points?/i;

export function isAtTheMoney(text: string): boolean {
  return /^atmf?$/i.test(text);
}

/** Five and six digits are more likely a strike than a date. */
export function isExpiryLabel(text: string): boolean {
  return (
    parseTenor(splitSwaption(text)[0]) >= 0 || (isDate(text) && !/^\d{5,6}([.,]\d+)?$/.test(text))
  );
}

const DELTA_POINT =
  /^(\d\d?(d|delta)?(c|p|call|put)|(c|p|call|put)?(\d\d?(d|delta)|(d|delta)\d\d?)(c|p|call|put)?|(call|put)\d\d?)$/;
const DELTA_SPREAD = /(^|\d|\dd| )(rr|bf|fly|risk ?reversals?|butterfl(y|ies)|strangles?)($|\d| )/;

/** A delta, risk reversal or butterfly: 25D, 10P, 25 delta call, RR25, vol_bf. 10D may be days. */
export function isDeltaLabel(text: string): boolean {
  if (text.length > MAX_LABEL_LENGTH) return false;
  const words = wordsOf(text).filter((word) => !/^(vol|iv|sigma|eur|usd)$/.test(word));
  const point = words
    .join('')
    .replace('δ', 'd')
    .replace(/(imp(l|lied)?)?vol(atility)?|^iv|iv$/, '');
  return DELTA_POINT.test(point) || DELTA_SPREAD.test(words.join(' '));
}

/** The number in a strike or vol cell, without any "ATM" before it or "bp" after it. */
export function parseLabelled(text: string, mark: DecimalMark): number {
  const plain = parseNumber(text, mark);
  if (!Number.isNaN(plain)) return plain;
  return parseNumber(text.replace(/^atmf? ?(?=[+\-−])| ?bps?$/gi, ''), mark);
}
