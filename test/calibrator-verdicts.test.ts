import { describe, expect, it } from 'vitest';
import hagan from '../examples/hagan.js';
import { calibratorOf, hestonFit, sabrFit } from './support/calibrators.js';
import { judgeCode } from './support/judge-code.js';
import { seed } from './support/seed.js';

const SEEDS = Array.from({ length: 20 }, (_, i) => seed + i);
const judge = (model, find, settings = {}, declared = {}) =>
  judgeCode(calibratorOf(model, find, declared), { seed, ...settings });
const changed = (find, change) => (quotes, held) => {
  const params = find(quotes, held);
  return { ...params, ...change(params) };
};
const toFourDecimals = (params) =>
  Object.fromEntries(Object.entries(params).map(([name, value]) => [name, +value.toFixed(4)]));

describe('a sound calibrator', () => {
  it.each(SEEDS)('of Heston passes from a fixed start, in a dozen fits, with seed %i', (seed) => {
    const { summaries, judged } = judge('heston', hestonFit(), { seed });
    expect(summaries).toEqual([]);
    expect(judged).toBe(12);
  });

  it.each(SEEDS.slice(0, 3))("of SABR passes on Hagan's formula, with seed %i", (seed) => {
    expect(judge('sabr', sabrFit(), { seed }).summaries).toEqual([]);
  });

  it('passes with a beta of its own finding, which a smile hardly identifies', () => {
    expect(judge('sabr', sabrFit(), {}, { canHold: [] }).summaries).toEqual([]);
  });

  it('is judged at the beta that is written into it, and that is reported', () => {
    const half = (quotes) => sabrFit()(quotes, { beta: 0.5 });
    const { summaries, scope } = judge('sabr', half, {}, { canHold: [] });
    expect(summaries).toEqual([]);
    expect(scope.notCovered).toContain('beta other than 0.5');
  });

  it('passes on one expiry with any kappa that fits it', () => {
    const { summaries, scope } = judge('heston', hestonFit(), {}, { fitsOneExpiry: true });
    expect(summaries).toEqual([]);
    expect(scope.notCovered.join()).toMatch(/term structure/);
  });

  it('passes when it rounds its answers', () => {
    const precision = { relative: 0, absolute: 5e-5, description: 'rounded to 4 decimals' };
    expect(
      judge('heston', changed(hestonFit(), toFourDecimals), {}, { precision }).summaries,
    ).toEqual([]);
  });
});

describe('a wrong calibrator', () => {
  const withoutExpiryTerm = (params, quote) => hagan(params, { ...quote, expiry: 0 });
  it.each([
    [
      'heston',
      'stops at its starting kappa',
      hestonFit({ stuck: { kappa: 2 } }),
      /returns kappa = 2 for different quotes/,
    ],
    ['heston', 'stops after three steps', hestonFit({ steps: 3 }), /stops early/],
    [
      'heston',
      'shuts out a positive rho',
      hestonFit({ bounds: { rho: [-0.99, 0] } }),
      /rho of .* or more/,
    ],
    [
      'heston',
      'counts 360 days a year',
      hestonFit({ warp: (smile) => ({ ...smile, expiry: (smile.expiry * 365) / 360 }) }),
      /pricer inside/,
    ],
    [
      'heston',
      'returns a vol for v0',
      changed(hestonFit(), ({ v0 }) => ({ v0: Math.sqrt(v0) })),
      /square root of v0/,
    ],
    [
      'heston',
      'swaps v0 and theta',
      changed(hestonFit(), ({ v0, theta }) => ({ v0: theta, theta: v0 })),
      /v0 and theta are swapped/,
    ],
    ['heston', 'gives up', () => 'no convergence', /cannot take such quotes/],
    [
      'sabr',
      'mirrors rho',
      changed(sabrFit(), ({ rho }) => ({ rho: -rho })),
      /rho has the wrong sign/,
    ],
    [
      'sabr',
      "drops the formula's term in the expiry",
      sabrFit({ formula: withoutExpiryTerm }),
      /--as hagan/,
    ],
  ])('of %s fails when it %s, and says why or where', (model, _, find, told) => {
    const verdict = judge(model, find);
    expect(verdict.failures.map(({ verdict: ending }) => ending)).toContain('fails');
    expect(verdict.told).toMatch(told);
  });

  it('passes inside the ranges that its bounds allow', () => {
    const negative = hestonFit({ bounds: { rho: [-0.99, 0] } });
    const { summaries, scope } = judge('heston', negative, {
      ranges: { rho: { min: -0.9, max: -0.1 } },
    });
    expect(summaries).toEqual([]);
    expect(scope.notCovered).toContain('positive rho');
  });
});
