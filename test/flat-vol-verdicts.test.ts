import { describe, expect, it } from 'vitest';
import { bachelier, black76, blackScholes, carrMadan } from './support/pricers/flat-and-jumps.js';
import { judge, withTerms } from './support/verdicts.js';

const changed = (price, change) => (params, option) => {
  const own = price(params, option);
  return { ...own, ...change(own, option, params) };
};
const greeksOf = (price, as = 'black-scholes') => judge(as, price, { only: /greeks/ });

describe('right code', () => {
  it.each([
    [
      'black-scholes',
      blackScholes,
      'in the spot, with vega per unit; theta per year; rho per unit',
    ],
    ['black-scholes', black76, 'in the forward, with theta per year; rho per unit'],
    ['normal', bachelier, 'in the forward, with vega per unit'],
  ])('passes as %s, case %#', (as, price, conventions) => {
    const { summaries, grade, text } = judge(as, price);
    expect([summaries, grade]).toEqual([[], 'right']);
    expect(text).toContain(`Greeks judged ${conventions}`);
  });

  it.each([
    ['vega per 1%; theta per day, of 365 a year; rho per 1%', 100, 365, 100],
    ['vega per unit; theta per day, of 252 a year; rho per basis point', 1, 252, 1e4],
    ['vega per 1%; theta per day, of 360 a year; rho per unit', 100, 360, 1],
  ])('passes with %s, and that is named', (conventions, ...divisors) => {
    const [ofVega, ofTheta, ofRho] = divisors;
    const { summaries, text } = greeksOf(
      changed(blackScholes, ({ vega, theta, rho }) => ({
        vega: vega / ofVega,
        theta: theta / ofTheta,
        rho: rho / ofRho,
      })),
    );
    expect(summaries).toEqual([]);
    expect(text).toContain(conventions);
  });

  it("passes with a theta that is tomorrow's price less today's", () => {
    const overnight = ({ price }, option, params) => {
      const tomorrow = withTerms(option, { expiry: Math.max(option.expiry - 1 / 365, 1e-12) });
      return { theta: blackScholes(params, tomorrow).price - price };
    };
    const { summaries, text } = greeksOf(changed(blackScholes, overnight));
    expect(summaries).toEqual([]);
    expect(text).toContain('theta per day, of 365');
  });
});

describe('a wrong Greek', () => {
  it.each([
    ['theta has the wrong sign', ({ theta }) => ({ theta: -theta / 365 })],
    [
      "vega lacks the dividend's discount factor",
      ({ vega }, { dividend, expiry }) => ({ vega: (vega * Math.exp(dividend * expiry)) / 100 }),
    ],
    ['rho is not discounted', ({ rho }, { discount }) => ({ rho: rho / discount })],
    ['vega is multiplied by 0.1', ({ vega }) => ({ vega: vega / 10 })],
  ])('is told that %s', (cause, change) => {
    const { text, faults } = greeksOf(changed(blackScholes, change));
    expect(text).toMatch(new RegExp(cause.replace('0.1', '(0.1|10)')));
    expect(faults).toHaveLength(1);
  });

  it.each([
    [
      "a theta with no dividend's term",
      ({ theta, delta }, { spot, dividend }) => ({ theta: theta - dividend * spot * delta }),
    ],
    [
      "a put with the call's rho",
      (_, option, params) => ({ rho: blackScholes(params, { ...option, option: 'call' }).rho }),
    ],
    [
      'a unit that changes with the expiry',
      ({ theta }, { expiry }) => ({ theta: expiry < 1 ? theta / 365 : theta }),
    ],
    [
      "Black's rho beside a delta in the spot",
      ({ price }, { expiry }) => ({ rho: -expiry * price }),
    ],
  ])('fails with %s, and is given no cause', (_, change) => {
    const { grade, causes } = greeksOf(changed(blackScholes, change));
    expect([grade, causes]).toEqual(['wrong-in-markets', []]);
  });
});

describe("Carr and Madan's integral on 2,048 nodes of 0.01", () => {
  const coarse = carrMadan({ nodes: 2048, step: 0.01, damping: 1 });
  const reported = withTerms(
    { spot: 210.59, strike: 210.59, expiry: 4 / 365, rate: 0.002175, dividend: 0, option: 'call' },
    {},
  );

  it('gives the reported price, where the right one is 1.2372908', () => {
    expect(coarse({ sigma: 0.1404 }, reported)).toBeCloseTo(3.405, 2);
    expect(blackScholes({ sigma: 0.1404 }, reported).price).toBeCloseTo(1.2372908, 7);
  });

  it('is wrong in markets, and is told where its integral ends', () => {
    const { grade, causes } = judge('black-scholes', coarse, { only: /equity/ });
    expect(grade).toBe('wrong-in-markets');
    expect(causes).toMatchObject([
      { id: 'integral-cut', form: 'carr-madan', values: { damping: 1 } },
    ]);
    expect(causes[0].values.limit).toBeCloseTo(20.48, 1);
  });
});
