/** Forde, Jacquier and Lee (2012): Examples 4.6 and 5.2. */
import { fordeCalibrator } from '../../../approximations/forde/calibrator.js';
import { forde1 } from '../../../approximations/forde/forde.js';
import { pickParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { judgeLimit, worstOutcome } from '../../outcomes.js';
import { evidenceTable, paperClaim, pricerOf, rescaled, singleCase } from './evidence.js';
import { judgeDigits, paperQuotes } from './examples.js';

export const fordeExample = singleCase('heston', 'forde-example', "Forde's example", {
  v0: 0.04,
  kappa: 1.15,
  theta: 0.04,
  xi: 0.2,
  rho: -0.4,
});

const smileExample = paperClaim(
  {
    method: forde1,
    name: 'published-smiles',
    source: 'Example 4.6',
    regime: fordeExample,
    statement:
      'Up to half a year the corrected smile is within 0.18 vol points, to those digits. The paper gives no range of strikes; |k| up to 0.2 is taken.',
  },
  (point, context) => {
    const logStrikes = [-0.2, -0.15, -0.1, -0.05, 0, 0.05, 0.1, 0.15, 0.2];
    const expiries = [0.1, 0.25, 0.5];
    const errors = expiries.map((expiry) => {
      const { vols, volErrors } = pricerOf('heston', context)(point, expiry, logStrikes);
      const request = { forward: 1, expiry, strikes: logStrikes.map(Math.exp) };
      const ours = forde1.smile(pickParams('heston', point), request).vols;
      return logStrikes.map((_, i) =>
        rescaled({ value: vols[i], noise: volErrors[i] }, ours[i], -0.01),
      );
    });
    const outcomes = errors
      .flat()
      .map(({ value, noise }) =>
        judgeLimit({ name: 'error in vol points', value: Math.abs(value), limit: 0.185, noise }),
      );
    const table = evidenceTable(
      'Formula less reference, in vol points',
      ['k', ...expiries.map((expiry) => `${expiry} years`)],
      logStrikes.map((k, i) => [k, ...errors.map((row) => row[i].value)]),
    );
    return { ...worstOutcome(outcomes), table };
  },
);

const calibrationExample = paperClaim(
  {
    method: fordeCalibrator,
    name: 'published-estimates',
    source: 'Example 5.2',
    regime: fordeExample,
    statement:
      'The four variances, and from their unrounded values the estimates, come out to every printed digit.',
  },
  (point, context) => {
    const quotes = paperQuotes(fordeCalibrator, point, context);
    const [nearBelow, , nearAbove, farBelow, , farAbove] = quotes.map(({ vol }) => vol * vol);
    const [fit] = fordeCalibrator.calibrate(quotes, { held: { v0: point.v0 } }).solutions;
    return judgeDigits('Example 5.2', [
      ['V(0.1, 0.1)', '0.03644', nearAbove],
      ['V(-0.1, 0.1)', '0.04395', nearBelow],
      ['V(0.1, 0.25)', '0.03610', farAbove],
      ['V(-0.1, 0.25)', '0.04325', farBelow],
      ['kappa', '1.104', fit.kappa],
      ['theta', '0.04105', fit.theta],
      ['xi', '0.1907', fit.xi],
      ['rho', '-0.4069', fit.rho],
    ]);
  },
);

export const fordeExampleClaims: readonly Claim[] = [smileExample, calibrationExample];
