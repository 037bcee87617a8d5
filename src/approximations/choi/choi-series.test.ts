import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { assemblePaulot, paulotTerms } from '../paulot/paulot.js';
import {
  choiHestonSeries,
  choiSabrSeries,
  hestonVolEquation,
  sabrVolEquation,
} from './choi-series.js';
import { seriesAtExpiry, solveVolSeries } from './vol-series.js';

const heston = { v0: 0.09, kappa: 2, theta: 0.05, xi: 0.5, rho: -0.7 };
const sabr = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 };

describe('the series to any order', () => {
  it("has Heston's coefficients as computed symbolically", () => {
    const expected = [
      [
        0.3, -0.291666666666667, -0.0868055555555556, 0.405092592592593, 2.22231599365569,
        7.00728742958708, 12.4084570753203,
      ],
      [
        -0.110260416666667, 0.0181110146604938, -0.125886642393261, -0.315824825250236,
        0.792528242728983,
      ],
      [0.068680505823206, 0.141603205802509, 0.512385672370907],
      [-0.0280686068849005],
    ];
    const found = solveVolSeries(hestonVolEquation(heston), 6);
    expected.forEach((row, n) => expectWithin(found[n], row, 2e-13));
  });

  it("agrees with Paulot's geodesics on SABR, which share none of its working", () => {
    const k = 0.05;
    const toSecondOrder = solveVolSeries(sabrVolEquation(sabr, 4), 16).slice(0, 3);
    const vol = seriesAtExpiry(toSecondOrder, 2).reduce((sum, c, m) => sum + c * k ** m, 0);
    expectWithin(vol, assemblePaulot(paulotTerms(sabr, 4)(k), 2), 1e-12);
  });

  it('keeps the terms up to the weight asked for, 6 by default', () => {
    const volAt = (options) =>
      choiHestonSeries.smile(heston, { forward: 1, expiry: 0.1, strikes: [1] }, options).vols[0];
    expect(volAt({ weight: 0 })).toBe(0.3);
    expectWithin(volAt({ weight: 3 }), 0.3 - 0.0110260416666667, 1e-15);
    expect(volAt()).toBe(volAt({ weight: 6 }));
  });

  it.each([
    [choiHestonSeries, heston],
    [choiSabrSeries, sabr],
  ])(
    'has a copy for surfaces that answers the same, whatever it priced before (%#)',
    (series, params) => {
      const method = series.forSurface();
      const request = { forward: 1, expiry: 0.1, strikes: [0.95, 1.05] };
      const after = (earlier, weight) => {
        method.smile(earlier, request, { weight });
        return method.smile(params, request).vols;
      };
      const unrelated = Object.fromEntries(
        Object.entries(params).map(([name, x]) => [name, x / 3]),
      );
      const fresh = series.smile(params, request).vols;
      for (const name of Object.keys(params)) {
        expect(after({ ...params, [name]: params[name] / 2 }, 6), name).toEqual(fresh);
      }
      expect(after(params, 9)).toEqual(fresh);
      method.smile(unrelated, request);
      expect(after(params, 2)).toEqual(fresh);
    },
  );

  it.each([-1, 2.5, 25, '6'])('refuses the weight %j', (weight) => {
    const request = { forward: 1, expiry: 0.1, strikes: [1] };
    expect(() => choiHestonSeries.smile(heston, request, { weight })).toThrow(
      /^weight = .* from 0 to 24/,
    );
  });
});
