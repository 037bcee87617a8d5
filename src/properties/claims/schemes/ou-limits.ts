/** The two limits in which the OU model is Black's, while `ou-fourier` still has a PDE to solve. */
import { blackPrice } from '../../../core/black.js';
import { gaussLegendre } from '../../../numerics/gauss-legendre.js';
import { DEFAULT_SPEED_CAP } from '../../../models/ou.js';
import { pickParams, type OuParams } from '../../../models/index.js';
import { normalPdf } from '../../../numerics/normal.js';
import { ouFourier } from '../../../reference/pde/ou-fourier.js';
import type { Claim } from '../../claim.js';
import { agreementClaim, exactPrices, type PriceSource } from './agreement.js';
import { ouInstant, ouNoiseless } from './regimes.js';

/** The regimes stop just short of their limits, by sqrt(epsilon) or nu times a factor below 1. */
const DISTANCE_FROM_LIMIT = 1e-11;
const NODES = 160;
const NORMAL_REACH = 8;

function integrate(f: (x: number) => number, start: number, end: number): number {
  const { nodes, weights } = gaussLegendre(NODES);
  const width = end - start;
  return width * nodes.reduce((sum, node, i) => sum + weights[i] * f(start + width * node), 0);
}

function varianceAt({ level, amplitude }: OuParams, y: number): number {
  return (level + amplitude * Math.tanh(y)) ** 2;
}

function stationaryVariance(params: OuParams): number {
  const weighted = (z: number): number =>
    normalPdf(z) * varianceAt(params, params.m + params.nu * z);
  return integrate(weighted, -NORMAL_REACH, NORMAL_REACH);
}

/** The mean variance along the path that Y takes with no noise, under the calendar speed. */
function pathVariance(params: OuParams, expiry: number): number {
  const { m, y0, epsilon, cycle = 0, speedCap = DEFAULT_SPEED_CAP } = params;
  const capped = cycle / speedCap;
  // The integral of the speed over the last `left` years of a cycle.
  const clock = (left: number): number =>
    left < capped ? speedCap * left : cycle * (1 + Math.log(left / capped));
  let total = 0;
  let elapsed = 0;
  for (let later = Math.ceil(expiry / cycle) - 1; later >= 0; later--) {
    const length = Math.min(cycle, expiry - later * cycle);
    const atEnd = (elapsed += clock(length));
    const variance = (left: number): number =>
      varianceAt(params, m + (y0 - m) * Math.exp((clock(left) - atEnd) / epsilon));
    const kink = Math.min(capped, length);
    total += integrate(variance, 0, kink) + integrate(variance, kink, length);
  }
  return total / expiry;
}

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
