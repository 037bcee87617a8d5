import { DAY } from '../core/days.js';
import { defineModel, linear, log, type Parameter } from '../core/model.js';
import { black } from '../core/quoting.js';
import { heston, type HestonParams } from './heston.js';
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
import { WEEK } from './price-levels.js';
import { HestonTransform } from './transforms/heston.js';
import { withJumps } from './transforms/jumps.js';

/** Bates (1996): Heston's model between jumps, with the drift that makes up for them. */
export type BatesParams = HestonParams & JumpParams;

declare module '../core/model.js' {
  interface ParamsByModel {
    bates: BatesParams;
  }
}

/** Beside jumps, these names are never Heston's kappa or xi. */
const LAMBDAS = /\b(lambda|lambd|lamb|lamda|lmbda|lam|lmbd)\b/g;

function besideJumps({ names, ...rest }: Parameter): Parameter {
  return { ...rest, names: { ...names, possible: names?.possible?.replace(LAMBDAS, '').trim() } };
}

export const bates = defineModel<BatesParams>({
  id: 'bates',
  title: 'Bates',
  parameters: {
    ...heston.parameters,
    kappa: besideJumps(heston.parameters.kappa),
    xi: besideJumps(heston.parameters.xi),
    ...JUMP_PARAMETERS,
  },
  conventions: JUMP_CONVENTIONS,
  validate(params) {
    heston.validate(params);
    validateJumps(params);
  },
  transform: (params, expiry) => withJumps(new HestonTransform(params, expiry), params, expiry),

  quoting: black,
  typicalVol: (params, forward, expiry) =>
    Math.sqrt(heston.typicalVol(params, forward, expiry) ** 2 + jumpVariance(params)),
  rescale: (params) => params,
  constantVol: { ...heston.constantVol, lambda: 0 },

  ordinary: { ...ORDINARY_JUMPS, ...heston.ordinary },
  usual: { ...USUAL_JUMPS, ...heston.usual },
  markets: [
    {
      name: 'equity-index',
      title: 'equity index',
      ranges: {
        v0: log(0.01, 0.1),
        kappa: log(0.5, 5),
        theta: log(0.01, 0.1),
        xi: linear(0.2, 1),
        rho: linear(-0.9, -0.4),
        ...EQUITY_JUMPS,
        expiry: log(WEEK, 3),
      },
    },
    {
      name: 'fx',
      title: 'FX',
      ranges: {
        v0: log(0.003, 0.02),
        kappa: log(0.5, 4),
        theta: log(0.004, 0.02),
        xi: linear(0.1, 0.5),
        rho: linear(-0.4, 0.4),
        ...FX_JUMPS,
        expiry: log(WEEK, 2),
      },
    },
    {
      name: 'crypto',
      title: 'crypto',
      ranges: {
        v0: log(0.15, 0.8),
        kappa: log(1, 10),
        theta: log(0.2, 0.8),
        xi: linear(1, 3),
        rho: linear(-0.3, 0.3),
        ...CRYPTO_JUMPS,
        expiry: log(DAY, 1),
      },
    },
  ],
  edges: [...jumpEdges({ v0: log(0.0004, 0.0025), theta: log(0.0004, 0.0025) }), ...heston.edges],

  example: {
    params: { ...heston.example.params, lambda: 0.5, muJ: -0.1, sigmaJ: 0.15 },
    forward: 100,
    days: 91,
  },
  explorer: heston.explorer,
});
