/**
 * Heston vols with their slopes in the five parameters, from one walk along the central line: a
 * price's slope is the same integral with the cumulant's slope as one more factor.
 */
import { blackVega } from '../../core/black.js';
import type { SmileRequest, VolsWithSlopes } from '../../core/method.js';
import type { HestonParams } from '../../models/index.js';
import { findSlopes, LEAST_XI, SLOPE_NAMES } from './cumulant-slopes.js';
import { Cumulant } from './cumulant.js';
import { fourierSmile } from './fourier-smile.js';
import { MAX_NODES, type LineListener } from './shared-line.js';

/** In vol. Slopes only steer a search, so they need fewer digits than the vols. */
const COARSEST_LINE = 1e-4;

/** In vol: a strike's sums stop where all the remaining terms add less than this. */
const NEGLIGIBLE_SLOPE = 1e-6;

const STRIDE = 2 * SLOPE_NAMES.length;

/** Each node's term times its five slopes. Reused: it never escapes. */
const slopeTerms = new Float64Array(STRIDE * MAX_NODES);

/** The sizes of all the terms before each node, and after the last. Reused likewise. */
const sizeBefore = new Float64Array(MAX_NODES + 1);

class SlopeTerms implements LineListener {
  count = 0;
  private readonly slopes = new Float64Array(STRIDE);

  constructor(private readonly cumulant: Cumulant) {}

  onNode(node: number, c: number, u: number, re: number, im: number): void {
    const { slopes } = this;
    findSlopes(this.cumulant, c, u, slopes);
    let size = 0;
    for (let j = 0; j < STRIDE; j += 2) {
      const termRe = re * slopes[j] - im * slopes[j + 1];
      const termIm = re * slopes[j + 1] + im * slopes[j];
      slopeTerms[STRIDE * node + j] = termRe;
      slopeTerms[STRIDE * node + j + 1] = termIm;
      size = Math.max(size, termRe * termRe + termIm * termIm);
    }
    sizeBefore[node + 1] = sizeBefore[node] + Math.sqrt(size);
    this.count = node + 1;
  }

  /** Appends one strike's five sums. They share each power of its rotation. */
  sumInto(columns: number[][], stepCos: number, stepSin: number, scale: number): void {
    const terms = slopeTerms;
    const enough = sizeBefore[this.count] - NEGLIGIBLE_SLOPE / scale;
    let v0 = 0;
    let kappa = 0;
    let theta = 0;
    let xi = 0;
    let rho = 0;
    let cos = 1;
    let sin = 0;
    for (let node = 0; node < this.count && !(sizeBefore[node] > enough); node++) {
      const at = STRIDE * node;
      v0 += terms[at] * cos + terms[at + 1] * sin;
      kappa += terms[at + 2] * cos + terms[at + 3] * sin;
      theta += terms[at + 4] * cos + terms[at + 5] * sin;
      xi += terms[at + 6] * cos + terms[at + 7] * sin;
      rho += terms[at + 8] * cos + terms[at + 9] * sin;
      const next = cos * stepCos - sin * stepSin;
      sin = sin * stepCos + cos * stepSin;
      cos = next;
    }
    columns[0].push(scale * v0);
    columns[1].push(scale * kappa);
    columns[2].push(scale * theta);
    columns[3].push(scale * xi);
    columns[4].push(scale * rho);
  }
}

export function volsWithSlopes(
  params: HestonParams,
  request: SmileRequest,
  tolerance: number,
): VolsWithSlopes {
  const { forward, expiry, strikes } = request;
  const cumulant = new Cumulant(params, expiry);
  const terms = params.xi > LEAST_XI ? new SlopeTerms(cumulant) : undefined;
  const { smile, central } = fourierSmile(cumulant, request, tolerance, terms);
  const { vols } = smile;
  if (!terms || !central) return { vols };

  const { errors, factors, rotations } = central;
  const columns = SLOPE_NAMES.map((): number[] => []);
  for (let i = 0; i < vols.length; i++) {
    const vega = blackVega(forward, strikes[i], expiry, vols[i]) / forward;
    if (!(errors[i] < COARSEST_LINE * vega)) return { vols };
    terms.sumInto(columns, rotations[2 * i], rotations[2 * i + 1], factors[i] / vega);
  }
  // The slopes divide by d, which can vanish at the first node.
  if (!columns.every((column) => Number.isFinite(column[0]))) return { vols };
  const [v0, kappa, theta, xi, rho] = columns;
  return { vols, slopes: { v0, kappa, theta, xi, rho } };
}
