/** A verdict as the report's first screen. */
import type { Plot } from '../../properties/finding.js';
import { lineChart } from '../charts/line-chart.js';
import { command, facts } from '../html/blocks.js';
import { html, type Content, type Html } from '../html/html.js';
import { capitalised } from '../verdict-text.js';
import type { Fact, Problem, Verdict } from './verdict.js';

function chartOf({ title, xLabel, yLabel, logX, x, theirs, truth }: Plot): Html {
  const points = (values: Plot['truth']): { x: number; y: number | null }[] =>
    x.map((at, i) => ({ x: at, y: values[i] }));
  return lineChart({
    title,
    x: { label: xLabel, scale: logX ? 'log' : 'linear' },
    y: { label: yLabel },
    series: [
      { name: 'true', colour: 'ink', points: points(truth) },
      { name: 'yours', colour: 1, style: 'line-and-dots', points: points(theirs) },
    ],
  });
}

function factList(lines: readonly Fact[]): Html {
  const entries: [string, Content][] = [];
  for (const [label, text] of lines) {
    const last = entries.at(-1);
    if (label === '' && last) last[1] = html`${last[1]}<br /><b>${text}</b>`;
    else entries.push([capitalised(label), text]);
  }
  return facts(entries);
}

function problemCard({ title, facts: lines, replay, plots }: Problem, index: number): Html {
  return html`<div class="card problem">
    <div>
      <h3>${index + 1}. ${title}</h3>
      ${factList(lines)}
      <details><summary>Replay it</summary>${command(replay)}</details>
    </div>
    ${plots.map(chartOf)}
  </div>`;
}

export function verdictCards({ answer, headline, problems, facts: lines }: Verdict): Html {
  const [tone, word] = (
    {
      Right: ['good', 'Passed'],
      Wrong: ['bad', 'Failed'],
      Undecided: ['warn', 'Inconclusive'],
    } as const
  )[answer];
  return html`<div class="verdict">
    <div class="card">
      <p class="answer ${tone}">${word}</p>
      <p>${headline}</p>
      ${problems.length > 1 && html`<ol>${problems.map(({ title }) => html`<li>${title}</li>`)}</ol>`}
      ${factList(lines)}
    </div>
    ${problems.map(problemCard)}
  </div>`;
}
