/** Tells a table whose first row is already a quote from one whose first row is numeric labels. */
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import { filledCells, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { samplesOf } from './columns.js';
import { parseTenor } from './labels.js';
import { parseSymbol } from './symbols.js';

const SAMPLE_ROWS = 50;
const MAX_CELLS_COMPARED = 100;

/** A figure may lie this far outside the range of those below it, as a factor. */
const SLACK = 2;

function kindOf(cell: string, mark: DecimalMark): string {
  if (!Number.isNaN(parseNumber(cell, mark))) return 'number';
  if (parseSymbol(cell)) return 'symbol';
  if (parseTenor(cell) > 0) return 'tenor';
  return isDate(cell) ? 'date' : 'text';
}

function withinRange(value: number, others: readonly number[]): boolean {
  const [low, high] = [Math.min(...others), Math.max(...others)];
  return (
    value >= Math.min(low * SLACK, low / SLACK) && value <= Math.max(high * SLACK, high / SLACK)
  );
}

function isQuoteRow({ cells }: Row, below: readonly Row[], mark: DecimalMark): boolean {
  const columns = cells
    .slice(0, MAX_CELLS_COMPARED)
    .map((cell, i) => ({ cell, kind: kindOf(cell, mark), under: samplesOf(below, i) }))
    .filter(({ under }) => under.length > 0);
  const alike = columns.every(({ cell, kind, under }, i) =>
    kind === 'text'
      ? under.includes(cell) || (i > 0 && isMissing(cell))
      : kind === kindOf(under[0], mark),
  );
  const numeric = columns.filter(({ kind }) => kind === 'number');
  if (!alike || numeric.length === 0) return false;
  if (columns.slice(1).some(({ cell, kind }) => kind !== 'number' && !isMissing(cell))) return true;
  // A matrix may have a number in its corner, but its labels run one way and are unlike its cells.
  const labels = columns.slice(1).map(({ cell }) => parseNumber(cell, mark));
  const turns = new Set(labels.slice(1).map((label, i) => Math.sign(label - labels[i]))).size > 1;
  const figuresOf = (texts: readonly string[]): number[] =>
    texts.map((text) => parseNumber(text, mark)).filter(Number.isFinite);
  return (
    turns ||
    numeric.every(({ cell, under }) => withinRange(parseNumber(cell, mark), figuresOf(under)))
  );
}

/** Where the quotes start, if no row above them has more than a title's one cell. */
export function firstBareRow({ head, decimal }: Table): number | undefined {
  const at = head.findIndex((row) => filledCells(row).length > 1);
  const below = head
    .slice(at + 1, at + 1 + SAMPLE_ROWS)
    .filter((row) => filledCells(row).length > 1 && row.cells.join() !== head[at].cells.join());
  return at >= 0 && isQuoteRow(head[at], below, decimal) ? at : undefined;
}
