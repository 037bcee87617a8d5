/**
 * Hagan's Black vol over a smile, tuned: calibrations call it in their inner loop. hagan.ts has the
 * formula as written.
 *
 * A strike takes three transcendental calls. Each has a pass of its own over the strikes, so that
 * the processor can overlap one strike's call with the next's.
 */
import type { Smile, SmileRequest } from '../../core/method.js';
import { unusableVolReason } from '../../core/smile.js';
import type { SabrParams } from '../../models/sabr.js';
import { quickExp, quickLog } from './quick-math.js';
import { zetaOverX } from './zeta-over-x.js';

function logRatios(strikes: ArrayLike<number>, forward: number): Float64Array {
  // Copied first, so that the loop meets only one kind of array.
  const logs = new Float64Array(strikes);
  for (let i = 0; i < logs.length; i++) logs[i] = quickLog(logs[i] / forward);
  return logs;
}

function timesZetaOverX(vols: Float64Array, zetas: number[], rho: number): Float64Array {
  for (let i = 0; i < vols.length; i++) vols[i] *= zetaOverX(zetas[i], rho);
  return vols;
}

/** As `smileFrom`, without a call for each strike. */
function checked(vols: Float64Array): Smile {
  const reasons = new Array<string | undefined>(vols.length);
  for (let i = 0; i < vols.length; i++) {
    const isUsable = vols[i] > 0 && vols[i] < Infinity;
    reasons[i] = isUsable ? undefined : unusableVolReason(vols[i]);
    if (!isUsable) vols[i] = NaN;
  }
  return { vols, reasons };
}

export function haganBlackSmile(
  { alpha, beta, nu, rho }: SabrParams,
  { forward, expiry, strikes }: SmileRequest,
): Smile {
  const b = 1 - beta;
  const localVol = alpha * Math.exp(-b * Math.log(forward));
  // The time factor, as a polynomial in the local vol y at sqrt(F K).
  const constant = 1 + ((2 - 3 * rho * rho) * nu * nu * expiry) / 24;
  const linear = (rho * beta * nu * expiry) / 4;
  const quadratic = (b * b * expiry) / 24;

  // One buffer holds each strike's k and then its vol: a second would cost as much as a pass.
  const vols = logRatios(strikes, forward);
  const zetas = new Array<number>(vols.length);
  for (let i = 0; i < vols.length; i++) {
    const k = vols[i];
    const bend = b * k;
    const y = localVol * quickExp(-0.5 * bend);
    const denominator = 1 + bend * bend * (1 / 24 + bend * bend * (1 / 1920));
    vols[i] = (y * (constant + y * (linear + y * quadratic))) / denominator;
    zetas[i] = (nu * k) / y;
  }
  return checked(timesZetaOverX(vols, zetas, rho));
}
