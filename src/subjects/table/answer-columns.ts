/** The columns of a table that hold a user's answers. */
import { InputError, showValue } from '../../core/errors.js';
import type { Precision } from '../../core/implementation.js';
import type { Pricer, Valuation } from '../../core/pricer.js';
import { parseNumber, type DecimalMark } from '../../market/table/numbers.js';
import type { Row } from '../../market/table/rows.js';
import { compact } from '../../market/table/words.js';
import { digitsOf, measurePrecision, precisionOfDigits, type Digits } from '../precision.js';
import { ERROR_FIELDS } from '../read-value.js';
import type { Target } from '../target.js';

export interface AnswerColumn {
  /** As it is written. */
  readonly name: string;
  readonly index: number;
  readonly returns: Pricer['returns'];
  /** Where its standard errors stand; -1 for none. */
  readonly errorIndex: number;
}

/** The proper name first. A market's price or vol is nobody's answer. */
const PRICE_NAMES = ['price', 'modelprice', 'optionprice', 'pv', 'npv', 'presentvalue', 'premium'];
const VOL_NAMES = ['vol', 'modelvol', 'impliedvol', 'impliedvolatility', 'iv', 'volatility'];
const TYPED_VOLS = { blackvol: 'black-vol', normalvol: 'normal-vol' } as const;

/** The prices first. A column left empty gives way to a filled one of the same meaning. */
export function answerColumns(
  { cells, line }: Row,
  { volType }: Target,
  rows: readonly Row[] = [],
): AnswerColumn[] {
  const headers = cells.map(compact);
  const find = (names: readonly string[]): number => {
    const all = names.flatMap((name) => [...headers.keys()].filter((i) => headers[i] === name));
    const [first = all[0] ?? -1, second] = all.filter((i) => rows.some((row) => row.cells[i]));
    if (second === undefined || headers[first] !== headers[second]) return first;
    throw new InputError(
      `header row (line ${line}): column ${cells[first]} appears twice; keep one`,
    );
  };
  const [price, vol] = [PRICE_NAMES, [...VOL_NAMES, ...Object.keys(TYPED_VOLS)]].map(find);
  const volReturns = TYPED_VOLS[headers[vol] as keyof typeof TYPED_VOLS] ?? `${volType}-vol`;
  const errorIndex = find(ERROR_FIELDS);
  const columns: AnswerColumn[] = [
    { name: cells[price], index: price, returns: 'price', errorIndex },
    { name: cells[vol], index: vol, returns: volReturns, errorIndex: price < 0 ? errorIndex : -1 },
  ];
  return columns.filter(({ index }) => index >= 0);
}

/** Zeros that are written count, as in 8.80. */
function writtenDigits(text: string, value: number): Digits {
  const least = digitsOf(value);
  const written = text
    .replace(/e[+-]?\d+\s*%?$/i, '')
    .replace(/\D/g, '')
    .replace(/^0+/, '').length;
  const zeros = Math.max(written - least.significant, 0);
  return { significant: least.significant + zeros, decimals: least.decimals + zeros };
}

/** The whole column has one precision: a cell that ends early has dropped its zeros. */
function precisionOf(cells: readonly { text: string; value: number }[]): Precision {
  const numbers = cells.filter(({ value }) => Number.isFinite(value) && value !== 0);
  const measured = measurePrecision(numbers.map(({ value }) => value));
  const written = precisionOfDigits(numbers.map(({ text, value }) => writtenDigits(text, value)));
  return measured.inArithmetic && measured.relative > written.relative ? measured : written;
}

export function readAnswers(
  { name, index, errorIndex }: AnswerColumn,
  rows: readonly Row[],
  mark: DecimalMark,
): { readonly answers: (Valuation | string)[]; readonly precision: Precision } {
  const numberIn = (text: string): number => parseNumber(text, mark);
  const cells = rows.map((row) => {
    const text = row.cells[index] ?? '';
    const isPercent = name.includes('%') && !text.endsWith('%');
    return { text, value: numberIn(isPercent ? `${text}%` : text) };
  });
  const answers = cells.map(({ text, value }, i) => {
    if (text === '') return `its ${name} is blank`;
    if (Number.isNaN(value)) return `its ${name} is ${showValue(text)}, not a number`;
    const error = rows[i].cells[errorIndex] ?? '';
    if (error === '') return { value };
    const standardError = numberIn(error);
    if (standardError >= 0) return { value, standardError };
    return `its standard error is ${showValue(error)}, not a number from 0 up`;
  });
  return { answers, precision: precisionOf(cells) };
}
