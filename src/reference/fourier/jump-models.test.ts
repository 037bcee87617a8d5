import { describe, expect, it } from 'vitest';
import { readTruth } from '../../../test/support/truth.js';
import { getMethod } from '../../methods.js';
import { mertonFourier, varianceGammaFourier } from './engines.js';

describe.each(['merton', 'bates', 'variance-gamma'])('on the table of %s', (model) => {
  const rows = readTruth(model);

  /** `copies` of a strike make a smile, and so choose the shared line. */
  const price = (kind, row, tolerance, copies = 1) =>
    getMethod(`${model}-${kind}`).smile(
      row,
      { ...row, strikes: Array(copies).fill(row.strike) },
      { tolerance },
    );

  it.each([
    [1e-12, 1],
    [1e-12, 8],
    [1e-5, 1],
    [1e-5, 8],
  ])(
    'the integral at %d is inside its error bar on every row (%d strikes)',
    (tolerance, copies) => {
      for (const row of rows) {
        const { vols, volErrors } = price('fourier', row, tolerance, copies);
        expect(Math.abs(vols[0] - row.vol), JSON.stringify(row)).toBeLessThanOrEqual(volErrors[0]);
        // Where the forward barely has a mean, its drift magnifies the rounding of the parameters.
        const widest = row.regime === 'martingale-limit' ? Math.max(tolerance, 1e-11) : tolerance;
        expect(volErrors[0], JSON.stringify(row)).toBeLessThanOrEqual(widest);
      }
    },
  );

  it('the FFT is inside its error bar, and resolves all but tiny prices', () => {
    for (const row of rows.filter((_, i) => i % 3 === 0)) {
      const { vols, prices, priceErrors } = price('fft', row, 1e-6);
      expect(Math.abs(prices[0] - row.price), JSON.stringify(row)).toBeLessThan(priceErrors[0]);
      if (row.price > 1e-4 * row.forward) expect(vols[0], JSON.stringify(row)).toBeGreaterThan(0);
    }
  });
});

it("gives Black's price for 800 jumps of size 0", () => {
  const forward = 120 * Math.exp(0.03 - 0.01);
  const params = { sigma: 0.2, lambda: 800, muJ: 0, sigmaJ: 0 };
  const [put] = mertonFourier.smile(params, { forward, expiry: 1, strikes: [100] }).prices;
  expect(Math.exp(-0.03) * (put + forward - 100)).toBeCloseTo(23.5058670048643, 12);
});

// From Poisson's series at high precision. The moment at each saddle point overflows.
it.each([
  [
    { sigma: 0.076367, lambda: 8.3176, muJ: 0.262, sigmaJ: 0 },
    81.658,
    0.002068,
    71.70475187419162,
    2.18033979628e-285,
  ],
  [
    { sigma: 1.681, lambda: 40.738, muJ: 0.14, sigmaJ: 0.016181 },
    0.11376,
    0.62776,
    1.1752738601365114e-19,
    5.32961149626e-198,
  ],
])('keeps the digits of a price near underflow at %j', (params, forward, expiry, strike, price) => {
  const { prices } = mertonFourier.smile(params, { forward, expiry, strikes: [strike] });
  expect(prices[0] / price).toBeCloseTo(1, 9);
});

it('prices a variance gamma option of nine days, whose transform barely decays', () => {
  const params = { sigma: 0.12, nu: 0.2, theta: -0.14 };
  const smile = varianceGammaFourier.smile(params, {
    forward: 100,
    expiry: 9 / 360,
    strikes: [98],
  });
  expect(smile.prices[0] + 2).toBeCloseTo(2.24679, 5);
  expect(smile.toleranceMet).toBe(true);
});
