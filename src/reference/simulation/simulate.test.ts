import { describe, expect, it } from 'vitest';
import { sabrFourier } from '../pde/sabr-fourier.js';
import { hestonMc } from './heston-mc.js';
import { ouMc } from './ou-mc.js';
import { sabrMc } from './sabr-mc.js';

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const sabr = { alpha: 2, beta: 0.5, nu: 0.4, rho: -0.3 };
const ou = { level: 0.2, amplitude: 0.1, m: 0, nu: 1, rho: -0.6, lambda: 0.2, y0: 0, epsilon: 0.2 };
const request = { forward: 100, expiry: 1, strikes: [90, 100, 110] };
const few = { paths: 2048 };

describe.each([
  ['heston-mc', hestonMc, heston],
  ['sabr-mc', sabrMc, sabr],
  ['ou-mc', ouMc, ou],
])('%s', (_, engine, params) => {
  it('gives the same digits for a seed, and others for another', () => {
    const vols = (seed) => engine.smile(params, request, { ...few, seed }).vols;
    expect(vols(7)).toEqual(vols(7));
    expect(vols(8)[0]).not.toBe(vols(7)[0]);
  });

  it('meets a tolerance with the digits of one run of as many paths and steps', () => {
    const grown = engine.smile(params, request, { tolerance: 7e-4 });
    expect(grown.toleranceMet).toBe(true);
    expect(Math.max(...grown.volErrors)).toBeLessThanOrEqual(7e-4);
    expect(grown.paths).toBeGreaterThan(4096);
    const { paths, steps } = grown;
    expect(engine.smile(params, request, { paths, steps }).vols).toEqual(grown.vols);
  });

  it('makes its error bar of four standard errors and the bias', () => {
    const { volErrors, standardErrors, biases } = engine.smile(params, request, few);
    // The bar is carried through the inversion, the parts through vega: they differ at second order.
    volErrors.forEach((bar, i) =>
      expect(bar / (4 * standardErrors[i] + biases[i])).toBeCloseTo(1, 1),
    );
  });

  it('gives a reason, not a vol, where no path goes', () => {
    const smile = engine.smile(params, { ...request, expiry: 0.02, strikes: [50, 100] }, few);
    expect(smile.vols[0]).toBeNaN();
    expect(smile.reasons).toEqual([expect.stringMatching(/too few of 2048 paths/), undefined]);
    expect(smile.toleranceMet).toBe(false);
  });

  it('prices no strikes without simulating for long', () => {
    expect(engine.smile(params, { ...request, strikes: [] }).vols).toHaveLength(0);
  });
});

describe('the time-step bias', () => {
  it('falls as steps are added', () => {
    const bias = (steps) => hestonMc.smile(heston, request, { paths: 32_768, steps }).biases[1];
    expect(bias(32)).toBeLessThan(bias(4) / 5);
  });

  it('is answered with more steps, unless they are held', () => {
    const harsh = { v0: 0.04, kappa: 0.5, theta: 0.04, xi: 1, rho: -0.9 };
    const long = { forward: 100, expiry: 10, strikes: [200] };
    expect(hestonMc.smile(harsh, long, { tolerance: 1e-3 })).toMatchObject({
      toleranceMet: true,
      steps: expect.toSatisfy((steps) => steps > 32),
    });
    expect(hestonMc.smile(harsh, long, { tolerance: 0.02, steps: 24 }).steps).toBe(24);
  });
});

describe('refusals', () => {
  it.each([
    [{ paths: 1e9 }, /paths = 1000000000: .* from 1024 to 100000000/],
    [{ paths: 10 }, /paths = 10:/],
    [{ steps: 1e6 }, /steps = 1000000: .* from 2 to 32768/],
    [{ steps: 7 }, /steps = 7: must be even/],
    [{ paths: 1e8, steps: 1000 }, /times 1000 steps must be at most/],
    [{ seed: 0.5 }, /seed = 0.5: must be a whole number/],
  ])('name the limit that %j breaks', (options, message) => {
    expect(() => hestonMc.smile(heston, request, options)).toThrow(message);
  });

  it('name the parameter that needs too many steps', () => {
    expect(() => ouMc.smile({ ...ou, epsilon: 1e-6 }, request)).toThrow(
      /epsilon = 0.000001: needs/,
    );
  });
});

it('prices the puts of SABR with beta = 1 and rho > 0, and says why the calls have no vol', () => {
  // Here a tenth of the forward's mean is lost, which a control on the forward would put back.
  const params = { alpha: 0.2, beta: 1, nu: 1, rho: 0.5 };
  const long = { forward: 100, expiry: 5, strikes: [80, 120] };
  const smile = sabrMc.smile(params, long, { paths: 16_384 });
  const [put] = sabrFourier.smile(params, long, { tolerance: 1e-5 }).vols;
  expect(Math.abs(smile.vols[0] - put)).toBeLessThan(smile.volErrors[0]);
  expect(smile.reasons).toEqual([undefined, expect.stringMatching(/no martingale/)]);
  expect([smile.vols[1], smile.standardErrors[1]]).toEqual([NaN, NaN]);
});
