/**
 * Exponential fitting (Il'in; Allen and Southwell) raises the diffusion just enough that a strong
 * drift cannot make central differences oscillate. Where the drift dominates it is first order.
 */
import type { Axis } from './axis.js';

/** The share of each side of an axis, from the origin out, that `edgeFitting` leaves alone. */
const UNFITTED_SHARE = 0.55;

/** The diffusion moved `weight` of the way to its fitted value. */
export function fittedDiffusion(
  diffusion: number,
  drift: number,
  cell: number,
  weight: number,
): number {
  const transport = (drift * cell) / 2;
  if (transport === 0 || weight === 0) return diffusion;
  return diffusion + weight * (transport / Math.tanh(transport / diffusion) - diffusion);
}

/**
 * Weights by node that fit only toward the edges. With little diffusion an edge sends a sawtooth
 * against the drift, and its error does not extrapolate. This damps it and keeps second order inside.
 */
export function edgeFitting({ offsets, origin }: Axis): Float64Array {
  return offsets.map((_, i) => {
    const share =
      i === origin ? 0 : (i - origin) / (i < origin ? -origin : offsets.length - 1 - origin);
    const depth = Math.max(share - UNFITTED_SHARE, 0) / (1 - UNFITTED_SHARE);
    return Math.sin((Math.PI * depth) / 2) ** 4;
  });
}
