/** The accuracy study: one fold per regime. */
import type { Results } from '../../suites/results/results.js';
import {
  type ErrorSize,
  type MethodStudy,
  type RegimeStudy,
  type StudyPoint,
  type AccurateRange,
} from '../../suites/study/study-result.js';
import { limitsOf } from '../../suites/study/wording.js';
import { badge, command, facts, fold, grid } from '../html/blocks.js';
import { formatExpiry, formatFields, formatNumber } from '../html/format.js';
import { anchor, html, type Content, type Html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { table, type Cell } from '../html/table.js';
import { rangesText } from './claim.js';
import { methodColours, type ColourOf } from './method-colours.js';
import { parameterCharts, seriesChart } from './study-charts.js';
import {
  bestMethodMap,
  bestWeightMap,
  errorMap,
  errorMapKey,
  errorTone,
  sizeText,
} from './study-maps.js';

export function regimeLink({ id, title }: RegimeStudy): Html {
  return html`<a href="#${anchor('regime', id)}">${title}</a>`;
}

function span(from: string, to: string): string {
  return from === to ? from : `${from} to ${to}`;
}

export function adviceByExpiry({ recommendation, reference }: RegimeStudy): Content {
  return recommendation.byExpiry.map(({ minExpiry, maxExpiry, method, p95 }) => {
    const expiries = span(formatExpiry(minExpiry), formatExpiry(maxExpiry));
    const [tone, error, name] =
      method && p95
        ? [errorTone(p95.bp), `${sizeText(p95)} bp`, html`<b>${method}</b>`]
        : ['empty', '> 100 bp', `no formula: use ${reference.method}`];
    return html`<span class="advice">
      <span class="note">${expiries}</span> <span class="error ${tone}">${error}</span> <span>${name}</span>
    </span>`;
  });
}

function sizeCell(size: ErrorSize | null): Cell {
  return size && { content: sizeText(size), sortBy: size.bp };
}

function trustCell({ box, status }: AccurateRange): Content {
  if (!box) return html`<span class="note">nowhere</span>`;
  const strikes = span(formatNumber(box.minDeviations, 2), formatNumber(box.maxDeviations, 2));
  const expiries = span(formatExpiry(box.minExpiry), formatExpiry(box.maxExpiry));
  return html`<span class="unbroken">${expiries}<br />${strikes} sd</span> ${status !== 'confirmed' && html`<span class="note">(${status})</span>`}`;
}

function accuracyTable(regime: RegimeStudy): Html {
  const { title, methods, points } = regime;
  const share = (found: { points: number }): number => (100 * found.points) / points;
  return table({
    label: `Accuracy: ${title}`,
    digits: 2,
    columns: [
      ...['Formula', 'Median (bp)', '95% (bp)', 'Worst (bp)'],
      ...limitsOf(regime).map((limit) => `Trusted to ${limit}\u00a0bp`),
      ...['No value (%)', 'Butterfly (%)', 'Calendar (%)'],
    ],
    rows: methods.map((study) => [
      html`<span class="unbroken">${study.method}</span> ${study.fault && badge('bad', 'fault')}`,
      ...[study.median, study.p95, study.worst].map(sizeCell),
      ...limitsOf(regime).map((_, i) => study.trust[i] && trustCell(study.trust[i])),
      ...[study.noValue, study.butterfly, study.calendar].map(share),
    ]),
  });
}

function pointText(lead: string, point: StudyPoint | null): Content {
  if (!point) return undefined;
  const where = `${formatExpiry(point.expiry)}, ${formatNumber(point.deviations, 2)} sd`;
  return html`${lead} at ${where} with ${formatFields(point.params, 4)}${command(point.command)}`;
}

function findings(regime: RegimeStudy, study: MethodStudy): Html {
  const { worstPoint, noValue, butterfly, calendar } = study;
  const vols =
    worstPoint &&
    `Vol ${formatNumber(worstPoint.vol, 6)} against ${formatNumber(worstPoint.referenceVol, 6)}`;
  const reasons = noValue.reasons.map(({ reason, points }) => `${reason} (${points})`).join('; ');
  const shares = study.sharesWithin.map(
    ({ limitBp, share }) => `${Math.floor(1000 * share) / 10}% within ${limitBp} bp`,
  );
  const body = facts([
    ['Fault', study.fault],
    ['Points', shares.join(', ')],
    [
      'Worst point',
      worstPoint && [
        pointText(vols ?? '', worstPoint),
        'and by the reference',
        command(worstPoint.referenceCommand),
      ],
    ],
    ...study.trust.map(({ limitBp, text }): [string, Content] => [
      `Trusted to ${limitBp} bp`,
      text,
    ]),
    ['No value', pointText(`${reasons}; for example`, noValue.example)],
    ['Butterfly', pointText(`${butterfly.points} points, for example`, butterfly.example)],
    ['Calendar', pointText(`${calendar.points} points, for example`, calendar.example)],
    ['Higher orders', study.series?.text],
  ]);
  const worst = study.worst && html`<span class="note">worst ${sizeText(study.worst)} bp</span>`;
  const summary = html`<span>${study.method}</span>${worst}`;
  return fold(anchor('findings', `${regime.id}/${study.method}`), summary, body, !!study.fault);
}

function regimeFold(regime: RegimeStudy, colourOf: ColourOf, open: boolean): Html {
  const { reference, methods, draws, points } = regime;
  const noise =
    reference.noiseBp === null ? '' : `, median error bar ${formatNumber(reference.noiseBp, 2)} bp`;
  const missing = reference.missing > 0 ? `; it has no vol at ${reference.missing} points` : '';
  const profiles = [
    ...parameterCharts(regime, colourOf),
    ...methods.flatMap((study) => seriesChart(study) ?? []),
    ...methods.flatMap((study) => bestWeightMap(regime, study)),
  ];
  const body = [
    facts([
      ['Use', adviceByExpiry(regime)],
      ['Ranges', rangesText(regime)],
      [
        'Judged by',
        `${reference.method} at ${points} points from ${draws.length} parameter sets${noise}${missing}`,
      ],
    ]),
    accuracyTable(regime),
    html`<h3>95th-percentile error in basis points of vol</h3>`,
    errorMapKey(),
    grid([
      ...methods.map((study) => errorMap(regime, study)),
      methods.length > 1 && bestMethodMap(regime, colourOf),
    ]),
    profiles.length > 0 && [html`<h3>What drives the error</h3>`, grid(profiles)],
    html`<h3>Worst points, gaps and arbitrage</h3>`,
    methods.map((study) => findings(regime, study)),
  ];
  const summary = html`<b>${regime.title}</b><code class="note">${regime.id}</code>`;
  return fold(anchor('regime', regime.id), summary, body, open);
}

export function studySection({ study, methods }: Results): Section | undefined {
  if (!study?.regimes.length) return undefined;
  const colourOf = methodColours(methods);
  const intro = html`<p>
    Errors are absolute, in basis points of Black vol. A formula is trusted to a limit over the
    expiries and strikes, in standard deviations (sd), where no draw broke it; each region was then
    tried on fresh draws, and is marked if that shrank it. The last three columns give the share of
    points with no value, or with butterfly or calendar arbitrage.
  </p>`;
  return {
    id: 'study',
    title: 'Accuracy by regime',
    shortTitle: 'Regimes',
    body: [intro, study.regimes.map((regime, i) => regimeFold(regime, colourOf, i === 0))],
  };
}
