/** A regime's tables: errors in vol, and errors in Greeks. */
import type {
  AccurateRange,
  ErrorSize,
  MethodStudy,
  RegimeStudy,
} from '../../suites/study/study-result.js';
import { limitsOf, showMethod } from '../../suites/study/wording.js';
import { badge } from '../html/blocks.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import { html, type Content, type Html } from '../html/html.js';
import { table, type Cell } from '../html/table.js';
import { hedgeMeaning } from '../study-words.js';
import { sizeText } from './study-maps.js';

export function span(from: string, to: string): string {
  return from === to ? from : `${from} to ${to}`;
}

function sizeCell(size: ErrorSize | null | undefined, unit = 1): Cell {
  return size && { content: sizeText({ ...size, bp: size.bp / unit }), sortBy: size.bp };
}

function nameCell({ method, fault }: MethodStudy): Html {
  return html`<span class="unbroken">${showMethod(method)}</span> ${fault && badge('bad', 'fault')}`;
}

function rangeCell({ box, status }: AccurateRange): Content {
  if (!box) return html`<span class="note">nowhere</span>`;
  const strikes = span(formatNumber(box.minDeviations, 2), formatNumber(box.maxDeviations, 2));
  const expiries = span(formatExpiry(box.minExpiry), formatExpiry(box.maxExpiry));
  return html`<span class="unbroken">${expiries}<br />${strikes} sd</span> ${status !== 'confirmed' && html`<span class="note">(${status})</span>`}`;
}

export function accuracyTable(regime: RegimeStudy): Html {
  const share = (found: { points: number }): number => (100 * found.points) / regime.points;
  return table({
    label: `Accuracy: ${regime.title}`,
    digits: 2,
    columns: [
      ...['Formula', 'Median (bp)', '95% (bp)', 'Worst (bp)'],
      ...limitsOf(regime).map((limit) => `Within ${limit}\u00a0bp`),
      ...['No value (%)', 'Butterfly (%)', 'Calendar (%)'],
    ],
    rows: regime.methods.map((study) => [
      nameCell(study),
      ...[study.median, study.p95, study.worst].map((size) => sizeCell(size)),
      ...study.trust.map(rangeCell),
      share(study.noValue),
      ...[study.butterfly, study.calendar].map((found) => (study.isRandom ? null : share(found))),
    ]),
  });
}

const BP_PER_PERCENT = 100;

export function hedgesBlock(regime: RegimeStudy): Content {
  const rows = regime.methods.flatMap((study) => {
    if (!study.hedges) return [];
    const { delta, vega } = study.hedges;
    const sizes = [delta.median, delta.worst, vega.median, vega.worst];
    return [
      [nameCell(study), ...sizes.map((size) => sizeCell(size, BP_PER_PERCENT)), delta.points],
    ];
  });
  const errors = ['Delta, median (%)', 'Delta, worst (%)', 'Vega, median (%)', 'Vega, worst (%)'];
  return (
    rows.length > 0 && [
      html`<h3>Error in delta and vega</h3>`,
      html`<p>${hedgeMeaning([regime])} Both are taken on a few of the parameter sets, over all the expiries.</p>`,
      table({ label: `Greeks: ${regime.title}`, columns: ['Formula', ...errors, 'Options'], rows }),
    ]
  );
}
