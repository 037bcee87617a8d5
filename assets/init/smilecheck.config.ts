import { defineConfig } from 'smilecheck/config';
import hagan from './hagan.js';

export default defineConfig({
  formatVersion: 1,

  approximations: [{ id: 'my-hagan', model: 'sabr', title: 'Our Hagan formula', vol: hagan }],

  regimes: [
    {
      id: 'my-desk',
      model: 'sabr',
      title: 'What our desk quotes',
      ranges: {
        localVol: { min: 0.15, max: 0.3 },
        beta: 0.5,
        nu: { min: 0.2, max: 0.5 },
        rho: { min: -0.5, max: 0 },
        forward: 100,
        expiry: { min: 0.05, max: 0.5 },
        deviations: { min: -1, max: 1 },
      },
    },
  ],

  claims: [
    { kind: 'implements', method: 'my-hagan', as: 'hagan' },
    { kind: 'budget', method: 'my-hagan', regime: 'my-desk', basisPoints: 10, runs: 30 },
  ],
});
