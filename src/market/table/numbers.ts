/** Numbers as people and spreadsheets write them. */
import { MAX_LABEL_LENGTH } from './limits.js';

/** `either`: the file mixes the two, so neither alone groups thousands. */
export type DecimalMark = '.' | ',' | 'either';

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const MISSING = /^(|[-–—.?]|--|n\.?\/?a\.?|nan|null|none|nil|#n\/a.*|#nv|nat|<na>|\\n)$/i;
const CURRENCY = /(US|R|HK|C|A)?\p{Sc}|\b(USD|EUR|GBP|CHF|JPY)\b/gu;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}((,\d\d)*,\d{3}|([ ,'’]\d{3})+)(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([ .'’]\d{3})+(,\d*)?$/,
};

/** Empty, or one of the usual marks for no value. */
export function isMissing(text: string): boolean {
  return MISSING.test(text);
}

/** Strips what is only dress: text guards, currency signs, and other ways to write a minus. */
function undress(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(CURRENCY, '')
    .replace(/[−–]/g, '-')
    .trim()
    .replace(/^\((.*)\)$|^([\d.,]+)-$/, '-$1$2')
    .replace(/^([+-])\s+/, '$1');
}

/** Moves the point in the text, since 12.45 / 100 is not the double nearest 0.1245. */
export function scaleByPowerOfTen(value: number, power: number): number {
  if (power === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + power}`);
}

/** NaN for anything that is no finite number. A percent sign divides by 100. */
export function parseNumber(text: string, mark: DecimalMark = '.'): number {
  if (text.length > MAX_LABEL_LENGTH) return PLAIN.test(text) ? finite(Number(text)) : NaN;
  if (mark === 'either') return parseNumber(text, /,[^.]*$/.test(text) ? ',' : '.');
  if (mark === '.' && PLAIN.test(text)) return finite(Number(text));
  const dressed = undress(text);
  let digits = dressed.replace(/\s*%$/, '');
  const power = digits === dressed ? 0 : -2;
  if (GROUPED[mark].test(digits)) digits = digits.replace(mark === '.' ? /[ ,'’]/g : /[ .'’]/g, '');
  if (mark === ',') digits = digits.includes('.') ? '' : digits.replace(',', '.');
  return PLAIN.test(digits) ? scaleByPowerOfTen(finite(Number(digits)), power) : NaN;
}

function finite(value: number): number {
  return Number.isFinite(value) ? value : NaN;
}

/** Which marks make a number of this text: 0,25 has one reading, 1,250 has two. */
export function marksThatFit(text: string): ('.' | ',')[] {
  return (['.', ','] as const).filter((mark) => !Number.isNaN(parseNumber(text, mark)));
}
