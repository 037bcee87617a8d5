import { describe, expect, it } from 'vitest';
import { quotesOf } from '../../../test/support/quotes.js';
import { calibrators } from '../../approximations/index.js';
import { getMethod } from '../../methods.js';
import { bestReference } from '../../reference/best-reference.js';
import { calibrate } from './calibrate.js';

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.4, rho: -0.7 };
const DEVIATIONS = [-3, -2.5, -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2];

function surface(days, change = ({ vol }) => vol, spread = 0) {
  const rows = days.flatMap((day) => {
    const expiry = day / 365;
    const strikes = DEVIATIONS.map((away) => 100 * Math.exp(0.2 * away * Math.sqrt(expiry)));
    const { vols } = getMethod('heston-fourier').smile(heston, { forward: 100, expiry, strikes });
    return strikes.map((strike, i) => {
      const vol = change({ day, strike, away: DEVIATIONS[i], vol: vols[i], index: i });
      return [100, strike, expiry, vol, ...(spread ? [vol - spread / 2, vol + spread / 2] : [])];
    });
  });
  return [`forward,strike,expiry,vol${spread ? ',bidVol,askVol' : ''}`, ...rows].join('\n');
}

function fit(text, { flags = [], ...plan } = {}) {
  const options = flags
    .map((flag, i) => [flag.slice(2).replace(/-(.)/, (_, c) => c.toUpperCase()), +flags[i + 1]])
    .filter((_, i) => i % 2 === 0);
  const reference = bestReference('heston');
  return calibrate(quotesOf(text, Object.fromEntries(options)), {
    ...{ model: 'heston', formula: reference, reference, method: 'exact', weighting: 'equal' },
    ...{
      calibrators: calibrators.filter(({ id }) => id === plan.method),
      randomStarts: 0,
      seed: 1,
    },
    ...plan,
  }).fits[0];
}

const DAYS = [30, 60, 91, 182, 365];
const jitter = ({ index, day }) => ((index + day) % 2 ? 1 : -1);

function expectCured(text, { poorFit }) {
  const after = fit(text, { flags: poorFit.flags });
  expect(after.poorFit).toBeNull();
  expect(after.rmse).toBeCloseTo(poorFit.rmseAfter, 4);
}

describe('a poor fit', () => {
  it('is not reported for noise of the size that markets have', () => {
    const noisy = (quote) => quote.vol + 0.003 * jitter(quote);
    expect(fit(surface(DAYS, noisy)).poorFit).toBeNull();
    expect(fit(surface(DAYS, noisy, 0.004)).poorFit).toBeNull();
  });

  it('is laid to a few very short expiries, with a flag that cures it', () => {
    const jumpy = ({ day, away, vol }) => (day < 5 ? vol * (1.2 + 0.15 * away * away) : vol);
    const text = surface([1, 3, ...DAYS], jumpy);
    const found = fit(text);
    expect(found.poorFit.flags[0]).toBe('--min-days');
    expect(found.warnings[0]).toMatch(
      /^poor fit, do not rely.*expiries under.*22 of the 77 quotes/,
    );
    expectCured(text, found);
  });

  it('is laid to a wing, with a flag that cures it', () => {
    const text = surface(DAYS, ({ strike, vol }) => (strike < 70 ? 1.6 * vol : vol));
    const found = fit(text);
    expect(found.poorFit.flags[0]).toBe('--min-moneyness');
    expectCured(text, found);
  });

  it('is laid to a stray quote, unless that has no weight', () => {
    const text = surface(DAYS, ({ day, away, vol }) => (day === 91 && away === 0 ? 2 * vol : vol));
    expect(fit(text).poorFit.cause).toMatch(/^stray quotes \(strike 100 at 0.249 y\), 1 of the 55/);
    const weighted = text
      .split('\n')
      .map(
        (line, i) => `${line},${i === 0 ? 'weight' : Number(!line.startsWith('100,100,0.249'))}`,
      );
    expect(fit(weighted.join('\n'), { weighting: 'file' }).poorFit).toBeNull();
  });

  it('is laid to a model that has no smile, unless a few quotes explain it', () => {
    const reference = bestReference('black-scholes');
    const flat = { model: 'black-scholes', formula: reference, reference };
    expect(fit(surface(DAYS), flat).poorFit.cause).toMatch(/^the model, as Black-Scholes has one/);
    const stray = surface(DAYS, ({ day, away }) => (day === 91 && away === 0 ? 0.4 : 0.2));
    expect(fit(stray, flat).poorFit.cause).toMatch(/^stray quotes/);
  });

  it('is laid to a held parameter', () => {
    const { poorFit } = fit(surface(DAYS), { fixed: { rho: 0.5 } });
    expect(poorFit.cause).toMatch(/rho. Without --fix/);
    expect(poorFit.rmseAfter).toBeLessThan(1e-8);
  });

  it('is judged beside tight spreads too, and blames no few quotes for what all share', () => {
    const { poorFit } = fit(surface(DAYS, (quote) => quote.vol + 0.003 * jitter(quote), 0.0004));
    expect(poorFit).toMatchObject({ beside: 'spreads', flags: [], rmseAfter: null });
  });
});
