/** What the labels and header of a strike column say of its unit. */
import { median } from '../../../numerics/statistics.js';
import { compact } from '../../table/words.js';
import { rival } from '../doubt.js';
import { findColumn, titleCells, type Layout } from '../layout/columns.js';
import { BASIS_POINTS, isAtTheMoney, parseLabelled } from '../layout/labels.js';
import type { FileReading } from '../reading.js';
import type { StrikeUnit } from '../types.js';

/** The number that the label ATM stands for; NaN where that is the forward itself. */
export const atTheMoneyValue = (unit: StrikeUnit = 'absolute'): number =>
  ({ absolute: NaN, ratio: 1, percent: 100, relative: 0, log: 0, offset: 0, bp: 0 })[unit];

const straddles = (values: readonly number[], middle: number): boolean =>
  Math.min(...values) < middle && Math.max(...values) > middle;

/** The unit that the flag, the header or the labels give. Undefined for bare numbers. */
export function labelledStrikeUnit(layout: Layout, reading: FileReading): StrikeUnit | undefined {
  const { header = '', samples = [] } = findColumn(layout.columns, 'strike') ?? {};
  const percentSigns = samples.some((cell) => cell.endsWith('%'));
  const stated = reading.options.strikeUnit;
  if (stated) return stated === 'percent' && percentSigns ? 'ratio' : stated;

  const values = samples
    .map((cell) => parseLabelled(cell, reading.decimal))
    .filter(Number.isFinite);
  const name = compact(header);
  const [largest, typical] = [Math.max(...values.map(Math.abs)), median(values)];
  const atm = samples.some((cell) => /^atm/i.test(cell));
  const signed =
    values.some((value) => value <= 0) ||
    samples.some((cell) => /\+/.test(cell) && !/e\+/i.test(cell));
  if ([header, ...samples].some((text) => BASIS_POINTS.test(text))) return 'bp';
  if (/^(log|ln)/.test(name)) return 'log';
  if (/offset|spread/.test(name) || (atm && signed)) {
    // Rates move by a percent or two, prices by tens.
    if (percentSigns) return largest > 0.04 ? 'relative' : 'offset';
    return largest >= 10 ? 'bp' : 'offset';
  }
  if (signed && largest >= 10 && titleCells(layout).some((cell) => BASIS_POINTS.test(cell)))
    return 'bp';
  const moneyness = /moneyness|^rel|^k[fs]0?$|^strike(spot|forward|fwd)/.test(name);
  if (moneyness && signed && percentSigns) return 'relative';
  if (moneyness && signed) {
    reading.warn('moneyness around 0 is read as ln(K/F)', [
      rival('it is K/F - 1', { strikeUnit: 'relative' }),
    ]);
    return 'log';
  }
  if (moneyness) return typical > 10 ? 'percent' : 'ratio';
  if (samples.some(isAtTheMoney)) {
    if (straddles(values, 1)) return 'ratio';
    return straddles(values, 100) ? 'percent' : 'absolute';
  }
  if (percentSigns) return typical > 0.3 ? 'ratio' : undefined;
  return /%|pct|percent/i.test(header) && typical > 30 ? 'percent' : undefined;
}
