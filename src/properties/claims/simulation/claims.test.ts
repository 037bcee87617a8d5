import { createRequire } from 'node:module';
import { describe, expect, it } from 'vitest';
import { simulationClaims } from './index.js';

// The built modules, loaded by Node itself: vitest's loader makes path loops several times slower.
const built = (path) => createRequire(import.meta.url)(`../../../../dist/${path}.js`);
const { getMethod } = built('index');
const { judgeClaim } = built('properties/judge');
const { hestonClaims, sabrClaims, ouClaims } = built('properties/claims/simulation/claims');
const claimsOf = { 'heston-mc': hestonClaims, 'sabr-mc': sabrClaims, 'ou-mc': ouClaims };

/** The verdict of one claim about an engine whose `smile` is replaced. */
function verdict(claimId, mutate) {
  const engine = getMethod(claimId.split('/')[0]);
  const mutant = { ...engine, smile: (...input) => mutate(engine.smile, ...input) };
  const claim = claimsOf[engine.id](mutant).find(({ id }) => id === claimId);
  // Expecting the failure skips the shrinking.
  return judgeClaim({ ...claim, expected: 'fails' }, { seed: 1 }).verdict;
}

const withParams = (change) => (smile, params, request, options) =>
  smile({ ...params, ...change(params) }, request, options);
const withResult =
  (field, change) =>
  (smile, ...input) => {
    const result = smile(...input);
    return { ...result, [field]: result[field].map(change) };
  };
const onePercentHigh = withResult('vols', (vol) => 1.01 * vol);

describe('the statistical claims', () => {
  it('each state a false-alarm rate, and all together stay below 1e-4 a run', () => {
    const rates = simulationClaims.map(({ falseAlarmRate }) => falseAlarmRate);
    expect(Math.min(...rates)).toBeGreaterThan(0);
    expect(rates.reduce((sum, rate) => sum + rate)).toBeLessThan(1e-4);
  });

  it.each([
    ['heston-mc/agrees-with-fourier', 'vols 1% high', onePercentHigh],
    ['heston-mc/agrees-with-fourier', 'xi 5% high', withParams(({ xi }) => ({ xi: 1.05 * xi }))],
    ['heston-mc/black-limit', 'no mean reversion', withParams(() => ({ kappa: 0 }))],
    [
      'heston-mc/no-arbitrage',
      'a spike at the money',
      withResult('prices', (p, i) => (i === 1 ? 2 * p : p)),
    ],
    [
      'heston-mc/standard-error',
      'a third of the standard error',
      withResult('standardErrors', (e) => e / 3),
    ],
    ['sabr-mc/agrees-with-fourier', 'vols 1% high', onePercentHigh],
    ['sabr-mc/mean-reversion', 'no mean reversion', withParams(() => ({ kappa: 0 }))],
    ['sabr-mc/cev-limit', 'vols 3% high', withResult('vols', (vol) => 1.03 * vol)],
    ['ou-mc/agrees-with-fourier', 'vols 1% high', onePercentHigh],
    ['ou-mc/maturity-cycle', 'no cycle', withParams(() => ({ cycle: 0 }))],
  ])('%s fails an engine with %s', (id, _, mutate) => {
    expect(verdict(id, mutate)).toBe('fails');
  });
});
