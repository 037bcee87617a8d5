/**
 * Forde, Jacquier and Lee (2012), "The small-time smile and term structure of implied volatility
 * under the Heston model": as T falls, E[exp(p X / T)] tends to U(p) exp(Lambda(p) / T).
 *
 * The paper's complex expressions are reduced to real ones. Its U is printed as two exponentials
 * joined by "="; it is their product.
 */
import type { HestonParams } from '../../models/index.js';
import { polynomialDerivative, polynomialValue } from '../../numerics/polynomial.js';

/** A function's value and its first two derivatives. */
interface Jet {
  readonly value: number;
  readonly slope: number;
  readonly curvature: number;
}

/** w cot w in powers of u = w^2, from its equation 2 u F' = F - F^2 - u. */
function cotangentSeries(count: number): number[] {
  const series = [1, -1 / 3];
  for (let n = 2; n < count; n++) {
    let convolution = 0;
    for (let i = 1; i < n; i++) convolution += series[i] * series[n - i];
    series.push(-convolution / (2 * n + 1));
  }
  return series;
}

const COT = cotangentSeries(14);
const COT_SLOPE = polynomialDerivative(COT);
const COT_CURVATURE = polynomialDerivative(COT_SLOPE);

/** Below this the closed forms of the derivatives cancel, and the series is exact to rounding. */
const COT_SERIES_BELOW = 0.5;

/** w cot w, with derivatives in w^2. */
function cotangentJet(w: number): Jet {
  const u = w * w;
  if (Math.abs(w) < COT_SERIES_BELOW) {
    const value = polynomialValue(COT, u);
    return {
      value,
      slope: polynomialValue(COT_SLOPE, u),
      curvature: polynomialValue(COT_CURVATURE, u),
    };
  }
  const value = w / Math.tan(w);
  const slope = (value - value * value - u) / (2 * u);
  return { value, slope, curvature: -(1 + slope * (1 + 2 * value)) / (2 * u) };
}

const rhoBar = (rho: number): number => Math.sqrt((1 - rho) * (1 + rho));

/** Lambda(p) = v0 p^2 / G, where G = 2 w cot w - rho xi p and w = xi rhoBar p / 2. */
export function limitCumulant({ v0, xi, rho }: HestonParams, p: number): Jet {
  const scale = xi * rhoBar(rho);
  const cot = cotangentJet((scale * p) / 2);
  const c = scale * scale;
  const g = 2 * cot.value - rho * xi * p;
  const gSlope = c * p * cot.slope - rho * xi;
  const gCurvature = c * (cot.slope + (c * p * p * cot.curvature) / 2);
  const value = (v0 * p * p) / g;
  const slope = (2 * v0 * p - value * gSlope) / g;
  return { value, slope, curvature: (2 * v0 - 2 * slope * gSlope - value * gCurvature) / g };
}

/** The logarithms of U's two factors. Needs xi > 0. */
export function logAmplitudes(
  { v0, kappa, theta, xi, rho }: HestonParams,
  p: number,
): { readonly fromDrift: number; readonly fromVariance: number } {
  const w = (xi * rhoBar(rho) * p) / 2;
  const cot = cotangentJet(w);
  const g = 2 * cot.value - rho * xi * p;
  const logDenominator = Math.log1p(-2 * Math.sin(w / 2) ** 2 - (rho * Math.sin(w)) / rhoBar(rho));
  const damping = kappa - (cot.slope * xi * p * (xi - 2 * kappa * rho)) / 2;
  return {
    fromDrift: (-kappa * theta * (rho * xi * p + 2 * logDenominator)) / (xi * xi),
    fromVariance: ((-v0 * p) / g) * (1 + (p * damping) / g),
  };
}

/** The ends p- and p+ of Lambda's domain. */
export function criticalMoments({ xi, rho }: HestonParams): [number, number] {
  const scale = 2 / (xi * rhoBar(rho));
  return [-scale * Math.acos(-rho), scale * Math.acos(rho)];
}

const MAX_STEPS = 200;

/** Relative, as p is as small as k. Newton's next step would be about its square. */
const LAST_STEP = 1e-9;

/** Solves Lambda'(p) = k by Newton's method, bisecting when a step leaves the bracket. */
export function saddlePoint(params: HestonParams, k: number): number {
  const [lowest, highest] = criticalMoments(params);
  let [low, high] = k > 0 ? [0, highest] : [lowest, 0];
  let p = k / params.v0;
  for (let step = 0; step < MAX_STEPS; step++) {
    if (!(p > low && p < high)) p = (low + high) / 2;
    const { slope, curvature } = limitCumulant(params, p);
    const move = (k - slope) / curvature;
    // Next to a pole every step is short, however far the root is.
    const room = Math.min(Math.abs(p), highest - p, p - lowest);
    if (Math.abs(move) <= LAST_STEP * room || p + move === p) return p + move;
    if (slope < k) low = p;
    else high = p;
    p += move;
  }
  return NaN;
}
