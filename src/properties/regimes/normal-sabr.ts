/** Where normal SABR is studied. Forwards run through zero, and strikes well below it. */
import { linear, log } from '../../core/model.js';
import type { Regime } from '../regime.js';

const rates = (name: string, title: string, ranges: Regime['ranges']): Regime => ({
  id: `normal-sabr-${name}`,
  title: `Normal SABR, ${title}`,
  model: 'normal-sabr',
  ranges: { ...ranges, deviations: linear(-2, 2) },
});

export const normalSabrRegimes: readonly Regime[] = [
  rates('rates', 'rates', {
    forward: linear(-0.01, 0.05),
    alpha: linear(0.004, 0.012),
    nu: linear(0.2, 0.6),
    rho: linear(-0.4, 0.5),
    expiry: log(0.25, 10),
  }),
  rates('negative-rates', 'negative rates', {
    forward: linear(-0.008, -0.001),
    alpha: linear(0.002, 0.006),
    nu: linear(0.3, 0.9),
    rho: linear(-0.2, 0.6),
    expiry: log(1 / 12, 5),
  }),
  rates('long-dated', 'long-dated', {
    forward: linear(-0.005, 0.04),
    alpha: linear(0.004, 0.009),
    nu: linear(0.15, 0.35),
    rho: linear(-0.4, 0.4),
    expiry: log(10, 30),
  }),
];

/** For claims about limits, symmetries and laws. */
export const normalSabrWide: Regime = {
  id: 'normal-sabr-wide',
  title: 'Normal SABR, wide',
  model: 'normal-sabr',
  ranges: {
    forward: linear(-0.02, 0.06),
    alpha: log(0.002, 0.03),
    nu: linear(0.1, 1.5),
    rho: linear(-0.9, 0.9),
    deviations: linear(0.5, 2),
  },
};
