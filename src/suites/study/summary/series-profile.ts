/** The weight at which an any-order series stops helping. */
import type { Grid } from '../plan/draws.js';
import { slicer, strictQuantile, type PointError } from './point-errors.js';
import type { ErrorSize, SeriesProfile } from '../study-result.js';
import { showBestOrders } from '../wording.js';

type Best = Pick<SeriesProfile['byExpiry'][number], 'bestWeight' | 'limit'>;

/** The lowest weight that no other beats by more than the noise. */
function bestOf(weights: readonly number[], medians: readonly (ErrorSize | null)[]): Best {
  const least = Math.min(...medians.map((median) => median?.bp ?? Infinity));
  const index = medians.findIndex((median) => median && median.bp - median.noiseBp <= least);
  const best = medians[index];
  if (!best) return { bestWeight: null, limit: 'diverges' };
  const bestWeight = weights[index];
  if (!best.resolved || best.bp > least) return { bestWeight, limit: 'noise' };
  return { bestWeight, limit: index === weights.length - 1 ? 'highest-tried' : 'diverges' };
}

/** `byWeight` holds the errors of each uniform draw, at each of `weights`. */
export function seriesProfile(
  { expiries, deviations }: Grid,
  weights: number[],
  byWeight: readonly PointError[][][],
): SeriesProfile {
  const slicers = byWeight.map((byDraw) => slicer(byDraw, deviations.length));
  const mediansIn = (row: number, column?: number): (ErrorSize | null)[] =>
    slicers.map((slice) => strictQuantile(slice(row, column), 0.5));
  const byExpiry = expiries.map((expiry, row) => {
    const medians = mediansIn(row);
    return { expiry, medians, ...bestOf(weights, medians) };
  });
  const bestWeights = expiries.map((_, row) =>
    deviations.map((_, column) => bestOf(weights, mediansIn(row, column)).bestWeight),
  );
  return { weights, byExpiry, bestWeights, text: showBestOrders(byExpiry) };
}
