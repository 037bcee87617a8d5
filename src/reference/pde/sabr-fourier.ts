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
import { buildAxis } from './axis.js';
import { FrequencyBatch } from './fourier/frequency-batch.js';
import { invertTransform } from './fourier/invert-transform.js';
import { planLocalVolAxis } from './fourier/local-vol-axis.js';
import type { TransformProblem } from './fourier/panel.js';
import { discretise, type Coefficients, type Stencil } from './fourier/stencils.js';
import { advanceConstant, padeStepsAt } from './fourier/time-steps.js';
import { withKernels } from './kernels/kernels.js';
import { refinementAt } from './richardson.js';

/**
 * Where y is large the transform settles to a wave in x, whose wavenumber over u is -covariance over
 * twice the diffusion. Where it has had no time to, it is flat. The two constants only set the cost:
 * the 2 blends these cases, and the 0.3 keeps the wave smooth as rho nears 1.
 */
function waveSlope(diffusion: number, covariance: number, nu: number, exposure: number): number {
  return -covariance / (2 * diffusion + 0.3 * nu ** 2 + 2 / exposure ** 2);
}

function coefficientsAt(
  { beta, nu, rho }: SabrParams,
  localVol: number,
  expiry: number,
  offset: number,
): Coefficients {
  const b = 1 - beta;
  const y = localVol * Math.exp(offset);
  const diffusion = ((b * y - rho * nu) ** 2 + (1 - rho) * (1 + rho) * nu ** 2) / 2;
  const covariance = y * (rho * nu - b * y);
  return {
    diffusion,
    drift: (b * y ** 2 - nu ** 2) / 2,
    covariance,
    excessVariance: localVol ** 2 * Math.expm1(2 * offset),
    waveSlope: waveSlope(diffusion, covariance, nu, y * expiry),
  };
}

function sabrTransform(params: SabrParams, localVol: number, expiry: number): TransformProblem {
  const plan = planLocalVolAxis(params, localVol, expiry);
  const controlVariance = localVol ** 2;
  const gridAt = (rung: number): { stencils: Stencil[]; origin: number } => {
    const { offsets, origin } = buildAxis(plan, refinementAt(rung));
    const coefficients = [...offsets].map((x) => coefficientsAt(params, localVol, expiry, x));
    return { stencils: discretise(offsets, coefficients), origin };
  };
  const grids: ReturnType<typeof gridAt>[] = [];
  return {
    controlVariance,
    solve: (frequencies, rung) =>
      withKernels((kernels) => {
        const { stencils, origin } = (grids[rung] ??= gridAt(rung));
        const batch = new FrequencyBatch(kernels, stencils.length, frequencies, controlVariance);
        const state = batch.initialState();
        batch.setOperator(stencils);
        advanceConstant(batch, state, { duration: expiry, steps: padeStepsAt(rung) });
        return { excess: batch.excessAt(state, origin), work: batch.work };
      }),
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
    cost: 20,
    workUnit: 'grid-point solves',
  },
  (params, request, { tolerance }) => {
    refuseMeanReversion('sabr-fourier', params);
    const localVol = params.alpha * request.forward ** (params.beta - 1);
    const problem = sabrTransform(params, localVol, request.expiry);
    return invertTransform(problem, request, tolerance);
  },
);
