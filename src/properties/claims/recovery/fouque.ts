/** Fouque, Papanicolaou, Sircar and Solna (2003): a line fitted to reference vols gives V2 and V3. */
import {
  fouqueOu,
  groupFromLine,
  ouGroupParameters,
  type SkewLine,
} from '../../../approximations/fouque/fouque.js';
import { CYCLE_DAYS } from '../../../approximations/fouque/maturity-cycle.js';
import { OU_PARAMS } from '../../../models/ou.js';
import { pickParams } from '../../../models/index.js';
import { evenSpacing, fitEtm, fitLmmr } from '../../../market/history/slope-fits.js';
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
const ROOT_EPSILONS = geometricSteps(0.04, 0.7, 6);

const steady = singleCase('ou', 'ou-example', 'Fast OU factor, one example', OU_PARAMS);

/** The fit knows no cut-off, so this one is high enough to move it by only 1e-6. */
const cycling = variantOf(steady, 'cycling', 'with a monthly cycle', {
  cycle: CYCLE_DAYS * DAY,
  speedCap: 1e4,
});

/** V2 moves the vol by only about 1e-4 at the smallest epsilon. */
const TOLERANCE = 1e-8;

const NAMES = ['v2', 'v3'] as const;

/** The fits of the `cycles` command on one day's vols, as the line at a whole number of cycles. */
function fittedLine(vols: readonly number[], sigmaBar: number, hasCycle: boolean): SkewLine {
  const ks = LOG_STRIKES;
  const smiles = EXPIRIES.map((expiry, i) => {
    const own = vols.slice(i * ks.length, (i + 1) * ks.length);
    return { expiry, expiryDay: expiry / DAY, ks, vols: own };
  });
  if (!hasCycle) return fitLmmr(smiles) ?? { slope: NaN, intercept: NaN };
  const { b, lines } = fitEtm([{ day: 0, spot: 1, smiles }], sigmaBar, evenSpacing(CYCLE_DAYS));
  return { slope: lines[0]?.slope ?? NaN, intercept: sigmaBar + b };
}

/** The relative errors in V2 and V3. */
function fitErrors(point: Case, context: JudgeContext): Measured[] {
  const truth = ouGroupParameters(pickParams('ou', point), point.cycle ?? 1);
  const smiles = EXPIRIES.map((expiry) =>
    pricerOf('ou', context, TOLERANCE)(point, expiry, LOG_STRIKES),
  );
  const vols = smiles.flatMap((smile) => [...smile.vols]);
  const ratiosFor = (quotes: readonly number[]): number[] => {
    const line = fittedLine(quotes, truth.sigmaBar, 'cycle' in point);
    return NAMES.map((name) => groupFromLine(line, truth.sigmaBar)[name] / truth[name]);
  };
  const ratios = ratiosFor(vols);
  const bars = smiles.flatMap(({ volErrors }) => [...volErrors]);
  const moved = bars.map((bar, i) => ratiosFor(vols.with(i, vols[i] + bar)));
  return ratios.map((ratio, i) => ({
    value: ratio - 1,
    noise: moved.reduce((sum, other) => sum + Math.abs(other[i] - ratio), 0),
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
    'log-moneyness over effective maturity, in two stages,',
  ),
];
