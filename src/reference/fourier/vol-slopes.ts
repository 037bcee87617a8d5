/**
 * Vols with their slopes in the model's parameters, from one walk along the central line: a
 * price's slope is the same integral with the cumulant's slope as one more factor.
 */
import { blackVega } from '../../core/black.js';
import type { SmileRequest, VolsWithSlopes } from '../../core/method.js';
import type { Cumulant, TransformSlopes } from '../../core/transform.js';
import { fourierSmile } from './fourier-smile.js';
import { MAX_NODES, type LineListener } from './shared-line.js';

/** In vol. Slopes only steer a search, so they need fewer digits than the vols. */
const COARSEST_LINE = 1e-4;

/** In vol: a strike's sums stop where all the remaining terms add less than this. */
const NEGLIGIBLE_SLOPE = 1e-6;

/** Each node's term times its slopes. Reused: it never escapes. */
let slopeTerms = new Float64Array(0);

/** The sizes of all the terms before each node, and after the last. Reused likewise. */
const sizeBefore = new Float64Array(MAX_NODES + 1);

class SlopeTerms implements LineListener {
  count = 0;
  private readonly slopes: Float64Array;

  constructor(readonly source: TransformSlopes) {
    this.slopes = new Float64Array(2 * source.names.length);
    const length = this.slopes.length * MAX_NODES;
    if (slopeTerms.length < length) slopeTerms = new Float64Array(length);
  }

  onNode(node: number, c: number, u: number, re: number, im: number): void {
    const { slopes } = this;
    const stride = slopes.length;
    this.source.at(c, u, slopes);
    let size = 0;
    for (let j = 0; j < stride; j += 2) {
      const termRe = re * slopes[j] - im * slopes[j + 1];
      const termIm = re * slopes[j + 1] + im * slopes[j];
      slopeTerms[stride * node + j] = termRe;
      slopeTerms[stride * node + j + 1] = termIm;
      size = Math.max(size, termRe * termRe + termIm * termIm);
    }
    sizeBefore[node + 1] = sizeBefore[node] + Math.sqrt(size);
    this.count = node + 1;
  }

  /** Appends one strike's sums. They share each power of its rotation. */
  sumInto(columns: number[][], stepCos: number, stepSin: number, scale: number): void {
    const terms = slopeTerms;
    const sums = this.slopes.fill(0);
    const stride = sums.length;
    const enough = sizeBefore[this.count] - NEGLIGIBLE_SLOPE / scale;
    let cos = 1;
    let sin = 0;
    for (let node = 0; node < this.count && !(sizeBefore[node] > enough); node++) {
      const at = stride * node;
      for (let j = 0; j < stride; j += 2) sums[j] += terms[at + j] * cos + terms[at + j + 1] * sin;
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    columns.forEach((column, j) => column.push(scale * sums[2 * j]));
  }
}

export function volsWithSlopes(
  cumulant: Cumulant,
  request: SmileRequest,
  tolerance: number,
): VolsWithSlopes {
  const { forward, expiry, strikes } = request;
  const { slopes } = cumulant.transform;
  const terms = slopes && new SlopeTerms(slopes);
  const { smile, central } = fourierSmile(cumulant, request, tolerance, terms);
  const { vols } = smile;
  if (!terms || !central) return { vols };

  const { errors, factors, rotations } = central;
  const { names } = terms.source;
  const columns = names.map((): number[] => []);
  for (let i = 0; i < vols.length; i++) {
    const vega = blackVega(forward, strikes[i], expiry, vols[i]) / forward;
    if (!(errors[i] < COARSEST_LINE * vega)) return { vols };
    terms.sumInto(columns, rotations[2 * i], rotations[2 * i + 1], factors[i] / vega);
  }
  // A transform's slopes can be 0 / 0 at the first node, which is real.
  if (!columns.every((column) => Number.isFinite(column[0]))) return { vols };
  return { vols, slopes: Object.fromEntries(names.map((name, j) => [name, columns[j]])) };
}
