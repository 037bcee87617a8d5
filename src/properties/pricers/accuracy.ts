/** The claim that a pricer agrees with the reference throughout a regime. */
import type { Claim } from '../claim.js';
import type { Regime } from '../regime.js';
import { pricerClaim, toleranceText } from './claim-header.js';
import { explain } from './explain.js';
import { compareSheet, worstOf } from './judge-sheet.js';
import { caseOfOption, sheetOf } from './sheet.js';
import type { Standard } from './standard.js';

/** A simulation is slow, and its errors are luck, which no search should follow. */
const EFFORT = {
  exact: { runs: 10, strikes: 7, climb: { corners: 4, starts: 1, evaluations: 16 } },
  simulated: { runs: 4, strikes: 2, climb: { corners: 2, starts: 0, evaluations: 0 } },
};

/** With `scale` times the usual number of cases, for a check of few regimes. */
export function accuracyClaim(standard: Standard, name: string, regime: Regime, scale = 1): Claim {
  const { runs, strikes, climb } = EFFORT[standard.sampling === 'none' ? 'exact' : 'simulated'];
  const statement = `Every price is ${toleranceText(standard)}: ${regime.title}.`;
  return {
    ...pricerClaim(standard, name, regime, { kind: 'accuracy', statement, runs: scale * runs }),
    climb: { ...climb, corners: scale * climb.corners, evaluations: scale * climb.evaluations },
    judge(point, context) {
      const sheet = sheetOf(standard, regime, point, strikes);
      const { outcome, worst } = worstOf(standard, compareSheet(standard, sheet, context));
      return { ...outcome, narrowed: caseOfOption({}, sheet, worst.contract) };
    },
    explain: (failing, context) => explain(standard, failing.case, context),
  };
}
