import { defineModel, linear, log } from '../core/model.js';
import { bachelier } from '../core/quoting.js';
import { requireCorrelation, requireNonNegative, requirePositive } from '../core/validate.js';
import { CORRELATION_EDGES, correlation } from './correlation.js';
import { ALPHA_NAMES, BETA_NAMES, FITTED_SMILES, NU_NAMES } from './sabr.js';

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
      names: ALPHA_NAMES,
      slider: [0.002, 0.02, 0.0005, 0.008],
      search: { min: 1e-12, max: 1e12, offset: 0 },
    },
    nu: {
      meaning: 'the vol of vol',
      names: NU_NAMES,
      slider: [0, 1.5, 0.01, 0.4],
      search: { min: 0, max: 200, offset: 0.02 },
    },
    rho: correlation(0.2),
  },
  absent: { beta: { meaning: 'the exponent', names: BETA_NAMES, value: 0 } },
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
  constantVol: { nu: 0 },

  ordinary: { alpha: 0.008, nu: 0.4, rho: -0.3, forward: 0.03, expiry: 1 },
  usual: {
    alpha: linear(0.004, 0.012),
    nu: linear(0.15, 0.5),
    rho: linear(-0.5, 0.5),
    forward: linear(0.02, 0.05),
    expiry: log(0.1, 3),
  },
  inUse: {
    ranges: {
      alpha: log(0.001, 0.05),
      nu: log(0.01, 5),
      rho: linear(-0.99, 0.99),
      forward: linear(-0.03, 0.15),
      expiry: log(1 / 365, 30),
      moneyness: linear(-0.15, 0.15),
    },
  },
  markets: [
    {
      name: 'rates',
      title: 'rates',
      ranges: {
        forward: linear(-0.01, 0.05),
        alpha: linear(0.004, 0.012),
        nu: linear(0.2, 0.6),
        rho: linear(-0.4, 0.5),
        expiry: log(0.25, 10),
      },
    },
    {
      name: 'negative-rates',
      title: 'negative rates',
      ranges: {
        forward: linear(-0.008, -0.001),
        alpha: linear(0.002, 0.006),
        nu: linear(0.3, 0.9),
        rho: linear(-0.2, 0.6),
        expiry: log(1 / 12, 5),
      },
    },
    {
      name: 'long-dated',
      title: 'long-dated',
      ranges: {
        forward: linear(-0.005, 0.04),
        alpha: linear(0.004, 0.009),
        nu: linear(0.15, 0.35),
        rho: linear(-0.4, 0.4),
        expiry: log(10, 30),
      },
    },
  ],
  edges: [
    {
      name: 'negative-forward',
      title: 'negative forwards',
      ranges: { forward: linear(-0.02, -0.001) },
    },
    { name: 'zero-forward', title: 'a forward of 0', ranges: { forward: 0 } },
    { name: 'no-vol-of-vol', title: 'nu = 0', ranges: { nu: 0 } },
    { name: 'small-vol-of-vol', title: 'nu near 0', ranges: { nu: log(1e-8, 0.03) } },
    {
      name: 'large-vol-of-vol',
      title: 'large nu',
      ranges: { nu: linear(1, 2.5) },
      with: { expiry: log(0.1, 2) },
    },
    ...CORRELATION_EDGES,
    { name: 'low-vol', title: 'vols of 1 to 10 bp', ranges: { alpha: log(1e-4, 1e-3) } },
    {
      name: 'large-prices',
      title: 'forwards and vols in the hundreds',
      ranges: { forward: linear(100, 500), alpha: linear(20, 150) },
    },
  ],

  fitting: {
    scope: 'smile',
    formula: 'hagan-normal',
    trials: {
      constraint: FITTED_SMILES,
      markets: [
        {
          name: 'negative-forward',
          title: 'negative forwards',
          ranges: { forward: linear(-0.02, -0.001) },
        },
        {
          name: 'large-nu',
          title: 'short expiries with a large nu',
          ranges: { expiry: linear(0.05, 0.15), nu: linear(1.1, 1.9) },
        },
        { name: 'steep-skew', title: 'a steep skew', ranges: { rho: linear(0.6, 0.85) } },
        {
          name: 'long-expiry',
          title: '5 to 10 years',
          ranges: { expiry: linear(5, 10) },
          with: { nu: linear(0.15, 0.3) },
        },
      ],
    },
    start: ({ nearVol, expiry }, { spread, tilt: rho }) => ({
      alpha: nearVol,
      nu: (0.6 * spread) / Math.sqrt(expiry + 0.02),
      rho,
    }),
    continues: { model: 'sabr', fixed: { beta: 0 } },
  },
  hedgedInForward: true,

  example: { params: { alpha: 0.008, nu: 0.4, rho: 0.2 }, forward: -0.002, days: 730 },
  explorer: { forward: -0.002, expiry: [0.05, 30, 0.05, 5] },
});
