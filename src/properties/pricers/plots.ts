/** The pricer's answers beside the truth, for the report. */
import { getModel } from '../../models/index.js';
import type { Plot } from '../finding.js';
import type { Comparison } from './compare.js';
import { intrinsicValue } from './sheet.js';
import type { Standard } from './standard.js';
import { basisPointOn, impliedVolOf, priceFloor } from './truth.js';

type Axis = Pick<Plot, 'title' | 'xLabel' | 'x' | 'logX'>;

/** In vol, unless that would hide a failing option, whose price may have no vol. */
function plotOf(standard: Standard, axis: Axis, seen: readonly Comparison[]): Plot {
  const theirPrice = ({ reading }: Comparison): number =>
    typeof reading === 'string' ? NaN : reading.price;
  const truePrice = ({ truth }: Comparison): number => truth.price;
  const asVol = ({ sheet, contract, truth, status }: Comparison, price: number): number =>
    price > (status === 'fail' ? truth.error : priceFloor(standard, sheet))
      ? impliedVolOf(standard, sheet.market, contract.strike, price)
      : NaN;
  const asValue = ({ sheet: { market }, contract }: Comparison, price: number): number =>
    market.discount * (price + intrinsicValue(market.forward, contract));
  const failing = seen.filter(
    ({ status, reading }) => status === 'fail' && typeof reading !== 'string',
  );
  const withVols = failing.filter(({ basisPoints }) => Number.isFinite(basisPoints));
  const inVol = 2 * withVols.length >= failing.length;
  const isOneKind = new Set(seen.map(({ contract }) => contract.option)).size === 1;
  const column = (priceOf: (comparison: Comparison) => number): Plot['truth'] =>
    seen.map((comparison) => {
      const price = priceOf(comparison);
      const value = inVol
        ? asVol(comparison, price)
        : asValue(comparison, price) - (isOneKind ? 0 : asValue(comparison, 0));
      return Number.isFinite(value) ? value : null;
    });
  const yLabel = inVol
    ? getModel(standard.model).quoting.volName
    : isOneKind
      ? 'price'
      : 'time value';
  return { ...axis, yLabel, theirs: column(theirPrice), truth: column(truePrice) };
}

export function smilePlot(standard: Standard, title: string, seen: readonly Comparison[]): Plot {
  const sorted = seen.toSorted((a, b) => a.contract.strike - b.contract.strike);
  return plotOf(
    standard,
    { title, xLabel: 'strike', x: sorted.map(({ contract }) => contract.strike) },
    sorted,
  );
}

/** Their answer less the truth, which shows an error that two curves would hide. */
export function errorPlot(standard: Standard, axis: Axis, seen: readonly Comparison[]): Plot {
  const { yLabel, theirs, truth } = plotOf(standard, axis, seen);
  const inVol = yLabel === getModel(standard.model).quoting.volName;
  const errors = theirs.map((value, i) =>
    value === null || truth[i] === null
      ? null
      : (value - truth[i]) / (inVol ? basisPointOn(standard, seen[i].sheet) : 1),
  );
  return {
    ...axis,
    yLabel: inVol ? 'error (bp of vol)' : 'error in price',
    theirs: errors,
    truth: truth.map(() => 0),
  };
}
