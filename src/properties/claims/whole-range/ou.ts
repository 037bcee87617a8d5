/** `ou-fourier` over all that it accepts. Its only rival, `ou-mc`, is held to it elsewhere. */
import { blackPrice } from '../../../core/black.js';
import { pickParams, type OuParams } from '../../../models/index.js';
import { pathVariance, stationaryVariance } from '../../../reference/exact/ou-variances.js';
import { ouFourier } from '../../../reference/pde/ou-fourier.js';
import type { Claim } from '../../claim.js';
import type { Case, Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { correlationAt, dialledClaim, toleranceIn } from './dialled.js';
import { AN_HOUR } from './whole-range.js';
import { exactSource, type PriceSource } from './sources.js';

/** `swing` is the amplitude over the level, `reversion` the expiry over epsilon, `cycles` over the cycle. */
function paramsOf(point: Case): OuParams {
  const { level, swing, m, nu, rhoDial, lambda, y0, reversion, cycles, expiry } = point;
  return {
    ...{ level, amplitude: swing * level, m, nu, rho: correlationAt(rhoDial), lambda, y0 },
    epsilon: expiry / reversion,
    ...(cycles && { cycle: expiry / cycles }),
  };
}

const whole: Regime = {
  id: 'ou-whole',
  title: 'OU factor, frozen to instant, an hour to 50 years',
  model: 'ou',
  ranges: {
    level: { min: 0.01, max: 1, scale: 'log' },
    swing: { min: -0.95, max: 0.95 },
    m: { min: -2, max: 2 },
    nu: { min: 0.01, max: 20, scale: 'log' },
    rhoDial: { min: -1, max: 1 },
    lambda: { min: -2, max: 2 },
    y0: { min: -3, max: 3 },
    reversion: { min: 1e-4, max: 1e6, scale: 'log' },
    forward: { min: 1e-8, max: 1e10, scale: 'log' },
    expiry: { min: AN_HOUR, max: 50, scale: 'log' },
    deviations: { min: 0.5, max: 5 },
    looseness: { min: 0, max: 1 },
  },
};

/** The regimes stop short of their limits by far less than the variances' own rounding, this. */
const LIMIT_ERROR = 1e-12;

function blackAt(
  title: string,
  variance: (params: OuParams, expiry: number) => number,
): PriceSource {
  return exactSource(title, (params, forward, strike, expiry) => [
    blackPrice(forward, strike, expiry, Math.sqrt(variance(pickParams('ou', params), expiry))),
    LIMIT_ERROR * Math.sqrt(forward * strike),
  ]);
}

const finer: PriceSource = {
  title: 'its own price at a hundredth of the tolerance',
  prices: (smileCase) =>
    smileCase.context.reference(ouFourier, smileCase.params, smileCase.request, {
      tolerance: toleranceIn(smileCase, ouFourier) / 100,
    }),
};

const noiseless = variantOf(whole, 'noiseless', 'nu = 1e-18', { nu: 1e-18 });
const alongThePath = blackAt("Black's price along the factor's path", pathVariance);

const common = { engine: ouFourier, paramsOf, strikesPerSide: 1 };

export const ouWholeRange: readonly Claim[] = [
  dialledClaim({
    ...common,
    name: 'whole-range-converged',
    regime: whole,
    against: finer,
    runs: 5,
    thoroughRuns: 150,
  }),
  dialledClaim({
    ...common,
    name: 'whole-range-instant',
    regime: variantOf(whole, 'instant', 'expiry / epsilon = 1e30', { reversion: 1e30 }),
    against: blackAt("Black's price at the stationary variance", stationaryVariance),
    runs: 5,
    thoroughRuns: 100,
  }),
  dialledClaim({
    ...common,
    name: 'whole-range-noiseless',
    regime: noiseless,
    against: alongThePath,
    runs: 5,
    thoroughRuns: 100,
  }),
  dialledClaim({
    ...common,
    name: 'whole-range-cycle',
    regime: variantOf(noiseless, 'cycle', 'with a cycle', {
      cycles: { min: 0.1, max: 6, scale: 'log' },
      reversion: { min: 1e-3, max: 3, scale: 'log' },
      deviations: { min: 0.5, max: 2 },
      looseness: { min: 0.5, max: 1 },
    }),
    against: alongThePath,
    runs: 3,
    thoroughRuns: 50,
  }),
];
