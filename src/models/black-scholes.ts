import { DAY } from '../core/days.js';
import { defineModel, linear, log } from '../core/model.js';
import { black } from '../core/quoting.js';
import { requirePositive } from '../core/validate.js';
import { INDEX_LEVEL, PRICE_LEVEL_EDGES, WEEK } from './price-levels.js';
import { lognormalTransform } from './transforms/lognormal.js';

/** dF = sigma F dW. Given a forward in place of a spot and a dividend, it is Black's model of 1976. */
export type BlackScholesParams = { readonly sigma: number };

declare module '../core/model.js' {
  interface ParamsByModel {
    'black-scholes': BlackScholesParams;
  }
}

/** Not `stdDev`, which is the vol times the root of the expiry. */
export const VOL_NAMES = {
  sure: `sig sigma0 vol vola volatility iv ivol impvol impliedvol impliedvolatility annualvol
    annualvolatility annualizedvol annualizedvolatility`,
  possible: 'v sd std',
};

export const blackScholes = defineModel<BlackScholesParams>({
  id: 'black-scholes',
  title: 'Black-Scholes',
  parameters: {
    sigma: {
      meaning: 'the vol',
      names: { ...VOL_NAMES, sure: `${VOL_NAMES.sure} bsvol blackvol lognormalvol sigmabs` },
      slider: [0.01, 1.5, 0.01, 0.2],
      search: { min: 1e-6, max: 100, offset: 0 },
    },
  },
  flatVol: 'sigma',
  transform: ({ sigma }, expiry) => lognormalTransform(sigma, expiry),
  validate: ({ sigma }) => requirePositive('sigma', sigma),

  quoting: black,
  typicalVol: ({ sigma }) => sigma,
  rescale: (params) => params,

  ordinary: { sigma: 0.2, forward: 100, expiry: 1 },
  usual: { sigma: log(0.1, 0.5), forward: 100, expiry: log(0.1, 3) },
  markets: [
    {
      name: 'equity-index',
      title: 'equity index',
      ranges: { sigma: log(0.08, 0.6), expiry: log(DAY, 3) },
    },
    { name: 'fx', title: 'FX', ranges: { sigma: log(0.03, 0.25), expiry: log(DAY, 5) } },
    { name: 'crypto', title: 'crypto', ranges: { sigma: log(0.35, 1.8), expiry: log(DAY, 1) } },
    {
      name: 'rates',
      title: 'rates',
      ranges: { forward: 0.03, sigma: log(0.15, 0.8), expiry: log(WEEK, 10) },
    },
    {
      name: 'long-dated',
      title: 'long-dated',
      ranges: { sigma: log(0.1, 0.4), expiry: log(2, 20) },
    },
  ],
  edges: [
    // Code floors the vol, or returns the intrinsic value below some small one.
    { name: 'tiny-vol', title: 'vols under 0.1%', ranges: { sigma: log(1e-5, 1e-3) } },
    { name: 'low-vol', title: 'vols of 0.1% to 3%', ranges: { sigma: log(1e-3, 0.03) } },
    // Code caps the vol, or takes a large one for a percentage.
    {
      name: 'high-vol',
      title: 'vols of 200% to 1,000%',
      ranges: { sigma: log(2, 10) },
      with: { expiry: log(DAY, 0.25) },
    },
    // Both of the formula's probabilities are then far in their tails.
    {
      name: 'large-variance',
      title: 'high vols for many years',
      ranges: { sigma: linear(0.8, 1.5), expiry: linear(5, 20) },
    },
    ...PRICE_LEVEL_EDGES,
  ],

  fitting: {
    scope: 'surface',
    trials: {
      // No calibrator starts from this, so one that does not move is caught here.
      ordinary: { sigma: 0.23 },
      markets: [
        { name: 'low-vol', title: 'vols of 4% to 8%', ranges: { sigma: linear(0.04, 0.08) } },
        { name: 'high-vol', title: 'vols of 60% to 95%', ranges: { sigma: linear(0.6, 0.95) } },
        INDEX_LEVEL,
      ],
    },
    start: ({ nearVol }, { spread }) => ({ sigma: spread * nearVol }),
  },

  example: { params: { sigma: 0.2 }, forward: 100, days: 91, fitStart: { sigma: 0.3 } },
  explorer: { forward: 1, expiry: [0.01, 5, 0.01, 1] },
});
