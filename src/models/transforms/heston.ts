/**
 * K(s) = ln E[(F_T / F)^s] under Heston (1993), for complex s. With b = kappa - rho xi s,
 * d^2 = b^2 - xi^2 s (s - 1), E = (1 - exp(-d T)) / d and z = (b - d) E / 2,
 *
 *   K = v0 s (s - 1) E / (2 (1 + z)) + kappa theta (b - d) / xi^2 (T - E ln(1 + z) / z).
 *
 * This departs from the textbook form, which divides by xi^2 and is 30% off at xi = 1e-8.
 * The complex arithmetic is written out because objects would cost more than the mathematics.
 */
import type { Side, Transform, TransformSlopes, TransformValue } from '../../core/transform.js';
import {
  rotateBy,
  rotation,
  tabledAtan2,
  tabledExpm1,
  tabledLog1p,
} from '../../numerics/tabled-functions.js';
import type { HestonParams } from '../heston-params.js';
import { hestonSlopes } from './heston-slopes.js';
import { hestonStripWidth } from './heston-strip.js';

/** The mean of the variance from now to the expiry. */
export function meanVariance({ v0, kappa, theta }: HestonParams, expiry: number): number {
  const decay = kappa * expiry;
  const weightOfV0 = decay === 0 ? 1 : -Math.expm1(-decay) / decay;
  return v0 * weightOfV0 + theta * (1 - weightOfV0);
}

/** Below this |d|^2, E is T to rounding, and the squares that give |d| are about to lose digits. */
const LEAST_D_NORM = 1e-140;

type Constants = Readonly<
  Record<
    | 'expiry'
    | 'v0'
    | 'kappa'
    | 'pull'
    | 'rhoXi'
    | 'xiSquared'
    | 'overXiSquared'
    | 'linear'
    | 'quadratic',
    number
  >
>;

/** Callers' parameters come in many shapes, which are slow to read; these have one. */
function constantsOf({ v0, kappa, theta, xi, rho }: HestonParams, expiry: number): Constants {
  return {
    expiry,
    v0,
    kappa,
    pull: kappa * theta,
    rhoXi: rho * xi,
    xiSquared: xi * xi,
    overXiSquared: 1 / (xi * xi),
    // Of d^2, expanded so that the s^2 terms do not cancel when |rho| is near 1.
    linear: xi * (xi - 2 * kappa * rho),
    quadratic: xi * xi * (1 - rho) * (1 + rho),
  };
}

export class HestonTransform implements Transform {
  readonly variance: number;
  readonly drift = 0;
  /** d, (b - d) / xi^2, E and 2 ln(1 + z) / xi^2 at the last s, real and imaginary parts in turn. */
  readonly parts = [0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5];
  private readonly constants: Constants;

  constructor(
    readonly params: HestonParams,
    readonly expiry: number,
  ) {
    this.variance = meanVariance(params, expiry) * expiry;
    this.constants = constantsOf(params, expiry);
  }

  get slopes(): TransformSlopes | undefined {
    return hestonSlopes(this.params, this.expiry, this.parts);
  }

  stripWidth(side: Side, limit: number, precision: number): number {
    return hestonStripWidth(this.params, this.expiry, side, limit, precision);
  }

  /** Far from the real axis, the phase of K grows as -y rho (v0 + kappa theta T) / xi. */
  lean(k: number): Side {
    const { v0, kappa, theta, xi, rho } = this.params;
    return k * xi + rho * (v0 + kappa * theta * this.expiry) > 0 ? 1 : -1;
  }

  at(x: number, y: number, value: TransformValue): void {
    const { expiry, v0, kappa, pull, rhoXi, xiSquared, overXiSquared, linear, quadratic } =
      this.constants;
    const qRe = x * (x - 1) - y * y;
    const qIm = y * (2 * x - 1);
    const bRe = kappa - rhoXi * x;
    const bIm = -rhoXi * y;

    const squareRe = kappa * kappa + linear * x - quadratic * (x - y) * (x + y);
    const squareIm = y * (linear - 2 * quadratic * x);
    const dNorm = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
    const larger = Math.sqrt(0.5 * (dNorm + Math.abs(squareRe)));
    const smaller = larger === 0 ? 0 : (0.5 * squareIm) / larger;
    const dRe = squareRe >= 0 ? larger : Math.abs(smaller);
    const signedLarger = squareIm < 0 ? -larger : larger;
    const dIm = squareRe >= 0 ? smaller : signedLarger;

    // root = (b - d) / xi^2, which equals s (s - 1) / (b + d): use whichever does not cancel.
    let rootRe = 0;
    let rootIm = 0;
    if (bRe * dRe + bIm * dIm > 0) {
      const sumRe = bRe + dRe;
      const sumIm = bIm + dIm;
      const scale = 1 / (sumRe * sumRe + sumIm * sumIm);
      rootRe = (qRe * sumRe + qIm * sumIm) * scale;
      rootIm = (qIm * sumRe - qRe * sumIm) * scale;
    } else if (xiSquared > 0) {
      rootRe = (bRe - dRe) / xiSquared;
      rootIm = (bIm - dIm) / xiSquared;
    }

    let eRe = expiry;
    let eIm = 0;
    if (dNorm > LEAST_D_NORM) {
      const overDNorm = 1 / dNorm;
      const decayLessOne = tabledExpm1(-dRe * expiry);
      rotateBy(0.5 * dIm * expiry);
      const twiceDecaySine = 2 * (1 + decayLessOne) * rotation.sin;
      const gapRe = twiceDecaySine * rotation.sin - decayLessOne;
      const gapIm = twiceDecaySine * rotation.cos;
      eRe = (gapRe * dRe + gapIm * dIm) * overDNorm;
      eIm = (gapIm * dRe - gapRe * dIm) * overDNorm;
    }

    const productRe = rootRe * eRe - rootIm * eIm;
    const productIm = rootRe * eIm + rootIm * eRe;
    const zRe = 0.5 * xiSquared * productRe;
    const zIm = 0.5 * xiSquared * productIm;
    const zNorm = zRe * zRe + zIm * zIm;
    const onePlusNorm = (1 + zRe) * (1 + zRe) + zIm * zIm;

    const scale = (0.5 * v0) / onePlusNorm;
    const topRe = qRe * eRe - qIm * eIm;
    const topIm = qRe * eIm + qIm * eRe;
    const fromV0Re = scale * (topRe * (1 + zRe) + topIm * zIm);
    const fromV0Im = scale * (topIm * (1 + zRe) - topRe * zIm);

    let logRe = productRe;
    let logIm = productIm;
    if (zNorm > 1e-36) {
      const logNorm = onePlusNorm > 0.25 ? tabledLog1p(2 * zRe + zNorm) : Math.log(onePlusNorm);
      logRe = logNorm * overXiSquared;
      logIm = 2 * tabledAtan2(zIm, 1 + zRe) * overXiSquared;
    }
    const { parts } = this;
    parts[0] = dRe;
    parts[1] = dIm;
    parts[2] = rootRe;
    parts[3] = rootIm;
    parts[4] = eRe;
    parts[5] = eIm;
    parts[6] = logRe;
    parts[7] = logIm;
    value.re = value.envelope = fromV0Re + pull * (rootRe * expiry - logRe);
    value.im = fromV0Im + pull * (rootIm * expiry - logIm);

    // Near a moment explosion 1 + z is small, and magnifies the rounding in z.
    const conditioning = 1 + Math.sqrt(zNorm / onePlusNorm);
    const fromLog = pull * (Math.abs(productRe) + Math.abs(productIm));
    value.magnitude =
      (Math.abs(fromV0Re) + Math.abs(fromV0Im) + fromLog) * conditioning +
      pull * expiry * (Math.abs(rootRe) + Math.abs(rootIm));
  }
}
