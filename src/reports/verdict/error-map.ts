/** The map of the error over two inputs, with the limits of use drawn on it. */
import { listed } from '../verdict-text.js';
import type { ErrorMap, Limits } from '../../properties/examiner/assessment.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import { html, type Html } from '../html/html.js';
import { basisPointsText } from './examples.js';

const AXIS_NAMES: Readonly<Record<string, string>> = {
  deviations: 'strike, in standard deviations',
};

/** Errors from this many basis points are drawn darker. */
const GROSS = 100;

type Cell = ErrorMap['cells'][number][number];

function cellLook(cell: Cell): { tone: string; text: string; tip: string } {
  if (!cell) return { tone: 'untried', text: '', tip: 'Nothing was tried here' };
  const { tried, failed, basisPoints } = cell;
  const worst =
    basisPoints === undefined ? '' : `; the worst is ${basisPointsText(basisPoints)} out`;
  const size =
    basisPoints === undefined || basisPoints < 0.01
      ? undefined
      : basisPoints >= 1000
        ? `${formatNumber(basisPoints / 1000, 2)}k`
        : formatNumber(basisPoints, 2);
  return {
    tone: failed === 0 ? 'right' : (basisPoints ?? GROSS) >= GROSS ? 'gross' : 'wrong',
    text: failed === 0 ? (size ?? '·') : `✗${size ? ` ${size}` : ''}`,
    tip: `${failed} of ${tried} answers are wrong${worst}`,
  };
}

const TONES = {
  right: 'within tolerance (· under 0.01)',
  wrong: '✗ wrong',
  gross: `✗ by ${GROSS} or more, or no value`,
  untried: 'not tried',
};

function keyOf(cells: ErrorMap['cells'], hasLimits: boolean): Html {
  const shown = new Set(cells.flat().map((cell) => cellLook(cell).tone));
  const entries = Object.entries(TONES).filter(([tone]) => shown.has(tone));
  const all = hasLimits ? [...entries, ['walled', 'limits of use']] : entries;
  return html`<p class="map-key">${all.map(([tone, text]) => html`<span><i class="${tone}"></i>${text}</span>`)}</p>`;
}

/** A table, so that it prints and so that colour is never the only cue. The limits are its heavy lines. */
export function mapOf({ rows, columns, cells }: ErrorMap, limits: Limits | null): Html {
  const isInside = ({ input, edges }: ErrorMap['rows'], bin: number): boolean => {
    const { min, max } = limits?.[input] ?? { min: -Infinity, max: Infinity };
    const [low, high] = [edges[bin], edges[bin + 1]];
    return bin >= 0 && bin < edges.length - 1 && low >= min && high <= max;
  };
  const isDrawn = !!limits && (rows.input in limits || columns.input in limits);
  const isKept = (row: number, column: number): boolean =>
    isDrawn && isInside(rows, row) && isInside(columns, column);
  const cellOf = (cell: Cell, row: number, column: number): Html => {
    const { tone, text, tip } = cellLook(cell);
    const sides = { top: [1, 0], bottom: [-1, 0], left: [0, -1], right: [0, 1] };
    const walls = Object.entries(sides).filter(
      ([, [up, across]]) => isKept(row, column) && !isKept(row + up, column + across),
    );
    return html`<td class="${[tone, ...walls.map(([side]) => `wall-${side}`)].join(' ')}" data-tip="${tip}">${text}</td>`;
  };
  const label = ({ input }: ErrorMap['rows'], edge: number): string =>
    input === 'expiry' ? formatExpiry(edge) : formatNumber(edge, 3);
  const span = (axis: ErrorMap['rows'], bin: number): Html =>
    html`${label(axis, axis.edges[bin])} to<br />${label(axis, axis.edges[bin + 1])}`;
  const nameOf = ({ input }: ErrorMap['rows']): string => AXIS_NAMES[input] ?? input;
  const body = cells.map(
    (row, i) => html`<tr><th>${span(rows, i)}</th>${row.map((cell, j) => cellOf(cell, i, j))}</tr>`,
  );
  const others = Object.keys(limits ?? {}).filter(
    (input) => input !== rows.input && input !== columns.input,
  );
  return html`<figure class="chart">
    <figcaption>Worst error, in basis points of vol</figcaption>
    <table class="error-map">
      <colgroup><col /></colgroup>
      <thead><tr><th colspan="${cells[0].length + 1}">${nameOf(rows)}</th></tr></thead>
      <tbody>${body.toReversed()}</tbody>
      <tfoot>
        <tr><th></th>${cells[0].map((_, j) => html`<th>${span(columns, j)}</th>`)}</tr>
        <tr><th></th><th colspan="${cells[0].length}">${nameOf(columns)}</th></tr>
      </tfoot>
    </table>
    ${keyOf(cells, isDrawn)}
    <p class="note">Each cell is the worst over the other inputs${others.length > 0 && `, within the limits on ${listed(others, 'and')}`}.</p>
  </figure>`;
}
