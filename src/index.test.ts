import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import * as library from './index.js';
import { methods } from './methods.js';

const option = { forward: 100, strike: 110, expiry: 0.5 };
const heston = { v0: 0.04, kappa: 1.15, theta: 0.04, xi: 0.2, rho: -0.4 };

describe('the pricing entry point', () => {
  it('keeps every name that has been released', () => {
    const released = `
      InputError alos alosCalibrator alosLimits alosPrice averageOverTime bachelierPrice blackPrice
      blackPriceExpansion calendarCycleFactor calendarSpeed cevPrice cevProxy choiHeston choiHestonCalibrator
      choiHestonSeries choiSabr choiSabrCalibrator choiSabrSeries cycleFactor effectiveMaturity
      fitHeston forde0 forde1 fordeAtm fordeCalibrator fordePrice fouqueHeston fouqueOu fouquePrice
      getMethod groupFromLine groupParameters hagan hestonFft hestonFourier hestonMc
      impliedBachelierVol impliedBlackVol ouFourier ouMc paulot0 paulot1 paulot2 paulotProxyPrices
      sabrAdi sabrFourier sabrMc sabrYanenko skewLine validityStrike`;
    expect(Object.keys(library)).toEqual(expect.arrayContaining(released.trim().split(/\s+/)));
  });

  it('exports each method under the camelCase of its id', () => {
    for (const { id } of methods) {
      const name = id.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
      expect(library[name], id).toBe(library.getMethod(id));
    }
    expect(() => library.getMethod('heston')).toThrow(/method = "heston": must be one of/);
  });

  it.each(['hagan', 'sabr-fourier'])('lists the options that %s has no use for', (id) => {
    const params = { alpha: 0.2, beta: 1, nu: 0.3, rho: 0 };
    const smile = (options) =>
      library.getMethod(id).smile(params, { ...option, strikes: [100] }, options);
    expect(smile({ seed: 1, label: 'mine', blank: undefined })).toEqual({
      ...smile(),
      unusedOptions: ['seed', 'label'],
    });
  });

  it('bundles for a browser', async () => {
    const options = { entryPoints: ['src/index.ts'], bundle: true, platform: 'browser' };
    expect((await build({ ...options, write: false })).errors).toEqual([]);
  });

  it('inverts its prices, and names what is wrong with bad input', () => {
    const price = library.blackPrice({ ...option, vol: 0.2 });
    expect(library.impliedBlackVol({ ...option, price })).toBeCloseTo(0.2, 14);
    const rates = { forward: -0.01, strike: 0.002, expiry: 2 };
    const premium = library.bachelierPrice({ ...rates, vol: 0.008 });
    expect(library.impliedBachelierVol({ ...rates, price: premium })).toBeCloseTo(0.008, 16);
    expect(() => library.impliedBlackVol({ ...option, price: 101 })).toThrow(/price = 101.* 100/);
    expect(() => library.blackPrice({ ...option, expiry: -1, vol: 0.2 })).toThrow(/expiry = -1/);
    expect(() => library.alosPrice({ ...heston, rho: 1.5 }, option)).toThrow(/rho = 1.5/);
  });

  it("gives the papers' prices in the forward's units", () => {
    const short = { ...option, expiry: 0.001 };
    const exact = library.hestonFourier.smile(heston, { ...short, strikes: [110] }).prices[0];
    // Theorem 3.1 is off by about 3 vol^2 T / k^2, here 1.2%.
    expect(Math.abs(library.fordePrice(heston, short) / exact - 1)).toBeLessThan(0.02);
    const black = library.blackPrice({ ...option, vol: 0.2 });
    expect(library.alosPrice({ ...heston, xi: 0 }, option)).toBeCloseTo(black, 12);
    expect(library.fouquePrice({ sigmaBar: 0.2, v2: 0, v3: 0 }, option)).toBeCloseTo(black, 12);
    expect(library.alosLimits({ ...heston, xi: 0 }).long.level).toBeCloseTo(0.2, 15);
  });
});
