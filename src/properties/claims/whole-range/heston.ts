/** Heston's engines over all that they accept. */
import { hestonFft, hestonFourier } from '../../../reference/fourier/engines.js';
import type { Claim } from '../../claim.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { engineSource, flatSmile, type PriceSource } from './sources.js';
import { AN_HOUR, wholeRangeClaim } from './whole-range.js';

export const hestonWhole: Regime = {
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

/** Here the variance grows under the forward's own measure, and moments above the first explode. */
export const hestonExploding = variantOf(
  hestonWhole,
  'exploding',
  'kappa < rho xi',
  {
    kappa: { min: 1e-3, max: 3, scale: 'log' },
    xi: { min: 0.2, max: 5, scale: 'log' },
    rho: { min: 0.3, max: 0.999 },
    expiry: { min: 1, max: 50, scale: 'log' },
  },
  { text: 'kappa < rho xi', holds: ({ kappa, rho, xi }) => kappa < rho * xi },
);

const hestonSticky = variantOf(
  hestonWhole,
  'feller',
  "Feller's condition badly violated",
  { xi: { min: 0.3, max: 5, scale: 'log' } },
  {
    text: '2 kappa theta < xi^2 / 100',
    holds: ({ kappa, theta, xi }) => 200 * kappa * theta < xi * xi,
  },
);

const hestonFlat = variantOf(hestonWhole, 'flat', 'xi = 0', { xi: 0 });

/** By the suffix of the claim's name. */
const regimes: Readonly<Record<string, Regime>> = {
  '': hestonWhole,
  '-exploding': hestonExploding,
  '-feller': hestonSticky,
  '-zero-kappa': variantOf(hestonWhole, 'zero-kappa', 'kappa = 0', { kappa: 0 }),
  '-rho-near-minus-one': variantOf(hestonWhole, 'rho-near-minus-one', 'rho near -1', {
    rho: { min: -0.999, max: -0.97 },
  }),
};

/** At its best tolerance every strike has a tilted contour, which shares no node with the lines. */
const contours: PriceSource = {
  ...engineSource(hestonFourier, { tolerance: hestonFourier.bestTolerance }),
  title: 'its own saddle-point contour for each strike',
};

export const hestonWholeRange: readonly Claim[] = [
  ...Object.entries(regimes).flatMap(([suffix, regime]) => {
    const name = `whole-range${suffix}`;
    return [
      {
        engine: hestonFourier,
        name,
        regime,
        against: contours,
        strikesPerSide: 8,
        runs: 12,
        thoroughRuns: 600,
      },
      {
        engine: hestonFft,
        name,
        regime,
        against: engineSource(hestonFourier),
        runs: 3,
        thoroughRuns: 150,
      },
    ];
  }),
  ...[hestonFourier, hestonFft].map((engine) => ({
    engine,
    name: 'whole-range-flat',
    regime: hestonFlat,
    against: flatSmile,
    runs: 20,
    thoroughRuns: 300,
  })),
].map(wholeRangeClaim);
