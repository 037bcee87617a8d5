import { describe, expect, it } from 'vitest';
import { normalCdf } from '../dist/numerics/normal.js';
import { studyRegimes } from '../dist/properties/regimes/study.js';
import { singlePrecision } from '../dist/subjects/precision.js';
import { bachelier, bisection, black, newton } from './support/solvers.js';
import { judge as judgeAs, solving, withTerms } from './support/verdicts.js';

const judge = (find, options) => judgeAs('black', solving(find), options);
const sound = bisection();
const soundNormal = bisection({ formula: bachelier, high: 1e4 });
const at = (precision) => ({ adapt: (code) => ({ ...code, precision }) });

describe('a sound solver', () => {
  it('passes by bisection and by Newton steps', () => {
    for (const find of [sound, newton()]) {
      const { summaries, asked } = judge(find);
      expect(summaries).toEqual([]);
      expect(asked).toBeGreaterThan(2000);
    }
  });

  it('passes for normal vols, at negative and zero forwards too', () => {
    const { summaries, claims } = judgeAs('bachelier', solving(soundNormal));
    expect(summaries).toEqual([]);
    expect(claims).toContain('bachelier/negative-forward');
  });

  it.each([{ min: 0.001, max: 0.1 }, 0.1])(
    'is not taken for a rounded one under the vols %j',
    (vol) => {
      const exact = (option) => +sound(option).toPrecision(11);
      expect(judge(exact, { ranges: { vol } })).toMatchObject({ grade: 'right', resolutionBp: 1 });
    },
  );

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
    const single = judge(bisection({ formula }), at(singlePrecision()));
    expect(single.summaries).toEqual([]);
    expect(single.text).toMatch(/single precision/);
    const rounded = judge((option) => +sound(option).toFixed(3));
    expect(rounded.summaries).toEqual([]);
    expect(rounded.lines[0]).toContain('to a resolution of 11 bp');
  });

  it('is asked only what it takes, and the rest is reported', () => {
    const plain = (option) => (option.option === 'call' && !option.dividend ? sound(option) : NaN);
    const coverage = { options: ['call'], held: { dividend: 0 } };
    const { summaries, text } = judge(sound, {
      adapt: (code) => ({
        ...{ ...code, coverage },
        solve: (request, prices) =>
          request.strikes.map(
            (strike, i) => plain({ ...request, strike, price: prices[i] }) || 'refused',
          ),
      }),
    });
    expect(summaries).toEqual([]);
    expect(text).toContain('not covered puts; dividend other than 0');
  });
});

describe('a wrong solver', () => {
  it.each([
    ['the rate is fixed at 0.02 (2%)', (option) => sound(withTerms(option, { rate: 0.02 }))],
    ['the vol is capped at 1', bisection({ high: 1 })],
    ['the vol is floored at 0.05', (option) => Math.max(sound(option), 0.05)],
    ['the rate is ignored in the discount factor', (option) => sound({ ...option, discount: 1 })],
    ['the dividend is ignored', (option) => sound(withTerms(option, { dividend: 0 }))],
    ['a put is taken for a call', (option) => sound({ ...option, option: 'call' })],
    [
      'a year of 360 days',
      (option) => sound(withTerms(option, { expiry: (option.expiry * 365) / 360 })),
    ],
  ])('is told that %s', (cause, find) => {
    const { grade, text, causes } = judge(find);
    expect(grade).toBe('wrong-in-markets');
    expect(text).toContain(cause);
    expect(causes).toHaveLength(1);
  });

  it.each([
    ["Newton's method from a fixed guess", newton({ guess: 0.2 })],
    ['bisection that stops at one cent', bisection({ priceGap: 0.01 })],
    ['bisection in 14 steps', bisection({ steps: 14 })],
    ['no value at the money', (option) => (option.strike === option.forward ? NaN : sound(option))],
  ])('fails with %s, and no cause is made up', (_, find) => {
    const { grade, causes, text } = judge(find);
    expect(grade).toBe('wrong-in-markets');
    expect(causes).toEqual([]);
    expect(text).toContain('cause unknown; ');
  });

  it.each([
    [
      'a day is added to the expiry',
      (option) => sound({ ...option, expiry: option.expiry + 1 / 365 }),
    ],
    ['the rate is shifted', (option) => sound(withTerms(option, { rate: option.rate + 0.013 }))],
  ])('is told of no floor when %s', (_, find) => {
    expect(judge(find)).toMatchObject({ grade: 'wrong-in-markets', causes: [] });
  });

  it('is given the limits inside which it passes', () => {
    const { limits, followUps, asked } = judge(bisection({ high: 1 }), { until: undefined });
    expect(limits).toEqual({ vol: { min: 0.015, max: 1 } });
    expect(followUps).toBeLessThanOrEqual(asked);
  });

  it('cannot hide an error behind coarse output', () => {
    expect(judge((option) => +(sound(option) + 1e-3).toFixed(3)).failures).not.toEqual([]);
  });

  it('gains no room from midpoints that pass for noisy single precision', () => {
    const early = (option) => bisection({ priceGap: 5e-6 * option.forward })(option);
    expect(judge(early, at(singlePrecision(1))).failures).not.toEqual([]);
  });

  it('fails for normal vols where it needs a positive forward', () => {
    const positive = (option) => (option.forward > 0 ? soundNormal(option) : NaN);
    const [{ conditions }] = judgeAs('bachelier', solving(positive)).faults;
    expect(conditions).toMatchObject([{ input: 'forward', side: 'below' }]);
  });
});

describe('the settings', () => {
  it('set the tolerance', () => {
    const high = (option) => sound(option) + 3e-4;
    expect(judge(high).faults[0].shape.basisPoints).toBeCloseTo(3, 3);
    expect(judge(high, { basisPoints: 4 }).summaries).toEqual([]);
  });

  it("confine the check to ranges, or to the options of a model's regime", () => {
    const capped = bisection({ high: 0.5 });
    const regimeNamed = (name) => studyRegimes.find(({ id }) => id === name);
    const ranged = judge(capped, { ranges: { vol: { min: 0.1, max: 0.45 } } });
    expect(ranged.summaries).toEqual([]);
    expect(ranged.scope.skipped).toContain('vols of 60% to 250%');
    expect(judge(capped, { regime: regimeNamed('heston-fx') }).summaries).toEqual([]);
    expect(judge(capped, { regime: regimeNamed('heston-crypto') }).failures).not.toEqual([]);
  });
});
