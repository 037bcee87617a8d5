/** Where E[F_T^s] is finite, from the explosion time of the Riccati equation. */
import { outside, type Side } from '../../core/transform.js';
import type { HestonParams } from '../heston-params.js';

function explosionTime({ kappa, xi, rho }: HestonParams, side: Side, distance: number): number {
  const b = kappa - rho * xi * outside(side, distance);
  const gap = xi * xi * distance * (1 + distance);
  const square = b * b - gap;
  if (square < 0) return (2 * Math.atan2(Math.sqrt(-square), -b)) / Math.sqrt(-square);
  if (b >= 0) return Infinity;
  const d = Math.sqrt(square);
  return d === 0 ? -2 / b : Math.log1p((2 * d * (d - b)) / gap) / d;
}

/** Narrower than this, a strip holds no usable contour. */
const NARROWEST = 1e-9;

export function hestonStripWidth(
  params: HestonParams,
  expiry: number,
  side: Side,
  limit: number,
  precision: number,
): number {
  if (explosionTime(params, side, limit) > expiry) return limit;
  let finite = NARROWEST;
  let infinite = limit;
  if (!(explosionTime(params, side, finite) > expiry)) return 0;
  while (infinite > finite * (1 + precision)) {
    const middle = Math.sqrt(finite * infinite);
    if (explosionTime(params, side, middle) > expiry) finite = middle;
    else infinite = middle;
  }
  return finite;
}
