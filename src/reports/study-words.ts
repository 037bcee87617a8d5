/** What the terminal, the guide and the report all say of a study. */
import { getModel } from '../models/index.js';
import type { ErrorSize, MethodStudy, RegimeStudy } from '../suites/study/study-result.js';
import { showBox } from '../suites/study/wording.js';
import { formatNumber } from './html/format.js';

export function showShare(points: number, regime: RegimeStudy): string {
  return points === 0 ? '-' : `${formatNumber((100 * points) / regime.points, 2)}%`;
}

/** The shares of points with no value, with butterfly arbitrage and with calendar arbitrage. */
export function findingShares(regime: RegimeStudy, study: MethodStudy): string[] {
  const { noValue, butterfly, calendar, isRandom } = study;
  const arbitrage = [butterfly, calendar].map(({ points }) =>
    isRandom ? 'n/a' : showShare(points, regime),
  );
  return [showShare(noValue.points, regime), ...arbitrage];
}

/** Errors in Greeks are stored in basis points, and read better in percent. */
export function showPercent(size: ErrorSize | null | undefined): string {
  return size ? `${size.resolved ? '' : '< '}${formatNumber(size.bp / 100, 2)}%` : 'no value';
}

/** What is held fixed, and the units. */
export function hedgeMeaning(regimes: readonly RegimeStudy[]): string {
  const studied = [...new Set(regimes.map(({ model }) => getModel(model)))];
  const levels = studied.map(({ required: [level], title }) =>
    studied.length > 1 ? `${level} (${title})` : level,
  );
  return [
    'Delta moves the forward with the strike and every parameter held; its error is in percent of one unit of the underlying.',
    `Vega moves ${levels.join(' or ')} with all else held; its error is in percent of the smile's largest true vega.`,
    'Both are measured on a few of the smiles, where both sides have a value, so they can miss the worst vols.',
  ].join(' ');
}

/** The smallest box of the map that holds every missing value. */
export function whereGapsAre({ expiries, deviations }: RegimeStudy, { map }: MethodStudy): string {
  const rows = expiries.filter((_, row) => map[row].some(({ noValue }) => noValue));
  const columns = deviations.filter((_, column) => map.some((cells) => cells[column].noValue));
  return showBox({
    minExpiry: Math.min(...rows),
    maxExpiry: Math.max(...rows),
    minDeviations: Math.min(...columns),
    maxDeviations: Math.max(...columns),
  });
}

export const SIMULATION_NOTE =
  'gives another value at each call, so its errors include its noise, and neither arbitrage nor Greeks were looked for';
