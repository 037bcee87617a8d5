import { describe, expect, it } from 'vitest';
import { smileFromPrices } from '../../../core/smile-from-prices.js';
import { hestonFourier } from '../../../reference/fourier/engines.js';
import { judgeClaim } from '../../judge.js';
import { hestonWide, variantOf } from '../../regimes/claim-regimes.js';
import { flatSmile } from './sources.js';
import { wholeRangeClaim } from './whole-range.js';

const regime = variantOf(hestonWide, 'flat', 'xi = 0', {
  xi: 0,
  expiry: { min: 0.01, max: 50, scale: 'log' },
});

function verdict(change, finish = (smile) => smile) {
  const smile = (params, request) => {
    const exact = hestonFourier.smile(params, request);
    const changed = Array.from(exact.prices, (price, i) =>
      change(price, exact.priceErrors[i], request.expiry),
    );
    const [prices, errors] = [0, 1].map((j) => Float64Array.from(changed, (pair) => pair[j]));
    return finish(smileFromPrices(request, prices, errors, { tolerance: 1, work: 0 }));
  };
  const engine = { ...hestonFourier, smile };
  const spec = { engine, name: 'test', regime, against: flatSmile, runs: 40, thoroughRuns: 40 };
  return judgeClaim(wholeRangeClaim(spec), { seed: 1 }).verdict;
}

describe('a whole-range claim', () => {
  it('holds for an engine that withholds some prices', () => {
    expect(verdict((price, bar, expiry) => [expiry > 1 ? NaN : price, bar])).toBe('holds');
  });

  it('fails an engine that is wrong in one corner', () => {
    const wrong = (price, bar, expiry) => [expiry > 10 ? 1.000001 * price : price, bar];
    expect(verdict(wrong)).toBe('fails');
  });

  it('does not hold when nearly all is withheld, or the bars are as wide as the prices', () => {
    expect(verdict((price, bar, expiry) => [expiry > 0.02 ? NaN : price, bar])).toBe(
      'inconclusive',
    );
    expect(verdict((price) => [price, price / 2])).toBe('inconclusive');
  });

  it('fails an engine that withholds a vol without a reason', () => {
    const mute = (smile) => ({ ...smile, reasons: [] });
    expect(verdict((price, bar, expiry) => [expiry > 10 ? NaN : price, bar], mute)).toBe('fails');
  });
});
