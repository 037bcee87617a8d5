/**
 * Alòs, De Santiago and Vives (2012), section 5: three equations for kappa, theta and xi^2, from the
 * slope at short expiries and the line at long ones. The paper reports one root; there can be none
 * or two, and its own examples lie near the fold where two merge.
 */
import { findMinimum, findRoot } from '../../numerics/scalar-search.js';
import {
  longMaturityLine,
  shortMaturitySlope,
  type LimitParams,
  type LongMaturityLine,
} from './limits.js';

/** What the regressions on the quotes give. */
export interface TermStructure {
  readonly v0: number;
  /** rho xi. */
  readonly eta: number;
  readonly shortSlope: number;
  readonly long: LongMaturityLine;
}

export const KAPPA_RANGE = { min: 0.05, max: 50 };
const SCAN_STEPS = 400;

/**
 * Meets the short slope and the long level. The first makes xi^2 linear in theta, and the second
 * is then a cubic in its root, of which the smaller positive root has the smaller correction.
 */
export function solveAtKappa(observed: TermStructure, kappa: number): LimitParams | undefined {
  const { v0, eta, shortSlope, long } = observed;
  const bare = shortMaturitySlope({ v0, kappa, theta: 0, eta, xiSquared: 0 });
  const xiSquaredAtZero = 24 * Math.sqrt(v0) * (bare - shortSlope);
  const linear = 1 + eta / (4 * kappa) - xiSquaredAtZero / (32 * kappa * kappa);
  // level = linear u - 3 u^3 / (16 kappa) peaks at u = peak, and Viete's formula solves it.
  const peak = (4 / 3) * Math.sqrt(linear * kappa);
  const height = (1.5 * long.level) / (linear * peak);
  if (!(height > 0 && height <= 1)) return undefined;
  const theta = (2 * peak * Math.sin(Math.asin(height) / 3)) ** 2;
  return { v0, kappa, theta, eta, xiSquared: xiSquaredAtZero + 6 * kappa * theta };
}

/** The roots next to scan point i: at a change of sign, or a close pair inside a dip. */
function rootsNear(f: (x: number) => number, xs: number[], ys: number[], i: number): number[] {
  if (ys[i] === 0) return [xs[i]];
  if (ys[i] * ys[i + 1] < 0) return [findRoot(f, xs[i], xs[i + 1])];
  const isDip = ys[i - 1] / ys[i] > 1 && ys[i + 1] / ys[i] >= 1;
  if (!isDip) return [];
  const bottom = findMinimum((x) => f(x) / ys[i], xs[i - 1], xs[i + 1], 1e-10 * xs[i]);
  if (bottom.value >= 0) return [];
  return [findRoot(f, xs[i - 1], bottom.x), findRoot(f, bottom.x, xs[i + 1])];
}

/** Every root in KAPPA_RANGE by rising kappa, whether or not its xi^2 is admissible. */
export function solveTermStructure(
  observed: TermStructure,
  line = longMaturityLine,
): LimitParams[] {
  const residual = (kappa: number): number => {
    const trial = solveAtKappa(observed, kappa);
    return trial ? line(trial).slope - observed.long.slope : NaN;
  };
  const { min, max } = KAPPA_RANGE;
  const kappas = Array.from(
    { length: SCAN_STEPS + 1 },
    (_, i) => min * (max / min) ** (i / SCAN_STEPS),
  );
  const residuals = kappas.map(residual);
  return kappas
    .flatMap((_, i) => rootsNear(residual, kappas, residuals, i))
    .flatMap((kappa) => solveAtKappa(observed, kappa) ?? []);
}
