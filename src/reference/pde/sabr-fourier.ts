/**
 * SABR as a one-dimensional problem. The local vol y = a F^(beta - 1) is a diffusion on its own, so
 * the transform of ln F solves a PDE in x = ln y. Absorption at F = 0 is the limit of large y.
 *
 * With beta = 1 and rho > 0 the forward's mean falls short of today's forward. The inversion gives
 * E[min(F_T, K)], so a call is the put plus F - K: the limit of the call as beta rises to 1.
 */
import { defineReference } from '../../models/define-method.js';
import { refuseMeanReversion } from '../../models/sabr.js';
import type { SabrParams } from '../../models/index.js';
import { buildAxis, type Axis } from './axis.js';
import { solveBatch } from './fourier/frequency-batch.js';
import { invertTransform } from './fourier/invert-transform.js';
import { planLocalVolAxis } from './fourier/local-vol-axis.js';
import { REACH_DEVIATIONS, type TransformProblem } from './fourier/panel.js';
import { discretise, type Coefficients } from './fourier/stencils.js';
import { advanceConstant } from './fourier/time-steps.js';
import { forwardTravel } from './sabr-travel.js';

/** At x = ln(y / y0), for frequencies near `frequency`. */
function coefficientsFor(
  { beta, nu, rho }: SabrParams,
  localVol: number,
  expiry: number,
  frequency: number,
): (x: number) => Coefficients {
  const b = 1 - beta;
  return (x) => {
    const y = localVol * Math.exp(x);
    const diffusion = ((b * y - rho * nu) ** 2 + (1 - rho) * (1 + rho) * nu ** 2) / 2;
    const covariance = y * (rho * nu - b * y);
    // Where y is large the transform settles to a wave in x, whose wavenumber over u is -covariance
    // over twice the diffusion. The next terms only set the cost. They flatten the wave where it
    // has had no time to form, which vol of vol hastens at high frequencies, and keep it smooth
    // where the diffusion dips, as rho nears 1.
    const haste = 2 + (nu && (frequency * nu) / (nu + b * y));
    const unformed = 8 / (haste * y * expiry) ** 2;
    const dip = 0.3 * Math.max(rho, 0) * nu * b * y;
    return {
      diffusion,
      drift: (b * y ** 2 - nu ** 2) / 2,
      covariance,
      excessVariance: localVol ** 2 * Math.expm1(2 * x),
      waveSlope: -covariance / (2 * diffusion + unformed + dip),
    };
  };
}

function sabrTransform(params: SabrParams, localVol: number, expiry: number): TransformProblem {
  const plan = planLocalVolAxis(params, localVol, expiry);
  const controlVariance = localVol ** 2;
  const axes = new Map<number, Axis>();
  return {
    controlVariance,
    caution: 1,
    isBeyondReach: (k) =>
      Math.abs(k) > forwardTravel(params, localVol, expiry, Math.sign(k) * REACH_DEVIATIONS),
    solve(frequencies, { refinement, steps }) {
      const axis = axes.get(refinement) ?? buildAxis(plan, refinement);
      axes.set(refinement, axis);
      const middle = frequencies[frequencies.length >> 1];
      const stencils = discretise(axis.offsets, coefficientsFor(params, localVol, expiry, middle));
      return solveBatch(axis, frequencies, controlVariance, (batch, state) => {
        batch.setOperator(stencils);
        advanceConstant(batch, state, { duration: expiry, steps });
      });
    },
  };
}

export const sabrFourier = defineReference(
  {
    id: 'sabr-fourier',
    model: 'sabr',
    title: 'Fourier inversion, with one PDE in the local vol per frequency',
    timedAt: { quick: [1e-4, 1e-6], thorough: [1e-8] },
    rank: 1,
    lacks: ['kappa'],
    defaultTolerance: 1e-8,
    bestTolerance: 1e-10,
    cost: 13,
    workUnit: 'grid-point solves',
  },
  (params, request, { tolerance }) => {
    refuseMeanReversion('sabr-fourier', params);
    const localVol = params.alpha * request.forward ** (params.beta - 1);
    const problem = sabrTransform(params, localVol, request.expiry);
    return invertTransform(problem, request, tolerance);
  },
);
