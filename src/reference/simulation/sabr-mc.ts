import { invalid } from '../../core/errors.js';
import type { SmileRequest } from '../../core/method.js';
import type { SabrParams } from '../../core/models.js';
import type { PathModel } from './paths.js';
import { AbsorbedSabrPaths } from './sabr-absorbed.js';
import { LognormalSabrPaths } from './sabr-vol.js';
import { defineSimulation } from './simulate.js';

function sabrModel(params: SabrParams, { forward, expiry }: SmileRequest): PathModel {
  const { alpha, beta, nu, rho, kappa = 0, alphaBar = 0 } = params;
  if (beta === 1 && rho > 0 && nu > 0) {
    throw invalid('rho', rho, 'with beta = 1 the forward is no martingale unless rho <= 0');
  }
  const scale = forward ** (beta - 1);
  const scaled = { alpha: alpha * scale, beta, nu, rho, kappa, alphaBar: alphaBar * scale };
  const Kind = beta === 1 ? LognormalSabrPaths : AbsorbedSabrPaths;
  return {
    drivers: beta === 1 ? 1 : 2,
    stepsNeeded: Math.max(8 * nu * nu, 4 * kappa) * expiry,
    stiffest: 8 * nu * nu > 4 * kappa ? ['nu', nu] : ['kappa', kappa],
    stepCost: beta === 1 ? 1.5 : 3,
    createPaths: (steps) => new Kind(scaled, expiry / steps),
  };
}

export const sabrMc = defineSimulation(
  { id: 'sabr-mc', model: 'sabr', title: 'Monte Carlo, absorbed at zero' },
  sabrModel,
);
