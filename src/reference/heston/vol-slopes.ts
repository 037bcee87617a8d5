/**
 * The slopes of Heston vols in the five parameters, for the exact fit. A price's slope is the same
 * integral with the cumulant's slope as one more factor. In the letters of cumulant.ts, with
 * w = xi^2, r = (b - d) / w and L = 2 ln(1 + z) / w, the cumulant is v0 D + kappa theta (r T - L),
 * and kappa, xi and rho enter D, r and L only through b and w.
 */
import { blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { SmileRequest } from '../../core/method.js';
import type { HestonParams } from '../../core/models.js';
import { Cumulant } from './cumulant.js';
import { MAX_NODES, sumAtStrikes, walkLine } from './shared-line.js';

const NAMES = ['v0', 'kappa', 'theta', 'xi', 'rho'] as const;

/** In vol. Slopes only steer the search, so they need fewer digits than the vols. */
const TOLERANCE = 1e-8;

/** Below this price error per unit forward, the line's rounding would swamp the slopes. */
const FINEST_TARGET = 1e-17;

/** The slope in w divides a difference by w. */
const LEAST_XI = 1e-5;

class Complex {
  constructor(
    readonly re: number,
    readonly im: number,
  ) {}
  plus(other: Complex, factor = 1): Complex {
    return new Complex(this.re + factor * other.re, this.im + factor * other.im);
  }
  times({ re, im }: Complex): Complex {
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }
  scaled(factor: number, shift = 0): Complex {
    return new Complex(factor * this.re + shift, factor * this.im);
  }
  inverse(): Complex {
    const norm = this.re * this.re + this.im * this.im;
    return new Complex(this.re / norm, -this.im / norm);
  }
}

/** In the order of NAMES, at the s that the cumulant was last evaluated at. */
function cumulantSlopes({ params, expiry, parts }: Cumulant, s: Complex): Complex[] {
  const { v0, kappa, theta, xi, rho } = params;
  const w = xi * xi;
  const d = new Complex(parts[0], parts[1]);
  const r = new Complex(parts[2], parts[3]);
  const e = new Complex(parts[4], parts[5]);
  const log = new Complex(parts[6], parts[7]);
  const halfQ = s.times(s.scaled(0.5, -0.5));
  const product = r.times(e);
  const overD = d.inverse();
  const overOnePlusZ = product.scaled(w / 2, 1).inverse();
  const fromV0 = halfQ.times(e).times(overOnePlusZ);
  const fromDrift = r.scaled(expiry).plus(log, -1);

  // The cumulant's slopes in z, r and d, each with the other inputs held.
  const inZ = fromV0.scaled(-v0).times(overOnePlusZ);
  const inProduct = inZ.scaled(w / 2).plus(overOnePlusZ, -kappa * theta);
  const inR = inProduct.times(e).scaled(1, kappa * theta * expiry);
  const inE = inProduct.times(r).plus(halfQ.times(overOnePlusZ), v0);
  const inD = inE.times(d.times(e).scaled(-expiry, expiry).plus(e, -1)).times(overD);

  const inB = inD
    .times(s.scaled(-rho * xi, kappa))
    .plus(inR.times(r), -1)
    .times(overD);
  const inW = inR
    .times(r)
    .times(r)
    .scaled(0.5)
    .plus(inD.times(halfQ), -1)
    .times(overD)
    .plus(inZ.times(product), 0.5)
    .plus(product.times(overOnePlusZ).plus(log, -1), (-kappa * theta) / w);
  const throughB = s.times(inB);
  return [
    fromV0,
    inB.plus(fromDrift, theta),
    fromDrift.scaled(kappa),
    inW.scaled(2 * xi).plus(throughB, -rho),
    throughB.scaled(-xi),
  ];
}

/** Reused: they never escape. */
const slopeTerms = NAMES.map(() => new Float64Array(2 * MAX_NODES));

/** By parameter, at the model's own `vols`. Undefined where one line cannot resolve them all. */
export function volSlopes(
  params: HestonParams,
  { forward, expiry, strikes }: SmileRequest,
  vols: Float64Array,
): Record<string, Float64Array> | undefined {
  const logStrikes = vols.map((_, i) => logMoneyness(forward, strikes[i]));
  const vegas = vols.map((vol, i) => blackVega(forward, strikes[i], expiry, vol) / forward);
  const target = TOLERANCE * vegas.reduce((a, b) => Math.min(a, b));
  if (!(target > FINEST_TARGET && params.xi > LEAST_XI)) return undefined;

  const cumulant = new Cumulant(params, expiry);
  const line = walkLine(cumulant, logStrikes, target, ({ c }) => (node, u, re, im) => {
    cumulantSlopes(cumulant, new Complex(c, u)).forEach((slope, j) => {
      slopeTerms[j][2 * node] = re * slope.re - im * slope.im;
      slopeTerms[j][2 * node + 1] = re * slope.im + im * slope.re;
    });
  });
  if (!line) return undefined;
  const toVol = logStrikes.map((k, i) => Math.exp((1 - line.plan.c) * k) / vegas[i]);
  const slopes = slopeTerms.map((terms) =>
    sumAtStrikes(terms.subarray(0, 2 * line.count), line.plan, logStrikes).map(
      (sum, i) => sum * toVol[i],
    ),
  );
  // The slopes divide by d, which can vanish at the first node.
  if (!slopes.every((column) => Number.isFinite(column[0]))) return undefined;
  return Object.fromEntries(NAMES.map((name, j) => [name, slopes[j]]));
}
