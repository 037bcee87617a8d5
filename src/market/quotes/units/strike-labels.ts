/** What the labels and header of a strike column say of its unit. */
import { median } from '../../../numerics/statistics.js';
import { compact } from '../../table/words.js';
import { findColumn, type Layout } from '../layout/columns.js';
import { BASIS_POINTS, isAtTheMoney, parseLabelled } from '../layout/labels.js';
import type { Reading } from '../reading.js';
import type { StrikeUnit } from '../types.js';

const straddles = (values: readonly number[], middle: number): boolean =>
  Math.min(...values) < middle && Math.max(...values) > middle;

/** The unit that the flag, the header or the labels give. Undefined for bare numbers. */
export function labelledStrikeUnit(
  { columns, titles }: Layout,
  reading: Reading,
): StrikeUnit | undefined {
  const { header = '', samples = [] } = findColumn(columns, 'strike') ?? {};
  const percentSigns = samples.some((cell) => cell.endsWith('%'));
  const stated = reading.options.strikeUnit;
  if (stated) return stated === 'percent' && percentSigns ? 'ratio' : stated;

  const values = samples
    .map((cell) => parseLabelled(cell, reading.decimal))
    .filter(Number.isFinite);
  const [name, largest, typical] = [
    compact(header),
    Math.max(...values.map(Math.abs)),
    median(values),
  ];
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
  if (
    signed &&
    largest >= 10 &&
    titles.some(({ cells }) => cells.some((cell) => BASIS_POINTS.test(cell)))
  )
    return 'bp';
  const moneyness = /moneyness|^rel|^k[fs]0?$|^strike(spot|forward|fwd)/.test(name);
  if (moneyness && signed && percentSigns) return 'relative';
  if (moneyness && signed) {
    reading.warn(
      'moneyness around 0 is read as ln(K/F); pass --strike-unit relative if it is K/F - 1',
    );
    return 'log';
  }
  if (moneyness) return typical > 10 ? 'percent' : 'ratio';
  if (samples.some(isAtTheMoney)) {
    return straddles(values, 1) ? 'ratio' : straddles(values, 100) ? 'percent' : 'absolute';
  }
  if (percentSigns) return typical > 0.3 ? 'ratio' : undefined;
  return /%|pct|percent/i.test(header) && typical > 30 ? 'percent' : undefined;
}
