/** A coloured grid. It is a table with the values printed in it, so colour is never the only cue. */
import { html, type Content, type Html } from '../html/html.js';

export interface HeatCell {
  readonly text: Content;
  /** Classes from charts.css. */
  readonly tone: string;
  /** Shown on hover: this text, or the map's with these values in it. */
  readonly tip?: string;
  readonly values?: readonly (string | number)[];
}

export interface HeatMap {
  readonly title: Content;
  readonly rowAxis: string;
  readonly columnAxis: string;
  readonly rowLabels: readonly string[];
  readonly columnLabels: readonly string[];
  /** As [row][column]. The first row is drawn at the bottom, as on an axis. */
  readonly cells: readonly (readonly HeatCell[])[];
  /** With $1, $2... for a cell's values. A line whose values a cell lacks is left out. */
  readonly tip?: string;
  readonly key?: Content;
}

export function heatMap(map: HeatMap): Html {
  const cellOf = ({ text, tone, tip, values }: HeatCell): Html =>
    values
      ? html`<td class="${tone}" data-of="${values.join(' ')}">${text}</td>`
      : html`<td class="${tone}" data-tip="${tip}">${text}</td>`;
  const rows = map.cells.map(
    (row, i) => html`<tr><th>${map.rowLabels[i]}</th>${row.map(cellOf)}</tr>`,
  );
  return html`<figure class="chart">
    <figcaption>${map.title}</figcaption>
    <table class="heat" data-tips="${map.tip}">
      <thead><tr><th>${map.rowAxis}</th></tr></thead>
      <tbody>${rows.toReversed()}</tbody>
      <tfoot>
        <tr><th></th>${map.columnLabels.map((label) => html`<th>${label}</th>`)}</tr>
        <tr><th></th><th colspan="${map.columnLabels.length}">${map.columnAxis}</th></tr>
      </tfoot>
    </table>
    ${map.key}
  </figure>`;
}

/** What each tone means. */
export function heatKey(
  entries: readonly (readonly [tone: string, meaning: string, text?: string])[],
): Html {
  const items = entries.map(
    ([tone, meaning, text]) => html`<li><span class="swatch ${tone}">${text}</span>${meaning}</li>`,
  );
  return html`<ul class="legend">${items}</ul>`;
}
