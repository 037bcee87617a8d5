import { DAY } from '../core/days.js';
import { invalid } from '../core/errors.js';
import { defineModel, linear, log } from '../core/model.js';
import { black } from '../core/quoting.js';
import {
  requireBetween,
  requireCorrelation,
  requireFinite,
  requireNonNegative,
  requirePositive,
} from '../core/validate.js';
import { correlation, CORRELATION_EDGES } from './correlation.js';
import { OPTIONS_IN_USE, PRICE_LEVEL_EDGES, WEEK } from './price-levels.js';

/**
 * dF = F f(Y) dW with f(y) = level + amplitude tanh(y), dW dZ = rho dt, Y(0) = y0 and
 * dY = [s (m - Y) - nu sqrt(2 s) lambda] dt + nu sqrt(2 s) dZ, where s = speed(t) / epsilon.
 *
 * The speed is 1, unless `cycle` gives the years between listed expiries (the option's own being
 * one of them): then it is min(cycle / time to the next expiry, speedCap).
 */
export type OuParams = {
  readonly level: number;
  readonly amplitude: number;
  readonly m: number;
  readonly nu: number;
  readonly rho: number;
  readonly lambda: number;
  readonly y0: number;
  readonly epsilon: number;
  readonly cycle?: number;
  readonly speedCap?: number;
};

declare module '../core/model.js' {
  interface ParamsByModel {
    ou: OuParams;
  }
}

/** With a 30-day cycle this freezes the speed over the last day. */
export const DEFAULT_SPEED_CAP = 30;

/** A vol between 10% and 30%. It still needs an `epsilon`. */
export const OU_PARAMS = {
  level: 0.2,
  amplitude: 0.1,
  m: 0,
  nu: 1,
  rho: -0.6,
  lambda: 0.2,
  y0: 0,
} as const;

const FAST_FACTOR = {
  level: linear(0.18, 0.25),
  amplitude: linear(0.05, 0.1),
  m: 0,
  nu: 1,
  rho: linear(-0.7, -0.3),
  lambda: 0.2,
  y0: 0,
  epsilon: log(0.001, 0.01),
};

export const ou = defineModel<OuParams>({
  id: 'ou',
  title: 'Fast OU factor',
  parameters: {
    level: { meaning: 'the middle of the range of the vol', slider: [0.16, 0.4, 0.01, 0.2] },
    amplitude: { meaning: 'half the range of the vol', slider: [0, 0.15, 0.01, 0.1] },
    m: { meaning: 'the mean of the factor', slider: [-1, 1, 0.05, 0] },
    nu: { meaning: 'the standard deviation of the factor', slider: [0.1, 2, 0.05, 1] },
    rho: correlation(-0.6),
    lambda: {
      meaning: 'the market price of volatility risk',
      names: { sure: 'lambd lamb lamda lmbda lam' },
      slider: [-0.5, 0.5, 0.05, 0.2],
    },
    y0: { meaning: 'the initial factor', slider: [-2, 2, 0.1, 0] },
    epsilon: {
      meaning: 'the time of mean reversion',
      names: { sure: 'eps' },
      slider: [0.001, 0.1, 0.001, 0.01],
    },
    cycle: { meaning: 'the years between listed expiries', optional: true },
    speedCap: { meaning: 'the most that a cycle speeds the factor up', optional: true },
  },
  validate({ level, amplitude, m, nu, rho, lambda, y0, epsilon, cycle, speedCap }) {
    requirePositive('level', level);
    requireFinite('amplitude', amplitude);
    if (Math.abs(amplitude) >= level) {
      throw invalid('amplitude', amplitude, `must be smaller in size than level (${level})`);
    }
    requireFinite('m', m);
    requirePositive('nu', nu);
    requireCorrelation('rho', rho);
    requireFinite('lambda', lambda);
    requireFinite('y0', y0);
    requirePositive('epsilon', epsilon);
    if (cycle !== undefined) requireNonNegative('cycle', cycle);
    if (speedCap !== undefined) requireBetween('speedCap', speedCap, 1, 1e6);
  },

  quoting: black,
  typicalVol: ({ level, amplitude, m }) => level + amplitude * Math.tanh(m),
  naturalExpiry: ({ epsilon }) => epsilon,

  rescale: (params) => params,
  skew: { text: 'rho', direction: ({ rho, amplitude }) => rho * Math.sign(amplitude) },
  constantVol: { amplitude: 0 },

  ordinary: { ...OU_PARAMS, epsilon: 0.02, forward: 100, expiry: 1 },
  usual: {
    level: linear(0.18, 0.3),
    amplitude: linear(0.04, 0.12),
    m: linear(-0.5, 0.5),
    nu: linear(0.5, 1.2),
    rho: linear(-0.8, 0.2),
    lambda: linear(-0.3, 0.3),
    y0: linear(-0.5, 0.5),
    epsilon: log(0.01, 0.1),
    forward: 100,
    expiry: log(0.1, 2),
  },
  inUse: {
    ranges: {
      level: linear(0.16, 0.8),
      amplitude: linear(0.01, 0.15),
      m: linear(-1, 1),
      nu: log(0.1, 2),
      rho: linear(-0.99, 0.99),
      lambda: linear(-0.5, 0.5),
      y0: linear(-2, 2),
      epsilon: log(1e-4, 0.1),
      ...OPTIONS_IN_USE,
    },
  },
  markets: [
    {
      name: 'fast-mean-reversion',
      title: 'constant speed',
      ranges: { ...FAST_FACTOR, expiry: log(WEEK, 1) },
    },
    {
      name: 'fouque',
      title: 'with the monthly cycle of Fouque et al.',
      paper: 'fouque',
      ranges: {
        ...FAST_FACTOR,
        cycle: 30 * DAY,
        expiry: log(WEEK, 0.25),
      },
    },
  ],
  edges: [
    { name: 'small-vol-of-vol', title: 'nu near 0', ranges: { nu: log(1e-4, 0.05) } },
    { name: 'large-vol-of-vol', title: 'large nu', ranges: { nu: linear(1.5, 3) } },
    ...CORRELATION_EDGES,
    { name: 'slow-reversion', title: 'large epsilon', ranges: { epsilon: log(1, 100) } },
    { name: 'fast-reversion', title: 'tiny epsilon', ranges: { epsilon: log(1e-4, 1e-3) } },
    ...PRICE_LEVEL_EDGES,
  ],

  example: { params: { ...OU_PARAMS, epsilon: 0.02 }, forward: 100, days: 73 },
  study: { draws: { quick: 8, thorough: 48 } },
  explorer: { forward: 1, expiry: [0.02, 2, 0.01, 0.25] },
});
