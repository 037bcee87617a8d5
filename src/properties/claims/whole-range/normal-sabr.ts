/** The normal SABR engines over all that they accept. */
import { normalSabrIntegral } from '../../../reference/normal-sabr/normal-sabr-integral.js';
import { normalSabrPde } from '../../../reference/normal-sabr/normal-sabr-pde.js';
import type { Claim } from '../../claim.js';
import type { Case, Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { engineSource, flatSmile } from './sources.js';
import { AN_HOUR, wholeRangeClaim } from './whole-range.js';

/** `nuSquaredExpiry` stands for nu, since that product is what makes a smile hard. */
const whole: Regime = {
  id: 'normal-sabr-whole',
  title: 'Normal SABR, an hour to 50 years',
  model: 'normal-sabr',
  ranges: {
    alpha: { min: 1e-4, max: 1e3, scale: 'log' },
    nuSquaredExpiry: { min: 1e-4, max: 100, scale: 'log' },
    rho: { min: -0.999, max: 0.999 },
    forward: { min: -1, max: 1 },
    expiry: { min: AN_HOUR, max: 50, scale: 'log' },
    deviations: { min: 0.01, max: 30, scale: 'log' },
  },
};

const paramsOf = ({ alpha, nuSquaredExpiry, rho, expiry }: Case): Case => ({
  alpha,
  nu: Math.sqrt(nuSquaredExpiry / expiry),
  rho,
});

/** Both engines resolve all of this range, so a case that is not compared is a fault. */
const common = { paramsOf, resolvedShare: 0.95 };
const bothEngines = { ...common, engine: normalSabrPde, against: engineSource(normalSabrIntegral) };
const wild = {
  nuSquaredExpiry: { min: 10, max: 100 },
  deviations: { min: 1, max: 1e6, scale: 'log' },
} as const;

export const normalSabrWholeRange: readonly Claim[] = [
  wholeRangeClaim({
    ...bothEngines,
    name: 'whole-range',
    regime: whole,
    runs: 16,
    thoroughRuns: 400,
  }),
  wholeRangeClaim({
    ...bothEngines,
    name: 'whole-range-high-vol-of-vol',
    regime: variantOf(whole, 'wild', 'nu^2 T from 10 to 100, and far strikes', wild),
    runs: 4,
    thoroughRuns: 100,
  }),
  ...[-0.999, 0.999].map((rho) =>
    wholeRangeClaim({
      ...bothEngines,
      name: `whole-range-rho-near-${rho < 0 ? 'minus-' : ''}one`,
      regime: variantOf(whole, rho < 0 ? 'anticorrelated' : 'correlated', `rho = ${rho}`, {
        rho,
        // On the short side the price underflows not far beyond this.
        deviations: { min: 0.01, max: 3, scale: 'log' },
      }),
      runs: 4,
      thoroughRuns: 60,
    }),
  ),
  ...[normalSabrIntegral, normalSabrPde].map((engine) =>
    wholeRangeClaim({
      ...common,
      engine,
      name: 'whole-range-flat',
      regime: variantOf(whole, 'flat', 'nu = 0', { nuSquaredExpiry: 0 }),
      against: flatSmile,
      runs: 8,
      thoroughRuns: 60,
    }),
  ),
];
