import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { getModel, pickParams } from '../../models/index.js';
import { regimeArbitrary } from '../../properties/regime.js';
import { studyRegimes } from '../../properties/regimes/study.js';
import { bestReference } from '../../reference/best-reference.js';
import { fitQuotes } from './fit-quotes.js';
import { minimise } from './levenberg-marquardt.js';
import { ParameterSpace } from './parameter-space.js';

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.4, rho: -0.7 };
const jumps = { lambda: 0.5, muJ: -0.1, sigmaJ: 0.15 };

function quotesOf(model, params, { forward = 100, noise = 0 } = {}) {
  const { typicalVol, quoting } = getModel(model);
  return [0.1, 0.25, 0.5, 1, 2].flatMap((expiry) => {
    const deviation = typicalVol(params, forward, expiry) * Math.sqrt(expiry);
    const strikes = [-2, -1.3, -0.6, 0, 0.6, 1.3, 2].map((z) =>
      quoting.strikeAt(forward, z * deviation),
    );
    const { vols } = bestReference(model).smile(params, { forward, expiry, strikes });
    return strikes.map((strike, i) => {
      return { forward, expiry, strike, vol: vols[i] + noise * Math.sin(1e4 * strike * expiry) };
    });
  });
}

describe('from its own starts', () => {
  const fitted = ['black-scholes', 'normal', 'merton', 'bates', 'variance-gamma'];

  it.each(studyRegimes.filter(({ model }) => fitted.includes(model)))('fits $id', (regime) => {
    const { model } = regime;
    const fits = (point) => {
      const quotes = quotesOf(model, pickParams(model, point), point);
      // Unlike jumps can come within a quarter of a basis point at 20% of each other.
      return fitQuotes(model, quotes).rmse < 1.25e-4 * quotes[0].vol;
    };
    fc.assert(fc.property(regimeArbitrary(regime), fits), { numRuns: 4 });
  });

  it.each([
    ['merton', { sigma: 0.2, ...jumps, sigmaJ: 0 }],
    ['merton', { sigma: 0.1, lambda: 2.1, muJ: -0.16, sigmaJ: 0.15 }],
    ['bates', { ...heston, lambda: 3, muJ: -0.09, sigmaJ: 0.14 }],
    // Steps go past the limit beyond which the forward has no mean.
    ['variance-gamma', { sigma: 0.2, nu: 1.8, theta: 0.45 }],
  ])('recovers %s at %j', (model, truth) => {
    const { params } = fitQuotes(model, quotesOf(model, truth));
    for (const [name, value] of Object.entries(truth)) expect(params[name]).toBeCloseTo(value, 3);
  });
});

// Where there are no jumps, any number of size 0 fit as well.
it.each([
  ['merton', { sigma: 0.2, ...jumps }, []],
  ['merton', { sigma: 0.2, ...jumps, lambda: 0 }, ['lambda', 'muJ', 'sigmaJ']],
  ['merton', { sigma: 0.2, ...jumps, lambda: 1e-4 }, ['lambda', 'muJ', 'sigmaJ']],
  ['bates', { ...heston, ...jumps, lambda: 1e-4 }, ['lambda', 'muJ', 'sigmaJ']],
  ['variance-gamma', { sigma: 0.2, nu: 0.2, theta: 0 }, []],
  ['variance-gamma', { sigma: 0.2, nu: 1e-6, theta: -0.14 }, ['theta']],
  ['black-scholes', { sigma: 0.2 }, []],
])('quotes of %s at %j leave %j unidentified', (model, truth, names) => {
  expect(fitQuotes(model, quotesOf(model, truth)).unidentified).toEqual(names);
});

it('finds jumps from a start that has none', () => {
  const quotes = quotesOf('bates', { ...heston, ...jumps });
  const { params } = fitQuotes('bates', quotes, { start: { ...heston, ...jumps, lambda: 0 } });
  expect(params.lambda).toBeCloseTo(jumps.lambda, 5);
});

it.each([
  ['merton', { sigma: 0.2, ...jumps }, { lambda: 0, muJ: 0.2 }],
  ['bates', { ...heston, ...jumps }, { lambda: 0, muJ: 0, sigmaJ: 0 }],
  ['variance-gamma', { sigma: 0.2, nu: 0.3, theta: -0.14 }, { nu: 0, theta: 0.3 }],
])('fits %s from a start at zero that no slope leads out of', (model, truth, start) => {
  const fit = fitQuotes(model, quotesOf(model, truth), { start: { ...truth, ...start } });
  expect(fit.rmse).toBeLessThan(1e-9);
});

it("does not trust variance gamma's theta where flat quotes are noisy", () => {
  const flat = quotesOf('black-scholes', { sigma: 0.2 });
  const noises = fc.sample(
    fc.array(fc.integer({ min: -99, max: 99 }), { minLength: flat.length }),
    {
      seed: 1,
      numRuns: 12,
      unbiased: true,
    },
  );
  for (const noise of noises) {
    const quotes = flat.map((quote, i) => ({ ...quote, vol: quote.vol + 4e-6 * noise[i] }));
    expect(fitQuotes('variance-gamma', quotes).unidentified).toContain('theta');
  }
});

it('identifies nothing of jumps of size 0', () => {
  const start = { sigma: 0.2, lambda: 5, muJ: 0, sigmaJ: 0 };
  const { unidentified } = fitQuotes('merton', quotesOf('merton', start), { start });
  expect(unidentified).toEqual(expect.arrayContaining(['lambda', 'muJ', 'sigmaJ']));
});

it('does not trust the size of many tiny jumps that were fitted to noise', () => {
  const quotes = quotesOf('black-scholes', { sigma: 0.2 }, { noise: 2e-4 });
  const start = { sigma: 0.19, lambda: 150, muJ: 0, sigmaJ: 0.005 };
  expect(fitQuotes('merton', quotes, { start }).unidentified).toContain('muJ');
});

it('bounds and holds parameters that a rule joins', () => {
  const constraints = { fixed: { theta: 6 }, bounds: { nu: { min: 0.01, max: 0.1 } } };
  expect(new ParameterSpace('variance-gamma', constraints).names).toEqual(['sigma', 'nu']);
  const nearLimit = { fixed: { theta: 0.49, nu: 2 } };
  expect(new ParameterSpace('variance-gamma', nearLimit).names).toEqual(['sigma']);
  expect(() => new ParameterSpace('variance-gamma', { fixed: { theta: 6, nu: 1 } })).toThrow(
    /^nu = 1/,
  );
});

it.each(['ou', 'hestn'])('refuses the model %s', (model) => {
  expect(() => fitQuotes(model, [])).toThrow(/^model = .*must be one of heston/);
});

it('ends a search whose step fails after hundreds that gained', () => {
  let calls = 0;
  const residuals = ([x]) => {
    if (++calls > 2000) throw new Error('the search never ends');
    return x < 400 ? [1000 - x] : undefined;
  };
  const problem = { residuals, slopes: () => [[-1]], lower: [0], upper: [2000], noise: 0 };
  expect(minimise(problem, [0]).x[0]).toBeGreaterThanOrEqual(399);
});
