/** Where the deterministic engines are held against each other and against exact prices. */
import type { Regime } from '../../regime.js';
import { ouWide, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';

export const sabrEngines: Regime = {
  id: 'sabr-engines',
  title: 'SABR, a month to ten years',
  model: 'sabr',
  ranges: {
    localVol: { min: 0.1, max: 0.5 },
    beta: { min: 0, max: 0.95 },
    nu: { min: 0.1, max: 1 },
    rho: { min: -0.7, max: 0.5 },
    forward: { min: 0.02, max: 5000, scale: 'log' },
    expiry: { min: 0.08, max: 10, scale: 'log' },
    deviations: { min: 0.5, max: 1.5 },
  },
  constraint: { text: 'nu^2 expiry <= 2', holds: ({ nu, expiry }) => nu ** 2 * expiry <= 2 },
};

export const sabrUncorrelated = uncorrelated(sabrEngines);

export const sabrConstantVol = variantOf(sabrEngines, 'constant-vol', 'nu = 0', { nu: 0 });

/** `volRatio` is alphaBar over alpha. */
export const sabrReverting = variantOf(sabrEngines, 'reverting', 'with mean reversion', {
  nu: { min: 0.3, max: 1 },
  expiry: { min: 0.08, max: 3, scale: 'log' },
  kappa: { min: 0.1, max: 1.5 },
  volRatio: { min: 0.7, max: 1.4 },
});

export const sabrDriftingVol = variantOf(sabrReverting, 'only', 'nu = 0', { nu: 0 });

/** Absorption is left out: near zero the steps stay stiff, and no order shows until they are tiny. */
export const sabrTimeSteps: Regime = {
  id: 'sabr-time-steps',
  title: 'SABR, away from absorption',
  model: 'sabr',
  ranges: {
    localVol: { min: 0.15, max: 0.3 },
    beta: { min: 0.6, max: 0.9 },
    nu: { min: 0.2, max: 0.5 },
    rho: { min: -0.7, max: -0.2 },
    expiry: { min: 0.25, max: 1 },
    deviations: { min: -0.5, max: 0.5 },
  },
};

export const ouInstant = variantOf(ouWide, 'instant', 'epsilon = 1e-22', { epsilon: 1e-22 });

export const ouNoiseless = variantOf(ouWide, 'noiseless', 'nu = 1e-12, monthly cycle', {
  nu: 1e-12,
  y0: { min: 0.6, max: 1.5 },
  epsilon: { min: 0.2, max: 2, scale: 'log' },
  expiry: { min: 0.05, max: 0.2 },
  cycle: 1 / 12,
});
