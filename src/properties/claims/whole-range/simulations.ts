/** The simulations against the deterministic engines, wherever a few hundred steps can follow the model. */
import { bestReference } from '../../../reference/best-reference.js';
import { hestonMc } from '../../../reference/simulation/heston-mc.js';
import { ouMc } from '../../../reference/simulation/ou-mc.js';
import { sabrMc } from '../../../reference/simulation/sabr-mc.js';
import type { Claim } from '../../claim.js';
import type { Regime } from '../../regime.js';
import { variantOf } from '../../regimes/claim-regimes.js';
import { caseSeed, type Simulator } from '../simulation/statistical.js';
import { hestonExploding, hestonWhole } from './heston.js';
import { engineSource, type PriceSource } from './sources.js';
import { AN_HOUR, wholeRangeClaim } from './whole-range.js';

const PATHS = 4096;

/** A contradiction is a miss of two error bars: eight standard errors, and twice the bias bound. */
const WIDENING = 2;

/** An estimate: the normal tail is 1e-15, and the skew of the prices on so few paths sets the rate. */
const FALSE_ALARMS_PER_STRIKE = 1e-7;

function simulated(engine: Simulator): PriceSource {
  return {
    title: engine.id,
    prices({ point, params, request, context }) {
      const options = { paths: PATHS, seed: caseSeed(point, context) };
      const smile = context.reference(engine, params, request, options);
      return { ...smile, priceErrors: smile.priceErrors.map((error) => WIDENING * error) };
    },
  };
}

const deviations = { min: 0.3, max: 3 };

function affordable(base: Regime): Regime {
  const { text, holds } = base.constraint ?? {};
  return variantOf(
    base,
    'simulated',
    'simulated',
    { deviations },
    {
      text: `${text ? `${text}, and ` : ''}kappa expiry <= 200`,
      holds: (point) => point.kappa * point.expiry <= 200 && (holds?.(point) ?? true),
    },
  );
}

const sabr: Regime = {
  id: 'sabr-whole-simulated',
  title: 'SABR, an hour to 50 years, simulated',
  model: 'sabr',
  ranges: {
    localVol: { min: 0.02, max: 1.5, scale: 'log' },
    beta: { min: 0, max: 1 },
    nu: { min: 0.01, max: 5, scale: 'log' },
    rho: { min: -0.999, max: 0.999 },
    forward: { min: 1e-3, max: 1e5, scale: 'log' },
    expiry: { min: AN_HOUR, max: 50, scale: 'log' },
    deviations,
  },
  constraint: { text: 'nu^2 expiry <= 100', holds: ({ nu, expiry }) => nu * nu * expiry <= 100 },
};

const ou: Regime = {
  id: 'ou-whole-simulated',
  title: 'Fast OU factor, an hour to 50 years, simulated',
  model: 'ou',
  ranges: {
    level: { min: 0.2, max: 1, scale: 'log' },
    amplitude: { min: -0.199, max: 0.199 },
    m: { min: -2, max: 2 },
    nu: { min: 0.01, max: 4, scale: 'log' },
    rho: { min: -0.999, max: 0.999 },
    lambda: { min: -1, max: 1 },
    y0: { min: -3, max: 3 },
    epsilon: { min: 1e-4, max: 10, scale: 'log' },
    forward: { min: 1e-3, max: 1e5, scale: 'log' },
    expiry: { min: AN_HOUR, max: 50, scale: 'log' },
    deviations,
  },
  constraint: {
    text: 'max(1, nu^2) expiry <= 100 epsilon',
    holds: ({ nu, expiry, epsilon }) => Math.max(1, nu * nu) * expiry <= 100 * epsilon,
  },
};

/** Where the variance is too small or too wild, all is withheld, and nothing would be tested. */
const exploding = variantOf(affordable(hestonExploding), 'resolved', 'a variance of 4% or more', {
  v0: { min: 0.04, max: 1, scale: 'log' },
  theta: { min: 0.04, max: 1, scale: 'log' },
  xi: { min: 0.2, max: 1.5, scale: 'log' },
});

/** Enough default runs that all of them are withheld less than once in 1e5 runs. */
const suites: readonly (readonly [Simulator, string, Regime, runs: number, thorough: number])[] = [
  [hestonMc, '', affordable(hestonWhole), 6, 800],
  [hestonMc, '-exploding', exploding, 8, 300],
  [sabrMc, '', sabr, 7, 400],
  [sabrMc, '-lognormal', variantOf(sabr, 'lognormal', 'beta = 1', { beta: 1 }), 5, 300],
  [ouMc, '', ou, 3, 300],
];

export const simulationsWholeRange: readonly Claim[] = suites.map(
  ([engine, suffix, regime, runs, thoroughRuns]) =>
    wholeRangeClaim({
      engine,
      name: `whole-range${suffix}`,
      regime,
      own: simulated(engine),
      against: engineSource(bestReference(engine.model), { tolerance: 1e-5 }),
      runs,
      thoroughRuns,
      resolvedShare: 0.12,
      falseAlarmsPerStrike: FALSE_ALARMS_PER_STRIKE,
    }),
);
