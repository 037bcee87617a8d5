import { defineModel, linear, log } from '../core/model.js';
import { black } from '../core/quoting.js';
import { requireCorrelation, requireNonNegative, requirePositive } from '../core/validate.js';
import { correlation, CORRELATION_EDGES } from './correlation.js';
import { HESTON_MARKETS } from './heston-markets.js';
import { INDEX_LEVEL, OPTIONS_IN_USE, PRICE_LEVEL_EDGES } from './price-levels.js';
import type { HestonParams } from './heston-params.js';
import { HestonTransform, meanVariance } from './transforms/heston.js';

export type { HestonParams };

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
      names: {
        sure: `var0 variance0 nu0 vt vinit vzero initvar initialvar initvariance initialvariance
          spotvariance currentvariance instantaneousvariance sigma02 sigma0sq`,
        possible: 'v var variance nu y0',
        roots: 'sigma sigma0 sig0 vol vol0 volatility initvol initialvol initialvolatility',
      },
      slider: [0.005, 0.25, 0.005, 0.04],
      search: { min: 1e-8, max: 25, offset: 1e-4 },
    },
    kappa: {
      meaning: 'the speed of mean reversion',
      names: {
        sure: `kap kapa mr speed reversion meanrev meanreversion meanreversionspeed
          meanreversionrate reversionspeed reversionrate revspeed`,
        possible: 'k a lambda lambd lamb lamda lmbda lam lmbd',
      },
      slider: [0, 20, 0.05, 1.15],
      search: { min: 0, max: 500, offset: 0.05 },
    },
    theta: {
      meaning: 'the long-run variance',
      names: {
        sure: `vbar nubar vinf vlong vmean vlt longvar longrunvar longtermvar longvariance
          longrunvariance longtermvariance meanvar meanvariance meanofvar longtermmean longrunmean`,
        possible: 'eta b m vt',
        roots: 'sigmabar longvol longrunvol longtermvol longtermvolatility',
      },
      slider: [0.005, 0.25, 0.005, 0.04],
      search: { min: 0, max: 25, offset: 1e-3 },
    },
    xi: {
      meaning: 'the vol of variance',
      names: {
        sure: `ksi sigmav sigv volvol vvol vov volofvol volofvar volvar volofvariance
          volatilityofvolatility volofvolatility`,
        possible: 'sigma sig eta nu gamma epsilon eps omega zeta vol theta lambda lambd lamb lamda',
      },
      slider: [0, 1.5, 0.01, 0.2],
      search: { min: 0, max: 50, offset: 0.02 },
    },
    rho: correlation(-0.4),
  },
  compounds: {
    rhoXi: ({ rho, xi }) => rho * xi,
    varianceDrift: ({ v0, kappa, theta }) => kappa * (theta - v0),
  },
  absent: {
    riskPremium: {
      meaning: 'the market price of volatility risk',
      names: {
        sure: 'volriskpremium marketpriceofrisk priceofrisk marketpriceofvolrisk lambdav lambdavol',
        possible: 'lambda lambd lamb lamda lmbda lam lmbd lda',
      },
      value: 0,
    },
  },
  validate({ v0, kappa, theta, xi, rho }) {
    requirePositive('v0', v0);
    requireNonNegative('kappa', kappa);
    requireNonNegative('theta', theta);
    requireNonNegative('xi', xi);
    requireCorrelation('rho', rho);
  },
  transform: (params, expiry) => new HestonTransform(params, expiry),

  quoting: black,
  typicalVol: (params, _forward, expiry) => Math.sqrt(meanVariance(params, expiry)),
  naturalExpiry: ({ v0, kappa, theta, xi }) =>
    1 / Math.max(v0, (xi * xi) / v0, kappa * Math.max(1, theta / v0)),

  rescale: (params) => params,
  skew: { text: 'rho', direction: ({ rho }) => rho },
  // Not 0, which much sound code refuses.
  constantVol: { xi: 1e-8 },

  ordinary: { v0: 0.04, kappa: 2, theta: 0.05, xi: 0.3, rho: -0.6, forward: 100, expiry: 1 },
  usual: {
    v0: log(0.02, 0.09),
    kappa: linear(1, 4),
    theta: log(0.02, 0.09),
    xi: linear(0.2, 0.6),
    rho: linear(-0.8, 0.2),
    forward: 100,
    expiry: log(0.1, 3),
  },
  inUse: {
    ranges: {
      v0: log(0.002, 1),
      kappa: log(0.01, 50),
      theta: log(0.002, 1),
      xi: log(0.01, 4),
      rho: linear(-0.99, 0.99),
      ...OPTIONS_IN_USE,
    },
    // Mean reversion slower than this over an option's life cannot be told from none.
    constraint: { text: 'kappa T >= 0.001', holds: ({ kappa, expiry }) => kappa * expiry >= 1e-3 },
  },
  markets: HESTON_MARKETS,
  edges: [
    { name: 'small-vol-of-vol', title: 'xi near 0', ranges: { xi: log(1e-8, 0.03) } },
    { name: 'large-vol-of-vol', title: 'large xi', ranges: { xi: linear(1, 3) } },
    ...CORRELATION_EDGES,
    { name: 'slow-reversion', title: 'tiny kappa T', ranges: { kappa: log(1e-6, 0.05) } },
    {
      name: 'fast-reversion',
      title: 'huge kappa T',
      ranges: { kappa: log(20, 200) },
      with: { expiry: log(1, 10) },
    },
    {
      name: 'feller-violated',
      title: 'Feller condition badly violated',
      ranges: { kappa: linear(0.2, 1), xi: linear(0.7, 1.2) },
      with: { theta: log(0.02, 0.05), expiry: log(0.5, 15) },
    },
    {
      name: 'low-vol',
      title: 'vols of 3% to 7%',
      ranges: { v0: log(0.0009, 0.005), theta: log(0.0009, 0.005) },
      with: { xi: linear(0.05, 0.2) },
    },
    {
      name: 'high-vol',
      title: 'vols of 100% to 150%',
      ranges: { v0: linear(1, 2.25), theta: linear(1, 2.25) },
      with: { expiry: log(0.05, 1) },
    },
    ...PRICE_LEVEL_EDGES,
  ],

  fitting: {
    scope: 'surface',
    trials: {
      // No calibrator starts from these, so one that does not move is caught here.
      ordinary: { kappa: 2.4, theta: 0.055, xi: 0.35 },
      markets: [
        {
          name: 'slow-reversion',
          title: 'slow mean reversion',
          ranges: { kappa: linear(0.3, 0.7) },
          with: { xi: linear(0.15, 0.3) },
        },
        { name: 'fast-reversion', title: 'fast mean reversion', ranges: { kappa: linear(4, 5) } },
        {
          name: 'steep-skew',
          title: 'a steep skew, Feller violated',
          ranges: { xi: linear(0.7, 0.95), rho: linear(-0.85, -0.7) },
          with: { kappa: linear(1, 2.5) },
        },
        { name: 'positive-rho', title: 'positive rho', ranges: { rho: linear(0.2, 0.5) } },
        {
          name: 'inverted',
          title: 'vols that fall with expiry',
          ranges: { v0: linear(0.12, 0.2) },
          with: { theta: linear(0.025, 0.05) },
        },
        {
          name: 'low-vol',
          title: 'vols near 11%',
          ranges: { v0: linear(0.011, 0.016), theta: linear(0.011, 0.016) },
          with: { xi: linear(0.12, 0.25) },
        },
        {
          name: 'high-vol',
          title: 'vols of 30% to 40%',
          ranges: { v0: linear(0.09, 0.16), theta: linear(0.09, 0.16) },
          with: { xi: linear(0.5, 0.95) },
        },
        INDEX_LEVEL,
      ],
    },
    start({ nearVol, farVol }, { spread, speed, tilt: rho }) {
      const kappa = 0.2 * 100 ** speed;
      const xi = spread * farVol * Math.sqrt(2 * kappa + 2);
      return { v0: nearVol ** 2, kappa, theta: farVol ** 2, xi, rho };
    },
  },

  example: {
    params: { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 },
    forward: 100,
    days: 91,
    // A neutral guess that is wrong in every parameter.
    fitStart: { v0: 0.05, kappa: 1, theta: 0.05, xi: 0.4, rho: -0.4 },
  },
  study: { draws: { quick: 64, thorough: 512 }, tolerance: { quick: 1e-10, thorough: 1e-11 } },
  explorer: { forward: 1, expiry: [0.01, 3, 0.01, 0.25] },
});
