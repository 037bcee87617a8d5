/** The least-squares fit that `calibrate` makes of normal SABR, on quotes from the other engine. */
import { haganNormal } from '../../../approximations/hagan/hagan-normal.js';
import type { Calibrator } from '../../../core/calibrator.js';
import { FITS_PARAMETERS } from '../../../core/implementation.js';
import type { Method } from '../../../core/method.js';
import { fitExactly } from '../../../market/calibration/exact-fit.js';
import { ParameterSpace } from '../../../market/calibration/parameter-space.js';
import { guessedStarts } from '../../../market/calibration/starts.js';
import { normalSabrIntegral } from '../../../reference/normal-sabr/normal-sabr-integral.js';
import { normalSabrPde } from '../../../reference/normal-sabr/normal-sabr-pde.js';
import type { Claim } from '../../claim.js';
import { convergenceClaim, recoveryClaim } from '../../kinds/recovery.js';
import { geometricSteps } from '../../limits.js';
import type { Regime } from '../../regime.js';

const box: Regime = {
  id: 'normal-sabr-calibration',
  title: 'Normal SABR, calibration box',
  model: 'normal-sabr',
  ranges: {
    forward: { min: -0.01, max: 0.04 },
    alpha: { min: 0.004, max: 0.012 },
    nu: { min: 0.2, max: 0.8 },
    rho: { min: -0.7, max: 0.7 },
  },
};

/** A swaption smile at scale 1: one year, and strikes to 100 bp on either side. */
const OFFSETS = [-0.01, -0.005, 0, 0.005, 0.01];

/** The claims bear the id of the method that prices the quotes. */
function fitWith(method: Method): Calibrator {
  return {
    ...FITS_PARAMETERS,
    kind: 'calibrator',
    id: method.id,
    model: method.model,
    paper: method.paper,
    title: `Least squares against ${method.id}`,
    canHold: [],
    grid: (scale) => OFFSETS.map((k) => ({ logMoneyness: k * scale, expiry: scale * scale })),
    calibrate(quotes) {
      const slice = {
        ...quotes[0],
        strikes: quotes.map(({ strike }) => strike),
        vols: quotes.map(({ vol }) => vol),
        weights: quotes.map(() => 1),
        volType: 'normal' as const,
      };
      const space = new ParameterSpace(method.model);
      const fit = fitExactly(method, [slice], space, guessedStarts(space, [slice]).slice(0, 1));
      return { solutions: fit ? [fit.params] : [], identified: {} };
    },
  };
}

const common = { source: 'Least squares, as calibrate does it', regime: box };

export const normalSabrRecoveryClaims: readonly Claim[] = [
  recoveryClaim({
    ...common,
    calibrator: fitWith(normalSabrIntegral),
    quotedBy: normalSabrPde,
    name: 'recovery',
    scale: 2,
    runs: 4,
    // The fit stops at residuals of 1e-11, and a unit of rho moves these vols by 1e-3 or more.
    tolerance: 1e-6,
  }),
  convergenceClaim({
    ...common,
    calibrator: fitWith(haganNormal),
    name: 'fit-convergence',
    order: 2,
    spacing: 2,
    scales: geometricSteps(0.8, 0.75, 6),
    runs: 6,
  }),
];
