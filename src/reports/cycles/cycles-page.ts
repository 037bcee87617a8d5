/** The page of the `cycles` command: the paper's figures, redrawn from a user's history. */
import type { CyclesResult, FitId, FitSeries } from '../../market/history/cycles-result.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { lineChart, type Series } from '../charts/line-chart.js';
import { bullets, grid } from '../html/blocks.js';
import { html, type Html } from '../html/html.js';
import { renderPage, type Section } from '../html/page.js';
import { table, type Cell } from '../html/table.js';
import {
  PUBLISHED_NOTE,
  controlText,
  extentText,
  fitsTable,
  parametersText,
  publishedTable,
  type TextTable,
} from './cycles-tables.js';

const DAILY_FITS = ['lmmr', 'restricted', 'squareRoot', 'etm', 'etmCalendar'] as const;

const COLOURS: Record<FitId, Series['colour']> = {
  lmmr: 0,
  restricted: 1,
  squareRoot: 2,
  etm: 3,
  etmCalendar: 4,
  perMaturity: 5,
  control: 'ink',
};

const DATE_AXIS = { label: 'quote date', scale: 'date' } as const;

function figuresTable(label: string, { columns, rows }: TextTable): Html {
  const cellOf = (text: string): Cell =>
    Number.isNaN(Number(text)) ? text : { content: text, sortBy: Number(text) };
  return table({ label, columns, rows: rows.map((row) => row.map(cellOf)) });
}

function overTime(
  { fits }: CyclesResult,
  id: FitId,
  field: 'slope' | 'intercept' | 'rmse',
  unit = 1,
): Series {
  const points = fits[id].points.map((point) => ({
    x: Date.parse(point.date),
    y: point[field] / unit,
    note: `${point.daysToExpiry} days to expiry`,
  }));
  const style =
    id === 'perMaturity' || points.length === 1 ? 'dots' : id === 'control' ? 'dashed' : 'line';
  return { name: fits[id].title, points, colour: COLOURS[id], style };
}

function rollMarks({ points, rolls }: FitSeries): Series {
  const after = points.filter(({ date }) => rolls.some((roll) => roll.date === date));
  return {
    name: 'front expiry leaves',
    style: 'rings',
    colour: 'muted',
    points: after.map(({ date, slope }) => ({ x: Date.parse(date), y: slope })),
  };
}

function slopeChart(title: string, series: Series[]): Html {
  return lineChart({ title, x: DATE_AXIS, y: { label: 'slope' }, series });
}

function slopesSection(result: CyclesResult): Section {
  const { fits } = result;
  const titled = (id: FitId): string =>
    `${fits[id].title}: std/|mean| ${fits[id].instability?.toFixed(2) ?? 'unknown'}`;
  const charts = DAILY_FITS.map((id) =>
    slopeChart(titled(id), [overTime(result, id, 'slope'), rollMarks(fits[id])]),
  );
  const relative = (['lmmr', 'squareRoot', 'etm'] as const).map((id) =>
    overTime(result, id, 'slope', fits[id].slope.mean ?? NaN),
  );
  const together = lineChart({
    title: 'On one scale',
    x: DATE_AXIS,
    y: { label: 'slope over its mean' },
    series: relative,
  });
  const body = html`<p>
      With k = ln(strike / spot), each day's vols are regressed on k / T (LMMR), on k / T between -2 and 0.15 (restricted), on k / √T, and on k over the effective time to maturity (ETM). A model that describes the market has a slope that stays put.
    </p>
    ${grid([...charts, together])}`;
  return { id: 'slopes', title: 'Slopes over time', body };
}

function controlSection(result: CyclesResult): Section {
  const { powerLaw, fits } = result;
  const observed = fits.perMaturity.points.map(({ daysToExpiry, slope, date }) => ({
    x: daysToExpiry,
    y: slope,
    note: date,
  }));
  const days = [...new Set(observed.map(({ x }) => x))].sort((a, b) => a - b);
  const law = days.map((x) => ({
    x,
    y: powerLaw && powerLaw.coefficient * (x / DAYS_PER_YEAR) ** powerLaw.exponent,
  }));
  const byMaturity = lineChart({
    title: 'LMMR slope of each smile, by maturity',
    x: { label: 'days to expiry' },
    y: { label: 'slope' },
    series: [
      {
        name: fits.perMaturity.title,
        points: observed,
        style: 'dots',
        colour: COLOURS.perMaturity,
      },
      { name: 'power law', points: law, colour: 'ink' },
    ],
  });
  const charts = [
    slopeChart('The quotes, and a surface with no calendar', [
      overTime(result, 'lmmr', 'slope'),
      overTime(result, 'control', 'slope'),
    ]),
    slopeChart('LMMR slope of each smile, by date', [overTime(result, 'perMaturity', 'slope')]),
    byMaturity,
  ];
  return {
    id: 'control',
    title: 'Is the sawtooth an expiry effect?',
    shortTitle: 'Control',
    body: html`<p>${controlText(result)}</p>${grid(charts)}`,
  };
}

function qualitySection(result: CyclesResult): Section {
  const chart = (title: string, field: 'intercept' | 'rmse'): Html =>
    lineChart({
      title,
      x: DATE_AXIS,
      y: { label: 'vol' },
      series: DAILY_FITS.map((id) => overTime(result, id, field)),
    });
  return {
    id: 'quality',
    title: 'Intercepts and errors',
    body: grid([chart('Intercept', 'intercept'), chart('Root mean square error', 'rmse')]),
  };
}

function readingSection({ assumptions, dropped, warnings = [] }: CyclesResult): Section {
  const rows = dropped.map(({ reason, count }) => [reason, count]);
  const drops =
    rows.length > 0 &&
    table({ label: 'Dropped quotes', columns: ['dropped because', 'quotes'], rows });
  return {
    id: 'reading',
    title: 'Assumptions and dropped quotes',
    shortTitle: 'Assumptions',
    body: [bullets([...warnings.map((text) => `Warning: ${text}`), ...assumptions]), drops],
  };
}

export function renderCyclesPage(result: CyclesResult, file: string): string {
  const published = html`<p>${PUBLISHED_NOTE}</p>${figuresTable('Beside the paper', publishedTable(result))}`;
  return renderPage({
    title: 'Maturity cycles',
    subtitle: `${file === '-' ? 'Standard input' : file}. ${extentText(result)}`,
    lead: html`${figuresTable('Fits', fitsTable(result))}
      <p>A roll is the slope just after the front expiry leaves, over the slope just before. ${parametersText(result)}</p>`,
    sections: [
      slopesSection(result),
      controlSection(result),
      qualitySection(result),
      { id: 'paper', title: 'Beside the paper', body: published },
      readingSection(result),
    ],
  });
}
