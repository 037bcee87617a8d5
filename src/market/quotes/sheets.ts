/** Finds the quotes among the tables of a workbook or a JSON file. */
import { InputError } from '../../core/errors.js';
import { isDate } from '../table/dates.js';
import { listNames, type Table } from '../table/table.js';
import { sideInPhrase } from '../table/words.js';
import { namesExpiry, titleCells, type Layout } from './layout/columns.js';
import { senseOf } from './layout/header-sense.js';
import { findLayout } from './layout/layout.js';
import { FileReading } from './reading.js';
import type { QuoteOptions, QuoteSet } from './types.js';

interface Holder {
  readonly table: Table;
  readonly layout: Layout;
}

function holderOf(table: Table, options: QuoteOptions): Holder[] {
  try {
    const layout = findLayout(table, new FileReading(options, table.decimal));
    return layout?.columns.some(({ samples }) => samples.length > 0) ? [{ table, layout }] : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Any block of figures can pass for a matrix; a sheet that says what it holds comes first. */
function merit({ table, layout }: Holder): number {
  const words = [table.sheet, ...titleCells(layout)].join(' ');
  const labelled =
    !layout.isMatrix || /vol|smile|surface|skew|strike|moneyness|\bmid\b|\biv\b/i.test(words);
  return 2 * Number(labelled) - Number(/\b(bid|ask|offer)s?\b/i.test(table.sheet ?? ''));
}

/** Sheets named Calls and Puts, or one for each expiry, are the blocks of one table. */
function areBlocks(holders: readonly Holder[]): boolean {
  if (holders.length < 2 || holders[0].layout.isMatrix) return false;
  const [{ layout: first, table: firstTable }] = holders;
  const alike = ({ layout, table }: Holder): boolean =>
    layout.header.join() === first.header.join() &&
    layout.titles.length + first.titles.length === 0 &&
    table.head[0].line === firstTable.head[0].line;
  const isBlockName = (name = ''): boolean =>
    sideInPhrase(name) !== undefined ||
    (!namesExpiry(first.columns) && isDate(name) && !senseOf(name));
  return holders.every((holder) => alike(holder) && isBlockName(holder.table.sheet));
}

const namesOf = (tables: readonly Table[]): string =>
  listNames(tables.map(({ sheet = '' }) => sheet));

function joined(tables: readonly Table[]): Table {
  const [first, ...others] = tables;
  return {
    ...first,
    assumptions: [`sheets ${namesOf(tables)} are read as one table (--sheet)`],
    *rowsAfter(line) {
      yield* first.rowsAfter(line);
      for (const table of others) {
        yield { line, cells: [table.sheet ?? ''] };
        yield* table.rowsAfter(line);
      }
    },
  };
}

export function readSheets(
  tables: readonly Table[],
  options: QuoteOptions,
  read: (table: Table) => QuoteSet,
): QuoteSet {
  if (tables.length === 1) return read(tables[0]);
  const holders = tables
    .flatMap((table) => holderOf(table, options))
    .sort((a, b) => merit(b) - merit(a));
  const held = holders.map(({ table }) => table);
  const [table, ...others] = areBlocks(holders) ? [joined(held)] : held;
  // With no quotes anywhere, the table with the most figures is the one to explain.
  const figures = ({ head }: Table): number =>
    head.flatMap(({ cells }) => cells).filter((cell) => /\d/.test(cell)).length;
  const chosen = table ?? tables.reduce((a, b) => (figures(b) > figures(a) ? b : a));
  try {
    const set = read(chosen);
    if (others.length === 0) return set;
    const warning = `${namesOf(others)} may hold quotes too, and went unread; choose with --sheet`;
    return { ...set, warnings: [...(set.warnings ?? []), warning] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const rest = table ? others : tables.filter((one) => one !== chosen);
    const aside = rest.length > 0 ? ` (--sheet can choose ${namesOf(rest)})` : '';
    throw new InputError(`in ${namesOf([chosen])}${aside}: ${error.message}`);
  }
}
