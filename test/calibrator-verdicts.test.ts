import { describe, expect, it } from 'vitest';
import { hagan, hestonFit, sabrFit } from './support/calibrators.js';
import { judge as judgeAs } from './support/verdicts.js';

const judge = (model, find, options) => judgeAs(`${model}-calibrator`, find, options);
const declaring = (facts) => ({ adapt: (code) => ({ ...code, ...facts }) });
const changed = (find, change) => (quotes, held) => {
  const params = find(quotes, held);
  return { ...params, ...change(params) };
};
const toFourDecimals = (params) =>
  Object.fromEntries(Object.entries(params).map(([name, value]) => [name, +value.toFixed(4)]));

/** From one start, a search over beta ends in local minima. */
function bestOfBetas(quotes) {
  const missOf = (params) => Math.hypot(...quotes.map((quote) => hagan(params, quote) - quote.vol));
  const fits = [0, 0.25, 0.5, 0.75, 1].map((beta) => sabrFit()(quotes, { beta }));
  return fits.reduce((best, next) => (missOf(next) < missOf(best) ? next : best));
}

describe('a sound calibrator', () => {
  it('of Heston passes from a fixed start', () => {
    expect(judge('heston', hestonFit()).summaries).toEqual([]);
  });

  it("of SABR passes on Hagan's formula", () => {
    expect(judge('sabr', sabrFit()).summaries).toEqual([]);
  });

  it('passes with a beta of its own finding, which a smile hardly identifies', () => {
    expect(judge('sabr', bestOfBetas, declaring({ canHold: [] })).summaries).toEqual([]);
  });

  it('is judged at the beta that is written into it, and that is reported', () => {
    const { summaries, text } = judge(
      'sabr',
      (quotes) => sabrFit()(quotes, { beta: 0.5 }),
      declaring({ canHold: [], builtIn: { beta: 0.5 } }),
    );
    expect(summaries).toEqual([]);
    expect(text).toContain('beta other than 0.5');
  });

  it('passes on one expiry with any kappa that fits it', () => {
    const { summaries, text } = judge('heston', hestonFit(), declaring({ fitsOneExpiry: true }));
    expect(summaries).toEqual([]);
    expect(text).toMatch(/term structure/);
  });

  it('passes when it rounds its answers', () => {
    expect(judge('heston', changed(hestonFit(), toFourDecimals)).summaries).toEqual([]);
  });
});

describe('a wrong calibrator', () => {
  it.each([
    ['heston', 'the fitted kappa stays at 2', hestonFit({ stuck: { kappa: 2 } })],
    ['heston', 'the fitted rho is capped at 0', hestonFit({ bounds: { rho: [-0.99, 0] } })],
    [
      'heston',
      'a year of 360 days',
      hestonFit({ warp: (smile) => ({ ...smile, expiry: (smile.expiry * 365) / 360 }) }),
    ],
    [
      'heston',
      'the fitted v0 is replaced by its square root',
      changed(hestonFit(), ({ v0 }) => ({ v0: Math.sqrt(v0) })),
    ],
    [
      'heston',
      'v0 and theta are swapped',
      changed(hestonFit(), ({ v0, theta }) => ({ v0: theta, theta: v0 })),
    ],
    ['sabr', 'the fitted rho has the wrong sign', changed(sabrFit(), ({ rho }) => ({ rho: -rho }))],
  ])('of %s is told that %s', (model, cause, find) => {
    const { text, causes } = judge(model, find);
    expect(text).toContain(cause);
    expect(causes).toHaveLength(1);
  });

  it.each([
    ['heston', 'stops after three steps', hestonFit({ steps: 3 })],
    [
      'sabr',
      "drops the formula's term in the expiry",
      sabrFit({ formula: (params, quote) => hagan(params, { ...quote, expiry: 1e-9 }) }),
    ],
  ])('of %s fails when it %s, and no cause is made up', (model, _, find) => {
    const { grade, causes } = judge(model, find);
    expect(grade).toBe('wrong-in-markets');
    expect(causes).toEqual([]);
  });

  it('has a bound that was found as a cause among its limits', () => {
    const { limits } = judge('sabr', sabrFit({ bounds: { rho: [-0.99, 0] } }), {
      until: undefined,
    });
    expect(limits).toMatchObject({ rho: { max: 0 } });
  });

  it('passes inside the limits that its bounds are given', () => {
    const negative = hestonFit({ bounds: { rho: [-0.99, 0] } });
    const { limits } = judge('heston', negative, { until: undefined });
    expect(limits).toMatchObject({ rho: { max: 0 } });
    const { summaries, scope } = judge('heston', negative, { ranges: limits });
    expect(summaries).toEqual([]);
    expect(scope.skipped).toContain('positive rho');
  });
});
