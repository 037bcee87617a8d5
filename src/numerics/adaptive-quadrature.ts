/** Gauss-Legendre panels, halved until two rules agree to within the integrand's own rounding. */
import type { Estimate } from './estimate.js';
import { gaussLegendre, legendrePair } from './gauss-legendre.js';

/** Its error bounds its rounding. */
export type Integrand = (x: number) => Estimate;

const COARSE_NODES = 15;
const FINE_NODES = 20;

/** After this many the integral is returned as it stands, with its wider error. */
const MAX_HALVINGS = 200;

/** Where a singularity slows convergence, the finer rule errs by more than the two differ. */
const SAFETY = 4;

interface Stretch extends Estimate {
  readonly start: number;
  readonly end: number;
  /** What the finer rule may have missed. */
  readonly gap: number;
}

const coarse = gaussLegendre(COARSE_NODES);
const fine = gaussLegendre(FINE_NODES);

/** The weights that give the last two Legendre coefficients from values at the finer rule's nodes. */
const [lastWeights, nextToLastWeights] = [FINE_NODES - 1, FINE_NODES - 2].map((degree) =>
  fine.weights.map(
    (weight, i) => (2 * degree + 1) * weight * legendrePair(degree, 2 * fine.nodes[i] - 1)[1],
  ),
);

function measure(f: Integrand, start: number, end: number): Stretch {
  const width = end - start;
  let [value, error, size, last, nextToLast, rough] = [0, 0, 0, 0, 0, 0];
  for (let i = 0; i < FINE_NODES; i++) {
    const term = f(start + width * fine.nodes[i]);
    value += fine.weights[i] * term.value;
    error += fine.weights[i] * term.error;
    size += fine.weights[i] * Math.abs(term.value);
    last += lastWeights[i] * term.value;
    nextToLast += nextToLastWeights[i] * term.value;
  }
  for (let i = 0; i < COARSE_NODES; i++) {
    rough += coarse.weights[i] * f(start + width * coarse.nodes[i]).value;
  }
  // Two rules can agree by chance. The error is also about the square of the coefficients' fall.
  const tail = Math.abs(last) + Math.abs(nextToLast);
  const gap = Math.max(Math.abs(value - rough), size > 0 ? tail * (tail / size) : 0);
  return { start, end, value: width * value, error: width * error, gap: width * gap };
}

/**
 * From the first edge to the last. The edges must show it every narrow peak, which could otherwise
 * hide between nodes. It stops early once its error is about `allowed`.
 */
export function integrateAdaptively(f: Integrand, edges: readonly number[], allowed = 0): Estimate {
  const stretches = edges.slice(1).map((end, i) => measure(f, edges[i], end));
  for (let halvings = 0; ; halvings++) {
    let [value, rounding, gap, worst] = [0, 0, 0, 0];
    stretches.forEach((stretch, i) => {
      value += stretch.value;
      rounding += stretch.error;
      gap += SAFETY * stretch.gap;
      if (stretch.gap > stretches[worst].gap) worst = i;
    });
    if (!(gap > Math.max(rounding, allowed)) || halvings === MAX_HALVINGS) {
      return { value, error: rounding + gap };
    }
    const { start, end } = stretches[worst];
    const middle = (start + end) / 2;
    stretches.splice(worst, 1, measure(f, start, middle), measure(f, middle, end));
  }
}
