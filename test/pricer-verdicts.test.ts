import seedrandom from 'seedrandom';
import { describe, expect, it } from 'vitest';
import { getMethod, greeks } from '../dist/index.js';
import { byEngine } from './support/pricers/engines.js';
import { byIntegral } from './support/pricers/heston-transforms.js';
import { byGrid } from './support/pricers/sabr-grid.js';
import { seed } from './support/seed.js';
import { judge, withTerms } from './support/verdicts.js';

const exact = byEngine('heston-fourier', 1e-10);
const heston = (price, options) => judge('heston', price, options);
const failing = (price, options) => heston(price, { until: 'failure', ...options }).failures;
const volOf = (params, { forward, strike, expiry }, id = 'heston-fourier') =>
  getMethod(id).smile(params, { forward, expiry, strikes: [strike] }).vols[0];

describe('a sound pricer', () => {
  it('passes on 2,000 to 4,000 options, with no limits', () => {
    const { summaries, asked, grade, limits, resolutionBp, lines } = heston(byIntegral());
    expect(summaries).toEqual([]);
    expect({ grade, limits, resolutionBp }).toEqual({
      grade: 'right',
      limits: null,
      resolutionBp: 1,
    });
    expect(asked).toBeGreaterThan(2000);
    expect(asked).toBeLessThan(4000);
    expect(lines[0]).toMatch(/^PASS Right\. /);
  });

  it('passes with noise in its far wings, and the noise is stated', () => {
    const random = seedrandom(`${seed}`);
    const noisy = (params, option) =>
      exact(params, option) + 2e-16 * option.forward * (random() - 0.5);
    const { summaries, text } = heston(noisy, { only: /strikes/ });
    expect(summaries).toEqual([]);
    expect(text).toMatch(/far-wing prices carry rounding noise/);
    expect(text).not.toMatch(/simulation/);
  });

  it('passes when it takes dates, and so whole days', () => {
    const dated = (params, option) =>
      exact(params, withTerms(option, { expiry: Math.floor(option.expiry * 365 + 1e-9) / 365 }));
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
    expect(heston(vol, { returns: 'vol' }).summaries).toEqual([]);
  });

  it('of normal SABR passes, by the engine that does not judge it', () => {
    const only = /forward|no-vol|one-day|parity|limit|skew/;
    expect(judge('normal-sabr', byEngine('normal-sabr-pde', 1e-6), { only }).summaries).toEqual([]);
  });
});

describe('a faulty pricer', () => {
  it('has an example that anyone can price again', () => {
    const [{ example, conditions }] = heston(byIntegral({ cutAt: 100 }), {
      only: /one-day/,
    }).faults;
    expect(conditions).toMatchObject([{ input: 'expiry', side: 'below' }]);
    const { spot, strike, expiry, ...params } = example.inputs;
    const option = withTerms(
      { spot, strike, expiry, rate: 0, dividend: 0, option: example.option },
      {},
    );
    expect(byIntegral({ cutAt: 100 })(params, option)).toBe(example.yours);
    expect(exact(params, option)).toBeCloseTo(example.truth, 5);
  });

  it.each([
    ['rho has the wrong sign', (p, o) => exact({ ...p, rho: -p.rho }, o)],
    ['v0 is squared', (p, o) => exact({ ...p, v0: p.v0 ** 2 }, o)],
    ['the rate is ignored in the discount factor', (p, o) => exact(p, { ...o, discount: 1 })],
    ['the dividend is ignored', byIntegral({ drift: false })],
    ['a year of 360 days', (p, o) => exact(p, withTerms(o, { expiry: (o.expiry * 365) / 360 }))],
    ['the smile is mirrored', byIntegral({ sign: -1 })],
  ])('is told that %s', (cause, price) => {
    const { text, faults } = heston(price, { only: /equity/ });
    expect(text).toContain(cause);
    expect(faults).toHaveLength(1);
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
  ])('fails on %s, with a fault that lives only there', (name, price) => {
    expect(failing(price, { only: new RegExp(name) })).toMatchObject([{ verdict: 'fails' }]);
  });

  it.each([
    ['price-bounds', (p, o) => exact(p, o) - 0.002 * o.forward],
    ['convex-in-strike', (p, o) => exact(p, o) + (o.strike > o.forward ? 0.03 * o.forward : 0)],
    ['monotone-in-strike', (p, o) => exact(p, o) + 0.1 * o.strike],
    ['calendar-order', (p, o) => exact(p, { ...o, expiry: 1 / o.expiry })],
    ['put-call-parity', byIntegral({ drift: false })],
    ['skew-sign', byIntegral({ sign: -1 })],
    ['constant-vol-limit', byIntegral({ form: 'textbook' })],
  ])('fails on the law %s', (name, price) => {
    expect(failing(price, { only: new RegExp(name) })).toMatchObject([{ verdict: 'fails' }]);
  });

  it('on a SABR grid that collapses at nu = 0 fails there, beside one that does not', () => {
    const only = /no-vol-of-vol/;
    expect(judge('sabr', byGrid({ guarded: false }), { only }).text).toContain('Wrong for nu = 0');
    expect(judge('sabr', byGrid(), { only }).summaries).toEqual([]);
  });
});

describe('the tolerance', () => {
  const offBy = (basisPoints) => (params, option) => volOf(params, option) + 1e-4 * basisPoints;
  const vols = { returns: 'vol', only: /market-fx/ };

  it('is 1 bp of vol, and can be set', () => {
    expect(failing(offBy(0.9), vols)).toEqual([]);
    expect(failing(offBy(1.1), vols)).toHaveLength(1);
    expect(failing(offBy(1.1), { ...vols, basisPoints: 2 })).toEqual([]);
  });

  it('is 1e-7 of the forward in the wings, and can be set', () => {
    const lifted = (share) => (params, option) => exact(params, option) + share * option.forward;
    const only = /high-strikes/;
    expect(failing(lifted(9e-8), { only })).toEqual([]);
    expect(failing(lifted(1.2e-7), { only })).toHaveLength(1);
    expect(failing(lifted(1.2e-7), { only, priceShare: 1e-6 })).toEqual([]);
  });

  it.each([
    ['rounded to 2 decimals', (x) => Math.round(100 * x) / 100],
    ['single precision', Math.fround],
  ])('widens for answers %s, which hide no error of 3 bp', (description, round) => {
    const sound = heston((p, o) => round(exact(p, o)));
    expect(sound.summaries).toEqual([]);
    expect(sound.text).toContain(description);
    const raised = (p, o) => round(exact({ ...p, v0: (Math.sqrt(p.v0) + 3e-4) ** 2 }, o));
    expect(failing(raised).map(({ verdict }) => verdict)).toContain('fails');
  });

  it('is in the headline when rounding makes the resolution coarser', () => {
    const { resolutionBp, lines } = heston((p, o) => Math.round(100 * exact(p, o)) / 100, {
      only: /ordinary/,
    });
    expect(resolutionBp).toBeGreaterThan(2);
    expect(lines[0]).toContain(`PASS Right, to a resolution of ${resolutionBp} bp`);
  });

  it('is a share of a normal vol that is in the hundreds', () => {
    const ranges = { alpha: 100, nu: 0.2, forward: 300, expiry: 1 };
    const gradeAt = (share) =>
      judge(
        'normal-sabr',
        (params, option) => (1 + share) * volOf(params, option, 'normal-sabr-integral'),
        {
          ...{ returns: 'normal-vol', only: /your/, until: 'failure', ranges },
        },
      ).grade;
    expect([5e-5, 2e-4].map(gradeAt)).toEqual(['right', 'wrong-in-markets']);
  });

  it('gives no pass to vols of two decimals', () => {
    const rounded = (params, option) => Math.round(100 * volOf(params, option)) / 100;
    expect(heston(rounded, vols).grade).toBe('undecided');
  });
});

describe('a box', () => {
  it('holds every case, follow-ups and limits included', () => {
    const asked = [];
    const watched = (params, option) => (
      asked.push({ ...params, ...option }),
      exact({ ...params, rho: Math.max(params.rho, -0.7) }, option)
    );
    const ranges = { xi: { min: 0.4, max: 0.5 }, expiry: { min: 0.5, max: 0.75 } };
    const { scope, limits } = heston(watched, { ranges, until: undefined });
    expect(
      asked.filter(({ xi, expiry }) => xi < 0.4 || xi > 0.5 || expiry < 0.5 || expiry > 0.75),
    ).toEqual([]);
    expect(scope.skipped).toEqual(expect.arrayContaining(['xi near 0', 'one day to expiry']));
    expect(limits).toEqual({ rho: { min: -0.7, max: 0.99 } });
  });

  it('is judged where no market or edge reaches', () => {
    const capped = (params, option) => exact({ ...params, xi: Math.min(params.xi, 4) }, option);
    expect(failing(capped, { ranges: { xi: { min: 0.2, max: 6 } }, only: /your/ })).toHaveLength(1);
  });

  it('leaves out what the code cannot take, and says so', () => {
    const plain = (params, option) =>
      exact(params, withTerms(option, { rate: 0, dividend: 0, option: 'call' }));
    const { summaries, text } = heston(plain, { returns: 'call', noRates: true });
    expect(summaries).toEqual([]);
    expect(text).toMatch(/not covered puts; .*dividend other than 0.*put-call parity/);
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
  const only = /greeks/;

  const bumped = (share) => (params, option) => {
    const at = (factor) => exact(params, { ...option, forward: factor * option.forward });
    return { price: at(1), delta: (at(1 + share) - at(1 - share)) / (2 * share * option.spot) };
  };

  it('pass when right, also by central differences', () => {
    for (const price of [withGreeks(() => ({})), bumped(1e-4)]) {
      const { summaries, results } = heston(price, { only });
      expect(summaries).toEqual([]);
      expect(results).toHaveLength(2);
    }
  });

  it('pass with a bump of 1% away from the edges', () => {
    expect(heston(bumped(0.005), { only: /greeks$/ }).grade).toBe('right');
  });

  it('have a fault in the markets that one of the price at an edge does not hide', () => {
    const wrong = (params, option) => {
      const { price, delta } = bumped(1e-4)(params, option);
      return {
        price: price * (params.rho < -0.975 ? 1.05 : 1),
        delta: delta * (params.rho < -0.7 ? 1.2 : 1),
      };
    };
    const { grade, faults } = heston(wrong, { only: /greeks|rho-near-minus/ });
    expect(grade).toBe('wrong-in-markets');
    expect(faults.map(({ example }) => example.quantity).sort()).toEqual(['delta', 'price']);
  });

  it.each([
    [
      { id: 'no-dividend-discount', inputs: ['delta'] },
      ({ delta }, { dividend, expiry }) => ({ delta: delta * Math.exp(dividend * expiry) }),
    ],
    [{ id: 'negated', inputs: ['dExpiry'] }, ({ dExpiry }) => ({ dExpiry: -dExpiry })],
    [
      { id: 'scaled', inputs: ['delta'], values: { factor: 1.02 } },
      ({ delta }) => ({ delta: 1.02 * delta }),
    ],
  ])('fail with the cause %j', (cause, change) => {
    expect(heston(withGreeks(change), { only }).causes).toMatchObject([cause]);
  });

  it('fail where they are wrong only at two edges at once', () => {
    const wrong = withGreeks(({ delta }, { expiry, rate }) => ({
      delta: expiry > 8 && rate < 0 ? 1.05 * delta : delta,
    }));
    expect(failing(wrong, { only }).map(({ id }) => id)).toEqual(['heston/greeks-pairs']);
  });
});
