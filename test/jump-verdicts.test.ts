import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { getModel } from '../dist/models/index.js';
import { byEngine } from './support/pricers/engines.js';
import { mertonSeries } from './support/pricers/flat-and-jumps.js';
import { seed } from './support/seed.js';
import { judge, withTerms } from './support/verdicts.js';

const merton = mertonSeries();
const [bates, varianceGamma] = ['bates', 'variance-gamma'].map((id) =>
  byEngine(`${id}-fourier`, 1e-8),
);
const inMarket = (as, price, options) => judge(as, price, { only: /equity/, ...options });

/** The forward grows by `error` a year. With `byParity`, that is true of puts alone, as by Lewis's integral. */
const drifting = (price, error, byParity) => (params, option) => {
  const { forward, strike, expiry, discount } = option;
  const drifted = { ...option, forward: forward * Math.exp(error(params) * expiry) };
  if (!byParity || option.option === 'put') return price(params, drifted);
  return price(params, { ...drifted, option: 'put' }) + discount * (forward - strike);
};

const omega = ({ sigma, nu, theta }, share = 0.5) =>
  Math.log1p(-nu * (theta + share * sigma ** 2)) / nu;
const meanJump = ({ muJ, sigmaJ }) => Math.expm1(muJ + sigmaJ ** 2 / 2);

it("passes Merton's series when it is summed in logarithms", () => {
  const { summaries, grade } = judge('merton', merton);
  expect([summaries, grade]).toEqual([[], 'right']);
});

describe("Merton's series", () => {
  const underflowing = mertonSeries({ first: (mean) => Math.log(Math.exp(-mean)) });

  it('gives the reported 0 for 800 jumps of size 0 if its weights underflow', () => {
    const params = { sigma: 0.2, lambda: 800, muJ: 0, sigmaJ: 0 };
    const option = withTerms(
      { spot: 120, strike: 100, expiry: 1, rate: 0.03, dividend: 0.01, option: 'call' },
      {},
    );
    expect(underflowing(params, option)).toBe(0);
    expect(merton(params, option)).toBeCloseTo(23.5058670048643, 9);
  });

  it('with weights that underflow is wrong only at edges, and is told so', () => {
    const { grade, causes } = judge('merton', underflowing);
    expect([grade, causes.map(({ id }) => id)]).toEqual(['wrong-at-edges', ['weights-underflow']]);
  });

  it.each([10, 41, 256])('is told that it stops after %i terms', (terms) => {
    const { causes } = judge('merton', mertonSeries({ terms }), {
      only: /crypto|many-jumps|pairs/,
    });
    expect(causes).toEqual([{ id: 'series-cut', inputs: [], values: { terms } }]);
  });
});

it('passes a simulation, and lists the edge whose value lies in paths that it never visits', () => {
  const random = seedrandom(`${seed}`);
  const simulated = (params, option) => {
    const price = varianceGamma(params, option);
    return { price: price * (1 + 0.01 * (random() - 0.5)), standardError: 0.003 * price };
  };
  const { grade, text } = judge('variance-gamma', simulated, { only: /equity|martingale-limit/ });
  expect(grade).toBe('right');
  expect(text).toContain('Not judged, as no answer there can show an error: a forward that barely');
});

describe('a compensator', () => {
  it.each([
    ['merton', 'missing', mertonSeries({ compensated: () => 0 })],
    ['merton', 'mean-log-jump', mertonSeries({ compensated: ({ muJ }) => muJ })],
    ['merton', 'no-jump-variance', mertonSeries({ compensated: ({ muJ }) => Math.expm1(muJ) })],
    ['bates', 'missing', drifting(bates, (p) => p.lambda * meanJump(p), true)],
    ['variance-gamma', 'negated', drifting(varianceGamma, (p) => -2 * omega(p), true)],
    ['variance-gamma', 'whole-variance', drifting(varianceGamma, (p) => omega(p, 1) - omega(p))],
  ])('of %s is named when it is %s', (as, form, price) => {
    const { grade, causes, faults } = inMarket(as, price);
    expect([grade, faults.length]).toEqual(['wrong-in-markets', 1]);
    expect(causes).toMatchObject([{ id: 'compensator', form }]);
  });

  it('is given no cause when it is wrong in a way of its own', () => {
    const { grade, causes } = inMarket(
      'merton',
      mertonSeries({ compensated: (p) => 0.8 * meanJump(p) }),
    );
    expect([grade, causes]).toEqual(['wrong-in-markets', []]);
  });
});

describe('a rival convention', () => {
  const valueOf = (expression, params) =>
    new Function(...Object.keys(params), `const { exp, sqrt } = Math; return ${expression}`)(
      ...Object.values(params),
    );
  const conventions = ['merton', 'variance-gamma'].flatMap((id) =>
    getModel(id).conventions.flatMap((convention) =>
      convention.read ? [[convention.id, getModel(id), convention]] : [],
    ),
  );

  it.each(conventions)(
    '%s is undone by what its flags give the code',
    (_, { ordinary }, { args, read }) => {
      const given = Object.entries(args).map(([name, text]) => [name, valueOf(text, ordinary)]);
      const priced = Object.entries(read({ ...ordinary, ...Object.fromEntries(given) }));
      expect(priced.map(([name]) => name)).toEqual(Object.keys(args));
      for (const [name, value] of priced) expect(value).toBeCloseTo(ordinary[name], 14);
    },
  );

  const byMeanJump = (p, option) =>
    merton({ ...p, muJ: Math.log1p(p.muJ) - p.sigmaJ ** 2 / 2 }, option);

  it('is named, with the flag that settles it', () => {
    const adapt = (code) => ({ ...code, argumentNames: { muJ: 'k_bar' } });
    const { text, faults } = inMarket('merton', byMeanJump, { adapt });
    expect(faults).toHaveLength(1);
    expect(text).toContain('muJ is taken for the mean jump, E[J] - 1');
    expect(text).toContain("pass --arg 'k_bar=exp(muJ + sigmaJ**2/2) - 1'");
  });

  it('is named for code that has a value only at a positive muJ', () => {
    const byFactor = (p, option) =>
      merton({ ...p, muJ: Math.log(p.muJ) - p.sigmaJ ** 2 / 2 }, option) || NaN;
    const { text } = judge('merton', byFactor, { only: /fx|ordinary/ });
    expect(text).toContain('give it exp(muJ + sigmaJ**2/2) in place of muJ');
  });

  it('is suggested for code that raises at a negative muJ, and not for code that always does', () => {
    const raising = (when) => (p, option) => {
      if (when(p)) throw new Error('math domain error');
      return merton(p, option);
    };
    expect(() =>
      inMarket(
        'merton',
        raising(({ muJ }) => muJ <= 0),
      ),
    ).toThrow('mean factor of a jump');
    expect(() =>
      inMarket(
        'merton',
        raising(() => true),
      ),
    ).toThrow(/math domain error\W*$/);
  });
});
