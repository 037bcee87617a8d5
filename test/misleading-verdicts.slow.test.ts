/** Verdicts that would send a user the wrong way. Those that need the command line are in its tests. */
import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { isInside } from '../dist/properties/regime.js';
import { examine } from '../dist/properties/targets.js';
import { codeOf } from '../scripts/power/judge.js';
import { byEngine } from './support/pricers/engines.js';
import { byDamping, byFixedCosines, byIntegral } from './support/pricers/heston-transforms.js';
import { bySteps } from './support/pricers/simulations.js';
import { seed } from './support/seed.js';
import { judge, withTerms } from './support/verdicts.js';

const exact = byEngine('heston-fourier', 1e-9);
const heston = (price, options) => judge('heston', price, options);
const withLimits = (price) => heston(price, { until: undefined });
const passesInside = (price, ranges) =>
  heston(price, { ranges, seed: seed + 1, until: 'failure' }).grade === 'right';

describe('a transform', () => {
  it('that loses digits only at a tiny xi is wrong only at edges, with its limits', () => {
    const price = byIntegral({ form: 'textbook' });
    const { grade, limits, causes, lines } = withLimits(price);
    expect(grade).toBe('wrong-at-edges');
    expect(lines[0]).toMatch(/^FAIL Wrong only at edges\. /);
    expect(causes).toEqual([{ id: 'cancellation', inputs: ['xi'], values: { power: 2 } }]);
    expect(Object.keys(limits)).toEqual(['xi']);
    expect(limits.xi.min).toBeLessThan(0.01);
    expect(passesInside(price, limits)).toBe(true);
  });

  it('that is cut at 100 is told so, and no line says that it is right where it is not', () => {
    const { faults, text, followUps, asked } = withLimits(byIntegral({ cutAt: 100 }));
    expect(faults).toMatchObject([{ cause: { id: 'integral-cut', values: { limit: 100 } } }]);
    expect(faults[0].conditions[0].reach).toBeGreaterThan(75 / 365);
    expect(text).toMatch(/Wrong (mainly )?for shorter expiries/);
    expect(text).not.toMatch(/price bounds/);
    expect(followUps).toBeLessThanOrEqual(asked);
  });

  it.each([
    ['damping', { damping: 1.5 }, byDamping({ damping: 1.5 }), /pairs|market/],
    ['principal-logarithm', {}, byIntegral({ form: '1993' }), /market|ordinary/],
    [
      'cosine-terms',
      { terms: 200, width: 16 },
      byFixedCosines({ terms: 200, width: 16, isByCumulants: true }),
      /pairs|market/,
    ],
    ['cosine-range', { width: 2 }, byFixedCosines({ terms: 4096, width: 2 }), /market/],
  ])('has the cause %s, with %j, and no other', (id, values, price, only) => {
    expect(heston(price, { only }).causes).toMatchObject([{ id, values }]);
  });
});

it('three clamps are three faults, each with its number, in 40 lines', () => {
  const price = (params, option) =>
    exact(
      { ...params, xi: Math.min(params.xi, 1), rho: Math.max(params.rho, -0.9) },
      withTerms(option, { expiry: Math.max(option.expiry, 7 / 365) }),
    );
  const { causes, limits, lines } = withLimits(price);
  expect(Object.fromEntries(causes.map(({ inputs, values }) => [inputs[0], values]))).toEqual({
    expiry: { floor: 7 / 365 },
    xi: { cap: 1 },
    rho: { floor: -0.9 },
  });
  expect(limits).toMatchObject({ expiry: { min: 0.01917 }, xi: { max: 1 }, rho: { min: -0.9 } });
  expect(passesInside(price, limits)).toBe(true);
  expect(lines.length).toBeLessThanOrEqual(40);
});

it("a failing claim's case lies inside its own regime", () => {
  const price = byIntegral({ cutAt: 100 });
  const { claims } = examine(codeOf('heston', price)(), [], {});
  const [{ id, counterexample }] = heston(price, { only: /market-fx/ }).failures;
  expect(isInside(claims.find((claim) => claim.id === id).regime, counterexample.case)).toBe(true);
});

describe('a simulation', () => {
  const only = /market|bias/;
  const idsFor = (scheme) =>
    heston(bySteps(seedrandom.alea(`${seed}`), scheme), { only }).causes.map(({ id, inputs }) =>
      [id, ...inputs].join(' '),
    );

  it.each([
    ['variance-absorbed', { fix: (v) => Math.max(v, 0) }],
    ['variance-reflected', { fix: Math.abs }],
    ['no-ito-term', { ito: 0 }],
    ['ignored rho', { correlation: 0, steps: 100 }],
  ])('has the cause %s, and at most its steps besides', (cause, scheme) => {
    expect(idsFor(scheme).filter((id) => id !== 'euler-steps')).toEqual([cause]);
  });

  it('with the exact variance and a trapezoid for its integral gets no false cause', () => {
    const { grade, causes } = heston(bySteps(seedrandom.alea(`${seed}`), { isExact: true }), {
      only: /fast-mean|equity|bias/,
    });
    expect(grade).toBe('wrong-in-markets');
    expect(causes).toEqual([]);
  });
});
