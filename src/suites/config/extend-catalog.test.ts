import { describe, expect, it } from 'vitest';
import { judgeClaim } from '../../properties/judge.js';
import { builtInCatalog, findById, findCalibrator, findMethod } from '../catalog.js';
import { methodOf } from '../check/select-claims.js';
import { planStudy } from '../study/plan/plan.js';
import { settingsOf } from '../study/plan/settings.js';
import { extendCatalog } from './extend-catalog.js';

/** With xi = 0 and v0 = theta the true vol is sqrt(v0) = 0.2 everywhere. */
const ranges = { v0: 0.04, kappa: 1, theta: 0.04, xi: 0, rho: 0, expiry: { min: 0.1, max: 1 } };
const regime = { id: 'black', model: 'heston', ranges };
/** Its error is 3 bp times the expiry. */
const drifting = { id: 'mine', model: 'heston', vol: (_, { expiry }) => 0.2 + 3e-4 * expiry };
const own = { method: 'mine', regime: 'black', runs: 5 };

const catalogOf = (parts) =>
  extendCatalog(
    builtInCatalog,
    { formatVersion: 1, regimes: [regime], approximations: [drifting], ...parts },
    'config',
  );

function judged(claim, parts) {
  const catalog = catalogOf({ claims: [{ ...own, name: 'it', ...claim }], ...parts });
  const built = findById('claim', catalog.claims, `${claim.method ?? 'mine'}/it`);
  return judgeClaim(built, { seed: 1, method: methodOf(catalog, built) });
}

describe('claims from a config', () => {
  const belowTwoBp = ({ vol, reference }) => {
    const truth = reference({ expiry: 0.5 });
    return { value: vol({ expiry: 0.5 }) - truth.vol, limit: 2e-4, noise: truth.error };
  };

  it.each([
    [{ kind: 'budget', basisPoints: 3.1 }, 'holds'],
    [{ kind: 'budget', basisPoints: 2.99 }, 'fails'],
    [{ kind: 'order', order: 1 }, 'holds'],
    [{ kind: 'order', order: 2, part: 'at-the-money' }, 'fails'],
    [{ kind: 'symmetry', symmetry: 'even-in-k' }, 'holds'],
    [{ kind: 'custom', statement: 's', check: belowTwoBp }, 'holds'],
    [{ kind: 'custom', statement: 's', check: ({ vol }) => vol() < 0.2 }, 'fails'],
    [{ kind: 'custom', statement: 's', check: () => undefined }, 'inconclusive'],
  ])('%j: %s', (claim, verdict) => {
    expect(judged(claim).verdict).toBe(verdict);
  });

  it("gives a method all of another's claims about vols under its own id", () => {
    const { claims } = catalogOf({ claims: [{ kind: 'same-as', method: 'mine', as: 'alos' }] });
    const idsOf = (id) => claims.filter((c) => c.method === id && c.needs).map((c) => c.id);
    expect(idsOf('mine')).toEqual(idsOf('alos').map((id) => id.replace('alos', 'mine')));
    expect(idsOf('mine')).not.toEqual([]);
  });
});

describe('a calibrator from a config', () => {
  const calibratorWith = (calibrate) => ({
    id: 'fit',
    model: 'heston',
    grid: (scale) => [{ logMoneyness: 0, expiry: scale }],
    canHold: ['kappa', 'xi', 'rho'],
    calibrate,
  });
  const recovery = {
    kind: 'recovery',
    method: 'fit',
    tolerance: 0.01,
    hold: ['kappa', 'xi', 'rho'],
  };

  it.each([
    [1, 'holds'],
    [1.02, 'fails'],
  ])('whose variance is %s times the truth: recovery %s', (factor, verdict) => {
    const fit = ([{ vol }], held) => ({ ...held, v0: factor * vol ** 2, theta: vol ** 2 });
    expect(judged(recovery, { calibrators: [calibratorWith(fit)] }).verdict).toBe(verdict);
  });

  it.each([
    [() => ({ v0: -1 }), /v0 = -1/],
    [() => undefined, /undefined is no set of parameters/],
    [() => JSON.parse('{'), /threw SyntaxError/],
  ])('has no solution, and says why, for %s', (calibrate, reason) => {
    const catalog = catalogOf({ calibrators: [calibratorWith(calibrate)] });
    expect(findCalibrator(catalog, 'fit').calibrate([])).toMatchObject({
      solutions: [],
      reason: expect.stringMatching(reason),
    });
  });
});

describe('an approximation from a config', () => {
  it('has no value only at the strikes where it throws', () => {
    const vol = (_, { strike }) => (strike > 1 ? JSON.parse('{') : 0.2);
    const method = findMethod(catalogOf({ approximations: [{ ...drifting, vol }] }), 'mine');
    const smile = method.smile(ranges, { forward: 1, expiry: 1, strikes: [1, 2] });
    expect([...smile.vols]).toEqual([0.2, NaN]);
    expect(smile.reasons[1]).toMatch(/threw SyntaxError/);
  });
});

describe('a bad config', () => {
  const withRanges = (changes) => ({ regimes: [{ ...regime, ranges: { ...ranges, ...changes } }] });
  const budget = { ...own, kind: 'budget', basisPoints: 5 };

  it.each([
    [{ formatVersion: 2 }, 'formatVersion = 2: is newer'],
    [{ formatVersion: undefined }, 'formatVersion is missing: must be 1'],
    [{ claim: [] }, 'claim = []: is not a known field'],
    [
      { approximations: [{ ...drifting, vol: 3 }] },
      'approximations[0].vol = 3: must be a function',
    ],
    [{ approximations: [{ ...drifting, model: 'cev' }] }, 'approximations[0].model = "cev"'],
    [{ approximations: [{ ...drifting, id: 'hagan' }] }, 'id = "hagan": is already taken'],
    [withRanges({ rho: { min: 0, max: 1.5 } }), 'regimes[0]: rho = 1.5: must be'],
    [withRanges({ xi: { min: 2, max: 1 } }), 'min must not exceed max'],
    [withRanges({ xi: { min: 0, max: 1, scale: 'log' } }), 'a log scale needs min above 0'],
    [withRanges({ xi: [0, 1] }), 'ranges.xi = [0,1]: must be a number or { min, max }'],
    [withRanges({ sigma: 1 }), 'ranges.sigma = 1: is not one of v0,'],
    [withRanges({ expiry: -1 }), 'expiry = -1'],
    [{ claims: [{ ...budget, basisPoints: -5 }] }, 'claims[0].basisPoints = -5'],
    [{ claims: [{ ...budget, kind: 'speed' }] }, 'claims[0].kind = "speed"'],
    [{ claims: [{ ...budget, method: 'typo' }] }, 'claims[0]: method = "typo": must be one of'],
    [{ claims: [{ ...budget, regime: 'sabr-wide' }] }, 'is for sabr, but mine is for heston'],
    [{ claims: [{ ...budget, regime: 'heston-mild' }] }, 'needs a range for expiry'],
    [{ claims: [budget, budget] }, 'claims[1]: id = "mine/budget-black": is already taken'],
  ])('is refused by field, value and rule: %j', (parts, message) => {
    expect(() => catalogOf(parts)).toThrow(message);
  });
});

describe('ids that newer models also use', () => {
  const catalog = catalogOf({
    regimes: [{ ...regime, id: 'normal-rates' }],
    approximations: ['merton', 'merton-series'].map((id) => ({ ...drifting, id })),
  });

  it("stay the config's", () => {
    expect(findMethod(catalog, 'merton-series').model).toBe('heston');
    expect(findById('regime', catalog.regimes, 'normal-rates').model).toBe('heston');
    expect(catalog.claims.filter(({ method }) => method === 'merton-series')).toEqual([]);
  });

  it('are studied once, and under their own model', () => {
    const plans = planStudy(catalog, { seed: 1, settings: settingsOf({ draws: 1 }) });
    const modelsOf = (isIn) => [...new Set(plans.filter(isIn).map(({ regime }) => regime.model))];
    expect(modelsOf(({ regime }) => regime.id === 'normal-rates')).toEqual(['heston']);
    expect(modelsOf(({ methods }) => methods.some(({ id }) => id === 'merton-series'))).toEqual([
      'heston',
    ]);
  });

  it('are refused for a newer model', () => {
    const approximations = [{ ...drifting, id: 'merton-series', model: 'merton' }];
    expect(() => catalogOf({ approximations })).toThrow('is already taken');
  });
});

it("lists a model's own methods where it is named for one", () => {
  expect(() => findMethod(builtInCatalog, 'normal')).toThrow(
    /is a model, and must be one of normal-exact$/,
  );
});
