/** Tells a table whose first row is already a quote from one whose first row is numeric labels. */
import { isDate } from '../../table/dates.js';
import { isMissing, parseNumber, type DecimalMark } from '../../table/numbers.js';
import { filledCells, type Row } from '../../table/rows.js';
import type { Table } from '../../table/table.js';
import { samplesOf } from './columns.js';
import { isNumber, parseTenor } from './labels.js';
import { parseSymbol } from './symbols.js';

const SAMPLE_ROWS = 50;
const MAX_CELLS_COMPARED = 100;

/** A figure may lie this far outside the range of those below it, as a factor. */
const SLACK = 2;

function kindOf(cell: string, mark: DecimalMark): string {
  if (isNumber(cell, mark)) return 'number';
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
  if (!alike || !columns.some(({ kind }) => kind === 'number')) return false;
  const rest = columns.slice(1);
  if (rest.some(({ cell, kind }) => kind !== 'number' && !isMissing(cell))) return true;
  // A matrix may have a number in its corner, but its labels run one way and are unlike its cells.
  const figureOf = (text: string): number => parseNumber(text, mark);
  const labels = rest.map(({ cell }) => figureOf(cell));
  const turns = new Set(labels.slice(1).map((label, i) => Math.sign(label - labels[i]))).size > 1;
  const blendsIn = (label: number, i: number): boolean =>
    Number.isNaN(label) || withinRange(label, rest[i].under.map(figureOf).filter(Number.isFinite));
  return turns || labels.every(blendsIn);
}

/** Where the quotes start, if the rows above them are only titles, or a name and its value. */
export function firstBareRow({ head, decimal }: Table): number | undefined {
  const isTitle = (row: Row, i: number): boolean => {
    const [name, value, third] = filledCells(row);
    const isNarrow = head.slice(i + 1, i + 5).some((next) => filledCells(next).length > 2);
    if (value === undefined) return true;
    const isFact = kindOf(name, decimal) === 'text' && kindOf(value, decimal) !== 'text';
    return isFact && isNarrow && third === undefined;
  };
  const at = head.findIndex((row, i) => !isTitle(row, i));
  const below = head
    .slice(at + 1, at + 1 + SAMPLE_ROWS)
    .filter((row) => filledCells(row).length > 1 && row.cells.join() !== head[at].cells.join());
  return at >= 0 && isQuoteRow(head[at], below, decimal) ? at : undefined;
}
