import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { byEngine } from './support/pricers/engines.js';
import { exactDraws, normalFrom } from './support/pricers/simulations.js';
import { seed } from './support/seed.js';
import { judge } from './support/verdicts.js';

const exact = byEngine('heston-fourier', 1e-8);
const heston = (price, options) => judge('heston', price, options);
const random = () => seedrandom.alea(`${seed}`);
const bare = (simulate) => (params, option) => simulate(params, option).price;
const biasedBy = (standardErrors, draw) => (params, option) => {
  const standardError = 3e-4 * option.forward * Math.sqrt(option.expiry);
  return {
    price: exact(params, option) + standardError * (standardErrors + normalFrom(draw)),
    standardError,
  };
};

describe('a simulation', () => {
  it('with no bias passes, and false alarms are rare', () => {
    const { summaries, results } = heston(exactDraws(random(), 2000));
    expect(summaries).toEqual([]);
    expect(results.reduce((sum, { falseAlarmRate }) => sum + falseAlarmRate, 0)).toBeLessThan(1e-4);
  });

  it('passes with one seed for every call, whose errors all lean one way', () => {
    const { summaries, scope } = heston(biasedBy(2.5, () => 0.25));
    expect(summaries).toEqual([]);
    expect(scope.sampling).toBe('frozen');
  });

  it('with a fixed seed and 2,000 paths has its resolution, hundreds of bp, in the headline', () => {
    const high = (params, option) =>
      exactDraws(random(), 2000)(
        { ...params, v0: 1.07 ** 2 * params.v0, theta: 1.07 ** 2 * params.theta },
        option,
      );
    const { grade, resolutionBp, lines, causes } = heston(high);
    expect(resolutionBp).toBeGreaterThan(100);
    expect(causes).toEqual([]);
    expect(lines[0]).toContain(
      grade === 'wrong-in-markets' ? 'FAIL' : `resolution of ${resolutionBp} bp`,
    );
  });

  it('fails with a bias of one standard error, which no single option shows', () => {
    const { grade, text } = heston(biasedBy(1, random()), { only: /bias/ });
    expect(grade).toBe('wrong-in-markets');
    expect(text).toMatch(/Biased.*too high by/);
  });

  it('with no standard error has its noise measured', () => {
    const sound = heston(bare(exactDraws(random(), 2000)));
    expect(sound.summaries).toEqual([]);
    expect(sound.text).toMatch(/measured by repeating/);
    expect(heston(bare(biasedBy(1, random())), { only: /bias/ }).failures).toHaveLength(1);
  });

  it('cannot pass by reporting a huge standard error', () => {
    const vague = (params, option) => ({
      price: 1.2 * exact(params, option),
      standardError: option.forward,
    });
    expect(heston(vague, { only: /market-fx/ }).grade).toBe('undecided');
  });
});
