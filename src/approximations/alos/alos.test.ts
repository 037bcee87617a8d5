import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { hestonFourier } from '../../reference/fourier/engines.js';
import { alosTerms } from './alos.js';
import { limitParams, longMaturityLine, printedLongMaturityLine } from './limits.js';
import { alosPrice } from './price.js';
import { solveTermStructure } from './term-structure-system.js';

const params = { v0: 0.04, kappa: 3, theta: 0.09, xi: 0.3, rho: -0.5 };

describe("Alòs's approximation", () => {
  it('joins its series to its closed form at kappa T = 1', () => {
    const [below, above] = [1 - 1e-15, 1].map((kappa) => alosTerms({ ...params, kappa }, 1)(0.2));
    expectWithin(below, above, 1e-15);
  });

  it('prices within xi^4 of the model at rho = 0', () => {
    const mild = { ...params, xi: 0.05, rho: 0 };
    const strikes = [80, 100, 125];
    const { prices } = hestonFourier.smile(mild, { forward: 100, expiry: 1, strikes });
    expectWithin(
      strikes.map((strike) => alosPrice(mild, 100, strike, 1)),
      prices,
      100 * 0.05 ** 4 * 0.02,
    );
  });

  it('has the printed and the corrected 1 / T terms', () => {
    expectWithin(printedLongMaturityLine(limitParams(params)).slope, -0.0299358, 5e-8);
    expectWithin(longMaturityLine(limitParams(params)).slope, -0.0302917, 5e-8);
  });
});

describe("Alòs's system", () => {
  const kappasOf = (observed, line) => solveTermStructure(observed, line).map(({ kappa }) => kappa);
  const correlated = {
    v0: 0.04,
    eta: -0.14624,
    shortSlope: 0.1647,
    long: { level: 0.2961, slope: -0.0303 },
  };

  it("has two roots on the paper's uncorrelated inputs", () => {
    const observed = {
      v0: 0.04,
      eta: 0,
      shortSlope: 0.1676,
      long: { level: 0.2998, slope: -0.0314 },
    };
    expectWithin(kappasOf(observed, printedLongMaturityLine), [2.7776, 3.8464], 5e-5);
  });

  it('has none on its correlated inputs as printed, and two once (14) is corrected', () => {
    expect(kappasOf(correlated, printedLongMaturityLine)).toEqual([]);
    expectWithin(kappasOf(correlated), [2.9952, 3.6165], 5e-5);
  });

  it('keeps both roots as they close in on the fold', () => {
    const rootsAt = (slope) =>
      kappasOf({ ...correlated, long: { level: 0.2961, slope } }, printedLongMaturityLine);
    let [withRoots, without] = [-0.03, -0.0303];
    for (let i = 0; i < 20; i++) {
      const middle = (withRoots + without) / 2;
      if (rootsAt(middle).length > 0) withRoots = middle;
      else without = middle;
    }
    const [first, second] = rootsAt(withRoots);
    // The scan's own step is 0.06 here.
    expect(second - first).toBeGreaterThan(0);
    expect(second - first).toBeLessThan(0.002);
  });
});
