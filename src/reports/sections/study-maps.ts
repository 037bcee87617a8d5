/** A regime's maps over strike and expiry. Regimes with the same limits share one colour scale. */
import type {
  ErrorSize,
  MethodStudy,
  RegimeStudy,
  StudyCell,
} from '../../suites/study/study-result.js';
import { limitsOf, showMethod } from '../../suites/study/wording.js';
import { heatKey, heatMap, type HeatCell, type HeatMap } from '../charts/heat-map.js';
import { formatExpiry, formatNumber } from '../html/format.js';
import { html, type Html } from '../html/html.js';
import { PALETTE_SIZE } from '../charts/line-chart.js';

/** The upper ends of the colour steps, in basis points: the regime's limits, and one more each way. */
function stepsOf(regime: RegimeStudy): number[] {
  const limits = limitsOf(regime);
  return [Math.min(...limits) / 10, ...limits, Math.max(...limits) * 10];
}

/** An error lost in the reference's noise is shown as a bound. */
export function sizeText({ bp, resolved }: Pick<ErrorSize, 'bp' | 'resolved'>): string {
  return `${resolved ? '' : '< '}${formatNumber(bp, 2)}`;
}

/** The class of an error's colour step. */
export function errorTone(regime: RegimeStudy, bp: number): string {
  return `e${stepsOf(regime).filter((step) => bp >= step).length}`;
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

function errorCell(regime: RegimeStudy, cell: StudyCell): HeatCell {
  const { status, medianBp, p95Bp, worstBp, noValue, butterfly, calendar } = cell;
  if (status === 'no-reference')
    return { text: '?', tone: 'unresolved', tip: 'The reference has no vol here' };
  if (medianBp === null || p95Bp === null || worstBp === null) {
    return { text: '×', tone: 'empty', tip: 'No value on any draw' };
  }
  const marks = `${butterfly || calendar ? ' arbitrage' : ''}${noValue ? ' gaps' : ''}`;
  const [median, p95, worst] = [medianBp, p95Bp, worstBp].map((bp) => formatNumber(bp, 2));
  if (status === 'unresolved') {
    return {
      text: '~',
      tone: `unresolved${marks}`,
      tip: `Lost in the reference's noise: below ${worst} bp`,
    };
  }
  const counts = marks ? [noValue ?? 0, butterfly ?? 0, calendar ?? 0] : [];
  return {
    text: cellText(p95Bp),
    tone: errorTone(regime, p95Bp) + marks,
    values: [median, p95, worst, ...counts],
  };
}

export function errorMap(regime: RegimeStudy, { method, map }: MethodStudy): Html {
  return heatMap({
    ...axesOf(regime),
    title: showMethod(method),
    cells: map.map((row) => row.map((cell) => errorCell(regime, cell))),
    tip: 'median $1, 95% $2, worst $3 bp\ndraws with no value $4, butterfly $5, calendar $6',
  });
}

export function errorMapKey(regime: RegimeStudy): Html {
  const steps = stepsOf(regime);
  return heatKey([
    ...steps.map((step, i) => [`e${i}`, `under ${formatNumber(step)} bp`] as const),
    [`e${steps.length}`, 'more'],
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
      ? { text: '×', tone: 'empty', tip: 'No order could be judged here' }
      : {
          text: html`<b>${weight}</b>`,
          tone: `choice c${series.weights.indexOf(weight) % PALETTE_SIZE}`,
          values: [weight],
        };
  const cells = series.bestWeights.map((row) => row.map(cellOf));
  const key = html`<p class="legend">Above it, the series is no better, its gain is lost in the reference's noise, or it was not tried.</p>`;
  return [
    heatMap({
      ...axesOf(regime),
      title: `${method}: the best order`,
      cells,
      key,
      tip: `Best cut at order $1, of ${series.weights.join(', ')}`,
    }),
  ];
}

export function bestMethodMap(regime: RegimeStudy): Html {
  const winners = [...new Set(regime.best.flat().flatMap((choice) => choice?.method ?? []))];
  const letter = (method: string): string =>
    (winners.indexOf(method) + 10).toString(36).toUpperCase();
  const tone = (method: string): string => `choice c${winners.indexOf(method) % PALETTE_SIZE}`;
  const cells = regime.best.map((row) =>
    row.map((choice): HeatCell => {
      if (!choice) return { text: '×', tone: 'empty', tip: 'No formula has a value here' };
      const { method, p95, decisive } = choice;
      return {
        text: html`<b>${letter(method)}${decisive ? '' : '~'}</b>`,
        tone: tone(method),
        tip: `${showMethod(method)}: 95% within ${sizeText(p95)} bp${decisive ? '' : '\nThe runner-up is within the noise'}`,
      };
    }),
  );
  const key = heatKey(
    winners.map((method) => [tone(method), `${letter(method)}: ${showMethod(method)}`]),
  );
  return heatMap({
    ...axesOf(regime),
    title: 'The best formula in each cell (~: a tie)',
    cells,
    key,
  });
}
