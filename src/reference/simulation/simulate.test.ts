import { describe, expect, it } from 'vitest';
import { hestonFourier } from '../fourier/engines.js';
import { sabrFourier } from '../pde/sabr-fourier.js';
import { hestonMc } from './heston-mc.js';
import { ouMc } from './ou-mc.js';
import { sabrMc } from './sabr-mc.js';
import { LognormalSabrPaths } from './sabr-vol.js';
import { simulate } from './simulate.js';

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const sabr = { alpha: 2, beta: 0.5, nu: 0.4, rho: -0.3 };
const ou = { level: 0.2, amplitude: 0.1, m: 0, nu: 1, rho: -0.6, lambda: 0.2, y0: 0, epsilon: 0.2 };
const request = { forward: 100, expiry: 1, strikes: [90, 100, 110] };
const few = { paths: 2048 };

function expectInsideBars({ vols, volErrors }, truths) {
  truths.forEach((truth, i) => expect(Math.abs(vols[i] - truth)).toBeLessThan(volErrors[i]));
}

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

  it.each(['black', 'normal'])(
    'makes its %s bar of four standard errors and the bias',
    (volType) => {
      const { volErrors, standardErrors, biases } = engine.smile(params, request, {
        ...few,
        volType,
      });
      // The bar is carried through the inversion, the parts through vega: they differ at second order.
      volErrors.forEach((bar, i) =>
        expect(bar / (4 * standardErrors[i] + biases[i])).toBeCloseTo(1, 1),
      );
    },
  );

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

it('prices the calls of SABR with beta = 1 and rho > 0 from its puts', () => {
  // Here a tenth of the forward's mean is lost, which an unstopped control would put back.
  const params = { alpha: 0.2, beta: 1, nu: 1, rho: 0.5 };
  const long = { forward: 100, expiry: 5, strikes: [80, 120] };
  expectInsideBars(
    sabrMc.smile(params, long, { paths: 16_384 }),
    sabrFourier.smile(params, long, { tolerance: 1e-5 }).vols,
  );
});

describe('heavy tails', () => {
  it.each([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])(
    'leave kappa < rho xi inside its bar (seed %d)',
    (seed) => {
      const params = { v0: 1, kappa: 0.5, theta: 1, xi: 1, rho: 0.95 };
      const deep = { forward: 100, expiry: 10, strikes: [1] };
      const smile = hestonMc.smile(params, deep, { paths: 8192, seed });
      expectInsideBars(smile, hestonFourier.smile(params, deep).vols);
    },
  );

  it('leave SABR at nu^2 T = 50 inside its bar', () => {
    const params = { alpha: 0.2, beta: 1, nu: 1, rho: -0.75 };
    const long = { forward: 1000, expiry: 50, strikes: [500] };
    expectInsideBars(sabrMc.smile(params, long, { seed: 3, paths: 4096 }), [0.10551]);
  });

  it('withhold the price where the variance dies within a step', () => {
    const params = { v0: 1e-4, kappa: 0.01, theta: 1e-4, xi: 1, rho: 0.5 };
    const smile = hestonMc.smile(params, { forward: 100, expiry: 30, strikes: [100] });
    expect([smile.vols[0], smile.prices[0], smile.standardErrors[0]]).toEqual([NaN, NaN, NaN]);
    expect(smile.reasons[0]).toMatch(/moves too fast for 32 time steps/);
  });

  it('withhold the price where a control keeps part of its mean on paths that are never drawn', () => {
    const params = { alpha: 0.2, beta: 1, nu: 0.5, rho: 0 };
    const withControl = (missing) => {
      class Leaking extends LognormalSabrPaths {
        finish() {
          super.finish();
          this.noiseVariance.forEach((variance, i) => {
            this.surprise[i] = variance - 0.16 * Math.expm1(0.25) - missing;
          });
        }
      }
      const createPaths = (steps) => new Leaking(params, 1 / steps);
      const model = { drivers: 1, stepsNeeded: 0, stepCost: 1, rho: 0, totalVariance: 0.04 };
      return simulate({ ...model, createPaths }, request, { ...few, tolerance: 1 });
    };
    expect(withControl(0).reasons[1]).toBeUndefined();
    expect(withControl(0.01).reasons[1]).toMatch(/tails are too heavy/);
    expect(withControl(0.01).prices[1]).toBeNaN();
  });
});
