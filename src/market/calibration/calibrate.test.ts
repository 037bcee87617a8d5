import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hagan } from '../../approximations/hagan/hagan.js';
import { calibrators } from '../../approximations/index.js';
import { pickParams } from '../../models/index.js';
import { regimeArbitrary } from '../../properties/regime.js';
import { hestonMild } from '../../properties/regimes/claim-regimes.js';
import { hestonFourier } from '../../reference/fourier/engines.js';
import { sabrFourier } from '../../reference/pde/sabr-fourier.js';
import { standardDeviation } from '../../numerics/statistics.js';
import { calibrate } from './calibrate.js';
import { fitHeston } from '../../fit-heston.js';

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.4, rho: -0.7 };
const sabr = { alpha: 2, beta: 0.5, nu: 0.6, rho: -0.3 };
const strikes = [80, 85, 90, 95, 100, 105, 110, 115, 120];

function market(method, params, expiries, { change = (quote) => quote, ...convention } = {}) {
  const { forward = 100, strikes: at = strikes, shift = 0, volType = 'black' } = convention;
  const smiles = expiries.map((expiry) => {
    const { vols } = method.smile(params, { forward, expiry, strikes: at, shift }, { volType });
    const quotes = at.map((strike, i) => change({ strike, vol: vols[i] }));
    return { forward, expiry, discount: 1, quotes };
  });
  return { smiles, volType, shift, assumptions: [], dropped: [] };
}

function fit(model, set, plan = {}) {
  const [formula, reference] =
    model === 'sabr' ? [hagan, sabrFourier] : [hestonFourier, hestonFourier];
  const defaults = { method: 'exact', weighting: 'equal', randomStarts: 0, seed: 1 };
  const own = calibrators.filter((calibrator) => calibrator.model === model);
  return calibrate(set, { model, formula, reference, calibrators: own, ...defaults, ...plan }).fits;
}

const worstError = (found, truth) =>
  Math.max(...Object.keys(truth).map((name) => Math.abs(found[name] / truth[name] - 1)));

const surface = market(hestonFourier, heston, [0.25, 0.5, 1]);

describe('the exact Heston fit', () => {
  it('returns the truth where kappa is poorly identified', () => {
    const [{ params, rmse, warnings }] = fit('heston', surface);
    // Vols good to 1e-11 and a condition number near 1e4.
    expect(worstError(params, heston)).toBeLessThan(1e-6);
    expect(rmse).toBeLessThan(1e-10);
    expect(warnings).toEqual([]);
  });

  it('recovers every draw from the mild box', () => {
    const recovers = (point) => {
      const truth = pickParams('heston', point);
      const quotes = market(hestonFourier, truth, [0.25, 0.5, 1]).smiles.flatMap((smile) =>
        smile.quotes.map((quote) => ({ ...quote, forward: 100, expiry: smile.expiry })),
      );
      return worstError(fitHeston(quotes).params, truth) < 1e-4;
    };
    fc.assert(fc.property(regimeArbitrary(hestonMild), recovers), { numRuns: 60 });
  });

  it('names the bound it ends on, and still gives its best parameters and worst quotes', () => {
    const [bounded] = fit('heston', surface, { bounds: { kappa: { min: 3 } } });
    expect(bounded.boundsHit).toEqual([{ name: 'kappa', side: 'lower', value: 3 }]);
    expect(bounded.warnings).toContain('kappa ended on its lower bound 3');
    expect(bounded.worstQuotes).toHaveLength(5);
    const [held] = fit('heston', surface, { fixed: { kappa: 3 } });
    expect(worstError(bounded.params, held.params)).toBeLessThan(1e-4);
  });

  it('warns that one expiry does not identify the term structure', () => {
    const [{ unidentified }] = fit('heston', market(hestonFourier, heston, [0.5]));
    expect(unidentified).toEqual(expect.arrayContaining(['kappa', 'theta']));
  });

  it('gives standard errors that match the scatter of fits to noisy quotes', () => {
    const draws = fc.sample(fc.noBias(fc.integer({ min: -1000, max: 1000 })), {
      seed: 1,
      numRuns: 3000,
    });
    const change = (quote) => ({ ...quote, vol: quote.vol + 2e-7 * draws.pop() });
    const noisy = () => market(hestonFourier, heston, [0.25, 0.5, 1], { change });
    const fits = Array.from({ length: 60 }, () => fit('heston', noisy(), { start: heston })[0]);
    for (const name of Object.keys(heston)) {
      const scatter = standardDeviation(fits.map(({ params }) => params[name]));
      const stated = fits.reduce((sum, { standardErrors }) => sum + standardErrors[name], 0) / 60;
      // The scatter of 60 draws is itself uncertain by 9%.
      expect(Math.abs(stated / scatter - 1)).toBeLessThan(0.35);
    }
  });

  it('ignores a quote of no weight, and lists it as the worst', () => {
    const change = (quote) =>
      quote.strike === 90 ? { ...quote, vol: 0.5, weight: 0 } : { ...quote, weight: 2 };
    const set = market(hestonFourier, heston, [0.25, 0.5, 1], { change });
    const [{ params, worstQuotes }] = fit('heston', set, { weighting: 'file' });
    expect(worstError(params, heston)).toBeLessThan(1e-6);
    expect(worstQuotes[0].strike).toBe(90);
  });

  it("runs a paper's calibrator on interpolated quotes", () => {
    const near = { strikes: [94, 96, 98, 100, 102, 104, 106] };
    const truth = { v0: 0.04, kappa: 3, theta: 0.04, xi: 0.2, rho: -0.2 };
    const set = market(hestonFourier, truth, [0.02, 0.04, 0.06, 0.08, 0.1], near);
    const [{ params }] = fit('heston', set, { method: 'choi-heston-calibrator' });
    // On its own exact grid it gives kappa 2.864 and xi 0.1929.
    expect(params.kappa).toBeCloseTo(2.864, 1);
    expect(params.xi).toBeCloseTo(0.1929, 3);
  });

  it.each([
    [{ fixed: { rho: 1.5 } }, /rho = 1.5: must be/],
    [{ fixed: { sigma: 1 } }, /--fix = "sigma": must name one of v0/],
    [{ bounds: { xi: { min: 2, max: 1 } } }, /--bound xi = "2:1"/],
    [{ weighting: 'spread' }, /--weights = "spread": needs bids and asks/],
  ])('refuses %j', (plan, message) => {
    expect(() => fit('heston', surface, plan)).toThrow(message);
  });
});

describe('the SABR fit', () => {
  it("fits each expiry, and measures the formula's error against the reference", () => {
    const fits = fit('sabr', market(hagan, sabr, [0.5, 5]), { fixed: { beta: 0.5 } });
    expect(fits.map(({ params }) => worstError(params, sabr) < 1e-7)).toEqual([true, true]);
    const request = { forward: 100, expiry: 5, strikes };
    const truth = sabrFourier.smile(sabr, request).vols;
    const errors = hagan.smile(sabr, request).vols.map((vol, i) => Math.abs(vol - truth[i]));
    expect(fits[1].formulaError.worst).toBeCloseTo(Math.max(...errors), 5);
  });

  it("measures the formula's error at every quote of a rising lognormal smile", () => {
    const set = market(hagan, { alpha: 0.15, beta: 1, nu: 0.8, rho: 0.4 }, [1]);
    const [{ formulaError, warnings }] = fit('sabr', set, { fixed: { beta: 1 } });
    expect([formulaError.quotes, warnings]).toEqual([strikes.length, []]);
  });

  it('says at how many quotes the reference could measure it', () => {
    const far = { strikes: [30, 90, 95, 100, 105, 110, 300] };
    const set = market(hagan, { ...sabr, nu: 0.1 }, [0.05], far);
    const [{ warnings }] = fit('sabr', set, { fixed: { beta: 0.5 } });
    expect(warnings.join()).toMatch(/known at only 5 of the 7 quotes/);
  });

  it('finds a free beta on exact quotes, but warns that real ones would not', () => {
    const narrow = { strikes: [90, 93, 96, 100, 104, 107, 110] };
    const [{ params, unidentified }] = fit('sabr', market(hagan, sabr, [0.5], narrow));
    expect(worstError(params, sabr)).toBeLessThan(1e-4);
    expect(unidentified).toEqual(['beta']);
  });

  it.each(['black', 'normal'])('fits shifted %s vols at negative rates', (volType) => {
    const truth = { alpha: 0.04, beta: 0.5, nu: 0.4, rho: 0.2 };
    const rates = { forward: -0.002, strikes: [-0.012, -0.007, -0.002, 0.003, 0.008, 0.018] };
    const set = market(hagan, truth, [2], { ...rates, shift: 0.03, volType });
    expect(worstError(fit('sabr', set, { fixed: { beta: 0.5 } })[0].params, truth)).toBeLessThan(
      1e-6,
    );
    expect(() => fit('sabr', { ...set, shift: 0 })).toThrow(/--shift = 0: must lift/);
  });
});
