import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { getMethod } from '../../methods.js';
import { pickParams } from '../../models/index.js';
import { normalCdf, normalPdf } from '../../numerics/normal.js';
import { greeks } from './greeks.js';

function expectCovered({ values, errors }, truth, relative, slack = 1e-14) {
  for (const [name, value] of Object.entries(truth)) {
    const gap = Math.abs(values[name] - value);
    expect(gap, name).toBeLessThanOrEqual(errors[name] + slack * Math.abs(value));
    if (value !== 0) expect(gap, name).toBeLessThan(relative * Math.abs(value));
  }
}

describe('Greeks against the tables', () => {
  // A SABR row takes about a second, so every fourth stands for the rest.
  it.each([
    ['heston', 'heston-fourier', 1e-8, 1],
    ['normal-sabr', 'normal-sabr-integral', 1e-6, 1],
    ['sabr', 'sabr-fourier', 1e-4, 4],
  ])(
    '%s: %s is within %d, and inside its bars',
    { timeout: 120_000 },
    (model, id, relative, stride) => {
      const rows = readTruth(`greeks-${model}`).filter((_, i) => i % stride === 0);
      expect(rows.length).toBeGreaterThan(3);
      for (const row of rows) {
        const request = { ...row, strikes: [row.strike] };
        const [found] = greeks(getMethod(id), pickParams(model, row), request);
        const columns = Object.keys(row);
        const truth = columns.slice(columns.indexOf('price'), -1).map((name) => [name, row[name]]);
        expectCovered(found, Object.fromEntries(truth), relative, row.relError);
      }
    },
  );
});

/** Black and Scholes's, written out here so that nothing is shared with the code under test. */
function blackScholes({ spot, rate, dividend, expiry }, strike, vol, sign) {
  const deviation = vol * Math.sqrt(expiry);
  const d1 = (Math.log(spot / strike) + (rate - dividend) * expiry) / deviation + deviation / 2;
  const asset = sign * spot * Math.exp(-dividend * expiry) * normalCdf(sign * d1);
  const cash = sign * strike * Math.exp(-rate * expiry) * normalCdf(sign * (d1 - deviation));
  const vega = spot * Math.exp(-dividend * expiry) * normalPdf(d1) * Math.sqrt(expiry);
  const gamma = vega / (spot * spot * vol * expiry);
  const dExpiry = (vega * vol) / (2 * expiry) - dividend * asset + rate * cash;
  return { delta: asset / spot, gamma, dExpiry, dRate: expiry * cash, vega };
}

const market = { spot: 100, rate: 0.03, dividend: 0.01, expiry: 0.5 };
const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };

describe('Greeks at the edges', () => {
  const strikes = [20, 90, 100, 130, 500];

  it.each([
    ['heston-fourier', { v0: 0.04, kappa: 0, theta: 0, xi: 0, rho: 0.999 }, 'dV0', 2.5],
    ['hagan', { alpha: 0.2, beta: 1, nu: 0, rho: -0.999 }, 'dAlpha', 1],
  ])("%s gives Black's on the boundary, in the money and far out", (id, params, level, slope) => {
    for (const sign of [1, -1]) {
      const option = sign > 0 ? 'call' : 'put';
      greeks(getMethod(id), params, { ...market, strikes, option }).forEach((found, i) => {
        const { vega, ...truth } = blackScholes(market, strikes[i], 0.2, sign);
        expectCovered(found, { ...truth, [level]: slope * vega, dRho: 0 }, 1e-8, 1e-13);
      });
    }
  });

  it('gives the slope in xi at xi = 0, which the first-order expansion has exactly', () => {
    const request = { ...market, strikes: [80, 120] };
    const [exact, expanded] = ['heston-fourier', 'alos'].map((id) =>
      greeks(getMethod(id), { ...heston, xi: 0 }, request, { names: ['dXi'] }),
    );
    exact.forEach((found, i) => expectCovered(found, { dXi: expanded[i].values.dXi }, 1e-8, 1e-9));
  });

  it('gives delta where the price is too faint to have a vol', () => {
    const params = { alpha: 0.2, beta: 1, nu: 0, rho: 0 };
    const request = { forward: 100, expiry: 0.01, strikes: [40], option: 'call' };
    const [found] = greeks(getMethod('sabr-fourier'), params, request, { names: ['delta'] });
    expectCovered(found, { price: 60, delta: 1 }, 1e-9);
  });

  it('keeps honest bars at a loose tolerance, from a few smiles', () => {
    let smiles = 0;
    const engine = getMethod('heston-fourier');
    const counted = { ...engine, smile: (...args) => (smiles++, engine.smile(...args)) };
    const request = { forward: 100, expiry: 1, strikes: [70, 100, 120] };
    const names = ['delta', 'dV0'];
    const exact = greeks(engine, heston, request, { names });
    greeks(counted, heston, request, { names, tolerance: 1e-5 }).forEach((found, i) => {
      expectCovered(found, exact[i].values, 1e-3, 1e-10);
    });
    expect(smiles).toBeLessThanOrEqual(13);
  });

  it('holds a given forward when the rate moves, and follows a shift', () => {
    const params = { alpha: 0.04, beta: 0.5, nu: 0.4, rho: 0.2 };
    const terms = { expiry: 2, rate: 0.02, option: 'call' };
    const [shifted] = greeks(getMethod('hagan'), params, {
      ...terms,
      forward: -0.002,
      strikes: [0],
      shift: 0.03,
    });
    const [plain] = greeks(getMethod('hagan'), params, {
      ...terms,
      forward: 0.028,
      strikes: [0.03],
    });
    expectCovered(shifted, { ...plain.values, dRate: -2 * plain.values.price }, 1e-7, 1e-9);
  });

  it("gives the method's reason where it has no value", () => {
    const params = { alpha: 0.2, beta: 1, nu: 3, rho: -0.99 };
    const [found] = greeks(getMethod('hagan'), params, { forward: 1, expiry: 30, strikes: [1] });
    expect(found.values.delta).toBeNaN();
    expect(found.reason).toMatch(/not positive/);
  });

  it('refuses a forward that contradicts the spot, and an unknown Greek', () => {
    const run = (request, options) => () =>
      greeks(getMethod('alos'), heston, { ...market, strikes, ...request }, options);
    expect(run({ forward: 100 })).toThrow(/forward = 100: must be left out/);
    expect(run({}, { names: ['vega'] })).toThrow(/must be an array from delta.*dV0/);
  });
});
