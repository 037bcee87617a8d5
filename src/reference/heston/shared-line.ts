/**
 * A whole smile from one set of characteristic-function values, with absolute accuracy. On evenly
 * spaced nodes each price is a polynomial in one rotation, so a strike costs no transcendentals.
 */
import type { Cumulant } from './cumulant.js';
import { aliasingBound, planLine, type LinePlan } from './line-plan.js';

/** Per unit forward. */
export interface LinePrices {
  readonly prices: Float64Array;
  readonly errors: Float64Array;
}

const MAX_NODES = 8192;

/** M(s) / (s (s - 1)) at each node, real and imaginary parts in turn. Reused: it never escapes. */
const terms = new Float64Array(2 * MAX_NODES);

interface Sampled {
  readonly count: number;
  /** The neglected tail and the rounding, before the strike's factor e^((1 - c) k). */
  readonly error: number;
}

/** Undefined if the integrand has not died away within `maxNodes`. */
function sampleLine(
  cumulant: Cumulant,
  { c, period }: LinePlan,
  target: number,
  maxNodes: number,
): Sampled | undefined {
  const step = (2 * Math.PI) / period;
  let rounding = 0;
  for (let node = 0; node < maxNodes; node++) {
    const u = node * step;
    cumulant.at(c, u);
    const modulus = Math.exp(cumulant.re);
    const qRe = c * (c - 1) - u * u;
    const qIm = u * (2 * c - 1);
    const qNorm = qRe * qRe + qIm * qIm;
    const scale = ((node === 0 ? 1 : 2) * modulus) / (period * qNorm);
    const cosine = Math.cos(cumulant.im);
    const sine = Math.sin(cumulant.im);
    terms[2 * node] = scale * (cosine * qRe + sine * qIm);
    terms[2 * node + 1] = scale * (sine * qRe - cosine * qIm);
    rounding += scale * Math.sqrt(qNorm) * (3 + 2 * cumulant.magnitude + 2 * node);

    // |M| keeps falling along the line, and the integral of 1 / u^2 from here on is 1 / u.
    const tail = modulus / (Math.PI * u);
    if (tail < target) return { count: node + 1, error: tail + Number.EPSILON * rounding };
  }
  return undefined;
}

/** Horner's rule in e^(-i angle) for two strikes at once, which hides each other's latency. */
function sumTwo(count: number, angles: Float64Array, first: number, sums: Float64Array): void {
  const second = Math.min(first + 1, angles.length - 1);
  const cosA = Math.cos(angles[first]);
  const sinA = Math.sin(angles[first]);
  const cosB = Math.cos(angles[second]);
  const sinB = Math.sin(angles[second]);
  let reA = 0;
  let imA = 0;
  let reB = 0;
  let imB = 0;
  for (let at = 2 * count - 2; at >= 0; at -= 2) {
    const re = terms[at];
    const im = terms[at + 1];
    const nextA = re + reA * cosA + imA * sinA;
    const nextB = re + reB * cosB + imB * sinB;
    imA = im + imA * cosA - reA * sinA;
    imB = im + imB * cosB - reB * sinB;
    reA = nextA;
    reB = nextB;
  }
  sums[first] = reA;
  sums[second] = reB;
}

/** Undefined when the line would take more than `maxNodes`: slow decay, or a very heavy tail. */
export function priceOnSharedLine(
  cumulant: Cumulant,
  logStrikes: Float64Array,
  target: number,
  maxNodes: number,
): LinePrices | undefined {
  let lowest = 0;
  let highest = 0;
  for (const k of logStrikes) {
    lowest = Math.min(lowest, k);
    highest = Math.max(highest, k);
  }
  const plan = planLine(cumulant, lowest, highest, target);
  const { c, period } = plan;
  const largestFactor = Math.exp(Math.max((1 - c) * lowest, (1 - c) * highest));
  const line = sampleLine(cumulant, plan, target / largestFactor, Math.min(maxNodes, MAX_NODES));
  if (!line) return undefined;

  const prices = new Float64Array(logStrikes.length);
  const errors = new Float64Array(logStrikes.length);
  const angles = logStrikes.map((k) => (2 * Math.PI * k) / period);
  for (let i = 0; i < prices.length; i += 2) sumTwo(line.count, angles, i, prices);

  // The images of the intrinsic value, for calls and for puts: each pair sums to the residue.
  const [callForward, callStrike] = [-1 / Math.expm1((c - 1) * period), 1 / Math.expm1(c * period)];
  const [putForward, putStrike] = [1 / Math.expm1((1 - c) * period), -1 / Math.expm1(-c * period)];
  for (let i = 0; i < prices.length; i++) {
    const k = logStrikes[i];
    const factor = Math.exp((1 - c) * k);
    const fromForward = k < 0 ? putForward : callForward;
    const fromStrike = Math.exp(k) * (k < 0 ? putStrike : callStrike);
    const rounding = 2 * Number.EPSILON * (Math.abs(fromForward) + Math.abs(fromStrike));
    prices[i] = factor * prices[i] + (fromForward + fromStrike);
    errors[i] = factor * line.error + rounding + aliasingBound(plan, k);
  }
  return { prices, errors };
}
