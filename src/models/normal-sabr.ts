import { defineModel } from '../core/model.js';
import { bachelier } from '../core/quoting.js';
import { requireCorrelation, requireNonNegative, requirePositive } from '../core/validate.js';
import { correlation } from './correlation.js';

/**
 * dF = a dW, da = nu a dZ, dW dZ = rho dt, a(0) = alpha, with no barrier: forward and strike take
 * either sign. It is not SABR at beta = 0, which absorbs the forward at zero, under any shift.
 */
export type NormalSabrParams = {
  readonly alpha: number;
  readonly nu: number;
  readonly rho: number;
};

declare module '../core/model.js' {
  interface ParamsByModel {
    'normal-sabr': NormalSabrParams;
  }
}

export const normalSabr = defineModel<NormalSabrParams>({
  id: 'normal-sabr',
  title: 'Normal SABR',
  parameters: {
    alpha: {
      meaning: 'the initial normal vol, in the units of the forward',
      slider: [0.002, 0.02, 0.0005, 0.008],
      search: { min: 1e-12, max: 1e12, offset: 0 },
    },
    nu: {
      meaning: 'the vol of vol',
      slider: [0, 1.5, 0.01, 0.4],
      search: { min: 0, max: 200, offset: 0.02 },
    },
    rho: correlation(0.2),
  },
  validate({ alpha, nu, rho }) {
    requirePositive('alpha', alpha);
    requireNonNegative('nu', nu);
    requireCorrelation('rho', rho);
  },

  quoting: bachelier,
  typicalVol: ({ alpha }) => alpha,
  naturalExpiry: ({ nu }) => 1 / (nu * nu),

  rescale: (params, factor) => ({ ...params, alpha: params.alpha * factor }),
  skew: { text: 'rho', direction: ({ rho }) => rho },

  example: { params: { alpha: 0.008, nu: 0.4, rho: 0.2 }, forward: -0.002, days: 730 },
  explorer: { forward: -0.002, expiry: [0.05, 30, 0.05, 5] },
});
