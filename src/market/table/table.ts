/** The one reader behind every command that takes a table: text, a workbook, JSON or Parquet. */
import { InputError, invalid } from '../../core/errors.js';
import { delimitedTable } from './delimited-table.js';
import { isJson } from './json/documents.js';
import { jsonSheets } from './json/sheets.js';
import { marksThatFit, type DecimalMark } from './numbers.js';
import { isParquet, parquetAsCsv } from './parquet/parquet.js';
import { decodeText, readBytes } from './read-text.js';
import { firstRows, type Row } from './rows.js';
import { HEAD_ROWS, type Sheet, type Table, type TableOptions } from './types.js';
import { unpack } from './unpack.js';
import { listNames } from './words.js';
import { isWorkbook, workbookSheets } from './workbook/workbook.js';

export type { Table, TableOptions } from './types.js';
export { listNames };

const MAX_SHEETS = 256;

/** Numbers that were stored as text may have decimal commas, beside true numbers' points. */
function sheetDecimal(head: readonly Row[], options: TableOptions): DecimalMark {
  if (options.decimal) return options.decimal === '.' ? '.' : 'either';
  const needsComma = (cell: string): boolean =>
    cell.includes(',') && marksThatFit(cell).join() === ',';
  return head.some(({ cells }) => cells.some(needsComma)) ? 'either' : '.';
}

function sheetTable(sheet: Sheet, options: TableOptions): Table {
  const head = firstRows(sheet.rows(), HEAD_ROWS);
  const decimal = sheetDecimal(head, options);
  const assumptions = options.sheet === undefined ? [`${sheet.description} (--sheet)`] : [];
  if (decimal !== '.' && !options.decimal) {
    assumptions.push('commas in text cells mark decimals (--decimal)');
  }
  return {
    decimal,
    head,
    assumptions,
    sheet: sheet.name,
    outerColumns: sheet.outerColumns,
    *rowsAfter(line) {
      if (sheet.flaw) throw new InputError(sheet.flaw);
      for (const row of sheet.rows()) if (row.line > line) yield row;
    },
  };
}

function namedSheet(sheets: readonly Sheet[], wanted: string): Sheet {
  const folded = wanted.trim().toLowerCase();
  const sheet =
    sheets.find(({ name }) => name === wanted) ??
    sheets.find(({ name }) => name.trim().toLowerCase() === folded) ??
    sheets.find((_, i) => String(i + 1) === folded);
  if (!sheet) {
    throw invalid('--sheet', wanted, `must be one of ${listNames(sheets.map(({ name }) => name))}`);
  }
  if (sheet.size === 0) throw invalid('--sheet', wanted, 'is empty');
  return sheet;
}

function readableSheets(sheets: readonly Sheet[], name: string): Sheet[] {
  const filled = sheets.filter(({ size }) => size > 0);
  if (filled.length === 0) throw invalid('file', name, 'is empty; it holds no table');
  if (filled.length > MAX_SHEETS) {
    throw invalid('file', name, `holds over ${MAX_SHEETS} tables; name one with --sheet`);
  }
  const visible = filled.filter(({ hidden }) => !hidden);
  return visible.length > 0 ? visible : filled;
}

function sheetTables(sheets: readonly Sheet[], name: string, options: TableOptions): Table[] {
  const { sheet: wanted } = options;
  const chosen = wanted === undefined ? readableSheets(sheets, name) : [namedSheet(sheets, wanted)];
  // Among several, a flawed sheet is refused only when its rows are read.
  if (chosen.length === 1 && chosen[0].flaw) throw new InputError(chosen[0].flaw);
  return chosen.map((sheet) => sheetTable(sheet, options));
}

function refuseSheet({ sheet }: TableOptions, kind: string): void {
  if (sheet === undefined) return;
  throw invalid('--sheet', sheet, `is for workbooks and JSON, and this file is ${kind}`);
}

const assuming = (first: readonly string[], table: Table): Table => ({
  ...table,
  assumptions: [...first, ...table.assumptions],
});

function parquetTable(bytes: Buffer, name: string, options: TableOptions): Table {
  refuseSheet(options, 'Parquet');
  // As in a workbook, only numbers that were stored as text can have decimal commas.
  const decimal = options.decimal === ',' ? 'either' : options.decimal;
  return delimitedTable(parquetAsCsv(bytes, name), name, { delimiter: ',', decimal });
}

function unpackedTables(bytes: Buffer, name: string, options: TableOptions): Table[] {
  if (isParquet(bytes)) return [parquetTable(bytes, name, options)];
  if (isWorkbook(bytes)) return sheetTables(workbookSheets(bytes, name), name, options);
  const { text, assumptions } = decodeText(bytes, name, options.encoding);
  const unfenced = text.startsWith('```') ? text.trimEnd().replace(/^```\w*|```$/g, '') : text;
  if (isJson(unfenced)) return sheetTables(jsonSheets(unfenced, name), name, options);
  if (/^\s*<[!?a-z]+[ >]/i.test(text)) {
    throw invalid('file', name, 'is markup with no table in it; export it as CSV');
  }
  refuseSheet(options, 'plain text');
  return [assuming(assumptions, delimitedTable(text, name, options))];
}

/** At least one. A workbook's sheets come in its own order, JSON's lists the largest first. */
export function parseTables(packed: Buffer, name: string, options: TableOptions = {}): Table[] {
  const { bytes, assumptions } = unpack(packed, name);
  return unpackedTables(bytes, name, options).map((table) => assuming(assumptions, table));
}

type Suits = (table: Table) => boolean;

function cellsInHead({ head }: Table): number {
  return head.reduce((sum, { cells }) => sum + cells.filter(Boolean).length, 0);
}

/** Of several tables, the first that `suits`, or else the one that starts fullest. */
export function parseTable(
  bytes: Buffer,
  name: string,
  options: TableOptions = {},
  suits: Suits = () => false,
): Table {
  const tables = parseTables(bytes, name, options);
  if (tables.length === 1) return tables[0];
  const [table, ...others] = tables.filter(suits);
  if (!table) return tables.reduce((a, b) => (cellsInHead(b) > cellsInHead(a) ? b : a));
  if (others.length === 0) return table;
  const unread = `${listNames(others.map(({ sheet = '' }) => sheet))} would also do, and went unread`;
  return { ...table, assumptions: [...table.assumptions, `${unread} (--sheet)`] };
}

/** `-` is standard input. */
export function readTable(path: string, options: TableOptions = {}, suits?: Suits): Table {
  return parseTable(readBytes(path), path, options, suits);
}
