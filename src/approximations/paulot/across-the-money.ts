import type { SabrParams } from '../../models/index.js';

const ANGLES = Array.from({ length: 10 }, (_, j) => (Math.PI * (j + 0.5)) / 10);
const NODES = ANGLES.map((angle) => Math.cos(angle));
const WEIGHTS = ANGLES.map((angle, j) => (j % 2 === 0 ? 1 : -1) * Math.sin(angle));

/** A tenth of the radius in k within which the smile's Taylor series converges. */
export function moneyWindow({ nu }: SabrParams, localVol: number): number {
  return 0.1 / Math.max(1, nu / localVol);
}

/**
 * Bridges a smooth function of k whose formula is 0/0 at the money. In the inner half of the
 * window it is interpolated through ten Chebyshev points, which are computed once and only if needed.
 */
export function acrossTheMoney(
  window: number,
  exact: (k: number) => number,
): (k: number) => number {
  let values: number[] | undefined;
  return (k) => {
    if (Math.abs(k) >= window / 2) return exact(k);
    values ??= NODES.map((node) => exact(window * node));
    let sum = 0;
    let total = 0;
    for (let j = 0; j < NODES.length; j++) {
      const gap = k / window - NODES[j];
      if (gap === 0) return values[j];
      sum += (WEIGHTS[j] / gap) * values[j];
      total += WEIGHTS[j] / gap;
    }
    return sum / total;
  };
}
