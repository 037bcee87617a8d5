/** The laws of the normal SABR engines. */
import { normalSabrIntegral } from '../../../reference/normal-sabr/normal-sabr-integral.js';
import { normalSabrPde } from '../../../reference/normal-sabr/normal-sabr-pde.js';
import { normalSabrWide, variantOf } from '../../regimes/claim-regimes.js';
import { judgeSameVols, type EngineUnderTest, type Law } from './engine-law.js';
import {
  evenWhenUncorrelated,
  flatLimit,
  scaleInvariance,
  skewSign,
  translationInvariance,
} from './model-laws.js';
import { noArbitrageLaws } from './no-arbitrage.js';

const regime = variantOf(normalSabrWide, 'laws', 'a week to ten years', {
  expiry: { min: 0.02, max: 10, scale: 'log' },
});

const mirrorWithRho: Law = {
  name: 'mirror-with-rho',
  source: 'The model',
  statement: 'The vol is unchanged when the forward, the strike and rho all change sign.',
  judge({ params, request: { forward, expiry, strikes }, smile, resolution, price }) {
    const mirrored = { forward: -forward, expiry, strikes: strikes.map((strike) => -strike) };
    const other = price({ ...params, rho: -Number(params.rho) }, mirrored);
    return judgeSameVols(smile, other, resolution);
  },
};

const laws = [
  ...noArbitrageLaws,
  scaleInvariance,
  skewSign,
  evenWhenUncorrelated(),
  flatLimit({ nu: 0 }, 'bachelier-limit'),
  mirrorWithRho,
  translationInvariance,
];

export const normalSabrSuites: [EngineUnderTest, readonly Law[]][] = [
  { engine: normalSabrIntegral, regime, tolerance: 1e-13, runs: 12 },
  { engine: normalSabrPde, regime, tolerance: 1e-9, runs: 6 },
].map((underTest) => [underTest, laws]);
