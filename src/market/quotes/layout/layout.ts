/** Finds the header among title rows, and with it the table's layout. */
import { InputError, invalid, showValue } from '../../../core/errors.js';
import { filledCells, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { parseOptionType } from '../../table/words.js';
import {
  findColumn,
  holdsNamedColumns,
  mostly,
  recogniseColumns,
  type Column,
  type Layout,
} from './columns.js';
import { matrixLayout } from './matrix.js';
import type { Reading } from '../reading.js';
import { settleColumns } from './settle-columns.js';
import { senseOf, type Meaning } from './vocabulary.js';

const MAX_TITLE_ROWS = 40;
const COMPLETE_BONUS = 1e6;
const VALUES: readonly Meaning[] = ['bid', 'ask', 'mid', 'last', 'vol', 'bidVol', 'askVol'];

interface Candidate {
  readonly at: number;
  readonly columns: readonly Column[];
  readonly score: number;
}

/** Two header rows as one. An upper cell spans the empty ones to its right. */
function stacked(upper: readonly string[], lower: readonly string[]): string[] {
  let span = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, i) => {
    span = upper[i] || span;
    if (!lower[i]) return upper[i] ?? '';
    // "Calls" may be centred over its block, so its span proves nothing: the order of sides does.
    const joined = `${span} ${lower[i]}`;
    return !parseOptionType(span) && senseOf(joined) ? joined : lower[i];
  });
}

const hasStrikes = (columns: readonly Column[]): boolean =>
  columns.some(({ meaning }) => meaning === 'strike' || meaning === 'symbol');
/** A title may read like a header, as "Implied vols" does, but no figures stand under it. */
const hasValues = (columns: readonly Column[]): boolean =>
  columns.some(
    ({ meaning, samples }) =>
      VALUES.includes(meaning) &&
      (samples.length === 0 ||
        mostly(samples, (cell) => /^\D{0,4}[\d\s.,'’e+%)-]+(bps?|\p{Sc}|USD|EUR)?$/iu.test(cell))),
  );

/** Every way to take one or two of the first rows as the header, the most telling first. */
function candidates({ head }: Table, reading: Reading): Candidate[] {
  const named = reading.options.column ?? [];
  const found = head.slice(0, MAX_TITLE_ROWS).flatMap(({ cells }, at) => {
    const headers = at === 0 ? [cells] : [cells, stacked(head[at - 1].cells, cells)];
    const hasWords =
      cells.some((cell) => senseOf(cell) && !parseOptionType(cell)) ||
      cells.filter(parseOptionType).length > 1;
    if (!hasWords && named.length === 0) return [];
    const below = head.slice(at + 1).filter((row) => filledCells(row).length > 1);
    return headers
      .filter((header) => holdsNamedColumns(header, named))
      .map((header) => {
        const columns = recogniseColumns(header, below, reading);
        const complete = hasStrikes(columns) && hasValues(columns);
        return { at, columns, score: columns.length + (complete ? COMPLETE_BONUS : 0) };
      });
  });
  return found.sort((a, b) => b.score - a.score || a.at - b.at);
}

function longLayout(table: Table, { at, columns }: Candidate, reading: Reading): Layout {
  const { head } = table;
  const below = head.slice(at + 1).filter((row) => filledCells(row).length > 1);
  const markers = [...head[at].cells, ...(head[at - 1]?.cells ?? [])];
  return {
    columns: settleColumns(columns, markers, below, reading),
    header: head[at].cells,
    width: Math.max(head[at].cells.length, ...columns.map(({ index }) => index + 1)),
    titles: head.slice(0, at),
    rows: () => table.rowsAfter(head[at].line),
  };
}

function unrecognised(row: Row, columns: readonly Column[]): InputError {
  const where = `among ${showValue(row.cells.join(', '))} on line ${row.line}`;
  if (hasStrikes(columns)) {
    return new InputError(
      `no price or vol column ${where}; name it with --column vol=HEADER, or mid=, or bid= and ask=`,
    );
  }
  const deltas = row.cells.some((cell) => /delta/i.test(cell)) && findColumn(columns, 'vol');
  const aside = deltas ? ' (quotes by delta must be converted to strikes first)' : '';
  return new InputError(`no strike column ${where}; name it with --column strike=HEADER${aside}`);
}

export function findLayout(table: Table, reading: Reading): Layout {
  const [best] = candidates(table, reading);
  if (best && hasStrikes(best.columns) && hasValues(best.columns))
    return longLayout(table, best, reading);
  const named = reading.options.column;
  if (!best && named?.length)
    throw invalid(
      '--column',
      named.join(' '),
      "must name the file's headers, or column numbers from 1",
    );
  const matrix = matrixLayout(table, reading);
  if (matrix) return matrix;
  throw unrecognised(table.head[best?.at ?? 0], best?.columns ?? []);
}
