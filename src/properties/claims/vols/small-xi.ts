/** The limit of Heston's expansions in the vol of vol. */
import { parameterLimit, type Approach } from '../../kinds/approach.js';
import { geometricSteps } from '../../limits.js';
import type { Case } from '../../regime.js';
import { hestonWide, variantOf } from '../../regimes/claim-regimes.js';

/** The xi at which the variance's noise over the option's life is as large as the variance. */
const naturalXi = ({ v0, theta, expiry }: Case): number => Math.sqrt(Math.min(v0, theta) / expiry);

function smallXi(
  id: string,
  wording: string,
  rhoAt: (share: number, rho: number) => number,
): Approach {
  return parameterLimit({
    id,
    wording,
    stepName: 'vol of vol xi',
    spacing: 1,
    stepScale: naturalXi,
    steps: geometricSteps(0.5, 0.7, 13),
    paramsAt: (xi, point) => ({ xi, rho: rhoAt(xi / naturalXi(point), point.rho) }),
  });
}

export const inXi = smallXi('small-xi', 'in the vol of vol', (_, rho) => rho);
export const inXiAndRho = smallXi(
  'small-xi-and-rho',
  'as xi and rho shrink together',
  (share, rho) => 2 * share * rho,
);

export const anyExpiry = variantOf(hestonWide, 'small-xi', 'a month to five years', {
  xi: 0,
  expiry: { min: 0.08, max: 5, scale: 'log' },
});
