import { describe, expect, it } from 'vitest';
import { normalCdf } from '../dist/numerics/normal.js';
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
    expect(text).toContain('theta as the change over one day');
  });

  it("passes with Black's theta at a fixed discount factor", () => {
    const held = ({ price, theta }, { rate }) => ({ theta: theta - rate * price, rho: undefined });
    const { summaries, text } = greeksOf(changed(black76, held));
    expect(summaries).toEqual([]);
    expect(text).toContain('at a fixed discount factor');
  });

  it('passes with the probabilities that an error function gives, whatever the strike', () => {
    const roundedCdf = (d) => 0.5 * (1 + (2 * normalCdf(d) - 1));
    const price = ({ sigma }, { forward, strike, expiry, discount, option }) => {
      const deviation = sigma * Math.sqrt(expiry);
      const d1 = Math.log(forward / strike) / deviation + deviation / 2;
      const call = forward * roundedCdf(d1) - strike * roundedCdf(d1 - deviation);
      return discount * (option === 'call' ? call : call - forward + strike);
    };
    expect(judge('black-scholes', price).summaries).toEqual([]);
  });
});

describe('a wrong Greek', () => {
  it.each([
    ['theta has the wrong sign', ({ theta }) => ({ theta: -theta / 365 })],
    [
      "vega lacks the dividend's discount factor",
      ({ vega }, { dividend, expiry }) => ({ vega: (vega * Math.exp(dividend * expiry)) / 100 }),
    ],
    ['delta has the wrong sign for puts', ({ delta }) => ({ delta: Math.abs(delta) })],
    ['rho is not discounted', ({ rho }, { discount }) => ({ rho: rho / discount })],
    ['vega is multiplied by 0.4', ({ vega }) => ({ vega: 0.4 * vega })],
  ])('is told that %s', (cause, change) => {
    const { text, faults } = greeksOf(changed(blackScholes, change));
    expect(text).toContain(cause);
    expect(text).toContain('Greeks are not right; no price was wrong');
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

it('fails a delta that is wrong only where the smile is narrow', () => {
  const low = ({ delta }, { expiry }, { sigma }) => ({
    delta: (sigma * Math.sqrt(expiry) < 0.008 ? 0.7 : 1) * delta,
  });
  expect(greeksOf(changed(blackScholes, low)).failures).not.toEqual([]);
});

it('passes Greeks that are rounded beside a price that is not, and says so', () => {
  const rounded = ({ gamma, theta }) => ({
    gamma: Number(gamma.toFixed(4)),
    theta: Number(theta.toFixed(2)),
  });
  const { summaries, text } = greeksOf(changed(blackScholes, rounded));
  expect(summaries).toEqual([]);
  expect(text).toContain('gamma rounded to 4 decimals; theta rounded to 2 decimals');
});

it.each([
  ['its vega1pct', ({ price, vega }) => ({ price, vega_1pct: vega })],
  [
    'its delta',
    ({ price, delta }, { option, discount, forward, strike }) => {
      const call = option === 'call' ? price : price + discount * (forward - strike);
      return { call, put: call - discount * (forward - strike), delta: Math.abs(delta) };
    },
  ],
  ['the other entries that it returns', ({ price, delta, vega }) => [price, -delta, vega]],
])('lists %s as not covered', (unread, shaped) => {
  const { text } = judge('black-scholes', (...input) => shaped(blackScholes(...input), input[1]), {
    only: /ordinary/,
  });
  expect(text).toContain(`not covered ${unread}`);
});

it('says when an answer is wrong only beside other strikes', () => {
  const adapt = (code) => ({
    ...code,
    value: (params, request) =>
      code.value({ sigma: params.sigma * (request.strikes.length > 1 ? 1.01 : 1) }, request),
  });
  const { text } = judge('black-scholes', (...input) => blackScholes(...input).price, {
    only: /ordinary/,
    adapt,
  });
  expect(text).toMatch(/Wrong when it is asked for several strikes at once.*among the strikes/);
});

it.each([
  ['theta per day, of 252', (theta) => (theta / 252).toFixed(3)],
  ['theta per day, of 360', (theta) => (theta / 360).toFixed(4)],
  ['theta rounded to 2 decimals', (theta) => (theta / 365).toFixed(2)],
  ['theta rounded to 3 significant digits', (theta) => theta.toPrecision(3)],
])('passes a rounded %s', (told, rounded) => {
  const { summaries, text } = greeksOf(
    changed(blackScholes, ({ theta }) => ({ theta: Number(rounded(theta)) })),
  );
  expect(summaries).toEqual([]);
  expect(text).toContain(told);
});

it('does not blame other strikes for code that is wrong now and then', () => {
  let calls = 0;
  const flaky = (...input) => blackScholes(...input).price + Number(++calls % 397 === 0);
  const { faults } = judge('black-scholes', flaky);
  expect(faults).not.toEqual([]);
  expect(faults.filter(({ needsCompany }) => needsCompany)).toEqual([]);
});

it('fails a daily theta that is wrong only in the last week', () => {
  const late = ({ theta }, { expiry }) => ({ theta: ((expiry < 0.02 ? 0.9 : 1) * theta) / 365 });
  expect(greeksOf(changed(blackScholes, late)).failures).not.toEqual([]);
});

it('fails code with no value for strikes thousands of times the forward', () => {
  const near = (params, option) =>
    option.strike > 1500 * option.forward ? NaN : blackScholes(params, option).price;
  expect(judge('black-scholes', near, { until: 'failure' }).failures).not.toEqual([]);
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
