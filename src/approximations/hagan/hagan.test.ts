import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { impliedBachelierVol } from '../../core/bachelier.js';
import { blackPrice } from '../../core/black.js';
import { hagan } from './hagan.js';

const params = { alpha: 0.3, beta: 0.7, nu: 0.4, rho: -0.5 };
const normal = { volType: 'normal' };

describe('hagan', () => {
  it('gives no value, and the reason, where the formula turns negative', () => {
    const wild = { alpha: 0.3, beta: 0.5, nu: 1.5, rho: -0.95 };
    const { vols, reasons } = hagan.smile(wild, { forward: 100, expiry: 20, strikes: [100] });
    expect(vols[0]).toBeNaN();
    expect(reasons[0]).toMatch(/not positive/);
  });

  it('keeps the mirror symmetry of its leading order in the wings with rho near 1', () => {
    const volAt = (rho, strike) =>
      hagan.smile({ ...params, beta: 1, rho }, { forward: 1, expiry: 1e-300, strikes: [strike] })
        .vols[0];
    for (const strike of [1 / 64, 64]) {
      expectWithin(volAt(0.999999, strike) / volAt(-0.999999, 1 / strike), 1, 1e-14);
    }
  });

  it.each([0, 0.7, 1])('gives the same price through its normal vol at beta = %d', (beta) => {
    const request = { forward: 4, expiry: 0.05, strikes: [3.9, 4, 4.1] };
    const black = hagan.smile({ ...params, beta }, request).vols;
    const converted = request.strikes.map((strike, i) =>
      impliedBachelierVol(4, strike, 0.05, blackPrice(4, strike, 0.05, black[i])),
    );
    // The two forms part at k T, by about rho nu k T / 12 of the vol squared.
    expectWithin(hagan.smile({ ...params, beta }, request, normal).vols, converted, 1e-5);
  });

  it('has a normal vol at beta = 0 that no shift changes, so negative rates work', () => {
    const rates = { alpha: 0.008, beta: 0, nu: 0.4, rho: 0.2 };
    const request = { forward: -0.004, expiry: 5, strikes: [-0.015, -0.004, 0, 0.02] };
    const [near, far] = [0.02, 1].map((shift) => hagan.smile(rates, { ...request, shift }, normal));
    expectWithin(near.vols, far.vols, 1e-15);
    expectWithin(near.vols[1], 0.008 * (1 + ((2 - 3 * 0.04) * 0.16 * 5) / 24), 1e-17);
  });

  it('has a tuned loop that gives the formula as written, in a buffer of its own', () => {
    const strikes = [1e-3, 0.3, 3.9, 4, 4 + 1e-9, 4.1, 30, 1e3];
    for (const changed of [{}, { beta: 0 }, { beta: 1 }, { nu: 0 }, { nu: 3, rho: 0.99 }]) {
      const each = { ...params, ...changed };
      const { vols } = hagan.smile(each, { forward: 4, expiry: 1, strikes });
      const written = strikes.map((strike) =>
        hagan.forms[0].at(each, { forward: 4, strike, expiry: 1 })(),
      );
      vols.forEach((vol, i) => expectWithin(vol / written[i], 1, 1e-14));
      expect(vols.buffer.byteLength).toBe(vols.byteLength);
    }
  });

  it('names an unknown vol type', () => {
    const request = { forward: 4, expiry: 1, strikes: [4] };
    expect(() => hagan.smile(params, request, { volType: 'cev' })).toThrow('volType = "cev"');
  });
});
