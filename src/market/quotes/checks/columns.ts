/** Says which of several like columns was read, and where two columns disagree. */
import { exoticTermFinder } from '../../pricing/contracts.js';
import { parseDate } from '../../table/dates.js';
import { parseNumber } from '../../table/numbers.js';
import { firstRows, type Row } from '../../table/rows.js';
import { parseOptionType, wordsOf } from '../../table/words.js';
import { fieldsBySide, type Fields } from '../chains/row-cells.js';
import { findColumn, isNamed, type Column, type Layout } from '../layout/columns.js';
import { columnRivals, forwardRivals } from '../layout/column-rivals.js';
import { parseSymbol, type Contract } from '../layout/symbols.js';
import type { Meaning } from '../layout/vocabulary.js';
import type { Plan } from '../raw-types.js';
import type { FileReading } from '../reading.js';

const SAMPLE_ROWS = 200;
const MAX_DISAGREEMENT = 0.1;
const MAX_RIVALS_SHOWN = 6;
/** American options are listed ones, and are read as European by design. */
const EXERCISE = /^ex|exer|style|american|european/i;
/** Words that make a header with "bid" in it something other than another bid. */
const NOT_A_PRICE =
  /size|qty|quantity|amount|vol|iv|date|time|exch|cond|underl|spread|ask|^sz$|^ct$|^x$/;

function meaningsRead({ source, twoSided }: Plan, fields: Fields): Meaning[] {
  if (source === 'vols') return fields.vol ? ['vol'] : ['bidVol', 'askVol'];
  return twoSided ? ['bid', 'ask'] : [fields.mid ? 'mid' : 'last'];
}

function rivalsOf(column: Column, { columns, unused }: Layout): Pick<Column, 'header' | 'name'>[] {
  const isAlike = ({ meaning, side, samples }: Column): boolean =>
    meaning === column.meaning && side === column.side && samples.length > 0;
  const alike = columns.filter((other) => other !== column && isAlike(other));
  const isBid = (words: readonly string[]): boolean =>
    words.some((word) => /^bid\d*$/.test(word)) && !words.some((word) => NOT_A_PRICE.test(word));
  const unread =
    column.meaning === 'bid' ? unused.filter(({ header }) => isBid(wordsOf(header))) : [];
  return [...alike, ...unread];
}

const quoted = (columns: readonly { header: string }[]): string =>
  columns
    .slice(0, MAX_RIVALS_SHOWN)
    .map(({ header }) => `"${header}"`)
    .join(' and ');

function stateChoices(plan: Plan, reading: FileReading): void {
  for (const fields of fieldsBySide(plan.layout.columns)) {
    const read = meaningsRead(plan, fields).flatMap((meaning) => fields[meaning] ?? []);
    const others = read.flatMap((column) => (isNamed(column) ? [] : rivalsOf(column, plan.layout)));
    if (others.length === 0) continue;
    const flags = read.map(
      ({ meaning, side }) => `--column ${side ? `${side}-` : ''}${meaning}=HEADER`,
    );
    reading.assume(`quotes come from ${quoted(read)}, not ${quoted(others)}`, flags.join(' '));
  }
}

/** The first column whose cell says otherwise than the row's symbol. */
function dissenter(
  cells: readonly string[],
  fields: Fields,
  contract: Contract,
  plan: Plan,
  reading: FileReading,
): Column | undefined {
  const text = (column?: Column): string => (column && cells[column.index]) ?? '';
  const type = parseOptionType(text(fields.type));
  if (type && contract.type && type !== contract.type) return fields.type;
  const [listed, coded] = [text(fields.expiry), contract.expiry].map((date) =>
    parseDate(date, plan.dateOrder),
  );
  if (listed && coded && !listed.monthOnly && Math.abs(listed.day - coded.day) > 1)
    return fields.expiry;
  const power = Math.log10(parseNumber(text(fields.strike), reading.decimal) / contract.strike);
  return Math.abs(power - Math.round(power)) > 1e-4 ? fields.strike : undefined;
}

function compareSymbols(rows: readonly Row[], plan: Plan, reading: FileReading): void {
  const [fields] = fieldsBySide(plan.layout.columns);
  const { symbol } = fields;
  if (!symbol) return;
  const dissents = rows.flatMap(({ line, cells }) => {
    const contract = parseSymbol(cells[symbol.index] ?? '');
    const column =
      contract && !contract.otherwise && dissenter(cells, fields, contract, plan, reading);
    return column ? [{ line, column }] : [];
  });
  if (dissents.length <= MAX_DISAGREEMENT * rows.length) return;
  const [{ line, column }] = dissents;
  reading.warn(
    `"${column.header}" disagrees with the symbols, first on line ${line}, and is believed`,
    columnRivals([column], 'ignore', 'is wrong'),
  );
}

export function checkColumns(plan: Plan, reading: FileReading): void {
  stateChoices(plan, reading);
  const rows = firstRows(plan.layout.rows(), SAMPLE_ROWS);
  compareSymbols(rows, plan, reading);
  const termIn = exoticTermFinder(plan.layout.header);
  const exotic = rows.map(({ cells }) => termIn(cells)).find((one) => one && !EXERCISE.test(one));
  if (exotic) reading.warn(`options with ${exotic} are read as plain calls and puts`);
  if (reading.given.forward === undefined) return;
  const forwards = findColumn(plan.layout.columns, 'forward');
  const unread = forwards ? [] : forwardRivals(plan.layout, 2);
  if (new Set(forwards?.samples).size > 1) {
    reading.warn(`--forward replaces the several forwards in "${forwards?.header}" with one`);
  } else if (unread.length > 0) {
    reading.warn('--forward gives every smile the same forward', unread);
  }
}
