/** The one reader behind every command that takes a table: delimited text, a workbook or JSON. */
import { invalid } from '../../core/errors.js';
import { delimitedTable } from './delimited-table.js';
import { isJson } from './json/documents.js';
import { jsonSheets } from './json/sheets.js';
import { marksThatFit, type DecimalMark } from './numbers.js';
import { decodeText, readBytes } from './read-text.js';
import { firstRows, type Row } from './rows.js';
import { HEAD_ROWS, type Sheet, type Table, type TableOptions } from './types.js';
import { isWorkbook, workbookSheets } from './workbook/workbook.js';

export type { Table, TableOptions } from './types.js';

const MAX_SHEETS = 256;
const MAX_NAMES_SHOWN = 12;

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
      for (const row of sheet.rows()) if (row.line > line) yield row;
    },
  };
}

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((name) => JSON.stringify(name));
  return shown.join(', ') + (names.length > shown.length ? ' and more' : '');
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

function sheetTables(sheets: readonly Sheet[], name: string, options: TableOptions): Table[] {
  if (options.sheet !== undefined) return [sheetTable(namedSheet(sheets, options.sheet), options)];
  const filled = sheets.filter(({ size }) => size > 0);
  if (filled.length === 0) throw invalid('file', name, 'is empty; it holds no table');
  if (filled.length > MAX_SHEETS) {
    throw invalid('file', name, `holds over ${MAX_SHEETS} tables; name one with --sheet`);
  }
  const visible = filled.filter(({ hidden }) => !hidden);
  return (visible.length > 0 ? visible : filled).map((sheet) => sheetTable(sheet, options));
}

/** At least one. A workbook's sheets come in its own order, JSON's lists the largest first. */
export function parseTables(bytes: Buffer, name: string, options: TableOptions = {}): Table[] {
  if (isWorkbook(bytes)) return sheetTables(workbookSheets(bytes, name), name, options);
  const { text, assumptions } = decodeText(bytes, name, options.encoding);
  const unfenced = text.startsWith('```') ? text.trimEnd().replace(/^```\w*|```$/g, '') : text;
  if (isJson(unfenced)) return sheetTables(jsonSheets(unfenced, name), name, options);
  if (/^\s*<[!?a-z]+[ >]/i.test(text)) {
    throw invalid('file', name, 'is markup with no table in it; export it as CSV');
  }
  if (options.sheet !== undefined) {
    throw invalid(
      '--sheet',
      options.sheet,
      'is for workbooks and JSON, and this file is plain text',
    );
  }
  const table = delimitedTable(text, name, options);
  return [{ ...table, assumptions: [...assumptions, ...table.assumptions] }];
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
