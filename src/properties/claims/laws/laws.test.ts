import { describe, expect, it } from 'vitest';
import { hestonFourier } from '../../../reference/fourier/engines.js';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import { getModel } from '../../../models/index.js';
import { judgeClaim } from '../../judge.js';
import { hestonMild, variantOf } from '../../regimes/claim-regimes.js';
import { derivedSuites } from './derived.js';
import { judgeSameVols, lawClaim } from './engine-law.js';
import { jumpModelLaws } from './jump-models.js';
import {
  agreesWith,
  evenWhenUncorrelated,
  flatLimit,
  scaleInvariance,
  skewSign,
} from './model-laws.js';
import { noArbitrageLaws } from './no-arbitrage.js';

const regime = variantOf(hestonMild, 'test', 'test', {
  forward: 100,
  expiry: { min: 0.2, max: 1 },
});
const [bounds, monotone, convex, calendar] = noArbitrageLaws;

function verdict(law, smile) {
  const underTest = { engine: { ...hestonFourier, smile }, regime, tolerance: 1e-9, runs: 5 };
  return judgeClaim(lawClaim(underTest, law), { seed: 1 }).verdict;
}

const withPrices = (change) => (params, request, options) => {
  const { prices, priceErrors } = hestonFourier.smile(params, request, options);
  const changed = prices.map((price, i) =>
    change(price, request.strikes[i] / request.forward, request),
  );
  return smileFromPrices(request, changed, priceErrors, { ...options, work: 0 });
};
const withParams = (change) => (params, request, options) =>
  hestonFourier.smile({ ...params, ...change(params) }, request, options);

describe('the laws of the references', () => {
  it.each([
    [bounds, withPrices((price) => price - 0.1)],
    [monotone, withPrices((price, strike) => (strike > 1.2 ? price + strike ** 4 : price))],
    [convex, withPrices((price, strike) => (strike === 1 ? 1.05 * price : price))],
    [calendar, withPrices((price, _, { expiry }) => price / expiry)],
    [scaleInvariance, withPrices((price) => price + 1e-8)],
    [flatLimit({ xi: 0 }), withParams(({ kappa }) => ({ kappa: 1.0001 * kappa }))],
    [evenWhenUncorrelated(), withParams(({ rho }) => ({ rho: rho + 1e-5 }))],
    [skewSign, withParams(({ rho }) => ({ rho: -rho }))],
    [agreesWith(hestonFourier), withParams(({ xi }) => ({ xi: 1.00001 * xi }))],
  ])('$0.name holds for a right engine and fails for a wrong one', (law, wrong) => {
    expect(verdict(law, hestonFourier.smile)).toBe('holds');
    expect(verdict(law, wrong)).toBe('fails');
  });
});

it('allows for the rounding of a vol that is far above 1', () => {
  const smileAt = (vol) => ({ vols: [vol], volErrors: [0] });
  const statusAt = (vol) => judgeSameVols(smileAt(60), smileAt(vol), 1e-10).status;
  expect([60 + 1e-14, 60 + 1e-11].map(statusAt)).toEqual(['pass', 'fail']);
});

it.each(Object.keys(jumpModelLaws))('duality fails for a %s engine whose drift is off', (model) => {
  const [[underTest]] = derivedSuites(getModel(model));
  const { engine } = underTest;
  const verdictAt = (factor) => {
    const smile = (params, request, options) =>
      engine.smile(params, { ...request, forward: factor * request.forward }, options);
    const claim = lawClaim({ ...underTest, engine: { ...engine, smile } }, jumpModelLaws[model][0]);
    return judgeClaim(claim, { seed: 1 }).verdict;
  };
  expect([1, 1.00001].map(verdictAt)).toEqual(['holds', 'fails']);
});
