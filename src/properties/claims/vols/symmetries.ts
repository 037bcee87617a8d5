/** The symmetries that every formula keeps. Each formula's own claims say in which regime. */
import type { MethodInfo } from '../../../core/method.js';
import type { Claim } from '../../claim.js';
import { skewClaim, symmetries, symmetryClaim } from '../../kinds/symmetry.js';
import type { Regime } from '../../regime.js';
import { hestonWide, skewed, uncorrelated, variantOf } from '../../regimes/claim-regimes.js';

/** Short enough that every short-time formula has a value: kappa theta T / v0 stays below 0.5. */
export const hestonShort = variantOf(hestonWide, 'days', 'up to two days', {
  expiry: { min: 0.001, max: 0.005 },
});

/** `regime` needs an expiry. `even` is its part in which the smile is even, or null if none is. */
export function commonSymmetries(
  method: MethodInfo,
  regime: Regime,
  even: Regime | null = uncorrelated(regime),
): Claim[] {
  const common = { method, source: 'A symmetry of the model' };
  const evenClaim =
    even &&
    symmetryClaim({
      ...common,
      name: 'even-at-zero-rho',
      regime: even,
      symmetry: symmetries['even-in-k'],
    });
  return [
    ...(evenClaim ? [evenClaim] : []),
    symmetryClaim({
      ...common,
      name: 'scale-invariance',
      regime,
      symmetry: symmetries['scale-invariance'],
    }),
    skewClaim({ ...common, name: 'skew-sign', regime: skewed(regime) }),
  ];
}
