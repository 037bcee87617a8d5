import type { SmileRequest } from '../../core/method.js';
import type { SabrParams } from '../../models/index.js';
import { guardCalls, shortfallBound } from '../pde/martingale.js';
import type { PathModel } from './paths.js';
import { AbsorbedSabrPaths } from './sabr-absorbed.js';
import { LognormalSabrPaths } from './sabr-vol.js';
import { defineSimulation, simulate } from './simulate.js';

function sabrModel(params: SabrParams, { forward, expiry }: SmileRequest): PathModel {
  const { alpha, beta, nu, rho, kappa = 0, alphaBar = 0 } = params;
  const scale = forward ** (beta - 1);
  const scaled = { alpha: alpha * scale, beta, nu, rho, kappa, alphaBar: alphaBar * scale };
  const Kind = beta === 1 ? LognormalSabrPaths : AbsorbedSabrPaths;
  return {
    drivers: beta === 1 ? 1 : 2,
    stepsNeeded: Math.max(8 * nu * nu, 4 * kappa) * expiry,
    stiffest: 8 * nu * nu > 4 * kappa ? ['nu', nu] : ['kappa', kappa],
    stepCost: beta === 1 ? 1.5 : 3,
    forwardLeaks: shortfallBound(params, expiry) > Number.EPSILON,
    createPaths: (steps) => new Kind(scaled, expiry / steps),
  };
}

export const sabrMc = defineSimulation(
  { id: 'sabr-mc', model: 'sabr', title: 'Monte Carlo, absorbed at zero' },
  (params, request, options) => {
    const smile = simulate(sabrModel(params, request), request, options);
    const guarded = guardCalls(smile, params, request, options.tolerance);
    const withVol = (value: number, k: number): number => (guarded.vols[k] > 0 ? value : NaN);
    const { standardErrors, biases } = smile;
    return {
      ...smile,
      ...guarded,
      standardErrors: standardErrors.map(withVol),
      biases: biases.map(withVol),
    };
  },
);
