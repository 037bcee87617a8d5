/** Heston's engines over all that they accept. */
import { hestonFourier } from '../../../reference/heston/heston-fourier.js';
import type { Claim } from '../../claim.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { flatSmile } from './sources.js';
import { wholeRangeClaim } from './whole-range.js';

const AN_HOUR = 1 / (365 * 24);

const whole: Regime = {
  id: 'heston-whole',
  title: 'Heston, an hour to 50 years',
  model: 'heston',
  ranges: {
    v0: { min: 1e-4, max: 1, scale: 'log' },
    kappa: { min: 1e-3, max: 100, scale: 'log' },
    theta: { min: 1e-4, max: 1, scale: 'log' },
    xi: { min: 1e-3, max: 5, scale: 'log' },
    rho: { min: -0.999, max: 0.999 },
    forward: { min: 1e-3, max: 1e5, scale: 'log' },
    expiry: { min: AN_HOUR, max: 50, scale: 'log' },
    deviations: { min: 0.5, max: 6 },
  },
};

export const hestonWholeRange: readonly Claim[] = [
  wholeRangeClaim({
    engine: hestonFourier,
    name: 'whole-range-flat',
    regime: variantOf(whole, 'flat', 'xi = 0', { xi: 0 }),
    against: flatSmile,
    runs: 40,
    thoroughRuns: 400,
  }),
];
