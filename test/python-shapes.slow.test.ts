/** Python that returns paths or a grid, lacks an input, or needs a wrapper. */
import { describe, expect, it } from 'vitest';
import { blackPrice } from '../src/core/black.js';
import { bestReference } from '../src/reference/best-reference.js';
import { smilecheck } from './support/cli.js';
import {
  expectHestonPrices,
  fixture,
  HESTON,
  IMPORT,
  presentValue,
  project,
  refusalOf,
  requestFor,
  using,
} from './support/python.js';

const shape = (name, returns, ...args) => ({
  as: 'heston',
  source: fixture(`shapes.py:${name}`),
  returns,
  args,
});

/** The values of the `--arg` flags that a message advises. */
const advisedIn = (message) =>
  [...message.matchAll(/--arg ('[^']+'|[^\s;]+)/g)].map(([, arg]) => arg.replaceAll("'", ''));

describe('a function that returns paths', () => {
  function zScores(pricer, request) {
    const { forward, expiry, strikes } = request;
    return pricer.value(HESTON, request).map(({ value, standardError }, i) => {
      const timeValue = blackPrice(forward, strikes[i], expiry, Math.sqrt(HESTON.v0));
      return (value - presentValue(request, strikes[i], timeValue)) / standardError;
    });
  }

  it.each([
    ['rows', 'result.T[-1]'],
    ['columns', 'result[-1]'],
    ['no-start', 'result[-1]'],
    ['ends', 'result'],
    ['logs', 'exp(result.T[-1])'],
    ['log-returns', 'spot * exp(result[1].T[-1])'],
    ['after-variance', 'result[2].T[-1]'],
    ['record', 'result["S"].T[-1]'],
    ['pairs', 'result.T[0].T[-1]'],
  ])('has their ends found: %s', (name, place) =>
    using(shape('paths', 'paths', `shape=${name}`), (pricer, { notes }) => {
      expect(notes).toContain(`its paths end at ${place}`);
      expect(pricer).toMatchObject({ givesPaths: true, coverage: { options: ['call', 'put'] } });
      for (const option of ['call', 'put']) {
        const scores = zScores(pricer, requestFor(pricer.coverage, option));
        expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4);
      }
    }),
  );

  // Taken path by path, the errors would be 5 times too large for mirrors, and 0.7 for copies.
  it.each(['None', 'halves', 'neighbours', 'reversed', 'copies'])(
    'gets honest errors with pairs: %s',
    (layout) =>
      using(shape('paths', 'paths', `layout=${layout}`, 'n_steps=1', 'n_paths=1000'), (pricer) => {
        const scores = Array.from({ length: 200 }, (_, i) => {
          const request = requestFor(pricer.coverage, 'call', 100 + i);
          return zScores(pricer, { ...request, strikes: [1e-6] })[0];
        });
        // The root mean square of 200 normal draws is within 0.2 of 1, at four deviations.
        expect(Math.abs(Math.hypot(...scores) / Math.sqrt(200) - 1)).toBeLessThan(0.2);
      }),
  );

  it('has an error even where no path pays, and no value if a path is lost', () =>
    using(shape('paths', 'paths', 'shape=lost'), (pricer) => {
      const request = { ...requestFor(pricer.coverage, 'call'), strikes: [1e4] };
      expect(pricer.value(HESTON, request)).toEqual([
        '1 of its 2000 paths end in no finite number',
      ]);
      const [far] = pricer.value(HESTON, { ...request, expiry: 0.5 });
      expect(far.value).toBe(0);
      expect(far.standardError).toBeGreaterThan(0);
    }));

  it.each([
    [shape('paths', 'call'), /returns simulated paths; pass --returns paths$/],
    [shape('needs_count', 'call'), /: n_paths needs a value; give it with --arg n_paths=VALUE$/],
    [shape('paths', 'paths', 'n_paths=20'), /returns 20 paths, and 100 are needed/],
    [
      shape('paths', 'paths', 'shape=one', 'n_steps=120', 'n_paths=1'),
      /one path, .* return \[paths\(S0=spot.* for _ in range/,
    ],
    [{ ...shape('paths', 'paths'), as: 'hagan' }, /must be a model, to go with --returns paths/],
  ])('is refused with advice that can be right: %#', async (spec, message) =>
    expect(await refusalOf(spec)).toMatch(message),
  );

  it('and takes a step in place of an expiry, works as advised', async () => {
    const args = advisedIn(await refusalOf(shape('by_step', 'paths')));
    await using(shape('by_step', 'paths', ...args), (pricer) => {
      const scores = zScores(pricer, requestFor(pricer.coverage, 'call'));
      expect(Math.max(...scores.map(Math.abs))).toBeLessThan(4);
    });
  });
});

describe('a function that returns its own grid of strikes', () => {
  it.each(['pair', 'falling', 'logs', 'by_spot', 'by_forward', 'rows'])(
    'is judged on it: %s',
    (name) =>
      using(shape('grid', 'call', `shape=${name}`), (pricer) => {
        const wanted = requestFor(pricer.coverage, 'call');
        const strikes = pricer.gridStrikes(HESTON, wanted);
        strikes.forEach((strike, i) =>
          expect(Math.abs(Math.log(strike / wanted.strikes[i]))).toBeLessThanOrEqual(1 / 80),
        );
        const request = { ...wanted, strikes };
        const { prices } = bestReference('heston').smile(HESTON, request);
        pricer.value(HESTON, request).forEach(({ value }, i) => {
          expect(value).toBeCloseTo(presentValue(request, strikes[i], prices[i]), 7);
        });
        expect(pricer.value(HESTON, wanted)[0]).toBe('that strike is not on its grid');
        expect(pricer.gridStrikes(HESTON, { ...wanted, strikes: [1, 1e4] })).toEqual([NaN, NaN]);
      }),
  );

  it('without the strikes is offered a wrapper, and not to pass the strike as N', async () => {
    const message = await refusalOf(shape('grid', 'call', 'shape=prices'));
    expect(message).toMatch(/no argument for the strike; check a wrapper/);
    expect(advisedIn(message)).toEqual([]);
  });
});

describe('a range', () => {
  it('that fixes a parameter stands in for its argument', async () => {
    const message = await refusalOf(shape('uncorrelated', 'call'));
    expect(message).toContain('pass --range rho=VALUE');
    expect(advisedIn(message)).toEqual([]);
    await using({ ...shape('uncorrelated', 'call'), ranges: { rho: 0 } }, ({ coverage }) =>
      expect(coverage.held).toEqual({ dividend: 0, rho: 0 }),
    );
  });

  it('keeps code from being tried where it fails', async () => {
    expect(await refusalOf(shape('needs_a_rate', 'call'))).toMatch(/ZeroDivisionError/);
    await using(
      { ...shape('needs_a_rate', 'call'), ranges: { rate: { min: 0.01, max: 0.05 } } },
      expectHestonPrices,
    );
  });
});

it.each([
  ['uncorrelated', 'rho=0'],
  ['needs_a_rate', 'rate=0.01:0.05'],
])('right code that needs a range passes a check with it: %s', (name, range) => {
  const flags = ['--returns', 'call', '--range', range, '--runs', '2', '--workers', '1'];
  const { source } = shape(name);
  expect(smilecheck(['check', '--as', 'heston', '--subject', source, ...flags])).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^PASS Right/),
  });
});

it('a method that takes dates and a product gets a wrapper that works once filled in', async () => {
  const message = await refusalOf(shape('Dated.value', 'call'));
  expect(advisedIn(message)).toEqual([]);
  const wrapper = /def wrapper.*/
    .exec(message)[0]
    .replace('value_dt=...', 'value_dt=TODAY')
    .replace(
      'option=...',
      'option=Contract(TODAY + datetime.timedelta(round(expiry * 365)), strike)',
    );
  const text = `${IMPORT}\nfrom shapes import *\nTODAY = datetime.date(2030, 1, 1)\n${wrapper}`;
  await using(project('w.py:wrapper', { 'w.py': text }).spec, (pricer) => {
    const request = {
      spot: 100,
      forward: 100,
      rate: 0,
      dividend: 0,
      discount: 1,
      expiry: 2,
      option: 'call',
      strikes: [110],
    };
    const { prices } = bestReference('heston').smile(HESTON, request);
    expect(pricer.value(HESTON, request)[0].value).toBeCloseTo(prices[0], 7);
  });
});

it('whole numbers go as integers only when that is asked', () =>
  using(shape('like_strikes', 'call'), (pricer) => {
    expectHestonPrices(pricer);
    const request = { ...requestFor(pricer.coverage, 'call'), strikes: [100, 130.5] };
    const [whole, other] = pricer.value(HESTON, request).map(({ value }) => value);
    const asIntegers = pricer.value(HESTON, { ...request, asIntegers: true });
    expect(asIntegers.map(({ value }) => value)).toEqual([Math.trunc(whole), other]);
  }));

describe('a complex price', () => {
  it('is its real part if the rest is below the tolerance', () =>
    using(shape('imaginary', 'call', 'part=1e-6'), expectHestonPrices));

  it.each(['0.001', 'float("nan")'])('is no value with an imaginary part of %s', (part) =>
    using(shape('imaginary', 'call', `part=${part}`, 'beyond=1'), (pricer) =>
      expect(pricer.value(HESTON, requestFor(pricer.coverage, 'call'))[0]).toMatch(
        /^it returned the complex number [\d.]+\+(0.001|nan)j/,
      ),
    ),
  );

  it('that is always so is neither passed nor failed, until the user says which it is', async () => {
    const args = advisedIn(await refusalOf(shape('imaginary', 'call', 'part=3')));
    await using(shape('imaginary', 'call', 'part=3', ...args), expectHestonPrices);
  });
});

describe('a varied setting', () => {
  it('replaces an --arg, and goes as an integer', () =>
    using(
      { ...shape('needs_count', 'paths', 'n_paths=1'), settings: { n_paths: 200 } },
      (_, { notes }) => expect(notes[0]).toContain('n_paths=200)'),
    ));

  it('that the function lacks is refused', async () =>
    expect(await refusalOf({ ...shape('paths', 'paths'), settings: { N: 5 } })).toMatch(
      /--vary N: paths has no argument N/,
    ));
});

describe('a calibrator', () => {
  const market = { spot: 2, rate: 0.05, dividend: 0.02 };
  const quotes = [1, 3].map((expiry) => ({
    forward: 2 * Math.exp(0.03 * expiry),
    strike: 2.5,
    expiry,
    vol: 0.25,
  }));
  const [{ forward }, discount] = [quotes[1], Math.exp(-0.15)];
  const price = discount * blackPrice(forward, 2.5, 3, 0.25);
  const fit = (name, ...args) => ({ ...shape(name, undefined, ...args), as: 'heston-calibrator' });
  function expectGiven(calibrator, expected, given = quotes) {
    const [{ v0, kappa, theta, xi }] = calibrator.calibrate(given, { market }).solutions;
    expect([v0, kappa, theta, xi]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
  }

  it.each([
    ['fit_prices', {}, [2, 1.05, 1.02, price]],
    ['fit_no_dividend', { dividend: 0 }, [2, 1.05, 1, 0.25]],
    ['fit_forwards', {}, [forward, discount, 1, price]],
    ['fit_no_discount', { rate: 0 }, [forward, 1, 1, price]],
  ])('is given the market, and held where it cannot be: %s', (name, held, expected) =>
    using(fit(name), (calibrator, { coverage }) => {
      expect(coverage.held).toEqual(held);
      expectGiven(calibrator, expected);
    }),
  );

  it.each(['vols=vols*100', 'vols=100*vol', 'vols=[100*v for v in vols]'])(
    'may take --arg %s',
    (arg) =>
      using(fit('fit_one_forward', arg), (calibrator, { coverage }) => {
        expect(coverage.held).toEqual({ rate: 0, dividend: 0 });
        expectGiven(
          calibrator,
          [2, 1, 2, 25],
          quotes.map((quote) => ({ ...quote, forward: 2 })),
        );
      }),
  );

  it('of a table works as advised', async () => {
    const args = advisedIn(await refusalOf(fit('fit_table')));
    await using(fit('fit_table', ...args), (calibrator) =>
      expectGiven(calibrator, [2.5, 3, 0.25, 2]),
    );
  });
});

it.each([
  'class Desk:\n    r = 0.05\n    def rate(self): return self.r\n    def __call__(self, ARGS): r = self.rate(); BODY\nprice = Desk()',
  'class Desk:\n    def __init__(me): me.r, me.q = 0.05, 0.1\n    def call(me, ARGS): r = me.r; BODY\nprice = Desk().call',
  'def price(ARGS):\n    r, q = 0.05, 0.5\n    BODY',
  'def make(r):\n    def call(ARGS): BODY\n    return call\nprice = make(0.05)',
])('a rate that is read from an object or a closure is held there: %#', (text) => {
  const code = text
    .replace('ARGS', 'S, K, T, v0, kappa, theta, sigma, rho')
    .replace('BODY', 'return heston(S, K, T, r, 0, v0, kappa, theta, sigma, rho)');
  return using(project('m.py:price', { 'm.py': `${IMPORT}\n${code}` }).spec, (pricer) => {
    expect(pricer.coverage.held).toEqual({ rate: 0.05, dividend: 0 });
    expectHestonPrices(pricer);
  });
});

it('a rate that a constructor sets is held there', () => {
  const text = `${IMPORT}
class Desk:
    def __init__(self): self.r = 0.05
    def call(self, S, K, T, v0, kappa, theta, xi, rho): return heston(S, K, T, self.r, 0, v0, kappa, theta, xi, rho)`;
  return using(project('m.py:Desk.call', { 'm.py': text }).spec, expectHestonPrices);
});

describe('advice', () => {
  const refusal = (text, spec) => refusalOf({ ...project('m.py', { 'm.py': text }).spec, ...spec });
  const calibrator = { as: 'sabr-calibrator', returns: undefined };

  it('names only the functions that could suit', async () => {
    const text = `def payoff(S0, K, r, T, S): pass
def simulate(S0, v0, r, kappa, theta, sigma, rho, T, N, M): pass`;
    expect(await refusal(text, { returns: 'paths' })).toMatch(/m.py:simulate; it may be simulate$/);
  });

  it('names first a function for the type of vol that is asked', async () => {
    const text = ['normal_vol', 'lognormal_vol']
      .map((name) => `def ${name}(K, F, T, alpha, beta, nu, rho): pass`)
      .join('\n');
    expect(await refusal(text, { as: 'hagan', returns: undefined })).toMatch(/m.py:lognormal_vol;/);
  });

  it('does not send code that swaps calls and puts back to --returns price', async () => {
    const text = `${IMPORT}
from math import exp
def price(S, K, T, r, q, v0, kappa, theta, xi, rho, option_type="call"):
    call = heston(S, K, T, r, q, v0, kappa, theta, xi, rho)
    return {"put": call, "call": call - S * exp(-q * T) + K * exp(-r * T)}[option_type]`;
    expect(await refusal(text, { returns: 'price' })).toMatch(/it mixes up calls and puts$/);
  });

  it('offers no constant for the vol at the money', async () =>
    expect(
      await refusal('def fit(F, T, sigma_atm, beta, strikes, vols): pass', calibrator),
    ).toMatch(/--arg 'sigma_atm=np.interp\(forward,strikes,vols\)'$/));

  it.each([
    ['1', /raised ZeroDivisionError/],
    ['row["vega"]', /vega needs a value/],
  ])('asks for a field only if it is read before it is set: %s', async (value, message) => {
    const text = `def fit(data, beta):
    for row in data:
        row["vega"] = ${value}
        row["strike"], row["expiry"], row["vol"], row["forward"], row["vega"] / 0`;
    expect(await refusal(text, calibrator)).toMatch(message);
  });
});

it('--returns paths is refused for code that is not Python', () =>
  expect(
    smilecheck(['check', '--as', 'heston', '--command', 'true', '--returns', 'paths']),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is for a Python, C++'),
  }));
