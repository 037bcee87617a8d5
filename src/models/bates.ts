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
  JUMP_TRIALS,
  jumpEdges,
  jumpStart,
  jumpVariance,
  ORDINARY_JUMPS,
  USUAL_JUMPS,
  validateJumps,
  type JumpParams,
} from './jumps.js';
import { INDEX_LEVEL, WEEK } from './price-levels.js';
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

  fitting: {
    scope: 'surface',
    hasLocalMinima: true,
    trials: {
      ...JUMP_TRIALS,
      ordinary: { ...heston.fitting?.trials.ordinary, ...JUMP_TRIALS.ordinary },
      usual: {
        ...JUMP_TRIALS.usual,
        v0: log(0.03, 0.07),
        kappa: linear(1.2, 3),
        theta: log(0.035, 0.08),
        xi: linear(0.25, 0.55),
        rho: linear(-0.75, -0.45),
      },
      markets: [
        ...JUMP_TRIALS.markets,
        {
          name: 'steep-skew',
          title: 'a steep skew, Feller violated',
          ranges: { xi: linear(0.65, 0.8) },
        },
        {
          name: 'inverted',
          title: 'vols that fall with expiry',
          ranges: { v0: linear(0.09, 0.12) },
        },
        INDEX_LEVEL,
      ],
    },
    start(levels, shape, fixed) {
      const { jumps, rest } = jumpStart(levels, shape);
      return { ...heston.fitting?.start(rest, shape, fixed), ...jumps };
    },
  },

  example: {
    params: { ...heston.example.params, lambda: 0.5, muJ: -0.1, sigmaJ: 0.15 },
    forward: 100,
    days: 91,
    fitStart: {
      v0: 0.05,
      kappa: 1,
      theta: 0.05,
      xi: 0.4,
      rho: -0.4,
      lambda: 1,
      muJ: -0.05,
      sigmaJ: 0.1,
    },
  },
  explorer: heston.explorer,
});
