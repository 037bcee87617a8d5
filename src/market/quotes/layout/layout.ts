/** Finds the header among title rows, and with it the table's layout. */
import { InputError, invalid, showValue } from '../../../core/errors.js';
import { filledCells, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { parseOptionType } from '../../table/words.js';
import type { Reading } from '../reading.js';
import {
  findColumn,
  mostly,
  possibleHeaders,
  unusedColumns,
  type Column,
  type Layout,
} from './columns.js';
import { CARRIED, filledDown, sparseColumns } from './fill-down.js';
import { senseOf } from './header-sense.js';
import { firstBareRow } from './headerless.js';
import { isExpiryLabel } from './labels.js';
import { matrixLayout } from './matrix.js';
import { holdsNamedColumns, namesOf, recogniseColumns } from './recognise-columns.js';
import { settleColumns } from './settle-columns.js';
import { byDelta, refuseDeltaLabels } from './unreadable.js';
import { VALUES } from './vocabulary.js';

const COMPLETE_BONUS = 1e6;

interface Candidate {
  /** The header's place among the first rows; the row before the quotes, where it is made up. */
  readonly at: number;
  readonly header: readonly string[];
  readonly columns: readonly Column[];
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

const isComplete = ({ columns }: Candidate): boolean => hasStrikes(columns) && hasValues(columns);

const rowsBelow = ({ head }: Table, at: number): Row[] =>
  head.slice(at + 1).filter((row) => filledCells(row).length > 1);

/** Of the ways to take one or two of the first rows as the header, the most telling. */
function bestHeader(table: Table, reading: Reading): Candidate | undefined {
  const { head, outerColumns } = table;
  const named = reading.options.column ?? [];
  const found = possibleHeaders(head).flatMap(({ cells }, at) => {
    // A lone cell at the left is a title, which spans nothing.
    const headers =
      at === 0 || !head[at - 1].cells.slice(1).some(Boolean)
        ? [cells]
        : [cells, stacked(head[at - 1].cells, cells)];
    const hasWords =
      cells.some((cell) => senseOf(cell) && !parseOptionType(cell)) ||
      cells.filter(parseOptionType).length > 1;
    if (!hasWords && named.length === 0) return [];
    const below = rowsBelow(table, at);
    return headers
      .filter((header) => holdsNamedColumns(header, named))
      .map((header) => ({
        at,
        header: cells,
        columns: recogniseColumns(header, below, reading, outerColumns),
      }));
  });
  const scores = found.map((one) => one.columns.length + (isComplete(one) ? COMPLETE_BONUS : 0));
  return found[scores.indexOf(Math.max(...scores))];
}

function longLayout(
  table: Table,
  { at, header, columns: found }: Candidate,
  reading: Reading,
): Layout {
  const { head } = table;
  const below = rowsBelow(table, at);
  const columns = settleColumns(found, [...header, ...(head[at - 1]?.cells ?? [])], below, reading);
  refuseDeltaLabels(findColumn(columns, 'strike')?.samples ?? []);
  const hasExpiry = columns.some(({ meaning }) => ['expiry', 'term', 'symbol'].includes(meaning));
  const blocks = new Set(head[at - 1]?.cells.filter(isExpiryLabel));
  if (!hasExpiry && blocks.size > 1 && new Set(filledCells(head[at - 1])).size === blocks.size) {
    throw new InputError(
      `line ${head[at - 1].line} puts several expiries side by side, each with its own columns; stack them under an expiry column, or keep one vol for each`,
    );
  }
  const carried = columns.filter(({ meaning }) => CARRIED.includes(meaning));
  // A record that lacks a field is of another kind, not one more row of a block.
  const sparse = table.outerColumns
    ? []
    : sparseColumns(
        below,
        carried.map(({ index }) => index),
      );
  return {
    columns,
    unused: unusedColumns(header, namesOf(header), columns, below),
    header,
    width: Math.max(header.length, ...columns.map(({ index }) => index + 1)),
    titles: head.slice(0, header === head[at]?.cells ? at : at + 1),
    rows: () => filledDown(table.rowsAfter(head[at]?.line ?? -1), sparse),
  };
}

/** `first` is the first row of quotes. */
function headerless(table: Table, first: number, reading: Reading): Layout {
  const { cells, line } = table.head[first];
  const header = cells.map((_, i) => `column ${i + 1}`);
  const columns = recogniseColumns(header, rowsBelow(table, first - 1), reading);
  const candidate = {
    at: first - 1,
    header,
    columns: columns.map((c) => ({ ...c, name: `${c.index + 1}` })),
  };
  if (isComplete(candidate)) return longLayout(table, candidate, reading);
  throw new InputError(
    `the file has no header row: line ${line} already holds figures; add one, or name the columns by number with --column expiry=N --column strike=N --column vol=N (or type=, bid= and ask=); a matrix needs a row of labels, and --matrix-rows if that line is one`,
  );
}

function unrecognised(row: Row, columns: readonly Column[]): InputError {
  const where = `among ${showValue(row.cells.join(', '))} on line ${row.line}`;
  if (hasStrikes(columns)) {
    return new InputError(
      `no price or vol column ${where}; name it with --column vol=HEADER, or mid=, or bid= and ask=`,
    );
  }
  refuseDeltaLabels(row.cells);
  const delta = row.cells.find((cell) => /delta|Δ/i.test(cell));
  if (delta && findColumn(columns, 'vol')) {
    return byDelta(delta, ', or name a column of strikes with --column strike=HEADER');
  }
  const byTenor = findColumn(columns, 'tenor') ?? row.cells.filter(isExpiryLabel).at(1);
  const aside = byTenor
    ? ' (vols by tenor alone are at the money: they have no strikes, and so no smile)'
    : '';
  return new InputError(`no strike column ${where}${aside}; name it with --column strike=HEADER`);
}

export function findLayout(table: Table, reading: Reading): Layout {
  const bare = firstBareRow(table);
  if (bare !== undefined && !reading.options.matrixRows) return headerless(table, bare, reading);
  const best = bestHeader(table, reading);
  if (best && isComplete(best)) return longLayout(table, best, reading);
  const named = reading.options.column;
  if (!best && named?.length) {
    throw invalid(
      '--column',
      named.join(' '),
      "must name the file's headers, or column numbers from 1",
    );
  }
  const matrix = matrixLayout(table, reading);
  if (matrix) return matrix;
  if (best && !hasStrikes(best.columns)) {
    for (const { cells } of rowsBelow(table, best.at).slice(0, 5)) refuseDeltaLabels(cells);
  }
  throw unrecognised(table.head[best?.at ?? 0], best?.columns ?? []);
}
