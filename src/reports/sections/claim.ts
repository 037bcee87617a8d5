/** One claim with its evidence. */
import { endedAsExpected, type JudgedCase } from '../../properties/claim-result.js';
import type { EvidenceTable, Ladder } from '../../properties/claim.js';
import type { StoredClaim } from '../../suites/results/results.js';
import { lineChart, type Series } from '../charts/line-chart.js';
import { badge, bullets, command, facts, fold } from '../html/blocks.js';
import { formatFields, formatNumber } from '../html/format.js';
import { anchor, html, type Content, type Html } from '../html/html.js';
import { table } from '../html/table.js';
import { rangesText } from '../verdict-text.js';
import { exampleLines } from '../verdict/examples.js';

export function claimLink({ id }: Pick<StoredClaim, 'id'>): Html {
  return html`<a href="#${anchor('claim', id)}">${id}</a>`;
}

export function verdictBadge(claim: StoredClaim): Html {
  if (claim.waiver !== undefined) return badge('neutral', `${claim.verdict}, waived`);
  if (claim.verdict === 'inconclusive') return badge('warn', 'inconclusive');
  if (!endedAsExpected(claim)) return badge('bad', `${claim.verdict}, unexpected`);
  return claim.verdict === 'holds'
    ? badge('good', 'holds')
    : badge('neutral', 'fails, as expected');
}

/** How many claims ended each way. */
export function tallyBadges(claims: readonly StoredClaim[]): Content {
  const required = claims.filter(({ waiver }) => waiver === undefined);
  const expected = required.filter(endedAsExpected);
  const holding = expected.filter(({ verdict }) => verdict === 'holds').length;
  const [failing, unexpected] = [expected.length - holding, required.length - expected.length];
  return [
    unexpected > 0 && badge('bad', `${unexpected} unexpected`),
    holding > 0 && badge('good', `${holding} ${holding === 1 ? 'holds' : 'hold'}`),
    failing > 0 && badge('neutral', `${failing} ${failing === 1 ? 'fails' : 'fail'}, as expected`),
    required.length < claims.length &&
      badge('neutral', `${claims.length - required.length} waived`),
  ];
}

/** A line of the stated slope through the coarsest step, to compare with by eye. */
function statedSlope({ steps, errors, noise }: Ladder, order: number): Series {
  const start = Math.max(Math.abs(errors[0]), noise[0]);
  return {
    name: `stated order ${order}`,
    colour: 'ink',
    style: 'dashed',
    points: steps.map((x) => ({ x, y: start * (x / steps[0]) ** order })),
  };
}

function ladderChart(ladder: Ladder, statedOrder?: number): Html {
  const { steps, errors, noise, stepName, errorName } = ladder;
  const points = steps.map((x, i) => ({
    x,
    y: Math.abs(errors[i]),
    note: errors[i] < 0 ? 'negative' : '',
  }));
  const floor = steps.map((x, i) => ({ x, y: noise[i] }));
  return lineChart({
    title: `Worst case: ${errorName}`,
    x: { label: stepName, scale: 'log' },
    y: { label: 'size of the error', scale: 'log', format: formatNumber },
    series: [
      { name: 'measured', style: 'line-and-dots', points },
      ...(statedOrder === undefined ? [] : [statedSlope(ladder, statedOrder)]),
      ...(noise.some((size) => size > 0)
        ? [{ name: 'noise floor', colour: 'muted', style: 'floor', points: floor } as const]
        : []),
    ],
  });
}

function evidenceTable({ caption, columns, rows }: EvidenceTable): Html {
  return html`<p class="note">${caption}</p>${table({ label: caption, columns, rows, digits: 7 })}`;
}

function caseText(judged: JudgedCase, { kind }: StoredClaim): Html {
  const told =
    judged.example && judged.status !== 'unresolved'
      ? exampleLines(judged.example, kind === 'conformance').join(': ')
      : judged.detail;
  return html`${told}<br /><code class="note">${formatFields(judged.case)}</code>`;
}

function orderText({ statedOrder, observedOrder }: StoredClaim): Content {
  const observed = observedOrder?.toFixed(2) ?? 'none (the error is at the noise floor)';
  return statedOrder !== undefined && `stated ${statedOrder}, observed ${observed}`;
}

/** `correction` is what holds in place of a printed form that does not. */
export function claimDetails(
  claim: StoredClaim,
  correction?: Content,
  isOpen = !endedAsExpected(claim),
): Html {
  const { cases, worst, counterexample, regime, falseAlarmRate, replayed } = claim;
  const shrunk =
    counterexample && formatFields(counterexample.case) !== formatFields(worst?.case ?? {});
  const saved = replayed ? `; ${replayed} replayed from saved failures` : '';
  const described = facts([
    [
      'Source',
      html`${claim.source} (<a href="#${anchor('claim', claim.id)}">link to this claim</a>)`,
    ],
    ['Found', claim.kind === 'conformance' && claim.summary],
    [claim.verdict === 'holds' ? 'Notes' : 'Diagnosis', claim.remarks && bullets(claim.remarks)],
    ['Waived', claim.waiver],
    ['Why we think so', claim.cause?.why],
    ['Corrected', correction],
    ['Regime', html`${regime.title} <span class="note">(${rangesText(regime)})</span>`],
    ['Order', orderText(claim)],
    [
      'Cases',
      `${cases.passed} passed, ${cases.failed} failed, ${cases.unresolved} unresolved${saved}`,
    ],
    [
      'False alarms',
      falseAlarmRate !== undefined && `at most ${formatNumber(falseAlarmRate)} a run`,
    ],
    ['Shrunk case', shrunk && caseText(counterexample, claim)],
    worst ? ['Worst case', caseText(worst, claim)] : ['Cause', claim.summary],
    ['Replay', command(claim.replay)],
  ]);
  const body = html`<div class="split">
      <div>${described}</div>
      ${worst?.ladder && ladderChart(worst.ladder, claim.statedOrder)}
    </div>
    ${worst?.table && evidenceTable(worst.table)}`;
  const summary = html`<b>${claim.id}</b> ${verdictBadge(claim)}
    <span class="statement">${claim.statement}</span>`;
  return fold(anchor('claim', claim.id), summary, body, isOpen);
}
