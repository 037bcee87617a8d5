/** Which way up a matrix is, and which of several sets of labels holds its strikes. */
import { median } from '../../../numerics/statistics.js';
import { parseNumber, type DecimalMark } from '../../table/numbers.js';
import { Doubted } from '../doubt.js';
import type { Reading } from '../reading.js';
import { mostly } from './columns.js';
import { axisNamed, bareLabel, cornerNames, type Axis } from './grid.js';
import { isExpiryLabel } from './labels.js';

export const otherAxis = (axis: Axis): Axis => (axis === 'strike' ? 'expiry' : 'strike');

export function axisOfLabels(labels: readonly string[]): Axis | undefined {
  if (labels.some((label) => /atm|bps?$|%$|^(k|strike)[ _=:]*\d/i.test(label))) return 'strike';
  return mostly(labels, (label) => /^t[ _=]/i.test(label) || isExpiryLabel(bareLabel(label)))
    ? 'expiry'
    : undefined;
}

/** The largest over the smallest. Expiries span a far wider factor than strikes do. */
function span(labels: readonly string[], mark: DecimalMark): number {
  const values = labels.map((label) => parseNumber(label, mark)).filter(Number.isFinite);
  return values.every((value) => value > 0) ? Math.max(...values) / Math.min(...values) : 0;
}

export function axisDown(
  corner: string,
  down: readonly string[],
  across: readonly string[],
  reading: Reading,
): Axis {
  if (reading.options.matrixRows) return reading.options.matrixRows;
  const acrossAxis = axisOfLabels(across);
  let axis =
    (acrossAxis && otherAxis(acrossAxis)) ??
    axisOfLabels(down) ??
    axisNamed(cornerNames(corner)[0]);
  if (!axis) {
    const ratio = span(down, reading.decimal) / span(across, reading.decimal);
    if (!(ratio > 2 || ratio < 0.5)) {
      throw new Doubted({
        topic: 'matrix rows',
        cause: 'this matrix does not say what runs down its rows',
        rivals: (['strike', 'expiry'] as const).map((matrixRows) => ({
          says: `there is one ${matrixRows} per row`,
          flags: { matrixRows },
        })),
      });
    }
    axis = ratio > 1 ? 'expiry' : 'strike';
  }
  reading.assume(`a matrix with one ${axis} per row`, '--matrix-rows');
  return axis;
}

/** Levels need no guess at what they are a share of, so they beat the moneyness beside them. */
export function holdsLevels(labels: readonly string[], mark: DecimalMark): boolean {
  const typical = median(labels.map((label) => parseNumber(label, mark)));
  const values = new Set(labels.map((label) => parseNumber(label, mark)));
  const isMoneyness = values.has(1) || (values.has(100) && typical > 50 && typical < 150);
  return typical > 0 && !isMoneyness && !labels.some((label) => /%|bp|atm|^[+-]/i.test(label));
}
