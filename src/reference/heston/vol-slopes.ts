/**
 * The slopes of Heston vols in the five parameters, for the exact fit. A price's slope is the same
 * integral with the cumulant's slope as one more factor. In the letters of cumulant.ts, with
 * w = xi^2, r = (b - d) / w and L = 2 ln(1 + z) / w, the cumulant is v0 D + kappa theta (r T - L),
 * and kappa, xi and rho enter D, r and L only through b and w.
 */
import { blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { SmileRequest } from '../../core/method.js';
import type { HestonParams } from '../../models/index.js';
import { Cumulant } from './cumulant.js';
import { MAX_NODES, rotationsAt, sumAtStrikes, walkLine } from './shared-line.js';

const NAMES = ['v0', 'kappa', 'theta', 'xi', 'rho'] as const;

/** In vol. Slopes only steer the search, so they need fewer digits than the vols. */
const TOLERANCE = 1e-8;

/** Below this price error per unit forward, the line's rounding would swamp the slopes. */
const FINEST_TARGET = 1e-17;

/** The slope in w divides a difference by w. */
const LEAST_XI = 1e-5;

/** The cumulant's slopes at one node, in the order of NAMES, real and imaginary parts in turn. */
const nodeSlopes = new Float64Array(2 * NAMES.length);

/** At the s = x + i y of the last evaluation. Written out: complex objects took a third of a fit. */
function findNodeSlopes({ params, expiry, parts }: Cumulant, x: number, y: number): void {
  const { v0, kappa, theta, xi, rho } = params;
  const w = xi * xi;
  const pull = kappa * theta;
  const dRe = parts[0];
  const dIm = parts[1];
  const rRe = parts[2];
  const rIm = parts[3];
  const eRe = parts[4];
  const eIm = parts[5];
  const logRe = parts[6];
  const logIm = parts[7];
  const halfQRe = (x * (x - 1) - y * y) / 2;
  const halfQIm = y * (x - 0.5);
  const dNorm = dRe * dRe + dIm * dIm;
  const overDRe = dRe / dNorm;
  const overDIm = -dIm / dNorm;

  // p = r E, g = 1 / (1 + z), h = g s (s - 1) / 2, and D = h E.
  const pRe = rRe * eRe - rIm * eIm;
  const pIm = rRe * eIm + rIm * eRe;
  const onePlusNorm = (1 + (w * pRe) / 2) ** 2 + ((w * pIm) / 2) ** 2;
  const gRe = (1 + (w * pRe) / 2) / onePlusNorm;
  const gIm = (-w * pIm) / 2 / onePlusNorm;
  const hRe = halfQRe * gRe - halfQIm * gIm;
  const hIm = halfQRe * gIm + halfQIm * gRe;
  const fromV0Re = hRe * eRe - hIm * eIm;
  const fromV0Im = hRe * eIm + hIm * eRe;
  const driftRe = rRe * expiry - logRe;
  const driftIm = rIm * expiry - logIm;

  // The chain rule from the end: `inX` is the cumulant's slope in X.
  const inZRe = -v0 * (fromV0Re * gRe - fromV0Im * gIm);
  const inZIm = -v0 * (fromV0Re * gIm + fromV0Im * gRe);
  const inPRe = (w * inZRe) / 2 - pull * gRe;
  const inPIm = (w * inZIm) / 2 - pull * gIm;
  const inRRe = inPRe * eRe - inPIm * eIm + pull * expiry;
  const inRIm = inPRe * eIm + inPIm * eRe;
  const inERe = inPRe * rRe - inPIm * rIm + v0 * hRe;
  const inEIm = inPRe * rIm + inPIm * rRe + v0 * hIm;
  const eInDRe = (expiry - eRe) * overDRe + eIm * overDIm - expiry * eRe;
  const eInDIm = (expiry - eRe) * overDIm - eIm * overDRe - expiry * eIm;
  const inDRe = inERe * eInDRe - inEIm * eInDIm;
  const inDIm = inERe * eInDIm + inEIm * eInDRe;
  const viaRRe = inRRe * rRe - inRIm * rIm;
  const viaRIm = inRRe * rIm + inRIm * rRe;

  // d and r change with b by b / d and -r / d, and with w by -s (s - 1) / 2d and r^2 / 2d.
  const bRe = kappa - rho * xi * x;
  const bIm = -rho * xi * y;
  const topBRe = inDRe * bRe - inDIm * bIm - viaRRe;
  const topBIm = inDRe * bIm + inDIm * bRe - viaRIm;
  const inBRe = topBRe * overDRe - topBIm * overDIm;
  const inBIm = topBRe * overDIm + topBIm * overDRe;
  const topWRe = (viaRRe * rRe - viaRIm * rIm) / 2 - (inDRe * halfQRe - inDIm * halfQIm);
  const topWIm = (viaRRe * rIm + viaRIm * rRe) / 2 - (inDRe * halfQIm + inDIm * halfQRe);
  const directRe = (inZRe * pRe - inZIm * pIm) / 2 - (pull * (pRe * gRe - pIm * gIm - logRe)) / w;
  const directIm = (inZRe * pIm + inZIm * pRe) / 2 - (pull * (pRe * gIm + pIm * gRe - logIm)) / w;
  const viaBRe = x * inBRe - y * inBIm;
  const viaBIm = x * inBIm + y * inBRe;

  nodeSlopes[0] = fromV0Re;
  nodeSlopes[1] = fromV0Im;
  nodeSlopes[2] = inBRe + theta * driftRe;
  nodeSlopes[3] = inBIm + theta * driftIm;
  nodeSlopes[4] = kappa * driftRe;
  nodeSlopes[5] = kappa * driftIm;
  nodeSlopes[6] = 2 * xi * (topWRe * overDRe - topWIm * overDIm + directRe) - rho * viaBRe;
  nodeSlopes[7] = 2 * xi * (topWRe * overDIm + topWIm * overDRe + directIm) - rho * viaBIm;
  nodeSlopes[8] = -xi * viaBRe;
  nodeSlopes[9] = -xi * viaBIm;
}

/** Reused: they never escape. */
const slopeTerms = NAMES.map(() => new Float64Array(2 * MAX_NODES));

/** By parameter, at the model's own `vols`. Undefined where one line cannot resolve them all. */
export function volSlopes(
  params: HestonParams,
  { forward, expiry, strikes }: SmileRequest,
  vols: Float64Array,
): Record<string, number[]> | undefined {
  const logStrikes = Array.from(strikes).map((strike) => logMoneyness(forward, strike));
  const vegas = logStrikes.map((_, i) => blackVega(forward, strikes[i], expiry, vols[i]) / forward);
  const target = TOLERANCE * vegas.reduce((a, b) => Math.min(a, b));
  if (!(target > FINEST_TARGET && params.xi > LEAST_XI)) return undefined;

  const cumulant = new Cumulant(params, expiry);
  const line = walkLine(cumulant, logStrikes, target, ({ c }) => (node, u, re, im) => {
    findNodeSlopes(cumulant, c, u);
    for (let j = 0; j < NAMES.length; j++) {
      slopeTerms[j][2 * node] = re * nodeSlopes[2 * j] - im * nodeSlopes[2 * j + 1];
      slopeTerms[j][2 * node + 1] = re * nodeSlopes[2 * j + 1] + im * nodeSlopes[2 * j];
    }
  });
  if (!line) return undefined;
  const toVol = logStrikes.map((k, i) => Math.exp((1 - line.plan.c) * k) / vegas[i]);
  const rotations = rotationsAt(line.plan, logStrikes);
  const slopes = slopeTerms.map((terms) => {
    const sums = sumAtStrikes(terms, line.count, rotations);
    return toVol.map((factor, i) => factor * sums[i]);
  });
  // The slopes divide by d, which can vanish at the first node.
  if (!slopes.every((column) => Number.isFinite(column[0]))) return undefined;
  return Object.fromEntries(NAMES.map((name, j) => [name, slopes[j]]));
}
