/**
 * A whole smile from one set of characteristic-function values, with absolute accuracy. On evenly
 * spaced nodes each price is a polynomial in one rotation, so a strike costs no transcendentals.
 */
import type { Cumulant } from '../../core/transform.js';
import { aliasingBound, type LinePlan } from './line-plan.js';

/** Per unit forward. */
export interface LinePrices {
  readonly prices: readonly number[];
  readonly errors: readonly number[];
  /** e^((1 - c) k), by strike. */
  readonly factors: readonly number[];
  /** The cosine and sine of the step times k, by strike. */
  readonly rotations: readonly number[];
}

export const MAX_NODES = 8192;

/** About what one saddle contour costs, and so the most that a line may spend in its place. */
export const NODES_PER_CONTOUR = 120;

/** M(s) / (s (s - 1)) at each node, real and imaginary parts in turn. Reused: it never escapes. */
const lineTerms = new Float64Array(2 * MAX_NODES);

interface Sampled {
  readonly count: number;
  /** The neglected tail and the rounding, before the strike's factor e^((1 - c) k). */
  readonly error: number;
}

/** Shown each term while the cumulant still holds its node. */
export interface LineListener {
  onNode(node: number, c: number, u: number, re: number, im: number): void;
}

/** A bound on all that lies above u: the integral of 1 / u^2 from there on is 1 / u. */
function tailFrom(cumulant: Cumulant, c: number, u: number): number {
  cumulant.at(c, u);
  return Math.exp(cumulant.envelope) / (Math.PI * u);
}

/** Undefined if the integrand has not died away within `maxNodes`. */
function sampleLine(
  cumulant: Cumulant,
  { c, period, tailTarget }: LinePlan,
  maxNodes: number,
  listener?: LineListener,
): Sampled | undefined {
  const step = (2 * Math.PI) / period;
  if (!(step > 0 && tailFrom(cumulant, c, (maxNodes - 1) * step) < tailTarget)) return undefined;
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
    lineTerms[2 * node] = scale * (cosine * qRe + sine * qIm);
    lineTerms[2 * node + 1] = scale * (sine * qRe - cosine * qIm);
    listener?.onNode(node, c, u, lineTerms[2 * node], lineTerms[2 * node + 1]);
    rounding += scale * Math.sqrt(qNorm) * (3 + 2 * cumulant.magnitude + 2 * node);

    const envelope = cumulant.envelope === cumulant.re ? modulus : Math.exp(cumulant.envelope);
    const tail = envelope / (Math.PI * u);
    if (tail < tailTarget) return { count: node + 1, error: tail + Number.EPSILON * rounding };
  }
  return undefined;
}

/** e^(-i step k) for each strike: cosines and sines in turn, the last repeated to fill a pair. */
function rotationsAt({ period }: LinePlan, logStrikes: readonly number[]): number[] {
  const rotations: number[] = [];
  for (let i = 0; i < logStrikes.length + (logStrikes.length % 2); i++) {
    const angle = (2 * Math.PI * logStrikes[Math.min(i, logStrikes.length - 1)]) / period;
    rotations.push(Math.cos(angle), Math.sin(angle));
  }
  return rotations;
}

/**
 * The real sum of the first `count` terms at each strike, before its factor e^((1 - c) k). Horner's
 * rule runs for two strikes at once, which hides each other's latency.
 */
function sumAtStrikes(terms: Float64Array, count: number, rotations: readonly number[]): number[] {
  const sums: number[] = [];
  for (let pair = 0; pair < rotations.length; pair += 4) {
    const cosA = rotations[pair];
    const sinA = rotations[pair + 1];
    const cosB = rotations[pair + 2];
    const sinB = rotations[pair + 3];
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
    sums.push(reA, reB);
  }
  return sums;
}

/** Undefined when the line would take too many nodes: slow decay, or a very heavy tail. */
export function priceOnLine(
  cumulant: Cumulant,
  plan: LinePlan,
  logStrikes: readonly number[],
  maxNodes: number,
  listener?: LineListener,
): LinePrices | undefined {
  const line = sampleLine(cumulant, plan, Math.min(maxNodes, MAX_NODES), listener);
  if (!line) return undefined;
  const { c, period } = plan;
  const rotations = rotationsAt(plan, logStrikes);
  const sums = sumAtStrikes(lineTerms, line.count, rotations);
  const factors: number[] = [];
  const prices: number[] = [];
  const errors: number[] = [];

  // The images of the intrinsic value, for calls and for puts: each pair sums to the residue.
  const [callForward, callStrike] = [-1 / Math.expm1((c - 1) * period), 1 / Math.expm1(c * period)];
  const [putForward, putStrike] = [1 / Math.expm1((1 - c) * period), -1 / Math.expm1(-c * period)];
  for (let i = 0; i < logStrikes.length; i++) {
    const k = logStrikes[i];
    const factor = Math.exp((1 - c) * k);
    const fromForward = k < 0 ? putForward : callForward;
    const fromStrike = Math.exp(k) * (k < 0 ? putStrike : callStrike);
    const fromFactor = Math.abs((1 - c) * k * factor * sums[i]);
    const rounding =
      2 *
      Number.EPSILON *
      (Math.abs(fromForward) + Math.abs(fromStrike) * (1 + Math.abs(k)) + fromFactor);
    factors.push(factor);
    prices[i] = factor * sums[i] + (fromForward + fromStrike);
    errors[i] = factor * line.error + rounding + aliasingBound(plan, k);
  }
  return { prices, errors, factors, rotations };
}
