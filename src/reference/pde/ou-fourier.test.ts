import { describe, expect, it } from 'vitest';
import { stationaryVariance } from '../exact/ou-variances.js';
import { ouFourier } from './ou-fourier.js';

const params = {
  ...{ level: 0.2, amplitude: 0.1, m: 0, nu: 1 },
  ...{ rho: -0.6, lambda: 0.2, y0: 0, epsilon: 0.01 },
};
const expiry = 75 / 365;
const discount = Math.exp(-0.03 * expiry);
const request = { forward: 100 / discount, expiry, strikes: [90, 100, 110] };

describe('ou-fourier', () => {
  // From a separate solver (SDIRK2, midpoint rule in frequency), good to about 1e-6.
  it.each([
    ['constant speed', undefined, [11.165878, 4.055567, 0.778924]],
    ['a 30-day cycle', 30 / 365, [11.134565, 4.072057, 0.840576]],
  ])('gives the known discounted calls with %s', (_, cycle, calls) => {
    const { prices, toleranceMet } = ouFourier.smile({ ...params, cycle }, request);
    expect(toleranceMet).toBe(true);
    request.strikes.forEach((strike, i) => {
      const call = discount * (prices[i] + Math.max(request.forward - strike, 0));
      expect(Math.abs(call - calls[i])).toBeLessThan(2e-6);
    });
  });

  it.each([10, 1e-2, 1e-5])('keeps its error inside its bar at epsilon = %d', (epsilon) => {
    const loose = ouFourier.smile({ ...params, epsilon }, request, { tolerance: 1e-6 });
    const tight = ouFourier.smile({ ...params, epsilon }, request, { tolerance: 1e-10 });
    expect(tight.toleranceMet).toBe(true);
    loose.vols.forEach((vol, i) => {
      expect(Math.abs(vol - tight.vols[i])).toBeLessThan(loose.volErrors[i]);
    });
  });

  it('treats a cycle whose speed is capped at 1 as no cycle', () => {
    const capped = ouFourier.smile({ ...params, cycle: 0.05, speedCap: 1 }, request);
    expect(capped.vols).toEqual(ouFourier.smile(params, request).vols);
  });

  it('follows a factor so wide that the vol is a step', () => {
    const wide = { ...params, m: 18.49, y0: -52.75, nu: 49, epsilon: 1e-30 };
    const { vols, volErrors } = ouFourier.smile(wide, request, { tolerance: 1e-5 });
    expect(Math.abs(vols[1] - Math.sqrt(stationaryVariance(wide)))).toBeLessThan(volErrors[1]);
  });

  it.each([
    [{ nu: 1e4 }, /ranges too far/],
    [{ nu: 4, epsilon: 1e-300 }, /no price/],
  ])('withholds its prices at %j, and says why', (change, reason) => {
    const { prices, reasons } = ouFourier.smile({ ...params, ...change }, request);
    expect([...prices]).toEqual([NaN, NaN, NaN]);
    expect(reasons[1]).toMatch(reason);
  });

  it('refuses more cycles than its limit', () => {
    expect(() => ouFourier.smile({ ...params, cycle: 1e-6 }, request)).toThrow(/cycle.*400/);
  });
});
