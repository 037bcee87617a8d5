/** Tables. The page's script adds sorting to each, and filtering to those that ask for it. */
import { formatNumber } from './format.js';
import { html, type Content, type Html } from './html.js';

/** A bare number is shown to `digits` digits; `sortBy` orders a cell that is not one. */
export type Cell = Content | SortedCell;

interface SortedCell {
  readonly content: Content;
  readonly sortBy: number;
}

export interface TableSpec {
  /** Names the table for screen readers. */
  readonly label: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  readonly digits?: number;
  /** Adds a filter box, and scrolls the rows under a fixed header. */
  readonly long?: boolean;
}

function isSorted(cell: Cell): cell is SortedCell {
  return typeof cell === 'object' && cell !== null && 'sortBy' in cell;
}

export function table({ label, columns, rows, digits = 3, long = false }: TableSpec): Html {
  const isNumeric = (cell: Cell): boolean => typeof cell === 'number' || isSorted(cell);
  const alignments = columns.map(
    (_, i) => rows.some((row) => isNumeric(row[i])) && html` class="number"`,
  );
  const cellOf = (cell: Cell, i: number): Html => {
    if (typeof cell === 'number') {
      const content = Number.isSafeInteger(cell) ? cell : formatNumber(cell, digits);
      return cellOf(Number.isFinite(cell) ? { content, sortBy: cell } : '–', i);
    }
    return isSorted(cell)
      ? html`<td class="number" data-sort="${cell.sortBy}">${cell.content}</td>`
      : html`<td${alignments[i]}>${cell ?? '–'}</td>`;
  };
  const heads = columns.map((column, i) => html`<th${alignments[i]}>${column}</th>`);
  const filter = html`<p class="filter">
    <input type="search" placeholder="Filter rows" aria-label="Filter: ${label}" />
    <output>${rows.length} rows</output>
  </p>`;
  return html`<div class="data${long && ' long'}">
    ${long && filter}
    <div class="scroll" tabindex="0" role="region" aria-label="${label}">
      <table>
        <thead><tr>${heads}</tr></thead>
        <tbody>${rows.map((row) => html`<tr>${row.map(cellOf)}</tr>`)}</tbody>
      </table>
    </div>
  </div>`;
}
