/** The deterministic SABR engines against each other and against the exact cases. */
import type { Reference } from '../../../core/method.js';
import { pickParams } from '../../../models/index.js';
import { EXACT_PRICE_ERROR, exactSabrPrice } from '../../../reference/exact/uncorrelated-sabr.js';
import { sabrFourier } from '../../../reference/pde/sabr-fourier.js';
import { sabrAdi, sabrYanenko } from '../../../reference/pde/sabr-grid.js';
import type { Claim } from '../../claim.js';
import { agreementClaim, exactPrices, pricesOf } from './agreement.js';
import {
  sabrConstantVol,
  sabrDriftingVol,
  sabrEngines,
  sabrReverting,
  sabrUncorrelated,
} from './regimes.js';

const exact = exactPrices(EXACT_PRICE_ERROR, (params, forward, strike, expiry) =>
  exactSabrPrice(pickParams('sabr', params), forward, strike, expiry),
);

/** The looser engine of a pair owns the claim, so that its tolerance sets the resolution. */
function pairClaim(method: Reference, other: Reference): Claim {
  return agreementClaim({
    method,
    name: `agrees-with-${other.id}`,
    source: 'Two discretisations of one model',
    statement: `Its prices agree with those of ${other.id} within the two error bars.`,
    regime: sabrEngines,
    against: pricesOf(other),
    sharesPricesWith: 'sabr-engine-pairs',
  });
}

function anchorClaims(method: Reference): Claim[] {
  return [
    agreementClaim({
      method,
      name: 'cev-limit',
      source: 'The absorbed CEV price',
      statement: 'At nu = 0 it gives the CEV price within its error bar.',
      regime: sabrConstantVol,
      against: exact,
    }),
    agreementClaim({
      method,
      name: 'exact-at-zero-correlation',
      source: 'Antonov, Konikov and Spector (2013)',
      statement: 'At rho = 0 it gives the exact absorbed price within its error bar.',
      regime: sabrUncorrelated,
      against: exact,
    }),
  ];
}

export const sabrAgreementClaims: readonly Claim[] = [
  pairClaim(sabrAdi, sabrFourier),
  pairClaim(sabrYanenko, sabrFourier),
  pairClaim(sabrYanenko, sabrAdi),
  ...[sabrFourier, sabrAdi, sabrYanenko].flatMap(anchorClaims),
  agreementClaim({
    method: sabrYanenko,
    name: 'agrees-with-sabr-adi-under-mean-reversion',
    source: 'Two discretisations of one model',
    statement: 'With mean reversion its prices agree with those of sabr-adi within the error bars.',
    regime: sabrReverting,
    runs: 4,
    against: pricesOf(sabrAdi),
  }),
  agreementClaim({
    method: sabrAdi,
    name: 'cev-limit-under-mean-reversion',
    source: 'The absorbed CEV price, on a deterministic clock',
    statement:
      "At nu = 0 with mean reversion it gives the CEV price at the vol's root mean square.",
    regime: sabrDriftingVol,
    runs: 4,
    against: exact,
  }),
];
