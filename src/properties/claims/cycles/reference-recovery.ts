/** The two-stage fit on the model's own prices, rather than on the paper's formula. */
import { ouGroupParameters, skewLine } from '../../../approximations/fouque/fouque.js';
import { CYCLE_DAYS } from '../../../approximations/fouque/maturity-cycle.js';
import { pickParams } from '../../../models/index.js';
import { evenSpacing, fitEtm } from '../../../market/history/slope-fits.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import { ouFourier } from '../../../reference/pde/ou-fourier.js';
import type { Claim } from '../../claim.js';
import { judgeLimit, worstOutcome } from '../../outcomes.js';

const EXPIRY_DAYS = [15, 45, 75];
const KS = [-0.04, -0.02, 0, 0.02, 0.04];
const TOLERANCE = 1e-7;

/** The mean of 1 / sqrt(speed) is 2 g / 3, and the g goes into the effective maturity. */
const MEAN_SLOWNESS = 2 / 3;

/**
 * The neglected terms leave relative errors of order sqrt(epsilon): about 0.02% in A and 1 to 2% in B
 * on this regime. Leaving out the division by g would cost B about 15%.
 */
const LIMITS = { A: 0.002, B: 0.05 };

/** Bounds on how far an error of 1 in every vol moves each estimate, on these quotes. */
const GAINS = { A: 4, B: 1.5 };

export const referenceRecovery: Claim = {
  id: 'fouque-ou/two-stage-recovery-from-prices',
  method: 'fouque-ou',
  kind: 'calibration',
  paper: 'fouque',
  source: 'Equation (46) and section 5',
  statement:
    "Fitted to the reference's vols under a fast factor with a 30-day cycle, the two-stage fit returns the A and B that the group parameters predict.",
  expected: 'holds',
  regime: {
    id: 'ou-fast-cycle',
    title: 'A very fast OU factor with a 30-day cycle',
    model: 'ou',
    ranges: {
      ...{ level: 0.2, m: 0, nu: 1, lambda: 0.2, y0: 0, epsilon: 1e-5 },
      ...{ cycle: CYCLE_DAYS / DAYS_PER_YEAR, speedCap: 1000 },
      amplitude: { min: 0.05, max: 0.1 },
      rho: { min: -0.7, max: -0.3 },
    },
  },
  runs: 3,
  judge(point, context) {
    const params = pickParams('ou', point);
    const smiles = EXPIRY_DAYS.map((expiryDay) => {
      const request = { forward: 1, expiry: expiryDay / DAYS_PER_YEAR, strikes: KS.map(Math.exp) };
      const { vols, volErrors } = context.reference(ouFourier, params, request, {
        tolerance: TOLERANCE,
      });
      return {
        expiryDay,
        expiry: request.expiry,
        ks: KS,
        vols: [...vols],
        error: Math.max(...volErrors),
      };
    });
    const group = ouGroupParameters({ ...params, cycle: undefined }, 1);
    const { slope, intercept } = skewLine(group);
    const { b, lines } = fitEtm(
      [{ day: 0, spot: 1, smiles }],
      group.sigmaBar,
      evenSpacing(CYCLE_DAYS),
    );
    const found = { A: lines[0]?.slope ?? NaN, B: b };
    const truth = { A: MEAN_SLOWNESS * slope, B: MEAN_SLOWNESS * (intercept - group.sigmaBar) };
    const volError = Math.max(...smiles.map(({ error }) => error));
    return worstOutcome(
      (['A', 'B'] as const).map((name) =>
        judgeLimit({
          name: `relative error in ${name}`,
          value: Math.abs(found[name] / truth[name] - 1),
          limit: LIMITS[name],
          noise: (GAINS[name] * volError) / Math.abs(truth[name]),
        }),
      ),
    );
  },
};
