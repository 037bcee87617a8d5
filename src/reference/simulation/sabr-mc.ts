/**
 * With beta = 1 and rho > 0 the forward's mean falls short of today's forward. A call is then the
 * put plus F - K, as everywhere else, which is its limit as beta rises to 1.
 */
import type { SmileRequest } from '../../core/method.js';
import type { SabrParams } from '../../models/index.js';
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
    rho,
    totalVariance: Math.max(scaled.alpha, scaled.alphaBar) ** 2 * expiry,
    createPaths: (steps) => new Kind(scaled, expiry / steps),
  };
}

export const sabrMc = defineSimulation(
  { id: 'sabr-mc', model: 'sabr', title: 'Monte Carlo, absorbed at zero' },
  (params, request, options) => simulate(sabrModel(params, request), request, options),
);
