/**
 * Hagan, Kumar, Lesniewski and Woodward (2002), "Managing smile risk": the Black vol, and the
 * normal vol in the form that keeps K - F unexpanded. Their z is -zeta here.
 *
 * A strike takes three transcendental calls. Each has a pass of its own over the strikes, so that
 * the processor can overlap one strike's call with the next's.
 */
import { defineApproximation } from '../../models/define-method.js';
import type { SmileRequest } from '../../core/method.js';
import { refuseMeanReversion } from '../../models/sabr.js';
import type { SabrParams } from '../../models/index.js';
import { smileFrom } from '../../core/smile.js';
import { wantsNormalVol, type VolTypeOptions } from '../vol-type.js';
import { quickExp, quickLog } from './quick-math.js';
import { zetaOverX } from './zeta-over-x.js';

/** The factor 1 + (constant + linear y + quadratic y^2) T, with y = alpha (F K)^((beta - 1) / 2). */
interface HaganTimeTerms {
  readonly constant: number;
  readonly linear: number;
  readonly quadratic: number;
}

function haganTimeTerms({ beta, nu, rho }: SabrParams, isNormal = false): HaganTimeTerms {
  return {
    constant: ((2 - 3 * rho * rho) * nu * nu) / 24,
    linear: (rho * beta * nu) / 4,
    quadratic: (isNormal ? -beta * (2 - beta) : (1 - beta) * (1 - beta)) / 24,
  };
}

function logRatios(strikes: ArrayLike<number>, forward: number): Float64Array {
  // Copied first, so that the loop meets only one kind of array.
  const logs = new Float64Array(strikes);
  for (let i = 0; i < logs.length; i++) logs[i] = quickLog(logs[i] / forward);
  return logs;
}

function timesZetaOverX(vols: Float64Array, zetas: readonly number[], rho: number): Float64Array {
  for (let i = 0; i < vols.length; i++) vols[i] *= zetaOverX(zetas[i], rho);
  return vols;
}

function haganBlackVols(
  { alpha, beta, nu, rho }: SabrParams,
  { forward, expiry, strikes }: SmileRequest,
  { constant, linear, quadratic }: HaganTimeTerms,
): Float64Array {
  const b = 1 - beta;
  const localVol = alpha * Math.exp(-b * Math.log(forward));
  const vols = logRatios(strikes, forward);
  const zetas = new Array<number>(vols.length);
  for (let i = 0; i < vols.length; i++) {
    const k = vols[i];
    const bk = b * k;
    const y = localVol * quickExp(-0.5 * bk);
    const timeFactor = 1 + (constant + y * (linear + y * quadratic)) * expiry;
    const backbone = 1 + bk * bk * (1 / 24 + bk * bk * (1 / 1920));
    vols[i] = (y * timeFactor) / backbone;
    zetas[i] = (nu * k) / y;
  }
  return timesZetaOverX(vols, zetas, rho);
}

function haganNormalVols(
  { alpha, beta, nu, rho }: SabrParams,
  { forward, expiry, strikes }: SmileRequest,
  { constant, linear, quadratic }: HaganTimeTerms,
): Float64Array {
  const b = 1 - beta;
  const localVol = alpha * Math.exp(-b * Math.log(forward));
  const vols = logRatios(strikes, forward);
  const zetas = new Array<number>(vols.length);
  for (let i = 0; i < vols.length; i++) {
    const ratio = strikes[i] / forward;
    const k = vols[i];
    const growth = Math.expm1(0.5 * b * k);
    const y = localVol / (1 + growth);
    const timeFactor = 1 + (constant + y * (linear + y * quadratic)) * expiry;
    // (ratio - 1) b / (ratio^b - 1), with its limits at the money and at beta = 1.
    const slope = growth === 0 ? (ratio - 1) / k : ((ratio - 1) * b) / (growth * (2 + growth));
    zetas[i] = (nu * (ratio - 1)) / (y * Math.sqrt(ratio));
    vols[i] = localVol * forward * (k === 0 ? 1 : slope) * timeFactor;
  }
  return timesZetaOverX(vols, zetas, rho);
}

export const hagan = defineApproximation<'sabr', VolTypeOptions>(
  {
    id: 'hagan',
    model: 'sabr',
    title: "Hagan's 2002 formula",
    paper: 'hagan',
    accepts: ['volType'],
    tex: [
      String.raw`\sigma = \frac{y}{1 + \frac{b^2k^2}{24} + \frac{b^4k^4}{1920}}\,\frac{\zeta}{x(\zeta)}\,(1 + cT),\quad c = \frac{b^2y^2}{24} + \frac{\rho\beta\nu y}{4} + \frac{2 - 3\rho^2}{24}\nu^2`,
      String.raw`b = 1 - \beta,\quad y = \alpha (FK)^{-b/2},\quad \zeta = \frac{\nu k}{y}`,
      String.raw`x(\zeta) = \ln\frac{\sqrt{1 + 2\rho\zeta + \zeta^2} + \zeta + \rho}{1 + \rho}`,
    ],
  },
  (params, request, options) => {
    refuseMeanReversion('hagan', params);
    const isNormal = wantsNormalVol(options);
    const vols = isNormal ? haganNormalVols : haganBlackVols;
    return smileFrom(vols(params, request, haganTimeTerms(params, isNormal)), (vol) => vol);
  },
);
