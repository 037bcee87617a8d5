/** A paper's figures, redrawn: for each expiry, the smiles above their relative errors. */
import type { FigurePanel, Figures } from '../../properties/figures.js';
import { lineChart, type Point, type Series } from '../charts/line-chart.js';
import { grid } from '../html/blocks.js';
import { formatFields } from '../html/format.js';
import { html, type Content, type Html } from '../html/html.js';
import type { ColourOf } from './method-colours.js';

function panelCharts(
  { expiry, reference, curves }: FigurePanel,
  strikes: readonly number[],
  colourOf: ColourOf,
): Html {
  const inPercent = (values: readonly (number | null)[]): Point[] =>
    values.map((value, i) => ({ x: strikes[i], y: value === null ? null : 100 * value }));
  const seriesOf = (field: 'vols' | 'relativeErrors'): Series[] =>
    curves.map((curve) => ({
      name: curve.method,
      colour: colourOf(curve.method),
      style: 'marked',
      points: inPercent(curve[field]),
    }));
  const x = { label: 'strike' };
  const charts = [
    lineChart({
      title: `Smile at ${expiry} years`,
      x,
      y: { label: 'Black vol (%)' },
      series: [
        ...seriesOf('vols'),
        {
          name: reference.method,
          colour: 'ink',
          style: 'dashed',
          points: inPercent(reference.vols),
        },
      ],
    }),
    lineChart({
      title: `Error at ${expiry} years`,
      x,
      y: { label: 'relative error (%)' },
      series: seriesOf('relativeErrors'),
    }),
  ];
  return html`<div class="panel">${charts}</div>`;
}

export function redrawnFigures(
  { forward, params, strikes, panels, figures }: Figures,
  colourOf: ColourOf,
): Content {
  const drawn = figures.map(({ title, expiries }) => [
    html`<h3>${title}, redrawn</h3>
      <p class="note">${formatFields({ forward, ...params })}. Errors are against the finite-difference reference. A line ends where its formula has no value.</p>`,
    grid(
      panels
        .filter(({ expiry }) => expiries.includes(expiry))
        .map((panel) => panelCharts(panel, strikes, colourOf)),
    ),
  ]);
  return html`<div id="figures">${drawn}</div>`;
}
