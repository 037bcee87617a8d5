/** Python functions as people write them, each asked for values that any wrong binding would move. */
import { describe, expect, it } from 'vitest';
import { blackPrice } from '../src/core/black.js';
import {
  expectHestonPrices,
  fixture,
  HESTON,
  presentValue,
  requestFor,
  using,
} from './support/python.js';

const BOTH = ['call', 'put'];
const heston = (name, args, returns = 'price') => ({
  as: 'heston',
  source: fixture(`pricers.py:${name}`),
  returns,
  args,
});

describe('a Python pricer', () => {
  it.each([
    ['plain', ['call'], {}],
    ['with_risk_premium', ['call'], { dividend: 0 }],
    ['simulated', BOTH, {}],
    ['with_limits', BOTH, { dividend: 0 }, ['Lphi=1e-5', 'Uphi=1e2', 'dphi=0.01']],
    ['by_fft', ['call'], {}],
    ['simulated_pair', BOTH, {}],
    ['as_gatheral', BOTH, {}],
    ['with_eta', BOTH, {}],
    ['as_schoutens', ['call'], { dividend: 0 }, ['eta=theta', 'theta=xi']],
    ['with_dataclass', BOTH, {}],
    ['with_dict', ['call'], { dividend: 0 }],
    ['with_tuple', BOTH, { dividend: 0 }],
    ['with_attributes', ['put'], { dividend: 0 }],
    ['Model.price', BOTH, {}],
    ['with_defaults', ['call'], { dividend: 0 }],
    ['with_damping', ['call'], { dividend: 0 }, ['R=1.5']],
    ['with_indices', ['call'], { dividend: 0 }],
    ['with_looped_keys', ['call'], { dividend: 0 }],
    ['Keeper.call', ['call'], { dividend: 0 }],
    ['in_own_form', BOTH, {}, ['digits=3']],
    ['with_global_rate', ['call'], { rate: 0.03, dividend: 0 }],
    ['with_doubtful_default', ['call'], {}, ['d=dividend']],
    ['plain', ['call'], { rate: 0.05 }, ['r=0.05']],
    [
      'with_initial_vol',
      BOTH,
      { dividend: 0 },
      ['sigma0=sqrt(v0)', 'days=365*expiry', 'flag=call:kauf,put:verkauf'],
    ],
  ])('is bound rightly: %s', (name, options, held, args) =>
    using(heston(name, args), (pricer) => {
      expect(pricer.coverage).toEqual({ options, held });
      expectHestonPrices(pricer);
    }),
  );

  it.each(['simulated', 'simulated_pair'])(
    'draws afresh, repeatably, with its error: %s',
    async (name) => {
      const draw = () =>
        using(heston(name), (pricer, declaration) => {
          expect(declaration.isRandom).toBe(true);
          expect(declaration.scatter.reported).toBeGreaterThan(0);
          return [1, 2].map(() => pricer.value(HESTON, requestFor(pricer.coverage, 'put'))[0]);
        });
      const [first, second] = await draw();
      expect(first.standardError).toBe(1e-5);
      expect(second.value).not.toBe(first.value);
      expect(await draw()).toEqual([first, second]);
    },
  );

  it('has its binding, its defaults and its unjudged Greeks stated', async () => {
    const notesOf = (name) => using(heston(name), (_, { notes }) => notes.join('\n'));
    expect(await notesOf('by_fft')).toMatch(
      /K_array=strikes, .*sigma_v=xi.*\nleft at alpha=1.5, N=4096, eta=0.25/,
    );
    expect(await notesOf('with_attributes')).toMatch(/p=Params\(kappa=kappa.*not judged.*vega/s);
  });

  it('whose puts are wrong is still asked for puts', () =>
    using(heston('with_wrong_puts'), ({ coverage }) => expect(coverage.options).toEqual(BOTH)));

  it.each([
    ['with_limits', /Lphi, Uphi, dphi need values; give them with --arg Lphi=VALUE --arg Uphi/],
    ['with_two_vols', /ambiguous; settle it with --arg sigma=xi, or with --arg eta=xi/],
    ['as_schoutens', /ambiguous; .* with --arg eta=theta --arg theta=xi than/],
    ['with_initial_vol', /--arg sigma0=v0 if .* --arg 'sigma0=sqrt\(v0\)'/],
    ['with_doubtful_default', /--arg d=dividend if .* --arg d=0.02 to keep/],
    ['with_method', /give it with --arg flag=lewis/],
    ['with_unknown_v0', /or --arg sigma=xi if it is the vol of variance/],
    ['with_unknown_v0', /pass --arg begin=v0/, ['sigma=xi']],
    ['with_wrong_field', /fields \["fair"\] and no "price"/],
    ['raising', /ZeroDivisionError: division by zero \(pricers.py, line \d+\)/],
    ['nowhere', /has no function named nowhere; it has plain, /],
    ['plain', /no argument xi; your name comes first: --arg sigma_v=xi/, ['xi=sigma_v']],
    ['plain', /look like the prices of calls; pass --returns call/, [], 'vol'],
    ['plain', /look like the prices of calls/, [], 'put'],
  ])('is refused with the cause: %s %s', (name, message, args, returns) =>
    expect(using(heston(name, args, returns))).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(message),
    }),
  );
});

const other = (as, name, rest) => ({ as, source: fixture(`others.py:${name}`), ...rest });

describe('a Python SABR vol', () => {
  const params = { alpha: 0.35, beta: 0.5, nu: 0.6, rho: -0.2 };
  const k = Math.log(0.9);
  const vol = 0.35 * (4 * 0.9) ** -0.25 * (1 + (0.36 * 1.5) / 24) - 0.06 * k + 0.06 * k * k;
  it.each([
    ['lower_case', 'vol'],
    ['parameters_first', 'vol'],
    ['upper_case', 'vol'],
    ['shifted', 'vol'],
    ['square_root', 'vol', { beta: 0.5 }],
    ['normal', 'normal-vol'],
    ['normal_from_sigma', 'normal-vol'],
  ])('is bound rightly: %s', (name, returns, held = {}) =>
    using(other('sabr', name, { returns }), (pricer) => {
      expect(pricer.coverage.held).toEqual(held);
      const [{ value }] = pricer.value(
        params,
        requestFor({ held: { rate: 0, dividend: 0 } }, 'call', 2),
      );
      expect(value).toBeCloseTo(returns === 'vol' ? vol : 2 * vol, 14);
    }),
  );

  it('that is normal is not taken for Black, nor for percent', () =>
    expect(using(other('hagan', 'normal'))).rejects.toThrow(
      /look like normal vols; pass --returns normal-vol/,
    ));
});

it.each([
  ['solver', { options: BOTH, held: { dividend: 0 } }],
  ['put_solver', { options: ['put'], held: { rate: 0, dividend: 0 } }],
])('a Python solver is bound rightly: %s', (name, coverage) =>
  using(other('black', name), (solver) => {
    expect(solver.coverage).toEqual(coverage);
    for (const option of coverage.options) {
      const request = requestFor(coverage, option);
      const prices = request.strikes.map((strike) =>
        presentValue(request, strike, blackPrice(request.forward, strike, 1.5, 0.31)),
      );
      for (const vol of solver.solve(request, prices)) expect(vol).toBeCloseTo(0.31, 12);
    }
  }),
);

describe('a Python calibrator', () => {
  const quote = (strike, expiry) => ({ forward: 2, strike, expiry, vol: 0.25 });

  it('of one smile is given beta, and its tuple is read by the names in its source', () =>
    using(other('sabr-calibrator', 'fit_smile'), (calibrator, declaration) => {
      expect(declaration).toMatchObject({ mustHold: ['beta'], fitsOneExpiry: true });
      const fit = (quotes) => calibrator.calibrate(quotes, { held: { beta: 0.8 } });
      expect(fit([quote(1, 3), quote(2, 3)]).solutions).toEqual([
        { alpha: 2.25, beta: 0.8, nu: 3, rho: -0.4 },
      ]);
      expect(fit([quote(1, 3), quote(2, 4)]).reason).toMatch(/one expiry/);
    }));

  it("of prices is given calls, and an optimiser's result is read as its objective unpacks it", () =>
    using(
      other('heston-calibrator', 'fit_surface', { args: ['x0=[1, 1, 1, 0, 1]'] }),
      (calibrator) => {
        expect(calibrator.calibrate([quote(1.5, 1), quote(2, 3)]).solutions).toEqual([
          { kappa: 2, theta: 2, xi: 0.5 + blackPrice(2, 1.5, 1, 0.25), rho: -0.5, v0: 1.5 },
        ]);
      },
    ));

  it('may loop over its quotes, and have beta written into it', () =>
    using(other('sabr-calibrator', 'fit_rows', { args: ['beta=0.5'] }), (calibrator) => {
      expect(calibrator.calibrate([quote(1, 3), quote(1.5, 4)]).solutions).toEqual([
        { alpha: 0.25, beta: 0.5, nu: 7.5, rho: 0 },
      ]);
    }));

  it('that names nothing is asked for its order', async () => {
    await expect(using(other('heston-calibrator', 'fit_unnamed'))).rejects.toThrow(
      /--arg return=v0,kappa/,
    );
    const args = ['return=rho,xi,v0,theta,kappa'];
    const fit = await using(other('heston-calibrator', 'fit_unnamed', { args }), (it) =>
      it.calibrate([quote(1, 1)]),
    );
    expect(fit.solutions).toEqual([{ rho: 0.1, xi: 0.2, v0: 0.3, theta: 0.4, kappa: 0.5 }]);
  });
});
