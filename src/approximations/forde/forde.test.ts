import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { forde1, fordeAtm, fordeTerms } from './forde.js';
import { fordePrice } from './price-expansions.js';
import { criticalMoments, limitCumulant, saddlePoint } from './saddle-point.js';

const params = { v0: 0.04, kappa: 1.15, theta: 0.04, xi: 0.2, rho: -0.4 };

describe("Forde's expansion", () => {
  it('matches values computed to 40 digits', () => {
    expectWithin(criticalMoments(params), [-12.6487761239106, 21.6288099184523], 1e-13);
    expectWithin(saddlePoint(params, 0.1), 2.8131575788951, 1e-13);
    expectWithin(
      fordeTerms(params, 0.1),
      { sigma0: 0.191640392559686, a: -0.00320798382212408 },
      1e-14,
    );
    const price =
      (0.731158041118877 * 0.02 ** 1.5 * Math.exp(-0.136143183195705 / 0.02)) /
      Math.sqrt(2 * Math.PI);
    expectWithin(fordePrice(params, 0.1, 0.02) / price, 1, 1e-12);
  });

  it('finds the saddle point when the first guess lies at or past a pole', () => {
    for (const rho of [-0.999999, -0.4, 0, 0.999999]) {
      const wild = { ...params, rho };
      const atPoles = criticalMoments(wild).map((p) => p * wild.v0 * (1 - 1e-12));
      for (const k of [-20, -1, 1e-12, 1, 20, ...atPoles]) {
        expectWithin(limitCumulant(wild, saddlePoint(wild, k)).slope / k, 1, 1e-8);
      }
    }
  });

  it('has no price at the money, which Theorem 3.1 leaves out', () => {
    expect(() => fordePrice(params, 0, 0.1)).toThrow(/off the forward/);
  });

  it.each([forde1, fordeAtm])('says so when the variance of $id turns negative', (method) => {
    const { vols, reasons } = method.smile(params, { forward: 1, expiry: 30, strikes: [1] });
    expect(vols[0]).toBeNaN();
    expect(reasons[0]).toMatch(/variance that is not positive/);
  });
});
