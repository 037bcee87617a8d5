/** The mean variance of the OU model in the two limits where it is Black's model. */
import type { OuParams } from '../../models/index.js';
import { DEFAULT_SPEED_CAP } from '../../models/ou.js';
import { gaussLegendre } from '../../numerics/gauss-legendre.js';
import { normalPdf } from '../../numerics/normal.js';

const NODES = 160;
const NORMAL_REACH = 8;
/** After this much reversion the factor is at its mean, to rounding. */
const SETTLED = 40;

function integrate(f: (x: number) => number, start: number, end: number): number {
  const { nodes, weights } = gaussLegendre(NODES);
  const width = end - start;
  return width * nodes.reduce((sum, node, i) => sum + weights[i] * f(start + width * node), 0);
}

function varianceAt({ level, amplitude }: OuParams, y: number): number {
  return (level + amplitude * Math.tanh(y)) ** 2;
}

/** As epsilon vanishes. The rule is split at y = 0, where a wide factor makes tanh a step. */
export function stationaryVariance(params: OuParams): number {
  const { m, nu } = params;
  const weighted = (z: number): number => normalPdf(z) * varianceAt(params, m + nu * z);
  const step = Math.min(Math.max(-m / nu, -NORMAL_REACH), NORMAL_REACH);
  return integrate(weighted, -NORMAL_REACH, step) + integrate(weighted, step, NORMAL_REACH);
}

/** As nu vanishes: the mean along the path that Y takes with no noise. */
export function pathVariance(params: OuParams, expiry: number): number {
  const { m, y0, epsilon, cycle = 0, speedCap = DEFAULT_SPEED_CAP } = params;
  const after = (elapsed: number): number =>
    varianceAt(params, m + (y0 - m) * Math.exp(-elapsed / epsilon));
  if (cycle === 0) {
    const settled = Math.min(SETTLED * epsilon, expiry);
    return (integrate(after, 0, settled) + (expiry - settled) * after(settled)) / expiry;
  }
  const capped = cycle / speedCap;
  // The integral of the speed over the last `left` years of a cycle.
  const clock = (left: number): number =>
    left < capped ? speedCap * left : cycle * (1 + Math.log(left / capped));
  let total = 0;
  let elapsed = 0;
  for (let later = Math.ceil(expiry / cycle) - 1; later >= 0; later--) {
    const length = Math.min(cycle, expiry - later * cycle);
    const atEnd = (elapsed += clock(length));
    const variance = (left: number): number => after(atEnd - clock(left));
    const kink = Math.min(capped, length);
    total += integrate(variance, 0, kink) + integrate(variance, kink, length);
  }
  return total / expiry;
}
