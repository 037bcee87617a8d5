/** The two limits in which the OU model is Black's, while `ou-fourier` still has a PDE to solve. */
import { blackPrice } from '../../../core/black.js';
import { pickParams, type OuParams } from '../../../models/index.js';
import { pathVariance, stationaryVariance } from '../../../reference/exact/ou-variances.js';
import { ouFourier } from '../../../reference/pde/ou-fourier.js';
import type { Claim } from '../../claim.js';
import { agreementClaim, exactPrices, type PriceSource } from './agreement.js';
import { ouInstant, ouNoiseless } from './regimes.js';

/** The regimes stop just short of their limits, by sqrt(epsilon) or nu times a factor below 1. */
const DISTANCE_FROM_LIMIT = 1e-11;

function blackAt(variance: (params: OuParams, expiry: number) => number): PriceSource {
  return exactPrices(DISTANCE_FROM_LIMIT, (params, forward, strike, expiry) =>
    blackPrice(forward, strike, expiry, Math.sqrt(variance(pickParams('ou', params), expiry))),
  );
}

export const ouLimitClaims: readonly Claim[] = [
  agreementClaim({
    method: ouFourier,
    kind: 'law',
    name: 'black-limit',
    source: 'Averaging over the fast factor',
    statement: "As epsilon vanishes it gives Black's price at the stationary mean of f(Y)^2.",
    regime: ouInstant,
    against: blackAt(stationaryVariance),
  }),
  agreementClaim({
    method: ouFourier,
    kind: 'law',
    name: 'black-limit-with-cycle',
    source: 'A deterministic vol',
    statement:
      "As nu vanishes it gives Black's price at the mean of f(Y)^2 along the factor's path.",
    regime: ouNoiseless,
    runs: 2,
    against: blackAt(pathVariance),
  }),
];
