/** Each simulation's claims, built around an engine so that tests can put a biased one in. */
import type { Claim } from '../../claim.js';
import {
  hestonMild,
  hestonWide,
  ouWide,
  sabrWide,
  variantOf,
} from '../../regimes/claim-regimes.js';
import { blackLimit, cevLimit, engineAgreement } from './agreement.js';
import { honestStandardError, noArbitrage } from './laws.js';
import type { Simulator } from './statistical.js';

/** Thousands of paths reach these strikes, so means are near normal and every corner resolves. */
const options = {
  expiry: { min: 0.1, max: 1, scale: 'log' },
  deviations: { min: 0.3, max: 1 },
} as const;
const NOTE = 'strikes within a deviation';

const heston = variantOf(hestonWide, 'simulated', NOTE, options);
const sabr = variantOf(sabrWide, 'simulated', NOTE, {
  ...options,
  localVol: { min: 0.1, max: 0.3 },
  beta: { min: 0, max: 0.95 },
  nu: { min: 0.15, max: 0.7 },
});
const ou = variantOf(ouWide, 'simulated', NOTE, {
  deviations: options.deviations,
  epsilon: { min: 0.02, max: 0.1, scale: 'log' },
});

const FEW_PATHS = 8192;

export function hestonClaims(engine: Simulator): Claim[] {
  const spec = { engine, regime: heston, runs: 4, paths: FEW_PATHS };
  // The scatter is measured on the fewest paths allowed, too few for a variance that sticks at zero.
  const mild = variantOf(hestonMild, 'simulated', NOTE, options);
  return [
    engineAgreement({ ...spec, runs: 10, paths: 16_384 }, 'agrees-with-fourier', 'heston-fourier'),
    blackLimit({ ...spec, regime: variantOf(heston, 'flat', 'xi = 0', { xi: 0 }) }, 'xi = 0'),
    noArbitrage(spec),
    honestStandardError({ engine, regime: mild, runs: 2 }),
  ];
}

export function sabrClaims(engine: Simulator): Claim[] {
  const spec = { engine, regime: sabr, runs: 3, paths: FEW_PATHS };
  const flat = variantOf(sabr, 'flat', 'beta = 1 and nu = 0', { beta: 1, nu: 0 });
  const absorbing = variantOf(sabr, 'absorbing', 'nu = 0 and often absorbed', {
    nu: 0,
    beta: { min: 0, max: 0.6 },
    localVol: { min: 0.35, max: 0.45 },
    expiry: { min: 1.5, max: 2.5 },
    deviations: { min: 0.2, max: 0.6 },
  });
  const reverting = variantOf(sabr, 'reverting', 'with mean reversion', {
    forward: 1,
    kappa: { min: 0.3, max: 2 },
    alphaBar: { min: 0.1, max: 0.3 },
  });
  return [
    engineAgreement({ ...spec, runs: 6, paths: 16_384 }, 'agrees-with-fourier', 'sabr-fourier'),
    engineAgreement({ ...spec, regime: reverting, paths: 16_384 }, 'mean-reversion', 'sabr-adi'),
    blackLimit({ ...spec, regime: flat }, 'beta = 1 and nu = 0'),
    cevLimit({ ...spec, regime: absorbing, paths: 49_152 }),
    noArbitrage(spec),
    honestStandardError({ ...spec, runs: 1 }),
  ];
}

export function ouClaims(engine: Simulator): Claim[] {
  const spec = { engine, regime: ou, runs: 3, paths: FEW_PATHS };
  const flat = variantOf(ou, 'flat', 'amplitude = 0', { amplitude: 0 });
  const cycling = variantOf(ou, 'cycling', 'with a monthly cycle', {
    cycle: 30 / 365,
    expiry: { min: 0.1, max: 0.25 },
  });
  return [
    engineAgreement({ ...spec, paths: 16_384 }, 'agrees-with-fourier', 'ou-fourier'),
    engineAgreement({ ...spec, regime: cycling, runs: 2 }, 'maturity-cycle', 'ou-fourier'),
    blackLimit({ ...spec, regime: flat }, 'amplitude = 0'),
    noArbitrage(spec),
    honestStandardError({ ...spec, runs: 1 }),
  ];
}
