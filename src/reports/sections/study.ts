/** The accuracy study: one fold per regime. */
import type { Results } from '../../suites/results/results.js';
import type { MethodStudy, RegimeStudy, StudyPoint } from '../../suites/study/study-result.js';
import {
  comparedIn,
  limitsOf,
  showBestOrders,
  showMethod,
  volNameOf,
} from '../../suites/study/wording.js';
import { command, facts, fold, grid } from '../html/blocks.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import { anchor, html, type Content, type Html } from '../html/html.js';
import type { Section } from '../html/page.js';
import { SIMULATION_NOTE, whereGapsAre } from '../study-words.js';
import { counted, rangesText } from '../verdict-text.js';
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
import { accuracyTable, hedgesBlock, span } from './study-tables.js';

/** More lines than this in a chart cannot be followed. */
const MOST_CHARTED = 5;

export function regimeLink(regime: RegimeStudy): Html {
  const unit =
    regime.volType === 'normal' && html` <span class="note">(${volNameOf(regime)})</span>`;
  return html`<a href="#${anchor('regime', regime.id)}">${regime.title}</a>${unit}`;
}

export function adviceByExpiry(regime: RegimeStudy): Content {
  if (comparedIn(regime).length === 0) return regime.recommendation.text;
  return regime.recommendation.byExpiry.map(({ minExpiry, maxExpiry, method, p95 }) => {
    const expiries = span(formatExpiry(minExpiry), formatExpiry(maxExpiry));
    const [tone, error, name] =
      method && p95
        ? [errorTone(regime, p95.bp), `${sizeText(p95)} bp`, html`<b>${showMethod(method)}</b>`]
        : [
            'empty',
            `> ${Math.max(...limitsOf(regime))} bp`,
            `no formula: use ${regime.reference.method}`,
          ];
    return html`<span class="advice">
      <span class="note">${expiries}</span> <span class="error ${tone}">${error}</span> <span>${name}</span>
    </span>`;
  });
}

function pointText(lead: string, point: StudyPoint | null): Content {
  if (!point) return undefined;
  const where = `${formatExpiry(point.expiry)}, ${formatNumber(point.deviations, 2)} sd`;
  return html`${lead} at ${where}:${command(point.command)}`;
}

function findings(regime: RegimeStudy, study: MethodStudy): Html {
  const { worstPoint, noValue, butterfly, calendar, series } = study;
  const vols =
    worstPoint &&
    `Vol ${formatNumber(worstPoint.vol, 6)} against ${formatNumber(worstPoint.referenceVol, 6)}`;
  const reasons = noValue.reasons.map(({ reason, points }) => `${reason} (${points})`).join('; ');
  const shares = study.sharesWithin.map(
    ({ limitBp, share }) => `${Math.floor(1000 * share) / 10}% within ${limitBp} bp`,
  );
  const byReference = worstPoint?.referenceCommand;
  const body = facts([
    ['Fault', study.fault],
    ['Noise', study.isRandom && `It ${SIMULATION_NOTE}.`],
    ['Points', shares.join(', ')],
    [
      'Worst point',
      worstPoint && [
        pointText(vols ?? '', worstPoint),
        byReference === worstPoint.command
          ? 'That prices it by the reference.'
          : ['and by the reference', command(worstPoint.referenceCommand)],
      ],
    ],
    [
      'No value',
      noValue.example &&
        pointText(
          `All within ${whereGapsAre(regime, study)}: ${reasons}; for example`,
          noValue.example,
        ),
    ],
    ['Butterfly', pointText(`${butterfly.points} points, for example`, butterfly.example)],
    ['Calendar', pointText(`${calendar.points} points, for example`, calendar.example)],
    ['Higher orders', series && showBestOrders(series.byExpiry)],
  ]);
  const worst = study.worst && html`<span class="note">worst ${sizeText(study.worst)} bp</span>`;
  const summary = html`<span>${showMethod(study.method)}</span>${worst}`;
  return fold(anchor('findings', `${regime.id}/${study.method}`), summary, body, !!study.fault);
}

/** The user's code, then the formulas that the advice names, then the best of the rest. */
function leadersOf({ methods, recommendation }: RegimeStudy): MethodStudy[] {
  const advised = recommendation.byExpiry.map(({ method }) => method);
  const claim = ({ method, yours }: MethodStudy): number =>
    yours ? 0 : advised.includes(method) ? 1 : 2;
  const chosen = methods.toSorted((a, b) => claim(a) - claim(b)).slice(0, MOST_CHARTED);
  return methods.filter((study) => study.yours || chosen.includes(study));
}

function judgedBy({ reference, draws, points }: RegimeStudy): string {
  const noise =
    reference.noiseBp === null ? '' : `, median error bar ${formatNumber(reference.noiseBp, 2)} bp`;
  const missing = reference.missing > 0 ? `; it has no vol at ${reference.missing} points` : '';
  return `${reference.method} at ${points} points from ${counted(draws.length, 'parameter set')}${noise}${missing}`;
}

function regimeFold(regime: RegimeStudy, colourOf: ColourOf, open: boolean): Html {
  const summary = html`<b>${regime.title}</b><code class="note">${regime.id}</code>`;
  if (comparedIn(regime).length === 0)
    return fold(anchor('regime', regime.id), summary, html`<p>${adviceByExpiry(regime)}</p>`, open);
  const { methods } = regime;
  const leaders = leadersOf(regime);
  const others = methods.filter((study) => !leaders.includes(study));
  const mapsOf = (studies: readonly MethodStudy[]): Html[] =>
    studies.map((study) => errorMap(regime, study));
  const profiles = [
    ...parameterCharts(leaders, colourOf),
    ...methods.flatMap((study) => seriesChart(study) ?? []),
    ...methods.flatMap((study) => bestWeightMap(regime, study)),
  ];
  const body = [
    facts([
      ['Use', adviceByExpiry(regime)],
      ['Ranges', rangesText(regime)],
      ['Errors in', `basis points of ${volNameOf(regime)}`],
      ['Judged by', judgedBy(regime)],
    ]),
    accuracyTable(regime),
    html`<h3>95th-percentile error in basis points of ${volNameOf(regime)}</h3>`,
    errorMapKey(regime),
    grid([...mapsOf(leaders), methods.length > 1 && bestMethodMap(regime)]),
    others.length > 0 &&
      fold(
        anchor('maps', regime.id),
        counted(others.length, 'other formula'),
        grid(mapsOf(others)),
      ),
    profiles.length > 0 && [
      html`<h3>What drives the error${others.length > 0 && ' of the leading formulas'}</h3>`,
      grid(profiles),
    ],
    hedgesBlock(regime),
    html`<h3>Worst points, gaps and arbitrage</h3>`,
    methods.map((study) => findings(regime, study)),
  ];
  return fold(anchor('regime', regime.id), summary, body, open);
}

export function studySection({ study, methods }: Results): Section | undefined {
  if (!study?.regimes.length) return undefined;
  const colourOf = methodColours(methods);
  const intro = html`<p>
    Errors are absolute, in basis points (bp) of the vol that each regime names. A formula is within
    a limit over the expiries and strikes, in standard deviations (sd), where no parameter set drawn
    broke it; each such range was then tried on further draws, and is marked if that shrank it. The
    last three columns give the share of points with no value, or with butterfly or calendar
    arbitrage.
  </p>`;
  return {
    id: 'study',
    title: 'Accuracy by regime',
    shortTitle: 'Regimes',
    body: [intro, study.regimes.map((regime, i) => regimeFold(regime, colourOf, i === 0))],
  };
}
