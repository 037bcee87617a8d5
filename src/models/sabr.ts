import { invalid } from '../core/errors.js';
import { defineModel, linear, log, type Constraint } from '../core/model.js';
import { black } from '../core/quoting.js';
import {
  requireBetween,
  requireCorrelation,
  requireNonNegative,
  requirePositive,
} from '../core/validate.js';
import { correlation, CORRELATION_EDGES } from './correlation.js';
import { OPTIONS_IN_USE, PRICE_LEVEL_EDGES } from './price-levels.js';
import { SABR_MARKETS } from './sabr-markets.js';

/**
 * dF = a F^beta dW, da = kappa (alphaBar - a) dt + nu a dZ, dW dZ = rho dt, a(0) = alpha.
 * F is absorbed at zero. Plain SABR leaves out `kappa` and `alphaBar`.
 */
export type SabrParams = {
  readonly alpha: number;
  readonly beta: number;
  readonly nu: number;
  readonly rho: number;
  readonly kappa?: number;
  readonly alphaBar?: number;
};

declare module '../core/model.js' {
  interface ParamsByModel {
    sabr: SabrParams;
  }
}

/** Paulot (2014), section 4.6, where the forward is 4. */
export const PAULOT_PARAMS = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 } as const;

export const ALPHA_NAMES = {
  sure: 'alpha0 a0 sigma0 sig0 vol0 initvol initialvol initialvolatility',
  possible: 'a sigma sig vol v0',
};
export const BETA_NAMES = { sure: 'elasticity cevexponent backbone', possible: 'b' };
export const NU_NAMES = {
  sure: 'volvol vv vvol vov vovol volofvol volofvolatility volatilityofvolatility',
  possible: 'v n xi eta gamma omega epsilon upsilon alpha sigma',
};

/** Beyond this, the formulas that calibrators fit through cannot follow the model's smile. */
export const FITTED_SMILES: Constraint = {
  text: 'nu^2 T <= 1.25',
  holds: ({ nu, expiry }) => nu * nu * expiry <= 1.25,
};

/** Absorption adds about exp(-d^2 / 2T), which no power of T sees. This keeps it under e^-10. */
const ABSORPTION_EXPONENT = 10;

function localVol({ alpha, beta }: SabrParams, forward: number): number {
  return alpha * forward ** (beta - 1);
}

/** A lower bound on the distance from today's state to a zero forward, in Brownian units. */
function distanceToZero({ alpha, beta, nu, rho }: SabrParams, forward: number): number {
  const straight = forward ** (1 - beta) / ((1 - beta) * alpha);
  if (nu === 0 || beta === 1) return straight;
  const reach = nu * straight;
  return Math.log((Math.sqrt(1 - 2 * rho * reach + reach * reach) + reach - rho) / (1 - rho)) / nu;
}

export const sabr = defineModel<SabrParams>({
  id: 'sabr',
  title: 'SABR',
  parameters: {
    alpha: {
      meaning: 'the initial vol',
      names: ALPHA_NAMES,
      slider: [0.05, 0.8, 0.01, 0.2],
      search: { min: 1e-12, max: 1e12, offset: 0 },
    },
    beta: {
      meaning: 'the exponent',
      names: BETA_NAMES,
      usuallyHeld: true,
      implicit: [1, 0.5, 0],
      slider: [0, 1, 0.05, 0.7],
      search: { min: 0, max: 1 },
    },
    nu: {
      meaning: 'the vol of vol',
      names: NU_NAMES,
      slider: [0, 1.5, 0.01, 0.4],
      search: { min: 0, max: 200, offset: 0.02 },
    },
    rho: correlation(-0.5),
    kappa: { meaning: 'the speed of mean reversion', optional: true },
    alphaBar: { meaning: 'the long-run vol', optional: true },
  },
  compounds: { rhoNu: ({ rho, nu }) => rho * nu, nuSquared: ({ nu }) => nu * nu },
  standIns: [
    {
      name: 'localVol',
      replaces: 'alpha',
      value: ({ localVol, forward, beta }) => localVol * forward ** (1 - beta),
    },
  ],
  validate({ alpha, beta, nu, rho, kappa, alphaBar }) {
    requirePositive('alpha', alpha);
    requireBetween('beta', beta, 0, 1);
    requireNonNegative('nu', nu);
    requireCorrelation('rho', rho);
    if (kappa !== undefined) requireNonNegative('kappa', kappa);
    if (kappa || alphaBar !== undefined) requirePositive('alphaBar', alphaBar);
  },

  quoting: black,
  typicalVol: localVol,
  naturalExpiry(params, forward) {
    const { alpha, nu, kappa = 0, alphaBar = alpha } = params;
    const reversion = kappa * Math.max(1, alphaBar / alpha);
    return 1 / Math.max(localVol(params, forward) ** 2, nu * nu, reversion);
  },
  longestShortExpiry: (params, forward) =>
    distanceToZero(params, forward) ** 2 / 2 / ABSORPTION_EXPONENT,

  rescale(params, factor) {
    const { alpha, beta, alphaBar } = params;
    const scale = factor ** (1 - beta);
    return { ...params, alpha: alpha * scale, ...(alphaBar && { alphaBar: alphaBar * scale }) };
  },
  skew: {
    text: 'rho nu - (1 - beta) localVol',
    direction: (params, forward) =>
      params.rho * params.nu - (1 - params.beta) * localVol(params, forward),
  },
  constantVol: { beta: 1, nu: 0 },

  ordinary: { localVol: 0.2, beta: 0.5, nu: 0.4, rho: -0.3, forward: 100, expiry: 1 },
  usual: {
    localVol: linear(0.12, 0.35),
    beta: linear(0.3, 0.9),
    nu: linear(0.15, 0.5),
    rho: linear(-0.6, 0.2),
    forward: 100,
    expiry: log(0.1, 3),
  },
  inUse: {
    ranges: {
      localVol: log(0.03, 1.5),
      beta: linear(0, 1),
      nu: log(0.01, 5),
      rho: linear(-0.99, 0.99),
      ...OPTIONS_IN_USE,
    },
  },
  markets: SABR_MARKETS,
  edges: [
    { name: 'no-vol-of-vol', title: 'nu = 0', ranges: { nu: 0 } },
    { name: 'small-vol-of-vol', title: 'nu near 0', ranges: { nu: log(1e-8, 0.03) } },
    {
      name: 'large-vol-of-vol',
      title: 'large nu',
      ranges: { nu: linear(1, 2.5) },
      with: { expiry: log(0.1, 2) },
    },
    ...CORRELATION_EDGES,
    { name: 'beta-zero', title: 'beta = 0, absorbed at zero', ranges: { beta: 0 } },
    // With rho > 0 the forward is no martingale, and sound pricers differ on what a call is.
    { name: 'beta-one', title: 'beta = 1', ranges: { beta: 1, rho: linear(-0.7, 0) } },
    { name: 'low-vol', title: 'vols of 3% to 7%', ranges: { localVol: linear(0.03, 0.07) } },
    {
      name: 'high-vol',
      title: 'vols of 100% to 150%',
      ranges: { localVol: linear(1, 1.5) },
      with: { expiry: log(0.05, 1) },
    },
    ...PRICE_LEVEL_EDGES,
  ],
  agreed: { text: 'beta < 1 or rho <= 0', holds: ({ beta, rho }) => beta < 1 || rho <= 0 },
  hedgedInForward: true,

  fitting: {
    scope: 'smile',
    formula: 'hagan',
    trials: {
      // At a forward of 1 alpha is a vol whatever beta is, as first guesses assume.
      ordinary: { forward: 1, localVol: 0.23, nu: 0.45, rho: -0.35 },
      constraint: FITTED_SMILES,
      markets: [
        {
          name: 'rate-level',
          title: 'forwards of 1% to 6%',
          ranges: { forward: linear(0.01, 0.06) },
        },
        {
          name: 'equity-level',
          title: 'forwards near 100',
          ranges: { forward: linear(80, 120) },
          with: { beta: linear(0.5, 0.9) },
        },
        {
          name: 'large-nu',
          title: 'short expiries with a large nu',
          ranges: { expiry: linear(0.05, 0.15), nu: linear(1.1, 1.9) },
        },
        {
          name: 'steep-skew',
          title: 'a steep skew',
          ranges: { rho: linear(-0.85, -0.7) },
          with: { expiry: linear(0.25, 1) },
        },
        {
          name: 'positive-rho',
          title: 'positive rho',
          ranges: { rho: linear(0.3, 0.7) },
          with: { expiry: linear(0.25, 1) },
        },
        {
          name: 'long-expiry',
          title: '3 to 5 years',
          ranges: { expiry: linear(3, 5) },
          with: { nu: linear(0.2, 0.35), localVol: linear(0.12, 0.2) },
        },
        {
          name: 'beta-zero',
          title: 'beta = 0',
          ranges: { beta: 0 },
          with: { expiry: linear(0.25, 1) },
        },
        {
          name: 'beta-one',
          title: 'beta = 1',
          ranges: { beta: 1 },
          with: { expiry: linear(0.25, 1) },
        },
      ],
    },
    start: ({ forward, expiry, nearVol }, { spread, speed, tilt: rho }, { beta = speed }) => ({
      alpha: nearVol / forward ** (beta - 1),
      beta,
      nu: (0.6 * spread) / Math.sqrt(expiry + 0.02),
      rho,
    }),
    unitSetBy: { alpha: 'beta' },
  },

  example: { params: PAULOT_PARAMS, forward: 4, days: 730 },
  explorer: { forward: 1, expiry: [0.05, 15, 0.05, 2.5] },
});

/** For methods that know plain SABR only: ignoring the drift would give a wrong number. */
export function refuseMeanReversion(method: string, params: SabrParams): void {
  if (params.kappa) throw invalid('kappa', params.kappa, `${method} has no mean reversion`);
}
