/** How steady a run of fitted lines is. */
import { mean, standardDeviation } from '../../numerics/statistics.js';
import { isoDate } from '../table/dates.js';
import type { FitPoint, FitSeries, Spread } from './cycles-result.js';
import type { HistoryDay } from './history.js';
import type { Line } from './slope-fits.js';

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

function spreadOf(values: readonly number[]): Spread {
  return { mean: orNull(mean(values)), std: orNull(standardDeviation(values)) };
}

/** Slopes that differ only by rounding correlate with nothing. */
const MIN_RELATIVE_SPREAD = 1e-9;

function correlation(xs: readonly number[], ys: readonly number[]): number {
  const [meanX, meanY, spreadX] = [mean(xs), mean(ys), standardDeviation(xs)];
  if (spreadX <= MIN_RELATIVE_SPREAD * Math.abs(meanX)) return NaN;
  const covariance =
    xs.reduce((sum, x, i) => sum + (x - meanX) * (ys[i] - meanY), 0) / (xs.length - 1);
  return covariance / (spreadX * standardDeviation(ys));
}

export function pointOf(day: number, expiryDay: number, line: Line | undefined): FitPoint[] {
  return line ? [{ date: isoDate(day), daysToExpiry: expiryDay - day, ...line }] : [];
}

export function summarise(
  title: string,
  points: readonly FitPoint[],
  rolls: FitSeries['rolls'] = [],
): FitSeries {
  const slopes = points.map(({ slope }) => slope);
  return {
    title,
    slope: spreadOf(slopes),
    intercept: spreadOf(points.map(({ intercept }) => intercept)),
    instability: orNull(standardDeviation(slopes) / Math.abs(mean(slopes))),
    meanRmse: orNull(mean(points.map(({ rmse }) => rmse))),
    correlation: orNull(
      correlation(
        slopes.map(Math.abs),
        points.map(({ daysToExpiry }) => daysToExpiry),
      ),
    ),
    rolls,
    points,
  };
}

/** `lines` holds one fit for each day. */
export function dailySeries(
  title: string,
  days: readonly HistoryDay[],
  lines: readonly (Line | undefined)[],
): FitSeries {
  const fronts = days.map(({ smiles }) => smiles[0].expiryDay);
  const rolls = days.slice(1).flatMap(({ day }, before) => {
    const ratio = (lines[before + 1]?.slope ?? NaN) / (lines[before]?.slope ?? NaN);
    return fronts[before + 1] > fronts[before] && Number.isFinite(ratio)
      ? [{ date: isoDate(day), ratio }]
      : [];
  });
  return summarise(
    title,
    days.flatMap(({ day }, i) => pointOf(day, fronts[i], lines[i])),
    rolls,
  );
}
