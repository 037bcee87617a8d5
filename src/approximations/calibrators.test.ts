import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../test/support/close.js';
import { hestonFourier } from '../reference/fourier/engines.js';
import { alos } from './alos/alos.js';
import { alosCalibrator } from './alos/calibrator.js';
import { choiHeston } from './choi/choi-heston.js';
import { choiSabr } from './choi/choi-sabr.js';
import { choiHestonCalibrator } from './choi/heston-calibrator.js';
import { choiSabrCalibrator } from './choi/sabr-calibrator.js';
import { fordeCalibrator } from './forde/calibrator.js';
import { fordeAtm } from './forde/forde.js';
import { hagan } from './hagan/hagan.js';
import { calibrators } from './index.js';

const heston = { v0: 0.04, kappa: 3, theta: 0.09, xi: 0.3, rho: -0.5 };
const sabr = { alpha: 0.8, beta: 0.7, nu: 0.2, rho: -0.4 };

function quotesOf(method, params, calibrator, { forward = 100, scale = 1 } = {}) {
  return calibrator.grid(scale).map(({ logMoneyness, expiry }) => {
    const strike = forward * Math.exp(logMoneyness);
    const [vol] = method.smile(
      params,
      { forward, expiry, strikes: [strike] },
      { tolerance: 1e-13 },
    ).vols;
    return { forward, strike, expiry, vol };
  });
}

describe('on quotes from its own formula', () => {
  it.each([
    [choiHestonCalibrator, choiHeston, heston, {}],
    [fordeCalibrator, fordeAtm, heston, {}],
    [fordeCalibrator, fordeAtm, heston, { v0: 0.04 }],
    [choiSabrCalibrator, choiSabr, sabr, { beta: 0.7 }],
    [choiSabrCalibrator, choiSabr, { alpha: 0.4, beta: 0.33, nu: 0.5, rho: 0.6 }, {}],
    [choiSabrCalibrator, choiSabr, { ...sabr, beta: 1 }, {}],
  ])(
    '$id returns the parameters, whatever the order of the quotes',
    (calibrator, method, params, held) => {
      const quotes = quotesOf(method, params, calibrator, { forward: 2 }).reverse();
      expectWithin(calibrator.calibrate(quotes, { held }).solutions[0], params, 1e-8);
    },
  );

  it('alos-calibrator has the parameters among its roots in the limit', () => {
    const quotes = quotesOf(alos, heston, alosCalibrator, { scale: 0.002 });
    expectWithin(alosCalibrator.calibrate(quotes).solutions[0], heston, 1e-3);
  });
});

describe("on the papers' examples", () => {
  it("Choi's Heston fit is the minimiser found by a direct search", () => {
    const quotes = quotesOf(
      hestonFourier,
      { v0: 0.04, kappa: 3, theta: 0.04, xi: 0.2, rho: -0.2 },
      choiHestonCalibrator,
    );
    const expected = {
      v0: 0.0399892945,
      kappa: 2.8641115693,
      theta: 0.0402759703,
      xi: 0.1928729316,
      rho: -0.2062293359,
    };
    expectWithin(choiHestonCalibrator.calibrate(quotes).solutions[0], expected, 1e-8);
  });

  it("Choi's SABR fit is the minimiser on Hagan's vols", () => {
    const quotes = quotesOf(hagan, sabr, choiSabrCalibrator, { forward: 1 });
    const expected = { alpha: 0.79999, beta: 0.69866, nu: 0.19909, rho: -0.39714 };
    expectWithin(choiSabrCalibrator.calibrate(quotes).solutions[0], expected, 1e-5);
  });

  it('Alòs returns both roots, the one that fits the curvature first, and says so', () => {
    const { solutions, reason } = alosCalibrator.calibrate(
      quotesOf(hestonFourier, heston, alosCalibrator),
    );
    expectWithin(
      solutions.map(({ kappa }) => kappa),
      [2.9823, 3.6389],
      1e-4,
    );
    expect(reason).toMatch(/2 roots/);
  });
});

describe('with no solution', () => {
  it.each([
    [choiHestonCalibrator, choiHeston],
    [fordeCalibrator, fordeAtm],
  ])(
    '$id says what rho = 0 leaves identified, and solves once kappa is held',
    (calibrator, method) => {
      const flat = { ...heston, rho: 0 };
      const quotes = quotesOf(method, flat, calibrator, { scale: 0.01 });
      const { solutions, identified, reason } = calibrator.calibrate(quotes);
      expect(solutions).toEqual([]);
      expect(reason).toMatch(/kappa \(theta - v0\).*hold kappa/);
      expectWithin(identified, { v0: 0.04, xi: 0.3, rho: 0, varianceDrift: 0.15 }, 1e-5);
      expectWithin(calibrator.calibrate(quotes, { held: { kappa: 3 } }).solutions[0], flat, 1e-7);
    },
  );

  it.each(calibrators)('$id names the vol of vol on a frown, and clamps nothing', (calibrator) => {
    const quotes = calibrator.grid(1).map(({ logMoneyness: k, expiry }) => {
      return {
        forward: 1,
        strike: Math.exp(k),
        expiry,
        vol: 0.2 - 0.1 * k * k + 0.01 * Math.min(expiry, 1),
      };
    });
    const held = calibrator.model === 'sabr' ? { beta: 1 } : { kappa: 1e-3 };
    const { solutions, reason } = calibrator.calibrate(quotes, { held });
    expect(solutions).toEqual([]);
    expect(reason).toMatch(/(xi|nu)\^2 = -|no root/);
  });

  it.each(calibrators)('$id says what it needs when quotes are too few', (calibrator) => {
    const quote = { forward: 1, strike: 1, expiry: 0.1, vol: 0.2 };
    for (const quotes of [[], Array(20).fill(quote)]) {
      expect(calibrator.calibrate(quotes)).toMatchObject({
        solutions: [],
        reason: expect.stringMatching(/^it needs/),
      });
    }
  });

  it.each(calibrators)('$id refuses a bad quote, and a parameter it cannot hold', (calibrator) => {
    const bad = [{ forward: 1, strike: 1, expiry: 0.1, vol: NaN }];
    expect(() => calibrator.calibrate(bad)).toThrow('quotes[0].vol = NaN');
    expect(() => calibrator.calibrate([], { held: { rho: 0 } })).toThrow(
      /^rho = 0: .* can hold only/,
    );
  });
});
