/** A verdict as the report's first screen. */
import type { Assessment, Limits } from '../../properties/examiner/assessment.js';
import { lineChart } from '../charts/line-chart.js';
import { command, facts } from '../html/blocks.js';
import { html, type Content, type Html } from '../html/html.js';
import { capitalised } from '../verdict-text.js';
import { mapOf } from './error-map.js';
import { valueText } from './examples.js';
import type { Chart, Fact, WordedFault, WordedVerdict } from './verdict.js';

function chartOf({
  title,
  xLabel,
  yLabel,
  logX,
  x,
  yours,
  truth,
  truthName = 'true',
}: Chart): Html {
  const points = (values: Chart['truth']): { x: number; y: number | null }[] =>
    x.map((at, i) => ({ x: at, y: values[i] }));
  return lineChart({
    title,
    x: { label: xLabel, scale: logX ? 'log' : 'linear' },
    y: { label: yLabel },
    series: [
      { name: truthName, colour: 'ink', points: points(truth) },
      { name: 'yours', colour: 1, style: 'line-and-dots', points: points(yours) },
    ],
  });
}

function factList(lines: readonly Fact[]): Content {
  const entries: [string, Content][] = [];
  for (const [label, text] of lines) {
    const last = entries.at(-1);
    const content = text.startsWith('--') ? command(text) : html`<div>${text}</div>`;
    if (label === '' && last) last[1] = [last[1], content];
    else entries.push([capitalised(label), content]);
  }
  return entries.length > 0 && facts(entries);
}

function problemCard(
  { title, facts: lines, details, replay, charts }: WordedFault,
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

function summaryOf({ title, facts: lines }: WordedFault): Html {
  const why = lines.find(([label]) => label === 'cause' || label === 'diagnosis');
  return html`<li>${title}${why && html`<br /><b>${capitalised(why[0])}: ${why[1]}</b>`}</li>`;
}

/** For a reader who will not paste the flags. */
function limitsInWords(limits: Limits, isBesideOwn?: boolean): string {
  const spans = Object.entries(limits).map(([input, { min, max }]) => {
    const ends = [...new Set([min, max])].map((end) => valueText(input, end, 4));
    return `${input} ${ends.join(' to ')}`;
  });
  return `Use it only for ${spans.join('; ')}${isBesideOwn ? '; and within your own ranges' : ''}`;
}

export function verdictCards(verdict: WordedVerdict): Html {
  const { tone, grade, headline, limits, problems, details } = verdict;
  const { map, withinLimits, limits: box = null }: Partial<Assessment> = verdict.assessment ?? {};
  const isWrong = problems.length > 0;
  const rest = factList([...(isWrong ? verdict.facts : []), ...details]);
  return html`<div class="verdict">
    <div class="card problem">
      <div>
        <p class="answer ${tone}">${grade}</p>
        <p>${headline}</p>
        ${box && html`<p><b>${limitsInWords(box, withinLimits?.isBesideOwn)}.</b></p>`}
        ${factList([...limits, ...(isWrong ? [] : verdict.facts)])}
        ${isWrong && html`<ol>${problems.map(summaryOf)}</ol>`}
      </div>
      ${map && mapOf(map, box)}
    </div>
    ${problems.map(problemCard)}
    ${rest && html`<div class="card"><h3>What was judged</h3>${rest}</div>`}
  </div>`;
}
