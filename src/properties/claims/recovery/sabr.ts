/** Choi's SABR calibrator on reference quotes. */
import { choiSabrCalibrator } from '../../../approximations/choi/sabr-calibrator.js';
import type { GridPoint } from '../../../core/calibrator.js';
import type { Claim } from '../../claim.js';
import { convergenceClaim, recoveryClaim } from '../../kinds/recovery.js';
import { geometricSteps } from '../../limits.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { paulotExample } from '../published/paulot-examples.js';

const box: Regime = {
  id: 'sabr-calibration',
  title: 'SABR, calibration box',
  model: 'sabr',
  ranges: {
    localVol: { min: 0.15, max: 0.8 },
    beta: { min: 0.2, max: 0.9 },
    nu: { min: 0.1, max: 0.6 },
    rho: { min: -0.7, max: 0.7 },
    forward: { min: 0.02, max: 5000, scale: 'log' },
  },
};

/**
 * Each expiry costs a PDE solve, so only the first and last stay. The lowest strike has no mirror
 * image; without it the errors hold even powers of the scale only.
 */
function thinned(grid: readonly GridPoint[]): GridPoint[] {
  const [first, last] = [grid[0], grid[grid.length - 1]];
  return grid.filter(
    ({ expiry, logMoneyness }) =>
      (expiry === first.expiry || expiry === last.expiry) && logMoneyness > first.logMoneyness,
  );
}

const common = { calibrator: choiSabrCalibrator, source: 'Section 3.3', keep: thinned };
const converging = {
  ...common,
  hold: ['beta'],
  order: 2,
  spacing: 2,
  scales: geometricSteps(0.5, 0.7, 5),
};

export const sabrRecoveryClaims: readonly Claim[] = [
  recoveryClaim({
    ...common,
    name: 'recovery',
    regime: box,
    hold: ['beta'],
    scale: 0.1,
    runs: 10,
    // About twice the largest errors over the corners and 1,000 draws: 1.4e-7, 0.0071, 0.0053.
    tolerance: { alpha: 3e-7, nu: 0.015, rho: 0.011 },
  }),
  convergenceClaim({ ...converging, name: 'convergence', regime: box, runs: 3 }),
  convergenceClaim({
    ...converging,
    name: 'convergence-at-zero-rho',
    regime: variantOf(paulotExample, 'uncorrelated', 'rho = 0', { rho: 0 }),
  }),
  // With no vol of vol, rho is undefined and nu^2 may come out just below zero.
  convergenceClaim({
    ...converging,
    name: 'singular-at-zero-nu',
    regime: variantOf(paulotExample, 'cev', 'nu = 0', { nu: 0 }),
    recovers: ['alpha', 'rhoNu', 'nuSquared'],
  }),
  recoveryClaim({
    ...common,
    name: 'recovery-with-beta-fitted',
    expected: 'fails',
    regime: paulotExample,
    // The largest error the paper reports for its own example.
    tolerance: 0.05,
  }),
];
