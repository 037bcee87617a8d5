/**
 * The Heston calibrators on reference quotes. Each tolerance is about twice the largest error over
 * the corners of its box and 1,000 to 3,000 draws.
 */
import { alosCalibrator } from '../../../approximations/alos/calibrator.js';
import { choiHestonCalibrator } from '../../../approximations/choi/heston-calibrator.js';
import { fordeCalibrator } from '../../../approximations/forde/calibrator.js';
import type { Calibrator } from '../../../core/calibrator.js';
import type { Claim } from '../../claim.js';
import { convergenceClaim, recoveryClaim } from '../../kinds/recovery.js';
import { geometricSteps } from '../../limits.js';
import { hestonMild, uncorrelated } from '../../regimes/claim-regimes.js';
import { fordeExample } from '../published/forde-examples.js';

/** The grids are symmetric in k, so the errors hold even powers of the scale only. */
const secondOrder = { order: 2, spacing: 2, runs: 12 };

/** A calibrator that reads kappa off the skew's term structure, which rho = 0 takes away. */
function shortEndClaims(calibrator: Calibrator, source: string, firstScale: number): Claim[] {
  const common = { calibrator, source, ...secondOrder, scales: geometricSteps(firstScale, 0.7, 6) };
  const flat = { ...common, regime: uncorrelated(hestonMild), runs: 6 };
  return [
    convergenceClaim({ ...common, name: 'convergence', regime: hestonMild }),
    convergenceClaim({
      ...flat,
      name: 'singular-at-zero-rho',
      singular: true,
      recovers: ['v0', 'xi', 'rho', 'varianceDrift'],
    }),
    convergenceClaim({ ...flat, name: 'zero-rho-with-kappa-held', hold: ['kappa'] }),
  ];
}

const choi = { calibrator: choiHestonCalibrator, source: 'Section 2.3', regime: hestonMild };

const choiClaims = [
  recoveryClaim({
    ...choi,
    name: 'recovery',
    scale: 0.1,
    // Largest seen: 2.6e-6, 0.016, 0.0087, 0.0029, 0.0009.
    tolerance: { v0: 5e-6, kappa: 0.03, theta: 0.02, xi: 0.006, rho: 0.002 },
  }),
  ...shortEndClaims(choi.calibrator, choi.source, 0.4),
];

const forde = { calibrator: fordeCalibrator, source: 'Theorem 5.1', regime: hestonMild };

/** The paper's grid with expiries that fall only as fast as the strikes. */
const slowExpiries: Calibrator = {
  ...fordeCalibrator,
  grid: (scale) =>
    fordeCalibrator.grid(scale).map((node) => ({ ...node, expiry: node.expiry / scale })),
};

const fordeClaims = [
  recoveryClaim({
    ...forde,
    name: 'recovery',
    scale: 0.05,
    // Largest seen: 8.1e-7, 0.0071, 0.0042, 0.00027, 0.00027.
    tolerance: { v0: 2e-6, kappa: 0.015, theta: 0.01, xi: 6e-4, rho: 6e-4 },
  }),
  ...shortEndClaims(forde.calibrator, forde.source, 0.2),
  convergenceClaim({
    ...forde,
    ...secondOrder,
    name: 'convergence-with-v0-held',
    hold: ['v0'],
    scales: geometricSteps(0.15, 0.7, 6),
  }),
  convergenceClaim({
    ...forde,
    calibrator: slowExpiries,
    name: 'convergence-with-slow-expiries',
    statement:
      'With v0 held, the errors also vanish when expiries shrink only in proportion to strikes.',
    expected: 'fails',
    regime: fordeExample,
    hold: ['v0'],
    order: 1,
    scales: geometricSteps(0.4, 0.7, 6),
  }),
];

const alos = { calibrator: alosCalibrator, source: 'Section 5', regime: hestonMild };
const alosShortEnd = {
  ...alos,
  ...secondOrder,
  runs: 6,
  recovers: ['v0', 'rhoXi'],
  scales: geometricSteps(1, 0.7, 6),
};

/** Its long-maturity equations hold for the approximation only, so no grid removes their error. */
const alosClaims = [
  recoveryClaim({
    ...alos,
    name: 'recovery',
    recovers: ['v0', 'rhoXi'],
    runs: 10,
    // Largest seen: 0.0012, 0.012.
    tolerance: { v0: 0.0025, rhoXi: 0.025 },
  }),
  recoveryClaim({
    ...alos,
    name: 'recovery-with-kappa-held',
    hold: ['kappa'],
    scale: 0.1,
    // Largest seen: 1.9e-9, 0.020, 0.061, 0.045.
    tolerance: { v0: 5e-9, theta: 0.04, xi: 0.12, rho: 0.09 },
  }),
  convergenceClaim({ ...alosShortEnd, name: 'convergence' }),
  convergenceClaim({
    ...alosShortEnd,
    name: 'convergence-at-zero-rho',
    regime: uncorrelated(hestonMild),
  }),
  recoveryClaim({
    ...alos,
    name: 'recovery-of-all-five',
    expected: 'fails',
    regime: fordeExample,
    anyRoot: true,
    // Twice the largest error the paper reports for these parameters.
    tolerance: 0.055,
  }),
];

export const hestonRecoveryClaims: readonly Claim[] = [
  ...choiClaims,
  ...fordeClaims,
  ...alosClaims,
];
