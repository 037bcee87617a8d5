import { describe, expect, it } from 'vitest';
import { normalCdf } from '../dist/numerics/normal.js';
import { studyRegimes } from '../dist/properties/regimes/study.js';
import { singlePrecision } from '../dist/subjects/precision.js';
import { judgeCode } from './support/judge-code.js';
import { seed } from './support/seed.js';
import { bachelier, bisection, black, newton, solverOf } from './support/solvers.js';

const SEEDS = Array.from({ length: 20 }, (_, i) => seed + i);
const judge = (find, settings = {}, declared = {}) =>
  judgeCode(solverOf(find, declared), { seed, ...settings });
const sound = bisection();
const soundNormal = bisection({ formula: bachelier, high: 1e4 });
const NORMAL = { volType: 'normal' };
const toDecimals = (decimals) => ({
  precision: { relative: 0, absolute: 0.5 * 10 ** -decimals, description: 'rounded' },
});

describe('a sound solver', () => {
  it.each(SEEDS)('passes by bisection and by Newton steps, with seed %i', (seed) => {
    for (const find of [sound, newton()]) {
      const { summaries, judged } = judge(find, { seed });
      expect(summaries).toEqual([]);
      expect(judged).toBeGreaterThan(2000);
    }
  });

  it('passes for normal vols, at negative and zero forwards too', () => {
    const { summaries, results } = judge(soundNormal, {}, NORMAL);
    expect(summaries).toEqual([]);
    expect(results.map(({ id }) => id)).toContain('theirs/negative-forward');
  });

  it('passes to the last digits that a price holds, with no price tolerance', () => {
    expect(judge(sound, { priceShare: 0, basisPoints: 0.01 }).summaries).toEqual([]);
  });

  it('may decline a price that determines no vol', () => {
    const wary = (option) => (option.price < 1e-8 * option.forward ? NaN : sound(option));
    expect(judge(wary).summaries).toEqual([]);
  });

  it('passes in single precision, or rounded, and that is stated', () => {
    const formula = (option, vol) => [
      Math.fround(black(option, vol, (x) => Math.fround(normalCdf(x)))[0]),
    ];
    const single = judge(bisection({ formula }), {}, { precision: singlePrecision() });
    expect(single.summaries).toEqual([]);
    expect(single.scope.remarks.join()).toMatch(/single precision/);
    expect(judge((option) => +sound(option).toFixed(3), {}, toDecimals(3)).summaries).toEqual([]);
  });

  it('is asked only what it takes, and the rest is reported', () => {
    const plain = (option) => (option.option === 'call' && !option.dividend ? sound(option) : NaN);
    const { summaries, scope } = judge(
      plain,
      {},
      { coverage: { options: ['call'], held: { dividend: 0 } } },
    );
    expect(summaries).toEqual([]);
    expect(scope.notCovered).toEqual(expect.arrayContaining(['puts', 'dividend other than 0']));
  });
});

describe('a wrong solver', () => {
  it.each([
    [
      "Newton's method from a fixed guess",
      newton({ guess: 0.2 }),
      /Newton steps from a fixed guess/,
    ],
    ['bisection that stops at one cent', bisection({ priceGap: 0.01 }), /stopping rule/],
    ['bisection in 14 steps', bisection({ steps: 14 }), /stopping rule/],
    ['a bracket that ends at 100%', bisection({ high: 1 }), /vol of 1(\.0\d)? or more/],
    ['a floor of 5%', (option) => Math.max(sound(option), 0.05), /vol of 0\.0[45]\d* or less/],
    ['no discounting', (option) => sound({ ...option, discount: 1 }), /taken as undiscounted/],
    [
      'no dividend',
      (option) => sound({ ...option, forward: option.spot / option.discount }),
      /dividend is left out/,
    ],
    [
      'puts taken for calls',
      (option) => sound({ ...option, option: 'call' }),
      /put is taken for a call/,
    ],
    [
      'a 360-day year',
      (option) => sound({ ...option, expiry: (option.expiry * 365) / 360 }),
      /360 days/,
    ],
    [
      'no value at the money',
      (option) => (option.strike === option.forward ? NaN : sound(option)),
      /Newton|bracket/,
    ],
  ])('fails with %s, and says why or where', (_, find, told) => {
    const verdict = judge(find);
    expect(verdict.failures.map(({ verdict: ending }) => ending)).toContain('fails');
    expect(verdict.told).toMatch(told);
  });

  it('cannot hide an error behind coarse output', () => {
    const coarse = (option) => +(sound(option) + 1e-3).toFixed(3);
    expect(judge(coarse, {}, toDecimals(3)).failures).not.toEqual([]);
  });

  it('gains no room from midpoints that pass for noisy single precision', () => {
    const early = (option) => bisection({ priceGap: 5e-6 * option.forward })(option);
    expect(judge(early, {}, { precision: singlePrecision(1) }).failures).not.toEqual([]);
  });

  it('fails for normal vols where it needs a positive forward', () => {
    const positive = (option) => (option.forward > 0 ? soundNormal(option) : NaN);
    expect(judge(positive, {}, NORMAL).told).toMatch(/a forward of .* or less/);
  });
});

describe('the settings', () => {
  it('set the tolerance', () => {
    const high = (option) => sound(option) + 3e-4;
    expect(judge(high).failures[0].finding.example.basisPoints).toBeCloseTo(3, 3);
    expect(judge(high, { basisPoints: 4 }).summaries).toEqual([]);
  });

  it("confine the check to ranges, or to the options of a model's regime", () => {
    const capped = bisection({ high: 0.5 });
    const regimeNamed = (name) => studyRegimes.find(({ id }) => id === name);
    const ranged = judge(capped, { ranges: { vol: { min: 0.1, max: 0.45 } } });
    expect(ranged.summaries).toEqual([]);
    expect(ranged.scope.notCovered).toContain('vols of 60% to 250%');
    expect(judge(capped, { regime: regimeNamed('heston-fx') }).summaries).toEqual([]);
    expect(judge(capped, { regime: regimeNamed('heston-crypto') }).failures).not.toEqual([]);
    expect(() => judge(sound, { ranges: { vol: -1 } })).toThrow(
      /--range vol = -1: must be above 0/,
    );
  });
});
