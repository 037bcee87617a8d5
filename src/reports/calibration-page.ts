/** The page that `calibrate` writes: parameters, the methods side by side, smiles and residuals. */
import { getModel } from '../models/index.js';
import type { CalibrationRun, Fit, FittedSmile } from '../market/calibration/types.js';
import type { QuoteSet } from '../market/quotes/types.js';
import { NOT_IDENTIFIED, poorFitCount } from './calibration-text.js';
import { lineChart, type Series } from './charts/line-chart.js';
import { badge, bullets, command, facts, fold, grid } from './html/blocks.js';
import { formatExpiry, formatFields, formatNumber } from './html/format.js';
import { html, type Content, type Html } from './html/html.js';
import { renderPage } from './html/page.js';
import { table, type Cell } from './html/table.js';
import { capitalised, counted } from './verdict-text.js';

/** Keeps the page to a few megabytes on a long history. The tables still hold every fit. */
const MOST_QUOTES_DRAWN = 8000;

const inBp = (vol: number | null | undefined): number | null =>
  typeof vol === 'number' ? 1e4 * vol : null;

function parameterCell({ params, standardErrors, unidentified }: Fit, name: string): Cell {
  if (!params) return null;
  const error = standardErrors[name];
  const remark = unidentified.includes(name)
    ? badge('warn', NOT_IDENTIFIED)
    : typeof error === 'number' && html`<span class="note">± ${formatNumber(error, 2)}</span>`;
  return {
    content: html`${formatNumber(params[name], 4)}${remark && html`<br />${remark}`}`,
    sortBy: params[name],
  };
}

function fitsTable({ model, fits }: CalibrationRun): Html {
  const names = getModel(model).required;
  const rows = fits.map((fit, i) => [
    html`<a href="#fit-${i + 1}">${fit.label}</a> ${fit.poorFit && badge('bad', 'poor fit')}`,
    fit.quotes,
    ...names.map((name) => parameterCell(fit, name)),
    inBp(fit.rmse),
    inBp(fit.formulaError?.worst),
    fit.warnings.length,
  ]);
  const columns = ['Fit', 'Quotes', ...names, 'RMSE (bp)', 'Formula off by (bp)', 'Warnings'];
  return table({ label: 'Parameters', columns, rows, long: fits.length > 12 });
}

/** Above the parameters, so that nobody copies them unwarned. */
function alerts(run: CalibrationRun, aboutTheFile: readonly string[]): Content {
  const [{ poorFit }] = run.fits;
  const count = poorFitCount(run);
  const warning = count
    ? `${count}. Each is marked below, and has its likely cause under Fits.`
    : poorFit &&
      `Do not rely on these parameters: ${poorFit.symptom}. Likely cause: ${poorFit.cause}.`;
  return [
    warning && html`<p>${badge('bad', 'Poor fit')} ${warning}</p>`,
    !count && poorFit && poorFit.flags.length > 0 && command(poorFit.flags.join(' ')),
    aboutTheFile.map((text) => html`<p>${badge('warn', 'Check the file')} ${text}</p>`),
    run.notes.map((note) => html`<p>${badge('warn', 'Note')} ${note}</p>`),
  ];
}

function smileCharts({ market, curves }: FittedSmile, { method, volType }: CalibrationRun): Html[] {
  const { quotes, expiry } = market;
  const [unit, label] = volType === 'normal' ? [1e4, 'normal vol (bp)'] : [100, 'Black vol (%)'];
  const shown = quotes.map(({ strike, vol, bidVol = NaN, askVol = NaN }) => ({
    x: strike,
    y: unit * vol,
    low: unit * bidVol,
    high: unit * askVol,
  }));
  const models = [...curves].map(([name, vols], colour): Series => ({
    name,
    colour,
    style: name === method ? 'line' : 'dashed',
    points: quotes.map(({ strike }, i) => ({ x: strike, y: unit * vols[i] })),
  }));
  // The quotes set the scale: a paper's recipe can be far off.
  const heights = shown.map(({ y }) => y);
  const margin = 0.15 * (Math.max(...heights) - Math.min(...heights)) + 0.01 * heights[0];
  const fitted = curves.get(method);
  const residuals = quotes.map(({ strike, vol }, i) => ({
    x: strike,
    y: inBp(fitted && fitted[i] - vol),
  }));
  return [
    lineChart({
      title: `Smile at ${formatExpiry(expiry)}`,
      x: { label: 'strike' },
      y: { label, min: Math.min(...heights) - margin, max: Math.max(...heights) + margin },
      series: [{ name: 'quotes', colour: 'muted', style: 'dots', points: shown }, ...models],
    }),
    lineChart({
      title: `Residuals at ${formatExpiry(expiry)}`,
      x: { label: 'strike' },
      y: { label: 'fit less quote (bp)', format: formatNumber },
      series: [
        {
          name: method,
          colour: [...curves.keys()].indexOf(method),
          style: 'dots',
          points: residuals,
        },
      ],
    }),
  ].slice(0, fitted ? 2 : 1);
}

function fitTables({ methods, worstQuotes, warnings }: Fit, { model }: CalibrationRun): Content {
  const names = getModel(model).required;
  return [
    html`<div class="warn">${bullets(warnings)}</div><h3>Methods side by side</h3>`,
    table({
      label: 'Methods',
      digits: 4,
      columns: ['Method', ...names, 'RMSE (bp)', 'Note'],
      rows: methods.map(({ method, params, rmse, note }) => [
        method,
        ...names.map((name) => params?.[name]),
        inBp(rmse),
        note,
      ]),
    }),
    worstQuotes.length > 0 && [
      html`<h3>Worst quotes</h3>`,
      table({
        label: 'Worst quotes',
        digits: 5,
        columns: ['Strike', 'Expiry (years)', 'Quoted vol', 'Fitted vol', 'Error (bp)'],
        rows: worstQuotes.map(({ strike, expiry, vol, modelVol }) => [
          strike,
          expiry,
          vol,
          modelVol,
          inBp(modelVol - vol),
        ]),
      }),
    ],
  ];
}

export function renderCalibration(
  run: CalibrationRun,
  file: string,
  { assumptions, dropped, warnings = [] }: QuoteSet,
): string {
  let drawn = 0;
  const folds = run.fits.map((fit, i) => {
    const smiles = fit.smiles.filter(
      ({ market }) => (drawn += market.quotes.length) <= MOST_QUOTES_DRAWN,
    );
    const left = fit.smiles.length - smiles.length;
    const body = [
      fitTables(fit, run),
      smiles.map((smile) => grid(smileCharts(smile, run))),
      left > 0 &&
        html`<p class="note">${counted(left, 'smile')} not drawn, to keep the page small. Select fewer with --date or --max-days.</p>`,
    ];
    return fold(`fit-${i + 1}`, fit.label, body, i === 0);
  });
  const settings = facts([
    ['Method', run.method],
    ['Priced with', run.formula],
    ['Weights', run.weighting],
    ['Fixed', formatFields(run.fixed)],
    ['Vols', `${run.volType}${run.shift ? `, shifted by ${run.shift}` : ''}`],
  ]);
  const reading = [
    ...assumptions.map((text) => `Assumed: ${text}`),
    ...dropped.map(({ count, reason }) => `Dropped ${count}: ${reason}`),
  ];
  return renderPage({
    title: capitalised(`${getModel(run.model).title} calibration`),
    subtitle: file,
    sections: [
      {
        id: 'parameters',
        title: 'Parameters',
        body: [alerts(run, warnings), fitsTable(run), settings],
      },
      { id: 'fits', title: 'Fits', body: folds },
      { id: 'reading', title: 'How the file was read', body: bullets(reading) },
    ],
  });
}
