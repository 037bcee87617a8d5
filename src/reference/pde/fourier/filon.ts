/**
 * Filon's quadrature in the Legendre basis: a smooth function's series is integrated exactly
 * against a wave, so the nodes need not follow the wave. Complex numbers are stored side by side.
 */
import { gaussLegendre } from '../../../numerics/gauss-legendre.js';

/** The ratio recurrence for Bessel functions starts this far above the highest order wanted. */
const RECURRENCE_HEADROOM = 24;

/** The Legendre coefficients of the polynomial through values at the Gauss-Legendre nodes. */
export function legendreSeries(values: Float64Array): Float64Array {
  const count = values.length / 2;
  const { nodes, weights } = gaussLegendre(count);
  const series = new Float64Array(values.length);
  for (let i = 0; i < count; i++) {
    const x = 2 * nodes[i] - 1;
    for (let n = 0, previous = 0, legendre = 1; n < count; n++) {
      const weight = (2 * n + 1) * weights[i] * legendre;
      series[2 * n] += weight * values[2 * i];
      series[2 * n + 1] += weight * values[2 * i + 1];
      const next = ((2 * n + 1) * x * legendre - n * previous) / (n + 1);
      previous = legendre;
      legendre = next;
    }
  }
  return series;
}

/** j_0(x) to j_(count - 1)(x), for x >= 0. Recurring upward is stable only while the order is below x. */
function sphericalBessels(count: number, x: number): number[] {
  const values = new Array<number>(count).fill(x === 0 ? 1 : Math.sin(x) / x);
  const lastUpward = Math.min(Math.floor(x), count - 1);
  for (let n = 1; n <= lastUpward; n++) {
    values[n] = ((2 * n - 1) * values[n - 1]) / x - (n === 1 ? Math.cos(x) / x : values[n - 2]);
  }
  for (let n = count + RECURRENCE_HEADROOM, ratio = 0; n > lastUpward && x < count; n--) {
    ratio = x / (2 * n + 1 - x * ratio);
    if (n < count) values[n] = ratio;
  }
  for (let n = lastUpward + 1; n < count; n++) values[n] *= values[n - 1];
  return values;
}

/** The real part of the integral of the series times exp(-i u k), for u from start to end. */
export function integrateWave(series: Float64Array, start: number, end: number, k: number): number {
  const bessels = sphericalBessels(series.length / 2, (Math.abs(k) * (end - start)) / 2);
  const turn = k < 0 ? -1 : 1;
  let re = 0;
  let im = 0;
  // Horner's rule in -i, or in i for negative k.
  for (let n = bessels.length - 1; n >= 0; n--) {
    const turnedRe = turn * im;
    im = series[2 * n + 1] * bessels[n] - turn * re;
    re = series[2 * n] * bessels[n] + turnedRe;
  }
  const phase = (k * (start + end)) / 2;
  return (end - start) * (re * Math.cos(phase) + im * Math.sin(phase));
}
