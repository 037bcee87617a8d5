/** Gauss-Legendre panels, halved until two rules agree to within the integrand's own rounding. */
import type { Estimate } from './estimate.js';
import { gaussLegendre, type QuadratureRule } from './gauss-legendre.js';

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
  /** Between the two rules. */
  readonly gap: number;
}

function apply(rule: QuadratureRule, f: Integrand, start: number, end: number): Estimate {
  const width = end - start;
  let value = 0;
  let error = 0;
  for (let i = 0; i < rule.nodes.length; i++) {
    const term = f(start + width * rule.nodes[i]);
    value += rule.weights[i] * term.value;
    error += rule.weights[i] * term.error;
  }
  return { value: width * value, error: width * error };
}

function measure(f: Integrand, start: number, end: number): Stretch {
  const { value, error } = apply(gaussLegendre(FINE_NODES), f, start, end);
  const gap = Math.abs(value - apply(gaussLegendre(COARSE_NODES), f, start, end).value);
  return { start, end, value, error, gap };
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
