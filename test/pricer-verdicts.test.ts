import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { getMethod, greeks } from '../dist/index.js';
import { singlePrecision } from '../dist/subjects/precision.js';
import { byCosines, byIntegral } from './support/pricers/heston-transforms.js';
import { byEngine, judgePricer, pricerOf } from './support/pricers/judge-pricer.js';
import { byGrid } from './support/pricers/sabr-grid.js';
import { exactDraws, normalFrom, reflectedEuler } from './support/pricers/simulations.js';
import { seed } from './support/seed.js';

const SEEDS = Array.from({ length: 20 }, (_, i) => seed + i);
const exact = byEngine('heston-fourier', 1e-10);
const heston = (price, settings = {}, declared = {}) =>
  judgePricer(pricerOf('heston', price, declared), { seed, ...settings });
const failure = ({ results }, name) => results.find(({ id }) => id.endsWith(`/${name}`));
const traits = ({ finding }) => finding.conditions.map(({ field, side }) => `${field} ${side}`);

describe('a sound pricer', () => {
  it.each(SEEDS)('by an integral passes on 2,000 options or more, with seed %i', (seed) => {
    const { summaries, judged } = heston(byIntegral(), { seed });
    expect(summaries).toEqual([]);
    expect(judged).toBeGreaterThanOrEqual(2000);
  });

  it.each(SEEDS)('by cosines passes at far strikes, with seed %i', (seed) => {
    expect(heston(byCosines(), { seed, only: /high-strikes/ }).summaries).toEqual([]);
  });

  it('passes with noise in its far wings, and the noise is stated', () => {
    const random = seedrandom(`${seed}`);
    const { summaries, scope } = heston(
      (params, option) => exact(params, option) + 2e-16 * option.forward * (random() - 0.5),
    );
    expect(summaries).toEqual([]);
    expect(scope.remarks.join()).toMatch(/far-wing prices carry rounding noise/);
    expect(scope.remarks.join()).not.toMatch(/simulation/);
  });

  it('passes when it takes dates, and so whole days', () => {
    const dated = (params, option) =>
      exact(params, { ...option, expiry: Math.floor(option.expiry * 365 + 1e-9) / 365 });
    expect(heston(dated).summaries).toEqual([]);
  });

  it('passes as vols, which it may decline where the price is worthless', () => {
    const vol = (params, { forward, strike, expiry }) => {
      const { vols, prices } = getMethod('heston-fourier').smile(params, {
        forward,
        expiry,
        strikes: [strike],
      });
      return prices[0] > 1e-12 * forward ? vols[0] : NaN;
    };
    expect(heston(vol, {}, { returns: 'black-vol', answers: ['black-vol'] }).summaries).toEqual([]);
  });

  it('of normal SABR passes, by the engine that does not judge it', () => {
    const pricer = pricerOf('normal-sabr', byEngine('normal-sabr-pde', 1e-6));
    expect(
      judgePricer(pricer, { seed, only: /forward|no-vol|one-day|parity|limit|skew/ }).summaries,
    ).toEqual([]);
  });
});

describe('a faulty pricer fails, and the verdict says where', () => {
  it('with its integral cut at a fixed limit', () => {
    const found = failure(heston(byIntegral({ cutAt: 100 }), { only: /one-day/ }), 'edge-one-day');
    expect(found.finding.conditions[0].text).toMatch(/^expiries under \d+ days$/);
    expect(found.finding.suspect).toMatch(/cut off/);
    // The round case is one that anyone can price again.
    const { strike, expiry, put, forward, ...params } = found.counterexample.case;
    const option = {
      spot: forward,
      forward,
      strike,
      expiry,
      discount: 1,
      option: put ? 'put' : 'call',
    };
    expect(
      Math.abs(byIntegral({ cutAt: 100 })(params, option) - exact(params, option)),
    ).toBeGreaterThan(1e-7 * forward);
  });

  it('with the principal logarithm in the 1993 form', () => {
    const verdict = heston(byIntegral({ form: '1993' }), { only: /thirty-years|one-day/ });
    expect(verdict.failures.map(traits)).toEqual([['expiry above']]);
  });

  it('with cancellation as xi goes to 0', () => {
    const verdict = heston(byIntegral({ form: 'textbook' }));
    expect(verdict.failures.map(({ id }) => id)).toEqual([
      'heston/edge-small-vol-of-vol',
      'heston/constant-vol-limit',
    ]);
    expect(traits(verdict.failures[0])).toEqual(['xi below']);
  });

  it('with a cosine range that takes no notice of the strike', () => {
    const [found] = heston(byCosines({ narrow: true }), { only: /high-strikes/ }).failures;
    expect(found.finding.suspect).toMatch(/does not reach the strike/);
  });

  it("with the transform's sign reversed", () => {
    const verdict = heston(byIntegral({ sign: -1 }), { only: /equity|skew/ });
    expect(failure(verdict, 'market-equity-index').finding.cause).toMatch(/mirrored/);
    expect(failure(verdict, 'skew-sign').verdict).toBe('fails');
  });

  it('with the dividend left out of the drift', () => {
    const verdict = heston(byIntegral({ drift: false }), { only: /dividends|rates|parity/ });
    expect(verdict.failures.map(({ id }) => id)).toEqual([
      'heston/edge-dividends',
      'heston/put-call-parity',
    ]);
    expect(verdict.failures[0].finding.cause).toMatch(/dividend is left out of the drift/);
  });

  it.each([
    ['rho has the wrong sign', (p, o) => exact({ ...p, rho: -p.rho }, o), 'market-equity-index'],
    ['v0 is squared', (p, o) => exact({ ...p, v0: p.v0 ** 2 }, o), 'market-fx'],
    ['the price is not discounted', (p, o) => exact(p, { ...o, discount: 1 }), 'edge-rates'],
    [
      'a year has 360 days',
      (p, o) => exact(p, { ...o, expiry: (o.expiry * 365) / 360 }),
      'market-fx',
    ],
    [
      'calls and puts are swapped',
      (p, o) => exact(p, { ...o, option: o.option === 'put' ? 'call' : 'put' }),
      'market-fx',
    ],
  ])('where %s', (cause, price, name) => {
    expect(heston(price, { only: new RegExp(name) }).failures[0].finding.cause).toContain(cause);
  });

  it.each([
    ['edge-negative-rates', (p, o) => exact(p, { ...o, discount: Math.min(o.discount, 1) })],
    ['edge-rho-near-minus-one', (p, o) => exact({ ...p, rho: Math.max(p.rho, -0.95) }, o)],
    ['edge-slow-reversion', (p, o) => exact({ ...p, kappa: Math.max(p.kappa, 0.01) }, o)],
    ['edge-fast-reversion', (p, o) => (p.kappa * o.expiry > 709 ? NaN : exact(p, o))],
    [
      'edge-low-price-level',
      (p, o) => exact(p, Math.abs(o.strike - o.forward) < 0.01 ? { ...o, strike: o.forward } : o),
    ],
    ['edge-one-day', (p, o) => exact(p, { ...o, expiry: Math.max(o.expiry, 0.003) })],
  ])('on %s, with a fault that lives only there', (name, price) => {
    expect(heston(price, { only: new RegExp(name) }).failures).toHaveLength(1);
  });

  it.each([
    ['price-bounds', (p, o) => exact(p, o) - 0.002 * o.forward],
    ['convex-in-strike', (p, o) => exact(p, o) + (o.strike > o.forward ? 0.03 * o.forward : 0)],
    ['monotone-in-strike', (p, o) => exact(p, o) + 0.1 * o.strike],
    ['calendar-order', (p, o) => exact(p, { ...o, expiry: 1 / o.expiry })],
  ])('on the law %s', (name, price) => {
    expect(failure(heston(price, { only: new RegExp(name) }), name).verdict).toBe('fails');
  });

  it('on a SABR grid that collapses at nu = 0, beside one that does not', () => {
    const only = /no-vol-of-vol/;
    const [found] = judgePricer(pricerOf('sabr', byGrid({ guarded: false })), {
      seed,
      only,
    }).failures;
    expect(found.finding.conditions.map(({ text }) => text)).toEqual(['nu = 0']);
    for (const seed of SEEDS)
      expect(judgePricer(pricerOf('sabr', byGrid()), { seed, only }).summaries).toEqual([]);
  });
});

describe('the tolerance', () => {
  const offBy =
    (basisPoints) =>
    (params, { forward, strike, expiry }) =>
      getMethod('heston-fourier').smile(params, { forward, expiry, strikes: [strike] }).vols[0] +
      1e-4 * basisPoints;
  const vols = { returns: 'black-vol', answers: ['black-vol'] };
  const only = /market-fx/;

  it('is 1 bp of vol, and can be set', () => {
    expect(heston(offBy(0.9), { only }, vols).failures).toEqual([]);
    expect(heston(offBy(1.1), { only }, vols).failures).toHaveLength(1);
    expect(heston(offBy(1.1), { only, basisPoints: 2 }, vols).failures).toEqual([]);
  });

  it('is 1e-7 of the forward in the wings, and can be set', () => {
    const lifted = (share) => (params, option) => exact(params, option) + share * option.forward;
    const only = /high-strikes/;
    expect(heston(lifted(9e-8), { only }).failures).toEqual([]);
    expect(heston(lifted(1.2e-7), { only }).failures).toHaveLength(1);
    expect(heston(lifted(1.2e-7), { only, priceShare: 1e-6 }).failures).toEqual([]);
  });

  it.each([
    [
      'cents',
      (x) => Math.round(100 * x) / 100,
      { relative: 1e-13, absolute: 0.005, description: 'rounded to 2 decimals' },
    ],
    ['single precision', Math.fround, singlePrecision()],
  ])('widens for %s, which hide no error of 3 bp', (_, round, precision) => {
    const sound = heston((p, o) => round(exact(p, o)), {}, { precision });
    expect(sound.summaries).toEqual([]);
    expect(sound.scope.remarks.join()).toContain(precision.description);
    const raised = (p, o) => round(exact({ ...p, v0: (Math.sqrt(p.v0) + 3e-4) ** 2 }, o));
    expect(heston(raised, { only: /one-day/ }, { precision }).failures[0].verdict).toBe('fails');
  });

  it('is a share of a normal vol that is in the hundreds', () => {
    const raisedBy =
      (share) =>
      (params, { forward, strike, expiry }) =>
        (1 + share) *
        getMethod('normal-sabr-integral').smile(params, { forward, expiry, strikes: [strike] })
          .vols[0];
    const declared = { returns: 'normal-vol', answers: ['normal-vol'] };
    const settings = {
      seed,
      only: /your/,
      ranges: { alpha: 100, nu: 0.2, forward: 300, expiry: 1 },
    };
    const failing = (share) =>
      judgePricer(pricerOf('normal-sabr', raisedBy(share), declared), settings).failures.length;
    expect([5e-5, 2e-4].map(failing)).toEqual([0, 1]);
  });

  it('gives no pass to vols of two decimals', () => {
    const precision = { relative: 0, absolute: 0.005, description: 'rounded to 2 decimals' };
    const rounded = (params, option) => Math.round(100 * offBy(0)(params, option)) / 100;
    expect(heston(rounded, { only }, { ...vols, precision }).failures[0].verdict).toBe(
      'inconclusive',
    );
  });
});

describe('a box', () => {
  it('holds every case, edges and searches included', () => {
    const asked = [];
    const watched = (params, option) => (
      asked.push({ ...params, ...option }),
      exact({ ...params, rho: 0 }, option)
    );
    const ranges = { xi: { min: 0.4, max: 0.5 }, expiry: { min: 0.5, max: 0.75 } };
    const { scope } = heston(watched, { ranges });
    const outside = asked.filter(
      ({ xi, expiry }) => xi < 0.4 || xi > 0.5 || expiry < 0.5 || expiry > 0.75,
    );
    expect(outside).toEqual([]);
    expect(scope.notCovered).toEqual(expect.arrayContaining(['xi near 0', 'one day to expiry']));
  });

  it('is judged where no market or edge reaches', () => {
    const capped = (params, option) => exact({ ...params, xi: Math.min(params.xi, 4) }, option);
    expect(
      heston(capped, { ranges: { xi: { min: 0.2, max: 6 } }, only: /your/ }).failures,
    ).toHaveLength(1);
  });

  it('leaves out what the code cannot take, and says so', () => {
    const coverage = { options: ['call'], held: { dividend: 0 } };
    const { summaries, scope } = heston(byIntegral({ drift: false }), {}, { coverage });
    expect(summaries).toEqual([]);
    expect(scope.notCovered).toEqual(
      expect.arrayContaining(['puts', 'dividends', 'put-call parity']),
    );
  });
});

describe('a simulation', () => {
  const randomFor = (seed) => seedrandom.alea(`${seed}`);
  const biasedBy = (standardErrors, random) => (params, option) => {
    const standardError = 3e-4 * option.forward * Math.sqrt(option.expiry);
    return {
      price: exact(params, option) + standardError * (standardErrors + normalFrom(random)),
      standardError,
    };
  };

  it.each(SEEDS)('with no bias passes, with seed %i', (seed) => {
    const { summaries, results } = heston(exactDraws(randomFor(seed), 2000), { seed });
    expect(summaries).toEqual([]);
    expect(results.reduce((sum, { falseAlarmRate }) => sum + falseAlarmRate, 0)).toBeLessThan(1e-4);
  });

  it('passes with one seed for every call, whose errors all lean one way', () => {
    const leaning = (params, option) => biasedBy(2.5, () => 0.25)(params, option);
    expect(heston(leaning).summaries).toEqual([]);
  });

  it('fails with reflected Euler steps, eight a year', () => {
    const [found] = heston(reflectedEuler(randomFor(seed), 2000), {
      only: /market-feller/,
    }).failures;
    expect(found.verdict).toBe('fails');
    expect(found.finding?.cause).toBeUndefined();
  });

  it('fails with a bias of one standard error, which no single option shows', () => {
    const { failures } = heston(biasedBy(1, randomFor(seed)), { only: /bias/ });
    expect(failures[0].summary).toMatch(/too high by/);
  });

  it('with no standard error has its noise measured', () => {
    const bare = (simulate) => (params, option) => simulate(params, option).price;
    const sound = heston(bare(exactDraws(randomFor(seed), 2000)));
    expect(sound.summaries).toEqual([]);
    expect(sound.scope.remarks.join()).toMatch(/measured by repeating/);
    expect(heston(bare(biasedBy(1, randomFor(seed))), { only: /bias/ }).failures).toHaveLength(1);
  });

  it('cannot pass by reporting a huge standard error', () => {
    const vague = (params, option) => ({
      price: 2 * exact(params, option),
      standardError: option.forward,
    });
    expect(heston(vague, { only: /market-fx/ }).failures[0].verdict).toBe('inconclusive');
  });
});

describe('Greeks', () => {
  const withGreeks = (change) => (params, option) => {
    const request = { ...option, strikes: [option.strike] };
    const [{ values }] = greeks(getMethod('heston-fourier'), params, request, {
      names: ['delta', 'dExpiry'],
      tolerance: 1e-8,
    });
    return { ...values, ...change(values, option) };
  };
  const judge = (change) => heston(withGreeks(change), { only: /greeks/ });

  it('pass when right, also by central differences', () => {
    const bumped = (params, option) => {
      const at = (factor) => exact(params, { ...option, forward: factor * option.forward });
      return { price: at(1), delta: (at(1.005) - at(0.995)) / (0.01 * option.spot) };
    };
    for (const { results } of [judge(() => ({})), heston(bumped, { only: /greeks/ })]) {
      expect(results.map(({ verdict }) => verdict)).toEqual(['holds']);
    }
  });

  it.each([
    [
      /delta.*lacks the dividend/,
      ({ delta }, { dividend, expiry }) => ({ delta: delta * Math.exp(dividend * expiry) }),
    ],
    [/dExpiry.*sign is reversed/, ({ dExpiry }) => ({ dExpiry: -dExpiry })],
    [/delta.*1% off/, ({ delta }) => ({ delta: 1.01 * delta })],
  ])('fail with %s', (pattern, change) => {
    expect(judge(change).summaries.join()).toMatch(pattern);
  });
});
