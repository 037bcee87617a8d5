/**
 * G(t, s), the chance that hyperbolic Brownian motion is further than s from its start at time t:
 *
 *   G = 2 exp(-t/8) / (t sqrt(pi t))  int_s^inf  u exp(-u^2 / 2t) sqrt(cosh u - cosh s) du.
 *
 * Every strike of a smile has the same t = nu^2 T, so the smooth part of ln G is interpolated in s,
 * each panel the first time that it is needed.
 */
import { expm1Ratio } from '../../numerics/removable.js';

/** The nearest singularity is at s = i pi, so these leave an error near 1e-13. */
const PANEL_WIDTH = 2;
const DEGREE = 16;

/** A Gaussian is followed for this many deviations past its peak. */
const REACH = 9;

const ANGLES = Array.from({ length: DEGREE }, (_, j) => (Math.PI * (j + 0.5)) / DEGREE);
const COSINES = ANGLES.map((_, n) => ANGLES.map((angle) => Math.cos(n * angle)));

/**
 * ln G + s^2 / 2t - s / 2. With u^2 = s^2 + t v^2 the integrand is even and smooth in v, so the
 * trapezoid rule converges geometrically; it is positive, and t = 0 is no special case.
 */
function smoothPart(time: number, s: number): number {
  const step = Math.min(0.6, 1 / Math.sqrt(time));
  let sum = 0;
  for (let v = step; v < Math.sqrt(time) / 2 + REACH; v += step) {
    const u = Math.sqrt(s * s + time * v * v);
    const root = Math.sqrt(expm1Ratio(-u - s) * expm1Ratio(s - u));
    sum += v * v * Math.exp((u - s - v * v) / 2 - time / 8) * root;
  }
  return Math.log(Math.sqrt(2 / Math.PI) * step * sum);
}

function chebyshevCoefficients(time: number, panel: number): number[] {
  const values = COSINES[1].map((x) => smoothPart(time, PANEL_WIDTH * (panel + (1 + x) / 2)));
  return COSINES.map((row) => (2 / DEGREE) * row.reduce((sum, c, j) => sum + c * values[j], 0));
}

/** ln G + s^2 / 2t as a function of s. The caller has s^2 / t, which is finite at t = 0. */
export function logKernelFactor(time: number): (s: number) => number {
  const panels: number[][] = [];
  return (s) => {
    const panel = Math.floor(s / PANEL_WIDTH);
    const coefficients = (panels[panel] ??= chebyshevCoefficients(time, panel));
    const x = 2 * (s / PANEL_WIDTH - panel) - 1;
    let next = 0;
    let current = 0;
    for (let n = DEGREE - 1; n > 0; n--) {
      const previous = 2 * x * current - next + coefficients[n];
      next = current;
      current = previous;
    }
    return s / 2 + x * current - next + coefficients[0] / 2;
  };
}
