/** Libraries write a formula without working it out. Read as a blank, a rate would become 0. */
import type { CellObject, WorkSheet } from '@e965/xlsx';
import { showValue } from '../../../core/errors.js';

const LETTERS = 26;
const NO_VALUE =
  'no stored value; recalculate and save the workbook in a spreadsheet program, or write values';

const columnName = (index: number): string =>
  index < 0
    ? ''
    : columnName(Math.floor(index / LETTERS) - 1) + String.fromCharCode(65 + (index % LETTERS));

/**
 * Makes an error of each such cell, and returns a refusal that names the first. In a workbook that
 * `awaitsCalculation`, a 0 is what XlsxWriter puts in place of every result.
 */
export function markUncalculated(
  sheet: WorkSheet,
  name: string,
  awaitsCalculation: boolean,
): string | undefined {
  let first: string | undefined;
  for (const [row, cells] of Object.entries((sheet['!data'] ?? []) as CellObject[][])) {
    cells?.forEach((cell, column) => {
      if (cell?.f === undefined && cell?.F === undefined) return;
      const isBare = cell.t === 'z' || cell.v === undefined || Number.isNaN(cell.v);
      if (!isBare && !(awaitsCalculation && (cell.v === 0 || cell.v === ''))) return;
      cells[column] = { t: 'e' };
      first ??= `${columnName(column)}${Number(row) + 1}`;
    });
  }
  return first && `sheet ${JSON.stringify(name)}, cell ${first}: its formula has ${NO_VALUE}`;
}

/** In OpenDocument and Excel's XML of 2003, SheetJS leaves no trace of such a cell. */
export function bareFormulaIn(xml: string): string | undefined {
  for (const [, tag, closed] of xml.matchAll(/<(?:\w+:)?(?:table-)?cell\s([^<>]*)>(\s*<\/)?/gi)) {
    const formula = /:formula="(?:of:)?([^"]*)"/i.exec(tag)?.[1];
    const isBare = (closed !== undefined || tag.endsWith('/')) && !tag.includes('value-type');
    if (formula && isBare) return `the cell with the formula ${showValue(formula)} has ${NO_VALUE}`;
  }
  return undefined;
}
