/** Finds the header among title rows, and with it the table's layout. */
import { invalid } from '../../../core/errors.js';
import { filledCells, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { parseOptionType } from '../../table/words.js';
import { Unrecognised, type Rival } from '../doubt.js';
import type { FileReading } from '../reading.js';
import {
  findColumn,
  mostly,
  namesExpiry,
  possibleHeaders,
  unusedColumns,
  type Column,
  type Layout,
} from './columns.js';
import { columnRivals, holdsUnknownFigures } from './column-rivals.js';
import { filledDown, sparseColumns } from './fill-down.js';
import { senseOf } from './header-sense.js';
import { firstBareRow } from './headerless.js';
import { isExpiryLabel } from './labels.js';
import { matrixLayout } from './matrix.js';
import { namedColumns, namesOf, recogniseColumns } from './recognise-columns.js';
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
function bestHeader(table: Table, reading: FileReading): Candidate | undefined {
  const { head, decimal, outerColumns } = table;
  const named = reading.options.column ?? [];
  const found = possibleHeaders(head).flatMap(({ cells }, at) => {
    // A lone cell at the left is a title, which spans nothing.
    const isSpanned = head[at - 1]?.cells.slice(1).some(Boolean);
    const headers = isSpanned ? [cells, stacked(head[at - 1].cells, cells)] : [cells];
    const hasWords =
      cells.some((cell) => senseOf(cell) && !parseOptionType(cell)) ||
      cells.filter(parseOptionType).length > 1;
    if (!hasWords && named.length === 0) return [];
    const below = rowsBelow(table, at);
    return headers.flatMap((header) => {
      const flagged = namedColumns(header, named);
      if (![...flagged.keys()].every((index) => index in header)) return [];
      const columns = recogniseColumns(header, below, flagged, decimal, outerColumns);
      return { at, header: cells, columns };
    });
  });
  const scores = found.map((one) => one.columns.length + (isComplete(one) ? COMPLETE_BONUS : 0));
  return found[scores.indexOf(Math.max(...scores))];
}

function longLayout(table: Table, candidate: Candidate, reading: FileReading): Layout {
  const { at, header, columns: found } = candidate;
  const { head } = table;
  const below = rowsBelow(table, at);
  const columns = settleColumns(found, [...header, ...(head[at - 1]?.cells ?? [])], below, reading);
  refuseDeltaLabels(findColumn(columns, 'strike')?.samples ?? []);
  const blocks = new Set(head[at - 1]?.cells.filter(isExpiryLabel));
  const areBlocks = blocks.size > 1 && new Set(filledCells(head[at - 1])).size === blocks.size;
  if (areBlocks && !namesExpiry(columns)) {
    throw new Unrecognised(`line ${head[at - 1].line} puts several expiries' columns side by side`);
  }
  // A record that lacks a field is of another kind, not one more row of a block.
  const sparse = table.outerColumns ? [] : sparseColumns(below, columns);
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
function headerless(table: Table, first: number, reading: FileReading): Layout {
  const { cells, line } = table.head[first];
  const header = cells.map((_, i) => `column ${i + 1}`);
  const flagged = namedColumns(header, reading.options.column);
  const found = recogniseColumns(header, rowsBelow(table, first - 1), flagged, table.decimal);
  const columns = found.map((column) => ({ ...column, name: `${column.index + 1}` }));
  const candidate = { at: first - 1, header, columns };
  if (isComplete(candidate)) return longLayout(table, candidate, reading);
  throw new Unrecognised(`the file has no header row, as line ${line} already holds figures`);
}

/** Blocks the reading for want of strikes or of values, which an unread column may hold. */
function blockIncomplete(
  table: Table,
  { at, header, columns }: Candidate,
  reading: FileReading,
): void {
  const below = rowsBelow(table, at);
  const unused = unusedColumns(header, namesOf(header), columns, below);
  const guess = (meaning: string, what: string): Rival[] =>
    columnRivals(unused.filter(holdsUnknownFigures), meaning, `holds the ${what}`);
  const doubt = { topic: 'columns', ask: true, longShots: true };
  if (hasStrikes(columns)) {
    const rivals = [...guess('vol', 'vols'), ...guess('mid', 'prices')];
    return reading.block({ ...doubt, cause: 'no column is known to hold prices or vols', rivals });
  }
  for (const cells of [header, ...below.slice(0, 5).map((row) => row.cells)])
    refuseDeltaLabels(cells);
  const delta = findColumn(columns, 'vol') && header.find((cell) => /delta|Δ/i.test(cell));
  const byTenor = findColumn(columns, 'tenor') ?? header.filter(isExpiryLabel).at(1);
  const aside = byTenor ? ', and vols by tenor alone are at the money, with no smile' : '';
  const cause = delta ? byDelta(delta) : `no column is known to hold strikes${aside}`;
  const rivals = hasValues(columns) ? guess('strike', 'strikes') : [];
  reading.block({ ...doubt, cause, rivals });
}

/** Undefined if a doubt blocks it. */
export function findLayout(table: Table, reading: FileReading): Layout | undefined {
  const bare = firstBareRow(table);
  if (bare !== undefined && !reading.options.matrixRows) return headerless(table, bare, reading);
  const best = bestHeader(table, reading);
  reading.header = best && table.head[best.at];
  if (best && isComplete(best)) return longLayout(table, best, reading);
  const named = reading.options.column?.join(' ');
  if (!best && named) {
    throw invalid('--column', named, "must name the file's headers, or column numbers from 1");
  }
  const matrix = matrixLayout(table, reading);
  const first = { at: 0, header: table.head[0].cells, columns: [] };
  if (!matrix) blockIncomplete(table, best ?? first, reading);
  return matrix;
}
