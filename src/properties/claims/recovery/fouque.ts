/** Fouque, Papanicolaou, Sircar and Solna (2003): a line fitted to reference vols gives V2 and V3. */
import {
  fouqueOu,
  groupFromLine,
  ouGroupParameters,
} from '../../../approximations/fouque/fouque.js';
import { cycleFactor } from '../../../approximations/fouque/maturity-cycle.js';
import { leastSquares } from '../../../core/least-squares.js';
import { pickParams } from '../../../core/models.js';
import type { Claim, JudgeContext } from '../../claim.js';
import { everyOutcome } from '../../kinds/recovery.js';
import { geometricSteps } from '../../limits.js';
import type { Case, Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import {
  judgeErrors,
  paperClaim,
  pricerOf,
  singleCase,
  type Measured,
} from '../published/evidence.js';

const DAY = 1 / 365;
const EXPIRIES = [15 * DAY, 75 * DAY];
const LOG_STRIKES = [-0.03, 0, 0.02];
const ROOT_EPSILONS = geometricSteps(0.04, 0.7, 5);

const steady = singleCase('ou', 'ou-example', 'Fast OU factor, one example', {
  level: 0.2,
  amplitude: 0.1,
  m: 0,
  nu: 1,
  rho: -0.6,
  lambda: 0.2,
  y0: 0,
});

/** The fit knows no cut-off, so this one is high enough to move it by less than 1e-6. */
const cycling = variantOf(steady, 'cycling', 'with a monthly cycle', {
  cycle: 30 * DAY,
  speedCap: 1e4,
});

const NAMES = ['v2', 'v3'] as const;

/** Equation (46), which is (42) when g = 1: the relative errors in V2 and V3 at whole cycles. */
function fitErrors(point: Case, context: JudgeContext): Measured[] {
  const truth = ouGroupParameters(pickParams('ou', point), point.cycle ?? 1);
  const smiles = EXPIRIES.map((expiry) => pricerOf('ou', context)(point, expiry, LOG_STRIKES));
  const rows = EXPIRIES.flatMap((expiry) => {
    const g = point.cycle ? cycleFactor(expiry, point.cycle) : 1;
    return LOG_STRIKES.map((k) => [(k * g) / expiry, g]);
  });
  const ratiosFor = (excessVols: readonly number[]): number[] => {
    const [slope, lift] = leastSquares(rows, excessVols)?.coefficients ?? [NaN, NaN];
    const found = groupFromLine({ slope, intercept: truth.sigmaBar + lift }, truth.sigmaBar);
    return NAMES.map((name) => found[name] / truth[name]);
  };
  const ratios = ratiosFor(
    smiles.flatMap(({ vols }) => [...vols].map((vol) => vol - truth.sigmaBar)),
  );
  // The fit is linear, so each quote's error bar passes through it on its own.
  const bars = smiles.flatMap(({ volErrors }) => [...volErrors]);
  const shifts = bars.map((bar, i) => ratiosFor(bars.map((_, j) => (i === j ? bar : 0))));
  return ratios.map((ratio, i) => ({
    value: ratio - 1,
    noise: shifts.reduce((sum, shift) => sum + Math.abs(shift[i]), 0),
  }));
}

function lineRecovery(name: string, source: string, regime: Regime, variable: string): Claim {
  const statement = `Regressing reference vols on ${variable} recovers V2 and V3, with relative errors of order 1 in the root of epsilon.`;
  const spec = { method: fouqueOu, name, source, regime, statement, statedOrder: 1 };
  return paperClaim({ ...spec, kind: 'calibration' }, (point, context) => {
    const errors = ROOT_EPSILONS.map((root) =>
      fitErrors({ ...point, epsilon: root * root }, context),
    );
    // A pass rules out a bias of half a percent; the cut-off's share is far below the 1e-5 let through.
    const test = { order: 1, resolution: 5e-3, negligible: 1e-5 };
    const ladder = { ...test, stepName: 'root of epsilon', steps: ROOT_EPSILONS };
    return everyOutcome(
      NAMES.map((field, i) =>
        judgeErrors(
          { ...ladder, errorName: `relative error in ${field.toUpperCase()}` },
          (_, rung) => errors[rung][i],
        ),
      ),
    );
  });
}

export const fouqueRecoveryClaims: readonly Claim[] = [
  lineRecovery('recovery', 'Equations (42) and (43)', steady, 'log-moneyness over expiry'),
  lineRecovery(
    'recovery-with-cycle',
    'Equations (46) and (47)',
    cycling,
    'log-moneyness over effective maturity',
  ),
];
