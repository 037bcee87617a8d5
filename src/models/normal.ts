import { DAY } from '../core/days.js';
import { defineModel, linear, log } from '../core/model.js';
import { bachelier } from '../core/quoting.js';
import { requirePositive } from '../core/validate.js';
import { VOL_NAMES } from './black-scholes.js';
import { MONTH } from './price-levels.js';

/** Bachelier's model, dF = sigma dW: forward and strike take either sign. */
export type NormalParams = { readonly sigma: number };

declare module '../core/model.js' {
  interface ParamsByModel {
    normal: NormalParams;
  }
}

export const normal = defineModel<NormalParams>({
  id: 'normal',
  title: 'Bachelier',
  parameters: {
    sigma: {
      meaning: 'the normal vol, in the units of the forward',
      names: {
        ...VOL_NAMES,
        sure: `${VOL_NAMES.sure} normalvol normalvolatility normvol nvol voln sigman bacheliervol
          absvol absolutevol`,
      },
      slider: [0.001, 0.02, 0.0005, 0.008],
      search: { min: 1e-12, max: 1e12, offset: 0 },
    },
  },
  flatVol: 'sigma',
  validate: ({ sigma }) => requirePositive('sigma', sigma),

  quoting: bachelier,
  typicalVol: ({ sigma }) => sigma,
  rescale: ({ sigma }, factor) => ({ sigma: sigma * factor }),

  ordinary: { sigma: 0.008, forward: 0.03, expiry: 1 },
  usual: { sigma: linear(0.004, 0.012), forward: linear(0.02, 0.05), expiry: log(0.1, 3) },
  markets: [
    {
      name: 'rates',
      title: 'rates',
      ranges: { forward: linear(-0.01, 0.06), sigma: log(0.003, 0.02), expiry: log(MONTH, 30) },
    },
    {
      name: 'negative-rates',
      title: 'negative rates',
      ranges: { forward: linear(-0.008, -0.001), sigma: log(0.001, 0.006), expiry: log(MONTH, 5) },
    },
    {
      name: 'commodities',
      title: 'commodities and their spreads',
      ranges: { forward: linear(-40, 120), sigma: log(2, 60), expiry: log(DAY, 2) },
    },
  ],
  edges: [
    {
      name: 'negative-forward',
      title: 'negative forwards',
      ranges: { forward: linear(-0.02, -0.001) },
    },
    { name: 'zero-forward', title: 'a forward of 0', ranges: { forward: 0 } },
    { name: 'low-vol', title: 'vols of 0.1 to 10 bp', ranges: { sigma: log(1e-5, 1e-3) } },
    {
      name: 'high-vol',
      title: 'vols of many times the forward',
      ranges: { sigma: log(0.1, 2) },
    },
    {
      name: 'large-prices',
      title: 'forwards and vols in the hundreds',
      ranges: { forward: linear(100, 500), sigma: linear(20, 150) },
    },
  ],
  hedgedInForward: true,

  fitting: {
    scope: 'surface',
    trials: {
      ordinary: { sigma: 0.0085 },
      markets: [
        {
          name: 'negative-forward',
          title: 'negative forwards',
          ranges: { forward: linear(-0.02, -0.001) },
        },
        { name: 'low-vol', title: 'vols of 15 to 35 bp', ranges: { sigma: log(0.0015, 0.0035) } },
        { name: 'high-vol', title: 'vols of 150 to 250 bp', ranges: { sigma: log(0.015, 0.025) } },
      ],
    },
    start: ({ nearVol }, { spread }) => ({ sigma: spread * nearVol }),
  },

  example: { params: { sigma: 0.008 }, forward: -0.002, days: 730, fitStart: { sigma: 0.01 } },
  explorer: { forward: -0.002, expiry: [0.05, 30, 0.05, 5] },
});
