/**
 * The slopes of the cumulant in the five parameters. In the letters of heston.ts, with w = xi^2,
 * r = (b - d) / w and L = 2 ln(1 + z) / w, the cumulant is v0 D + kappa theta (r T - L), and kappa,
 * xi and rho enter D, r and L only through b and w.
 */
import type { TransformSlopes } from '../../core/transform.js';
import type { HestonParams } from '../heston-params.js';

const names = ['v0', 'kappa', 'theta', 'xi', 'rho'];

/** The slope in w divides a difference by w. */
const LEAST_XI = 1e-5;

/** `parts` are those that the transform keeps of its last evaluation. */
export function hestonSlopes(
  params: HestonParams,
  expiry: number,
  parts: readonly number[],
): TransformSlopes | undefined {
  if (params.xi <= LEAST_XI) return undefined;
  return { names, at: (x, y, slopes) => findSlopes(params, expiry, parts, x, y, slopes) };
}

/** Written out: complex objects took a third of a fit. */
function findSlopes(
  params: HestonParams,
  expiry: number,
  parts: readonly number[],
  x: number,
  y: number,
  slopes: number[],
): void {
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

  slopes[0] = fromV0Re;
  slopes[1] = fromV0Im;
  slopes[2] = inBRe + theta * driftRe;
  slopes[3] = inBIm + theta * driftIm;
  slopes[4] = kappa * driftRe;
  slopes[5] = kappa * driftIm;
  slopes[6] = 2 * xi * (topWRe * overDRe - topWIm * overDIm + directRe) - rho * viaBRe;
  slopes[7] = 2 * xi * (topWRe * overDIm + topWIm * overDRe + directIm) - rho * viaBIm;
  slopes[8] = -xi * viaBRe;
  slopes[9] = -xi * viaBIm;
}
