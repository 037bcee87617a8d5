/** CSV that is safe to open in a spreadsheet. */

/** Numbers are written at full precision; null, undefined and NaN leave the cell empty. */
export type CsvCell = string | number | null | undefined;

const FORMULA_START = /^\s*[=+\-@＝＋－＠]|^[\t\r]/;
const SIGNED_NUMBER = /^[+-](\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?%?$/i;

/** Semicolons and tabs too: a spreadsheet in another locale would start a new cell there. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

function csvCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA_START.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line, with its line end. Text that would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}
