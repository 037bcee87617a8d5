/** A regime's maps over strike and expiry. All error maps share one colour scale. */
import type {
  ErrorSize,
  MethodStudy,
  RegimeStudy,
  StudyCell,
} from '../../suites/study/study-result.js';
import { heatKey, heatMap, type HeatCell, type HeatMap } from '../charts/heat-map.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import { html, type Html } from '../html/html.js';
import { PALETTE_SIZE } from '../charts/line-chart.js';
import { counted } from '../verdict-text.js';
import type { ColourOf } from './method-colours.js';

/** The upper ends of the colour steps, in basis points. */
const STEPS = [0.1, 1, 10, 100, 1000];

/** An error lost in the reference's noise is shown as a bound. */
export function sizeText({ bp, resolved }: Pick<ErrorSize, 'bp' | 'resolved'>): string {
  return `${resolved ? '' : '< '}${formatNumber(bp, 2)}`;
}

/** The class of an error's colour step. */
export function errorTone(bp: number): string {
  return `e${STEPS.filter((step) => bp >= step).length}`;
}

/** At most four characters, to fit a cell on a phone. */
function cellText(bp: number): string {
  if (bp < 0.01) return '<.01';
  if (bp >= 99_500) return '>99k';
  if (bp >= 995) return `${formatNumber(bp / 1000, 2)}k`;
  return bp < 0.995 ? bp.toFixed(2).slice(1) : formatNumber(bp, 2);
}

function axesOf({ expiries, deviations }: RegimeStudy): Omit<HeatMap, 'title' | 'cells'> {
  return {
    rowAxis: 'expiry',
    columnAxis: 'strike (standard deviations from the forward)',
    rowLabels: expiries.map(formatExpiry),
    columnLabels: deviations.map((away) => formatNumber(away, 2)),
  };
}

function errorCell(cell: StudyCell): HeatCell {
  const { status, medianBp, p95Bp, worstBp, noiseBp, noValue, butterfly, calendar } = cell;
  if (status === 'no-reference')
    return { text: '?', tone: 'unresolved', tip: 'The reference has no vol here' };
  if (medianBp === null || p95Bp === null || worstBp === null) {
    return { text: '×', tone: 'empty', tip: 'No value on any draw' };
  }
  const shown = (bp: number): string => formatNumber(bp, 2);
  const counts = Object.entries({ 'no value': noValue, butterfly, calendar });
  const lines = [
    status === 'unresolved'
      ? `Lost in the reference's noise: below ${shown(worstBp)} bp`
      : `median ${shown(medianBp)}, 95% ${shown(p95Bp)}, worst ${shown(worstBp)} ± ${shown(noiseBp ?? 0)} bp`,
    ...counts.flatMap(([name, draws]) => (draws ? `${name} on ${counted(draws, 'draw')}` : [])),
  ];
  const tones = [
    status === 'unresolved' ? 'unresolved' : errorTone(p95Bp),
    ...(butterfly || calendar ? ['arbitrage'] : []),
    ...(noValue ? ['gaps'] : []),
  ];
  return {
    text: status === 'unresolved' ? '~' : cellText(p95Bp),
    tone: tones.join(' '),
    tip: lines.join('\n'),
  };
}

export function errorMap(regime: RegimeStudy, { method, map }: MethodStudy): Html {
  return heatMap({ ...axesOf(regime), title: method, cells: map.map((row) => row.map(errorCell)) });
}

export function errorMapKey(): Html {
  return heatKey([
    ...STEPS.map((step, i) => [`e${i}`, `under ${step} bp`] as const),
    [`e${STEPS.length}`, 'more'],
    ['unresolved', "within the reference's noise", '~'],
    ['unresolved', 'no reference', '?'],
    ['empty', 'no value', '×'],
    ['empty gaps', 'no value on some draws'],
    ['empty arbitrage', 'arbitrage on some draws'],
  ]);
}

/** For an any-order series: where further terms stop helping. */
export function bestWeightMap(regime: RegimeStudy, { method, series }: MethodStudy): Html[] {
  if (!series) return [];
  const cellOf = (weight: number | null): HeatCell =>
    weight === null
      ? { text: '×', tone: 'empty', tip: 'No weight could be judged here' }
      : {
          text: html`<b>${weight}</b>`,
          tone: `choice c${series.weights.indexOf(weight) % PALETTE_SIZE}`,
          tip: `Best cut at weight ${weight}, of ${series.weights.join(', ')}`,
        };
  const cells = series.bestWeights.map((row) => row.map(cellOf));
  const key = html`<p class="legend">Above it, the series is no better, its gain is lost in the reference's noise, or it was not tried.</p>`;
  return [heatMap({ ...axesOf(regime), title: `${method}: the best weight`, cells, key })];
}

export function bestMethodMap(regime: RegimeStudy, colourOf: ColourOf): Html {
  const winners = [...new Set(regime.best.flat().flatMap((choice) => choice?.method ?? []))];
  const letter = (method: string): string =>
    (winners.indexOf(method) + 10).toString(36).toUpperCase();
  const tone = (method: string): string => `choice c${colourOf(method) % PALETTE_SIZE}`;
  const cells = regime.best.map((row) =>
    row.map((choice): HeatCell => {
      if (!choice) return { text: '×', tone: 'empty', tip: 'No formula has a value here' };
      const { method, p95, decisive } = choice;
      return {
        text: html`<b>${letter(method)}${decisive ? '' : '~'}</b>`,
        tone: tone(method),
        tip: `${method}: 95% within ${sizeText(p95)} bp${decisive ? '' : '\nThe runner-up is within the noise'}`,
      };
    }),
  );
  const key = heatKey(winners.map((method) => [tone(method), `${letter(method)}: ${method}`]));
  return heatMap({
    ...axesOf(regime),
    title: 'The best formula in each cell (~: a tie)',
    cells,
    key,
  });
}
