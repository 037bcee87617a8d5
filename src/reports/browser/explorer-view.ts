/** Draws one smile, as every method of a model gives it. */
import type { ReferenceSmile, Smile } from '../../core/method.js';
import type { Case } from '../../core/model.js';
import { lineChart, type Point } from '../charts/line-chart.js';
import { grid } from '../html/blocks.js';
import { formatNumber } from '../html/format.js';
import { html, type Html } from '../html/html.js';
import { table, type Cell } from '../html/table.js';
import { priceScene, type Priced } from './explorer-pricing.js';
import type { Scene } from './explorer-scenes.js';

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

/** Rates are quoted in basis points of normal vol, and all else in percent. */
function smileChart({ quoting, scale, reference, truth, formulas }: Priced): Html {
  const [unit, unitName] = scale < 1 ? [1e4, 'bp'] : [100, '%'];
  // The reference sets the scale: a diverging formula would otherwise flatten every other line.
  const known = truth.vols.filter(Number.isFinite).map((vol) => unit * vol);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const margin = 0.3 * (high - low) + 0.01 * high;
  return lineChart({
    title: 'Smile',
    x,
    y: {
      label: `${quoting.volName} (${unitName})`,
      ...(known.length > 0 && { min: low - margin, max: high + margin }),
    },
    series: [
      ...formulas.map((formula) => ({ ...formula, points: pointsOf(formula.smile.vols, unit) })),
      { name: reference, colour: 'ink', style: 'dashed', points: pointsOf(truth.vols, unit) },
    ],
  });
}

function errorChart({ quoting, scale, reference, truth, formulas }: Priced): Html {
  const errorsOf = ({ vols }: Smile): Point[] =>
    pointsOf(
      vols.map((vol, i) => Math.abs(vol - truth.vols[i])),
      1e4,
    );
  return lineChart({
    title: `Error against ${reference}`,
    x,
    y: {
      label: `size of the error (bp of ${quoting.volName})`,
      ...{ scale: 'log', min: 1e-3 * scale, max: 1e4 * scale, format: formatNumber },
    },
    series: [
      ...formulas.map((formula) => ({ ...formula, points: errorsOf(formula.smile) })),
      {
        name: 'noise floor',
        colour: 'muted',
        style: 'floor',
        points: pointsOf(truth.volErrors, 1e4),
      },
    ],
  });
}

export function explorerView(scene: Scene, values: Case): Html {
  const priced = priceScene(scene, values, DEVIATIONS);
  const { reference, truth, formulas } = priced;
  const gaps = gapsOf(truth);
  const hasFormulas = formulas.length > 0;
  return html`${grid([smileChart(priced), hasFormulas && errorChart(priced)])}
    ${gaps && html`<p class="warn">${reference} has no value ${gaps}</p>`}
    ${hasFormulas && errorTable(formulas, truth)}`;
}
