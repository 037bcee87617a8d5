/** Vols with their slopes in the model's parameters, from one walk along the central line. */
import { blackVega } from '../../core/black.js';
import type { SmileRequest, VolsWithSlopes } from '../../core/method.js';
import type { Cumulant } from '../../core/transform.js';
import { fourierSmile } from './fourier-smile.js';

/** In vol. Slopes only steer a search, so they need fewer digits than the vols. */
const COARSEST_LINE = 1e-4;

export function volsWithSlopes(
  cumulant: Cumulant,
  request: SmileRequest,
  tolerance: number,
): VolsWithSlopes {
  const { forward, expiry, strikes } = request;
  const { slopes } = cumulant.transform;
  const { smile, central } = fourierSmile(cumulant, request, tolerance, slopes);
  const { vols } = smile;
  if (!slopes || !central) return { vols };

  const columns = central.slopes;
  for (let i = 0; i < vols.length; i++) {
    const vega = blackVega(forward, strikes[i], expiry, vols[i]);
    if (!(central.errors[i] < COARSEST_LINE * vega)) return { vols };
    for (const column of columns) column[i] /= vega;
  }
  // A transform's slopes can be 0 / 0 at the first node, which is real.
  if (!columns.every((column) => Number.isFinite(column[0]))) return { vols };
  const byName: Record<string, number[]> = {};
  slopes.names.forEach((name, j) => (byName[name] = columns[j]));
  return { vols, slopes: byName };
}
