/** Antonov, Konikov and Spector's map. It has no value at beta = 1, or where no nu matches. */
import { antonov as method, mappedNuSquared } from '../../../approximations/antonov/antonov.js';
import { pickParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { exactClaim } from '../../kinds/budget.js';
import { orderClaim } from '../../kinds/order.js';
import type { Regime } from '../../regime.js';
import { sabrWide, variantOf } from '../../regimes/claim-regimes.js';
import { candidateSymmetries, sabrShort } from './sabr-symmetries.js';
import { commonSymmetries } from './symmetries.js';

const source = 'Its construction';

const mappable = variantOf(
  sabrWide,
  'mappable',
  'where a model with rho = 0 matches',
  {},
  {
    text: 'beta < 1 and (2 - 3 rho^2) nu > 3 rho (1 - beta) localVol',
    holds: (point) =>
      point.beta < 1 && mappedNuSquared(pickParams('sabr', point), point.forward) > 0,
  },
);

/** A box that is mappable throughout. */
const narrowed = (regime: Regime): Regime =>
  variantOf(regime, 'mappable', 'where a model with rho = 0 matches', {
    beta: { min: 0, max: 0.95 },
    nu: { min: 0.3, max: 1 },
    rho: regime.ranges.rho === 0 ? 0 : { min: -0.7, max: 0.2 },
  });

const common = { method, source, regime: mappable, partOf: sabrWide, order: 2 };
const nearTheMoney = { ...common, approach: shortExpiry('sqrt-expiry') };

export const antonovClaims: readonly Claim[] = [
  orderClaim({ ...nearTheMoney, name: 'order-near-the-money' }),
  orderClaim({ ...nearTheMoney, name: 'order-at-the-money', part: 'at-the-money' }),
  orderClaim({ ...common, name: 'order-at-fixed-strike', approach: shortExpiry('fixed-strike') }),
  exactClaim({
    method,
    source,
    name: 'exact-at-zero-rho',
    statement: 'At rho = 0 it is exact, at any expiry.',
    regime: variantOf(sabrWide, 'uncorrelated-years', 'rho = 0, up to five years', {
      beta: { min: 0, max: 0.95 },
      rho: 0,
      expiry: { min: 0.5, max: 5 },
      deviations: { min: -1, max: 1 },
    }),
  }),
  ...commonSymmetries(method, narrowed(sabrShort), null),
  ...candidateSymmetries(
    method,
    { keeps: ['swap-forward-and-strike', 'change-of-clock'] },
    narrowed,
  ),
];
