/** The exact fit of every model that is fitted to a surface, from its own starts. */
import type { Calibrator } from '../../../core/calibrator.js';
import { FITS_PARAMETERS } from '../../../core/implementation.js';
import type { Model } from '../../../core/model.js';
import { fitQuotes } from '../../../market/calibration/fit-quotes.js';
import { models } from '../../../models/index.js';
import { referencesFor } from '../../../reference/best-reference.js';
import type { Claim } from '../../claim.js';
import { recoveryClaim } from '../../kinds/recovery.js';

const EXPIRIES = [0.25, 0.75, 2];
const DEVIATIONS = [-2, -1, 0, 1, 2];

/** The fit stops at residuals of 1e-11, and these quotes magnify them by up to 1e6 in a parameter. */
const TOLERANCE = 1e-4;

/** The quotes come from a second engine if its error is as small as that. */
const COARSEST_QUOTES = 1e-13;

function surfaceRecovery({ id, title, usual, fitting, example, typicalVol }: Model): Claim {
  const [best, ...others] = referencesFor(id);
  const calibrator: Calibrator = {
    ...FITS_PARAMETERS,
    ...{ kind: 'calibrator', id: best.id, model: id, canHold: [] },
    title: `Least squares against ${best.id}`,
    grid: () =>
      EXPIRIES.flatMap((expiry) => {
        const deviation = typicalVol(example.params, example.forward, expiry) * Math.sqrt(expiry);
        return DEVIATIONS.map((away) => ({ logMoneyness: away * deviation, expiry }));
      }),
    calibrate: (quotes) => ({ solutions: [fitQuotes(id, quotes).params], identified: {} }),
  };
  const box = Object.entries({ ...usual, ...fitting?.trials.usual });
  return recoveryClaim({
    calibrator,
    quotedBy: others.find(({ bestTolerance }) => bestTolerance <= COARSEST_QUOTES),
    name: 'recovery',
    source: 'Least squares, as calibrate does it',
    regime: {
      id: `${id}-fitted`,
      title: `${title}, where calibrators are tried`,
      model: id,
      ranges: Object.fromEntries(box.filter(([name]) => name !== 'expiry')),
    },
    runs: 3,
    tolerance: TOLERANCE,
  });
}

export const surfaceRecoveryClaims: readonly Claim[] = models
  .filter(({ fitting }) => fitting?.scope === 'surface')
  .map(surfaceRecovery);
