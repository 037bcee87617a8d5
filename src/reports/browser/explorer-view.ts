/** Prices one smile with every method of a model, and draws it. */
import type { ReferenceSmile, Smile } from '../../core/method.js';
import { getModel, type ModelName } from '../../models/index.js';
import { methods } from '../../methods.js';
import { effortOf } from '../../suites/study/plan/settings.js';
import { lineChart, type Point } from '../charts/line-chart.js';
import { grid } from '../html/blocks.js';
import { formatNumber } from '../html/format.js';
import { html, type Html } from '../html/html.js';
import { table, type Cell } from '../html/table.js';
import { methodColours } from '../sections/method-colours.js';

const DEVIATIONS = Array.from({ length: 41 }, (_, i) => (i - 20) / 8);
const x = { label: 'strike (standard deviations from the forward)' };

const pointsOf = (values: ArrayLike<number>, unit: number): Point[] =>
  DEVIATIONS.map((away, i) => ({ x: away, y: values[i] * unit }));

function gapsOf({ reasons }: Smile): string | undefined {
  const missing = reasons.filter((reason) => reason !== undefined);
  return missing.length > 0 ? `at ${missing.length} strikes: ${missing[0]}` : undefined;
}

/** The largest error at these strikes, as a bound where the reference's noise could explain it. */
function errorCell({ vols }: Smile, truth: ReferenceSmile, indices: readonly number[]): Cell {
  const errorAt = (i: number): number => Math.abs(vols[i] - truth.vols[i]);
  const known = indices.filter((i) => Number.isFinite(errorAt(i)));
  if (known.length === 0) return undefined;
  const worst = known.reduce((a, b) => (errorAt(b) > errorAt(a) ? b : a));
  const [error, noise] = [1e4 * errorAt(worst), 1e4 * truth.volErrors[worst]];
  const content = error > noise ? formatNumber(error, 2) : `< ${formatNumber(error + noise, 2)}`;
  return { content, sortBy: error };
}

function errorTable(
  smiles: readonly { name: string; smile: Smile }[],
  truth: ReferenceSmile,
): Html {
  const spans = [[DEVIATIONS.indexOf(0)], [...DEVIATIONS.keys()]];
  return table({
    label: 'Errors of this smile',
    columns: ['Formula', 'At the money (bp)', 'Worst (bp)', 'No value'],
    rows: smiles.map(({ name, smile }) => [
      name,
      ...spans.map((indices) => errorCell(smile, truth, indices)),
      gapsOf(smile),
    ]),
  });
}

export function explorerView(model: ModelName, values: Readonly<Record<string, number>>): Html {
  const { expiry, ...params } = values;
  const { typicalVol, quoting, explorer } = getModel(model);
  const { forward } = explorer;
  const deviation = typicalVol(params, forward, expiry) * Math.sqrt(expiry);
  const strikes = DEVIATIONS.map((away) => quoting.strikeAt(forward, away * deviation));
  const request = { forward, expiry, strikes };
  const own = methods.filter((method) => method.model === model);
  const [engine] = own
    .filter((method) => method.kind === 'reference')
    .sort((a, b) => a.rank - b.rank);
  const reference = engine.id;
  const truth = engine.smile(params, request, {
    tolerance: effortOf(getModel(model)).tolerance.thorough,
  });

  const colourOf = methodColours(methods);
  const formulas = own
    .filter((method) => method.kind === 'approximation')
    .map((method) => ({
      name: method.id,
      colour: colourOf(method.id),
      style: 'marked' as const,
      smile: method.smile(params, request),
    }));

  // The reference sets the scale: a diverging formula would otherwise flatten every other line.
  const known = truth.vols.filter(Number.isFinite).map((vol) => 100 * vol);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const margin = 0.3 * (high - low) + 0.2;
  const smiles = lineChart({
    title: 'Smile',
    x,
    y: {
      label: `${quoting.volName} (%)`,
      ...(known.length > 0 && { min: low - margin, max: high + margin }),
    },
    series: [
      ...formulas.map((formula) => ({ ...formula, points: pointsOf(formula.smile.vols, 100) })),
      { name: reference, colour: 'ink', style: 'dashed', points: pointsOf(truth.vols, 100) },
    ],
  });
  const errorsOf = ({ vols }: Smile): Float64Array =>
    vols.map((vol, i) => Math.abs(vol - truth.vols[i]));
  const errors = lineChart({
    title: `Error against ${reference}`,
    x,
    y: { label: 'size of the error (bp)', scale: 'log', min: 1e-3, max: 1e4, format: formatNumber },
    series: [
      ...formulas.map((formula) => ({
        ...formula,
        points: pointsOf(errorsOf(formula.smile), 1e4),
      })),
      {
        name: 'noise floor',
        colour: 'muted',
        style: 'floor',
        points: pointsOf(truth.volErrors, 1e4),
      },
    ],
  });
  const gaps = gapsOf(truth);
  return html`${grid([smiles, errors])}
    ${gaps && html`<p class="warn">${reference} has no value ${gaps}</p>`}
    ${errorTable(formulas, truth)}`;
}
