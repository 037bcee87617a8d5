/** Where normal SABR is studied. Forwards run through zero, and strikes well below it. */
import type { Regime } from '../regime.js';

const rates = (name: string, title: string, ranges: Regime['ranges']): Regime => ({
  id: `normal-sabr-${name}`,
  title: `Normal SABR, ${title}`,
  model: 'normal-sabr',
  ranges: { ...ranges, deviations: { min: -2, max: 2 } },
});

export const normalSabrRegimes: readonly Regime[] = [
  rates('rates', 'rates', {
    forward: { min: -0.01, max: 0.05 },
    alpha: { min: 0.004, max: 0.012 },
    nu: { min: 0.2, max: 0.6 },
    rho: { min: -0.4, max: 0.5 },
    expiry: { min: 0.25, max: 10, scale: 'log' },
  }),
  rates('negative-rates', 'negative rates', {
    forward: { min: -0.008, max: -0.001 },
    alpha: { min: 0.002, max: 0.006 },
    nu: { min: 0.3, max: 0.9 },
    rho: { min: -0.2, max: 0.6 },
    expiry: { min: 1 / 12, max: 5, scale: 'log' },
  }),
  rates('long-dated', 'long-dated', {
    forward: { min: -0.005, max: 0.04 },
    alpha: { min: 0.004, max: 0.009 },
    nu: { min: 0.15, max: 0.35 },
    rho: { min: -0.4, max: 0.4 },
    expiry: { min: 10, max: 30, scale: 'log' },
  }),
];
