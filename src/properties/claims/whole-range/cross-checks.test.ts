import { afterEach, expect, it, vi } from 'vitest';
import { getMethod } from '../../../methods.js';
import { judgeClaim } from '../../judge.js';
import { transformsWholeRange } from './transforms.js';

afterEach(() => vi.restoreAllMocks());

const ofSecondEngines = transformsWholeRange.filter(({ method }) => /series|mixture/.test(method));

it.each(ofSecondEngines)('$id fails an engine whose prices are a billionth too high', (claim) => {
  const engine = getMethod(claim.method);
  const { smile } = engine;
  vi.spyOn(engine, 'smile').mockImplementation((...inputs) => {
    const right = smile(...inputs);
    return { ...right, prices: right.prices.map((price) => price * (1 + 1e-9)) };
  });
  expect(judgeClaim({ ...claim, isShrunk: false }, { seed: 1, runs: 1 }).verdict).toBe('fails');
});

it('puts a strike on the point where the density of variance gamma is infinite', () => {
  const claim = ofSecondEngines.find(({ id }) => id.endsWith('singular-point'));
  const smile = vi.spyOn(getMethod(claim.method), 'smile');
  judgeClaim(claim, { seed: 1, runs: 1 });
  const [{ sigma, nu, theta }, { forward, expiry, strikes }] = smile.mock.calls[0];
  const omega = Math.log(1 - theta * nu - (sigma * sigma * nu) / 2) / nu;
  expect(Math.log(strikes[1] / forward)).toBeCloseTo(omega * expiry, 14);
});
