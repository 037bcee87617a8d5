import { defineModel } from '../core/model.js';
import { black } from '../core/quoting.js';
import { requireCorrelation, requireNonNegative, requirePositive } from '../core/validate.js';
import { correlation } from './correlation.js';

/** dF = F sqrt(v) dW, dv = kappa (theta - v) dt + xi sqrt(v) dZ, dW dZ = rho dt, v(0) = v0. */
export type HestonParams = {
  readonly v0: number;
  readonly kappa: number;
  readonly theta: number;
  readonly xi: number;
  readonly rho: number;
};

declare module '../core/model.js' {
  interface ParamsByModel {
    heston: HestonParams;
  }
}

export const heston = defineModel<HestonParams>({
  id: 'heston',
  title: 'Heston',
  parameters: {
    v0: {
      meaning: 'the initial variance',
      slider: [0.005, 0.25, 0.005, 0.04],
      search: { min: 1e-8, max: 25, offset: 1e-4 },
    },
    kappa: {
      meaning: 'the speed of mean reversion',
      slider: [0, 20, 0.05, 1.15],
      search: { min: 0, max: 500, offset: 0.05 },
    },
    theta: {
      meaning: 'the long-run variance',
      slider: [0.005, 0.25, 0.005, 0.04],
      search: { min: 0, max: 25, offset: 1e-3 },
    },
    xi: {
      meaning: 'the vol of variance',
      slider: [0, 1.5, 0.01, 0.2],
      search: { min: 0, max: 50, offset: 0.02 },
    },
    rho: correlation(-0.4),
  },
  validate({ v0, kappa, theta, xi, rho }) {
    requirePositive('v0', v0);
    requireNonNegative('kappa', kappa);
    requireNonNegative('theta', theta);
    requireNonNegative('xi', xi);
    requireCorrelation('rho', rho);
  },

  quoting: black,
  typicalVol({ v0, kappa, theta }, _forward, expiry) {
    const decay = kappa * expiry;
    const weightOfV0 = decay === 0 ? 1 : -Math.expm1(-decay) / decay;
    return Math.sqrt(v0 * weightOfV0 + theta * (1 - weightOfV0));
  },
  naturalExpiry: ({ v0, kappa, theta, xi }) =>
    1 / Math.max(v0, (xi * xi) / v0, kappa * Math.max(1, theta / v0)),

  rescale: (params) => params,
  skew: { text: 'rho', direction: ({ rho }) => rho },

  example: {
    params: { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 },
    forward: 100,
    days: 91,
  },
  explorer: { forward: 1, expiry: [0.01, 3, 0.01, 0.25] },
});
