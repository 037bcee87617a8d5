import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { regimeArbitrary } from './regime.js';

const regimeOf = (ranges, constraint) => ({
  id: 'r',
  title: 'r',
  model: 'sabr',
  ranges,
  constraint,
});
const draw = (regime, numRuns = 4000) => fc.sample(regimeArbitrary(regime), { seed: 1, numRuns });

describe('regimeArbitrary', () => {
  it.each([
    ['linear', { min: -1, max: 3 }, (x) => (x + 1) / 4],
    ['log', { min: 1e-6, max: 100, scale: 'log' }, (x) => (Math.log10(x) + 6) / 8],
  ])('covers a %s interval evenly', (_, interval, fractionOf) => {
    const fractions = draw(regimeOf({ x: interval })).map(({ x }) => fractionOf(x));
    expect(fractions.every((f) => f >= 0 && f <= 1)).toBe(true);
    for (const quantile of [0.1, 0.5, 0.9]) {
      const share = fractions.filter((f) => f < quantile).length / fractions.length;
      // Five standard deviations of a share of 4000 draws.
      expect(Math.abs(share - quantile)).toBeLessThan(0.04);
    }
  });

  it('derives alpha from the local vol', () => {
    const [point] = draw(regimeOf({ localVol: 0.2, beta: 0.5, forward: 100 }), 1);
    expect(point.alpha).toBeCloseTo(2, 14);
  });

  it('refuses a constraint that holds nowhere', () => {
    const regime = regimeOf({ x: { min: 0, max: 1 } }, { text: 'x > 2', holds: ({ x }) => x > 2 });
    expect(() => draw(regime)).toThrow(/regime = "r": its constraint \(x > 2\)/);
  });
});
