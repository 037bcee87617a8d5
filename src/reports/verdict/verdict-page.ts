/** A verdict as the report's first screen. */
import type { Assessment, ErrorMap, Limits } from '../../properties/examiner/assessment.js';
import { lineChart } from '../charts/line-chart.js';
import { command, facts } from '../html/blocks.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import { html, type Content, type Html } from '../html/html.js';
import { capitalised } from '../verdict-text.js';
import { basisPointsText } from './examples.js';
import type { Chart, Fact, Problem, Verdict } from './verdict.js';

function chartOf({ title, xLabel, yLabel, logX, x, yours, truth }: Chart): Html {
  const points = (values: Chart['truth']): { x: number; y: number | null }[] =>
    x.map((at, i) => ({ x: at, y: values[i] }));
  return lineChart({
    title,
    x: { label: xLabel, scale: logX ? 'log' : 'linear' },
    y: { label: yLabel },
    series: [
      { name: 'true', colour: 'ink', points: points(truth) },
      { name: 'yours', colour: 1, style: 'line-and-dots', points: points(yours) },
    ],
  });
}

function factList(lines: readonly Fact[]): Content {
  const entries: [string, Content][] = [];
  for (const [label, text] of lines) {
    const last = entries.at(-1);
    const content = text.startsWith('--') ? command(text) : text;
    if (label === '' && last) last[1] = html`${last[1]}<br />${content}`;
    else entries.push([capitalised(label), content]);
  }
  return entries.length > 0 && facts(entries);
}

const AXIS_NAMES: Readonly<Record<string, string>> = { deviations: 'strike (standard deviations)' };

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

/** A table, so that it prints and so that colour is never the only cue. The limits are its heavy lines. */
function mapOf({ rows, columns, cells }: ErrorMap, limits: Limits | null): Html {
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
    <figcaption>The worst error, in basis points of vol, by ${nameOf(columns)} and ${nameOf(rows)}</figcaption>
    <table class="error-map">
      <thead><tr><th>${nameOf(rows)}</th></tr></thead>
      <tbody>${body.toReversed()}</tbody>
      <tfoot>
        <tr><th></th>${cells[0].map((_, j) => html`<th>${span(columns, j)}</th>`)}</tr>
        <tr><th></th><th colspan="${cells[0].length}">${nameOf(columns)}</th></tr>
      </tfoot>
    </table>
    <p class="note">
      ✗ marks a wrong answer, at any values of the other inputs${others.length > 0 && ` within the limits on ${others.join(' and ')}`}.
      ${isDrawn && 'The heavy line encloses the limits of use.'}
    </p>
  </figure>`;
}

function problemCard(
  { title, facts: lines, details, replay, charts }: Problem,
  index: number,
): Html {
  return html`<div class="card problem">
    <div>
      <h3>${index + 1}. ${title}</h3>
      ${factList([...lines, ...details])}
      ${replay && html`<details><summary>Replay it</summary>${command(replay)}</details>`}
    </div>
    ${charts.map(chartOf)}
  </div>`;
}

function summaryOf({ title, facts: lines }: Problem): Html {
  const cause = lines.find(([label]) => label === 'cause')?.[1];
  return html`<li>${title}${cause && html`<br /><b>Cause: ${cause}</b>`}</li>`;
}

export function verdictCards(verdict: Verdict): Html {
  const { tone, grade, headline, limits, problems, details } = verdict;
  const { map, limits: box = null }: Partial<Assessment> = verdict.assessment ?? {};
  const coverage = factList([...verdict.facts, ...details]);
  return html`<div class="verdict">
    <div class="card problem">
      <div>
        <p class="answer ${tone}">${grade}</p>
        <p>${headline}</p>
        ${factList(limits)}
        ${problems.length > 0 ? html`<ol>${problems.map(summaryOf)}</ol>` : coverage}
      </div>
      ${map && mapOf(map, box)}
    </div>
    ${problems.map(problemCard)}
    ${problems.length > 0 && coverage && html`<div class="card"><h3>What was judged</h3>${coverage}</div>`}
  </div>`;
}
