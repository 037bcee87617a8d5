/** A table in, the same table with prices out. */
import { csvLine } from '../../core/csv.js';
import { groupBy } from '../../numerics/statistics.js';
import type { Table } from '../table/table.js';
import { compact } from '../table/words.js';
import { foreignParameterFinder, ONLY_EUROPEAN } from './contracts.js';
import { atPlace, findHeader, priceRows, type Header, type PriceRow } from './price-rows.js';
import { noValue, percentHint, type Priced, type Pricer } from './pricer.js';
import { greekColumns, withGreeks } from './with-greeks.js';

interface PriceSettings {
  readonly greeks?: boolean;
  onProgress?(done: number, total: number): void;
  onNote?(note: string): void;
}

const RESULTS = ['price', 'vol', 'volError', 'status'] as const;

/** Rows are gathered into smiles this many at a time, so memory does not grow with the table. */
const BLOCK_ROWS = 20_000;

/** Every column but the results' namesakes and the nameless empty ones that spreadsheets leave. */
function echoedColumns(
  { head }: Table,
  { row, indexOf }: Header,
  results: readonly string[],
): { index: number; name: string }[] {
  const proper = new Map([...indexOf.keys()].map((name) => [name.toLowerCase(), name]));
  return row.cells.flatMap((cell, index) => {
    const replaced = results.some((name) => name.toLowerCase() === compact(cell));
    const blank = cell === '' && head.every(({ line, cells }) => line <= row.line || !cells[index]);
    return replaced || blank ? [] : [{ index, name: proper.get(cell.toLowerCase()) ?? cell }];
  });
}

function* blocksOf(rows: Iterable<PriceRow>): Generator<PriceRow[]> {
  let block: PriceRow[] = [];
  for (const row of rows) {
    if (block.push(row) < BLOCK_ROWS) continue;
    yield block;
    block = [];
  }
  yield block;
}

const exoticStatus = ({ exoticTerm }: PriceRow): string | undefined =>
  exoticTerm && `no price: ${exoticTerm}, and ${ONLY_EUROPEAN}`;

/** Finds a bad row before any slow work is done or anything is written. Counts those to price. */
function checkRows(
  table: Table,
  header: Header,
  pricer: Pricer,
  { onNote }: PriceSettings,
): number {
  const foreignIn = foreignParameterFinder(header.row.cells, header.indexOf.values());
  // Each is given once, at the first row that earns it.
  const warnings = new Set([percentHint, exoticStatus, (row: PriceRow) => foreignIn(row.cells)]);
  let count = 0;
  for (const row of priceRows(table, header, pricer.inputs)) {
    atPlace(row.place, () => pricer.check(row));
    if (!row.exoticTerm) count++;
    for (const warningOf of warnings) {
      const warning = warningOf(row);
      if (warning && warnings.delete(warningOf)) onNote?.(`warning: ${row.place}: ${warning}`);
    }
  }
  return count;
}

/** The lines of the output, in the order of the input. */
export function* priceTable(
  table: Table,
  plain: Pricer,
  settings: PriceSettings = {},
): Generator<string> {
  const pricer = settings.greeks ? withGreeks(plain) : plain;
  const header = findHeader(table, pricer.inputs);
  const total = checkRows(table, header, pricer, settings);
  for (const assumption of table.assumptions) settings.onNote?.(`assumed: ${assumption}`);
  const extras = settings.greeks ? greekColumns(pricer.greekNames([...header.indexOf.keys()])) : [];
  const columns = echoedColumns(table, header, [...RESULTS, ...extras]);
  yield csvLine([...columns.map(({ name }) => name), ...RESULTS, ...extras]);
  let done = 0;
  let unanswered = 0;
  let firstUnanswered: string | undefined;
  for (const block of blocksOf(priceRows(table, header, pricer.inputs))) {
    const results = new Map<PriceRow, Priced>();
    const european = block.filter(({ exoticTerm }) => !exoticTerm);
    for (const smile of groupBy(european, pricer.smileKey)) {
      const priced = atPlace(smile[0].place, () => pricer.price(smile));
      for (const [i, row] of smile.entries()) results.set(row, priced[i]);
      settings.onProgress?.((done += smile.length), total);
    }
    for (const row of block) {
      const priced = results.get(row) ?? noValue(String(exoticStatus(row)));
      if (!row.exoticTerm && Number.isNaN(priced.price + priced.vol)) {
        unanswered++;
        firstUnanswered ??= `${row.place}: ${priced.status}`;
      }
      yield csvLine([
        ...columns.map(({ index }) => row.cells[index]),
        ...RESULTS.map((name) => priced[name]),
        ...extras.map((name) => priced.greeks?.[name]),
      ]);
    }
  }
  // The exit code stays 0, and the table has often gone to a file that nobody reads.
  if (firstUnanswered) {
    const share = `${unanswered} of ${total}`;
    settings.onNote?.(
      `warning: no price or no vol in ${share} rows; the first is ${firstUnanswered}`,
    );
  }
}
