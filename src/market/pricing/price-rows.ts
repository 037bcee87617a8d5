/** The rows of a table to be priced, as checked numbers. */
import { InputError, invalid, showValue } from '../../core/errors.js';
import { requirePositive } from '../../core/validate.js';
import { isMissing, parseNumber, type DecimalMark } from '../table/numbers.js';
import type { Row } from '../table/rows.js';
import type { Table } from '../table/table.js';
import { compact, parseOptionType, sideInPhrase, type OptionType } from '../table/words.js';
import { exoticTermFinder } from './contracts.js';

/** The columns that a pricer reads besides the contract's. Each entry lists its alternatives. */
export interface Inputs {
  readonly required: readonly (readonly string[])[];
  readonly optional: readonly string[];
  /** What code calls them. Only suggested: a table's `vol` may as well be a quote. */
  readonly likelyNames?: Readonly<Record<string, readonly string[]>>;
}

export interface PriceRow {
  /** As in "row 2 (line 3)". */
  readonly place: string;
  readonly line: number;
  /** As they are to be echoed. */
  readonly cells: readonly string[];
  /** Every number that was read, by column name. */
  readonly values: Readonly<Record<string, number | undefined>>;
  readonly forward: number;
  readonly strike: number;
  readonly expiry: number;
  readonly shift: number;
  readonly discount: number;
  /** Undefined means the out-of-the-money one. */
  readonly option?: OptionType;
  /** The cell that makes it other than a European option, as in `barrier = "120"`. */
  readonly exoticTerm?: string;
}

export interface Header {
  readonly row: Row;
  /** Where each column that is read stands. */
  readonly indexOf: ReadonlyMap<string, number>;
}

const CONTRACT: Inputs = {
  required: [['strike'], ['expiry'], ['forward', 'spot']],
  optional: ['rate', 'dividend', 'discount', 'shift', 'option'],
};

/** Used only where the proper name is absent. To ignore a column `r` would misprice silently. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  strike: ['k', 'strikeprice'],
  expiry: ['t', 'tau', 'maturity', 'expiryyears'],
  forward: ['f', 'fwd', 'forwardprice'],
  spot: ['s', 's0', 'spotprice'],
  rate: ['r', 'interestrate', 'riskfreerate'],
  dividend: ['q', 'div', 'dividendyield'],
  option: ['optiontype', 'type', 'cp', 'cpflag', 'right', 'callput', 'putcall'],
};

const asksOutOfTheMoney = (text: string): boolean => /^(otm)?$/i.test(text);

const PLAIN_STYLE = /european|(plain.?)?vanilla/gi;

/** Also from "European call". */
const sideOf = (text: string): OptionType | undefined =>
  parseOptionType(text) ?? parseOptionType(text.replace(PLAIN_STYLE, ''));

/** A `type` may be anything, so below its first label only a whole word is taken for a side. */
function holdsSides(header: string, index: number, below: readonly Row[]): boolean {
  const exoticTermIn = exoticTermFinder([header]);
  return below
    .map(({ cells }) => cells[index] ?? '')
    .filter((cell) => !asksOutOfTheMoney(cell) && !exoticTermIn([cell]))
    .some((cell, i) => (i === 0 || sideInPhrase(cell)) && sideOf(cell));
}

function locate(row: Row, names: readonly string[], below: readonly Row[]): Header {
  const headers = row.cells.map(compact);
  const indexOf = new Map<string, number>();
  for (const name of names) {
    const proper = headers.indexOf(name.toLowerCase());
    const index =
      proper >= 0
        ? proper
        : headers.findIndex(
            (header, i) =>
              OTHER_NAMES[name]?.includes(header) &&
              (name !== 'option' || holdsSides(header, i, below)),
          );
    if (index >= 0) indexOf.set(name, index);
  }
  return { row, indexOf };
}

/** As in "; if vol is sigma, rename it". */
function renamingHint(
  { row, indexOf }: Header,
  missing: readonly string[],
  inputs: Inputs,
): string {
  const unread = row.cells.filter((_, i) => ![...indexOf.values()].includes(i));
  const guesses = missing.flatMap((name) => {
    const cell = unread.find((each) => inputs.likelyNames?.[name]?.includes(compact(each)));
    return cell ? `${cell} is ${name}` : [];
  });
  if (guesses.length === 0) return '';
  return `; if ${guesses.join(' and ')}, rename ${guesses.length > 1 ? 'them' : 'it'}`;
}

/** The header is the row with the most known names; any rows above it are titles. */
export function findHeader({ head }: Table, inputs: Inputs): Header {
  const required = [...inputs.required, ...CONTRACT.required];
  const names = [...required.flat(), ...inputs.optional, ...CONTRACT.optional];
  const header = head
    .map((row, i) => locate(row, names, head.slice(i + 1)))
    .reduce((best, next) => (next.indexOf.size > best.indexOf.size ? next : best));
  const { row, indexOf } = header;
  const missing = required.filter((choices) => !choices.some((name) => indexOf.has(name)));
  if (missing.length > 0) {
    const needed = required.map((choices) => choices.join(' or ')).join(', ');
    const found = showValue(row.cells.join(','));
    const hint = renamingHint(header, missing.flat(), inputs);
    throw new InputError(
      `header row (line ${row.line}): column ${missing[0].join(' or ')} is missing from ${found}: this method needs ${needed}${hint}`,
    );
  }
  for (const [name, index] of indexOf) {
    const same = row.cells.filter((cell) => compact(cell) === compact(row.cells[index]));
    if (same.length > 1)
      throw new InputError(`header row (line ${row.line}): column ${name} appears twice; keep one`);
  }
  return header;
}

/** Tells the sheet of a workbook that is to be priced from the others. */
export function hasHeader(table: Table, inputs: Inputs): boolean {
  try {
    findHeader(table, inputs);
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Prefixes an input error with the row that caused it. */
export function atPlace<T>(place: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

function readOption(text: string): OptionType | undefined {
  const option = sideOf(text);
  if (option || asksOutOfTheMoney(text)) return option;
  throw invalid('option', text, 'must be call or put, or empty for the one out of the money');
}

function readValues(
  cells: readonly string[],
  { row, indexOf }: Header,
  inputs: Inputs,
  mark: DecimalMark,
): PriceRow['values'] {
  const values: Record<string, number> = {};
  for (const [name, index] of indexOf) {
    const text = cells[index] ?? '';
    if (name === 'option' || text === '') continue;
    const headedPercent = row.cells[index].includes('%') && !text.endsWith('%');
    values[name] = parseNumber(headedPercent ? `${text}%` : text, mark);
    if (Number.isNaN(values[name])) throw invalid(name, text, 'must be a finite number');
  }
  for (const choices of [...inputs.required, ...CONTRACT.required]) {
    if (!choices.some((name) => name in values))
      throw invalid(choices.join(' or '), undefined, 'the cell must hold a number');
  }
  return values;
}

function marketOf(
  values: PriceRow['values'],
): Pick<PriceRow, 'forward' | 'strike' | 'expiry' | 'shift' | 'discount'> {
  const { spot = NaN, strike = NaN, expiry, rate = 0, dividend = 0, shift = 0 } = values;
  requirePositive('expiry', expiry);
  const discount = values.discount ?? Math.exp(-rate * expiry);
  if (values.discount === undefined && !(discount > 0 && discount < Infinity)) {
    throw invalid('rate', rate, 'must be a decimal, such as 0.05 for 5%');
  }
  requirePositive('discount', discount);
  if (values.forward !== undefined)
    return { forward: values.forward, strike, expiry, shift, discount };
  requirePositive('spot', spot);
  const growth =
    values.discount === undefined
      ? Math.exp((rate - dividend) * expiry)
      : Math.exp(-dividend * expiry) / discount;
  return { forward: spot * growth, strike, expiry, shift, discount };
}

/** Numbers are echoed as plain decimals, so that the output is a clean table whatever came in. */
function echoed(
  cells: readonly string[],
  header: Header,
  values: PriceRow['values'],
  mark: DecimalMark,
): string[] {
  const clean = cells.map((cell) => {
    const value = mark !== '.' && cell.includes(',') ? parseNumber(cell, mark) : NaN;
    if (Number.isNaN(value)) return cell;
    return /^[+-]?\d*,[\de+-]*$/i.test(cell) ? cell.replace(',', '.') : String(value);
  });
  for (const [name, index] of header.indexOf) {
    const dressed =
      name in values &&
      !header.row.cells[index].includes('%') &&
      Number(clean[index]) !== values[name];
    if (dressed) clean[index] = String(values[name]);
  }
  return clean;
}

/** Comments and repeats of the header, as joined files have, are no rows. */
export function* priceRows(table: Table, header: Header, inputs: Inputs): Generator<PriceRow> {
  const names = header.row.cells;
  const exoticTermIn = exoticTermFinder(names);
  let count = 0;
  for (const { line, cells } of table.rowsAfter(header.row.line)) {
    const comment = cells[0].startsWith('#') && cells.length < names.length;
    if (comment || cells.every((cell, i) => cell === names[i])) continue;
    const place = `row ${++count} (line ${line})`;
    yield atPlace(place, () => {
      const extra = cells.slice(names.length).find((cell) => !isMissing(cell));
      if (extra)
        throw invalid(
          `cell ${cells.lastIndexOf(extra) + 1}`,
          extra,
          `the header has only ${names.length} columns`,
        );
      const values = readValues(cells, header, inputs, table.decimal);
      const exoticTerm = exoticTermIn(cells);
      const side = cells[header.indexOf.get('option') ?? -1] ?? '';
      return {
        place,
        line,
        cells: echoed(cells, header, values, table.decimal),
        values,
        option: exoticTerm ? undefined : readOption(side),
        exoticTerm,
        ...marketOf(values),
      };
    });
  }
}
