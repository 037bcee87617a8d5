/** The laws of the deterministic engines. Tolerances are what each engine is meant to be used at. */
import { models } from '../../../models/index.js';
import { hestonFft, hestonFourier } from '../../../reference/fourier/engines.js';
import { ouFourier } from '../../../reference/pde/ou-fourier.js';
import { sabrAdi, sabrYanenko } from '../../../reference/pde/sabr-grid.js';
import { sabrFourier } from '../../../reference/pde/sabr-fourier.js';
import type { Claim } from '../../claim.js';
import { hestonWide, ouWide, sabrWide, variantOf } from '../../regimes/claim-regimes.js';
import { derivedSuites } from './derived.js';
import { lawClaim, type EngineUnderTest, type Law } from './engine-law.js';
import { jumpModelLaws } from './jump-models.js';
import {
  agreesWith,
  evenWhenUncorrelated,
  flatLimit,
  scaleInvariance,
  skewSign,
} from './model-laws.js';
import { noArbitrageLaws } from './no-arbitrage.js';
import { normalSabrSuites } from './normal-sabr.js';

const heston = variantOf(hestonWide, 'any-expiry', 'a week to ten years', {
  expiry: { min: 0.02, max: 10, scale: 'log' },
});

const hestonExtreme = variantOf(hestonWide, 'extreme', 'pushed to the edges', {
  v0: { min: 1e-4, max: 1, scale: 'log' },
  kappa: { min: 1e-4, max: 100, scale: 'log' },
  xi: { min: 1e-4, max: 3, scale: 'log' },
  rho: { min: -0.999, max: 0.999 },
  expiry: { min: 0.002, max: 30, scale: 'log' },
});

const sabr = variantOf(sabrWide, 'any-expiry', 'a month to three years', {
  expiry: { min: 0.08, max: 3, scale: 'log' },
});

const ou = variantOf(ouWide, 'any-speed', 'slow to fast', {
  epsilon: { min: 1e-3, max: 0.1, scale: 'log' },
});

const everyEngine = [...noArbitrageLaws, scaleInvariance, skewSign];
const hestonLaws = [...everyEngine, evenWhenUncorrelated(), flatLimit({ xi: 0 })];
const sabrLaws = [...everyEngine, evenWhenUncorrelated({ beta: 1 }), flatLimit({ nu: 0, beta: 1 })];
const ouLaws = [...everyEngine, evenWhenUncorrelated()];

/** Of the models whose engines are pushed beyond their markets, or are too dear to cover them. */
const listed: [EngineUnderTest, readonly Law[]][] = [
  [{ engine: hestonFourier, regime: hestonExtreme, tolerance: 1e-11, runs: 60 }, hestonLaws],
  [
    { engine: hestonFft, regime: heston, tolerance: 1e-8, runs: 12 },
    [...hestonLaws, agreesWith(hestonFourier)],
  ],
  [{ engine: sabrFourier, regime: sabr, tolerance: 1e-7, runs: 6 }, sabrLaws],
  [{ engine: sabrAdi, regime: sabr, tolerance: 1e-4, runs: 4 }, sabrLaws],
  [{ engine: sabrYanenko, regime: sabr, tolerance: 3e-4, runs: 3 }, sabrLaws],
  [{ engine: ouFourier, regime: ou, tolerance: 1e-6, runs: 4 }, ouLaws],
  ...normalSabrSuites,
];

const derived = models
  .filter(({ id }) => !listed.some(([{ engine }]) => engine.model === id))
  .flatMap((model) => derivedSuites(model, jumpModelLaws[model.id]));

export const lawClaims: readonly Claim[] = [...listed, ...derived].flatMap(([underTest, laws]) =>
  laws.map((law) => lawClaim(underTest, law)),
);
