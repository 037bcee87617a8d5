/**
 * A whole smile from one set of characteristic-function values, with absolute accuracy. On evenly
 * spaced nodes each price is a polynomial in one rotation. The loops are in assembly/line-sums.ts.
 */
import type { Cumulant, TransformSlopes } from '../../core/transform.js';
import type { Estimate } from '../../numerics/estimate.js';
import { doublesOf, withKernels, type Kernels, type Row } from '../kernels/kernels.js';
import type { LinePlan } from './line-plan.js';

export interface LineRequest {
  readonly forward: number;
  readonly logStrikes: readonly number[];
  readonly maxNodes: number;
  /** A price's slope is the same integral, with the slope of K as one more factor. */
  readonly slopes?: TransformSlopes;
}

export interface LinePrices {
  readonly prices: Float64Array;
  readonly errors: Float64Array;
  /** Of the prices, by parameter and then by strike. */
  readonly slopes: number[][];
}

export const MAX_NODES = 16384;

/** About what one saddle contour costs, and so the most that a line may spend in its place. */
export const NODES_PER_CONTOUR = 200;

/** The kernels take so many nodes at a time. */
const NODE_GROUP = 4;

interface Terms {
  /** M(s) / (M(c) s (s - 1)) at each node, the first halved. Unscaled, M(c) may overflow. */
  readonly row: Row;
  /** The same times each slope of K. */
  readonly slopeRows: readonly Row[];
  readonly count: number;
  /** K(c). */
  readonly logScale: number;
  /** The rounding of their sum, and the terms that are left out. */
  readonly error: number;
}

/** Undefined if the integrand has not died away within `maxNodes`. */
function sampleLine(
  kernels: Kernels,
  cumulant: Cumulant,
  plan: LinePlan,
  request: LineRequest,
): Terms | undefined {
  const { c, period, logTailTarget } = plan;
  const { slopes } = request;
  const step = (2 * Math.PI) / period;
  const maxNodes = NODE_GROUP * Math.ceil(Math.min(request.maxNodes, MAX_NODES) / NODE_GROUP);
  // The integral of 1 / u^2 from u on is 1 / u, which bounds the rest once the envelope is known.
  const lastEnvelope = logTailTarget + Math.log(Math.PI * step * (maxNodes - 1));
  cumulant.at(c, step * (maxNodes - 1));
  if (!(step > 0 && cumulant.envelope < lastEnvelope)) return undefined;

  const row = kernels.createRow(2 * maxNodes);
  const roundings = kernels.createRow(maxNodes);
  const slopeRows = slopes?.names.map(() => kernels.createRow(2 * maxNodes)) ?? [];
  const found = new Array<number>(2 * slopeRows.length).fill(0.5);
  const doubles = doublesOf(kernels);
  let [count, logScale] = [0, 0];
  while (count < maxNodes) {
    const u = count * step;
    cumulant.at(c, u);
    if (count === 0) logScale = cumulant.re;
    doubles[(row >> 3) + 2 * count] = cumulant.re - logScale;
    doubles[(row >> 3) + 2 * count + 1] = cumulant.im;
    doubles[(roundings >> 3) + count] = 4 + 2 * cumulant.magnitude + 2 * count;
    slopes?.at(c, u, found);
    for (let j = 0; j < slopeRows.length; j++) {
      doubles[(slopeRows[j] >> 3) + 2 * count] = found[2 * j];
      doubles[(slopeRows[j] >> 3) + 2 * count + 1] = found[2 * j + 1];
    }
    const mayEnd = ++count % NODE_GROUP === 0 && cumulant.envelope < lastEnvelope;
    if (mayEnd && cumulant.envelope < logTailTarget + Math.log(Math.PI * u)) break;
  }
  doubles[roundings >> 3] /= 2;
  const rounding = kernels.toTerms(row, roundings, count, c, step);
  doubles[row >> 3] /= 2;
  doubles[(row >> 3) + 1] /= 2;
  for (const slopeRow of slopeRows) kernels.multiplyRow(slopeRow, row, count);
  const tail = Math.exp(cumulant.envelope - logScale) / ((count - 1) * step * step);
  return { row, slopeRows, count, logScale, error: tail + Number.EPSILON * rounding };
}

/** sign (e^-x + e^-2x + ...), continued to x < 0, with what the rounding of x does to it. */
function imageSum(x: number, sign: number): Estimate {
  const sum = 1 / Math.expm1(x);
  const error = Number.EPSILON * Math.abs(sum) * (2 + Math.abs(x * (1 + sum)));
  return { value: sign * sum, error };
}

function sumAtStrikes(
  kernels: Kernels,
  terms: Terms,
  plan: LinePlan,
  { forward, logStrikes }: LineRequest,
): LinePrices {
  const { c, period, tails } = plan;
  const count = logStrikes.length;
  const newRow = (): Row => kernels.createRow(count);
  const [ks, cosines, sines, sums] = [newRow(), newRow(), newRow(), newRow()];
  const [factors, strikes, lowImages, highImages] = [newRow(), newRow(), newRow(), newRow()];
  const doubles = doublesOf(kernels);
  for (let i = 0; i < count; i++) doubles[(ks >> 3) + i] = logStrikes[i];
  doubles[(ks >> 3) + count] = 0;
  kernels.rotations(cosines, sines, ks, count, (-2 * Math.PI) / period);
  kernels.sumSeries(sums, cosines, sines, count, terms.row, terms.count);
  kernels.exponentials(factors, ks, count, terms.logScale, 1 - c);
  kernels.exponentials(strikes, ks, count, 0, 1);
  kernels.exponentials(lowImages, ks, count, tails[0].logImages, 1 - tails[0].s);
  kernels.exponentials(highImages, ks, count, tails[1].logImages, 1 - tails[1].s);

  // The images of the intrinsic value, for calls and for puts: each pair sums to the residue.
  const call = { forward: imageSum((c - 1) * period, -1), strike: imageSum(c * period, 1) };
  const put = { forward: imageSum((1 - c) * period, 1), strike: imageSum(-c * period, -1) };
  const weight = 2 / period;
  const [prices, errors] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    const k = logStrikes[i];
    const factor = weight * doubles[(factors >> 3) + i];
    const integral = factor * doubles[(sums >> 3) + i];
    const own = k < 0 ? put : call;
    const strike = doubles[(strikes >> 3) + i];
    const fromStrike = strike * own.strike.value;
    const rounding =
      own.forward.error +
      strike * own.strike.error +
      2 * Number.EPSILON * Math.abs(k) * (Math.abs(fromStrike) + Math.abs((1 - c) * integral));
    const images = doubles[(lowImages >> 3) + i] + doubles[(highImages >> 3) + i];
    prices[i] = forward * (integral + (own.forward.value + fromStrike));
    errors[i] = forward * (factor * terms.error + images + rounding + 8 * Number.MIN_VALUE);
  }

  const slopes = terms.slopeRows.map((row) => {
    kernels.sumSeries(sums, cosines, sines, count, row, terms.count);
    const column: number[] = [];
    for (let i = 0; i < count; i++) {
      column.push(forward * weight * doubles[(factors >> 3) + i] * doubles[(sums >> 3) + i]);
    }
    return column;
  });
  return { prices, errors, slopes };
}

/** Undefined when the line would take too many nodes: slow decay, or a very heavy tail. */
export function priceOnLine(
  cumulant: Cumulant,
  plan: LinePlan,
  request: LineRequest,
): LinePrices | undefined {
  return withKernels((kernels) => {
    const terms = sampleLine(kernels, cumulant, plan, request);
    return terms && sumAtStrikes(kernels, terms, plan, request);
  });
}
