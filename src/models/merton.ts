import { DAY } from '../core/days.js';
import { defineModel, linear, log } from '../core/model.js';
import { black } from '../core/quoting.js';
import { requirePositive } from '../core/validate.js';
import {
  CRYPTO_JUMPS,
  EQUITY_JUMPS,
  FX_JUMPS,
  hasNoTwin,
  JUMP_CONVENTIONS,
  JUMP_PARAMETERS,
  JUMP_TRIALS,
  jumpEdges,
  jumpStart,
  jumpVariance,
  ORDINARY_JUMPS,
  USUAL_JUMPS,
  validateJumps,
  type JumpParams,
} from './jumps.js';
import { INDEX_LEVEL, PRICE_LEVEL_EDGES, WEEK } from './price-levels.js';
import { withJumps } from './transforms/jumps.js';
import { lognormalTransform } from './transforms/lognormal.js';

/** Merton (1976): dF = sigma F dW between jumps, with the drift that makes up for them. */
export type MertonParams = { readonly sigma: number } & JumpParams;

declare module '../core/model.js' {
  interface ParamsByModel {
    merton: MertonParams;
  }
}

export const merton = defineModel<MertonParams>({
  id: 'merton',
  title: 'Merton',
  parameters: {
    sigma: {
      meaning: 'the vol between jumps',
      names: {
        sure: 'sig vol volatility sigmad sigmas sigmabs diffusionvol diffusionvolatility diffvol',
        possible: 'v',
      },
      slider: [0.02, 0.8, 0.01, 0.2],
      search: { min: 1e-3, max: 20, offset: 0 },
    },
    ...JUMP_PARAMETERS,
  },
  conventions: JUMP_CONVENTIONS,
  validate(params) {
    requirePositive('sigma', params.sigma);
    validateJumps(params);
  },
  transform: (params, expiry) =>
    withJumps(lognormalTransform(params.sigma, expiry), params, expiry),

  quoting: black,
  typicalVol: (params) => Math.sqrt(params.sigma ** 2 + jumpVariance(params)),
  rescale: (params) => params,
  constantVol: { lambda: 0 },

  ordinary: { sigma: 0.2, ...ORDINARY_JUMPS, forward: 100, expiry: 1 },
  usual: { sigma: linear(0.1, 0.35), ...USUAL_JUMPS, forward: 100, expiry: log(0.1, 3) },
  markets: [
    {
      name: 'equity-index',
      title: 'equity index',
      ranges: { sigma: linear(0.1, 0.3), ...EQUITY_JUMPS, expiry: log(WEEK, 3) },
    },
    {
      name: 'fx',
      title: 'FX',
      ranges: { sigma: linear(0.05, 0.15), ...FX_JUMPS, expiry: log(WEEK, 2) },
    },
    {
      name: 'crypto',
      title: 'crypto',
      ranges: { sigma: linear(0.35, 0.9), ...CRYPTO_JUMPS, expiry: log(DAY, 1) },
    },
  ],
  edges: [
    ...jumpEdges({ sigma: log(0.02, 0.05) }),
    { name: 'low-vol', title: 'sigma of 2% to 7%', ranges: { sigma: log(0.02, 0.07) } },
    {
      name: 'high-vol',
      title: 'sigma of 100% to 150%',
      ranges: { sigma: linear(1, 1.5) },
      with: { expiry: log(0.05, 1) },
    },
    ...PRICE_LEVEL_EDGES,
  ],

  fitting: {
    scope: 'surface',
    hasLocalMinima: true,
    trials: {
      ...JUMP_TRIALS,
      usual: { ...JUMP_TRIALS.usual, sigma: linear(0.12, 0.3) },
      // No calibrator starts from this, so one that does not move is caught here.
      ordinary: { sigma: 0.18, ...JUMP_TRIALS.ordinary },
      // With no vol of vol to stand in for them, wide jumps are found too.
      constraint: {
        text: `${JUMP_TRIALS.constraint.text}, or |muJ| <= 0.08 and sigmaJ >= 0.2`,
        holds: (point) => hasNoTwin(point) || (Math.abs(point.muJ) <= 0.08 && point.sigmaJ >= 0.2),
      },
      markets: [...JUMP_TRIALS.markets, INDEX_LEVEL],
    },
    start(levels, shape) {
      const { jumps, rest } = jumpStart(levels, shape);
      return { sigma: rest.farVol, ...jumps };
    },
  },

  example: {
    params: { sigma: 0.15, lambda: 0.5, muJ: -0.15, sigmaJ: 0.2 },
    forward: 100,
    days: 91,
    fitStart: { sigma: 0.2, lambda: 1, muJ: -0.05, sigmaJ: 0.1 },
  },
  explorer: { forward: 1, expiry: [0.01, 3, 0.01, 0.25] },
});
