/** Symmetries that a Heston formula may keep or break. Those it breaks are expected failures. */
import type { MethodInfo } from '../../../core/method.js';
import { pickParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import {
  changeOfClock,
  oppositeStrike,
  symmetries,
  symmetryClaim,
  type Symmetry,
} from '../../kinds/symmetry.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { commonSymmetries } from './symmetries.js';

/** The model seen with the forward as numeraire is Heston again. */
const changeOfNumeraire: Symmetry = {
  statement:
    'The vol is unchanged when k and rho change sign, kappa falls by rho xi and kappa theta is kept.',
  mirror(input, model) {
    const { v0, kappa, theta, xi, rho } = pickParams('heston', input.params);
    const slower = kappa - rho * xi;
    const params = { v0, kappa: slower, theta: (kappa * theta) / slower, xi, rho: -rho };
    return { params, forward: input.forward, strike: oppositeStrike(input, model) };
  },
};

/** `numeraire` says how the claim on the change of numeraire ends. The model itself keeps it. */
export function hestonSymmetries(
  method: MethodInfo,
  regime: Regime,
  numeraire: Claim['expected'],
): Claim[] {
  const common = { method, regime, source: 'A candidate symmetry of Heston' };
  return [
    ...commonSymmetries(method, regime),
    symmetryClaim({
      ...common,
      name: 'change-of-clock',
      symmetry: changeOfClock({ v0: 1, kappa: 1, theta: 1, xi: 1 }),
    }),
    symmetryClaim({
      ...common,
      name: 'mirror-with-rho',
      expected: 'fails',
      symmetry: symmetries['mirror-with-rho'],
    }),
    symmetryClaim({
      ...common,
      name: 'change-of-numeraire',
      expected: numeraire,
      regime: variantOf(regime, 'reverting', 'kappa from 1', { kappa: { min: 1, max: 6 } }),
      symmetry: changeOfNumeraire,
    }),
  ];
}
