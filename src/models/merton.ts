import { DAY } from '../core/days.js';
import { defineModel, linear, log } from '../core/model.js';
import { black } from '../core/quoting.js';
import { requirePositive } from '../core/validate.js';
import {
  CRYPTO_JUMPS,
  EQUITY_JUMPS,
  FX_JUMPS,
  JUMP_CONVENTIONS,
  JUMP_PARAMETERS,
  jumpEdges,
  jumpVariance,
  ORDINARY_JUMPS,
  USUAL_JUMPS,
  validateJumps,
  type JumpParams,
} from './jumps.js';
import { PRICE_LEVEL_EDGES, WEEK } from './price-levels.js';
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

  example: {
    params: { sigma: 0.15, lambda: 0.5, muJ: -0.15, sigmaJ: 0.2 },
    forward: 100,
    days: 91,
  },
  explorer: { forward: 1, expiry: [0.01, 3, 0.01, 0.25] },
});
