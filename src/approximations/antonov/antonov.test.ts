import { describe, expect, it } from 'vitest';
import { expectWithin } from '../../../test/support/close.js';
import { exactSabrPrice } from '../../reference/exact/uncorrelated-sabr.js';
import { antonov } from './antonov.js';
import { zeroCorrelationPricer } from './zero-correlation.js';

const params = { alpha: 0.25, beta: 0.6, nu: 0.3, rho: -0.5 };
const smile = (changed, strikes, expiry = 20) =>
  antonov.smile({ ...params, ...changed }, { forward: 1, expiry, strikes });

describe('antonov', () => {
  it('reproduces the vols that Antonov and Spector print to 1 bp', () => {
    const printed = [0.3824, 0.262, 0.2101, 0.1892, 0.1825];
    expectWithin(smile({}, [0.1, 0.5, 1, 1.5, 2]).vols, printed, 0.7e-4);
  });

  it('gives a strike the same vol alone as in a smile that shares its kernel', () => {
    expect(smile({}, [0.01, 30, 0.7]).vols[2]).toBe(smile({}, [0.7]).vols[0]);
  });

  it.each([
    [{ rho: 0.7, nu: 0.1 }, 1, /nu\^2 would be negative/],
    [{ nu: 1.2, rho: -0.8, beta: 0 }, 0.01, /alpha would be -/],
    [{ alpha: 0.3, beta: 0.3, nu: 0.6, rho: -0.7 }, 9, /validity strike/],
    [{ beta: 1 }, 1, /beta below 1/],
  ])('says why it has no value at %j', (changed, strike, reason) => {
    expect(smile(changed, [strike]).reasons[0]).toMatch(reason);
  });

  it('settles as beta nears 1, however slowly its kernel decays', () => {
    const [near, nearer] = [1e-9, 1e-14].map((b) =>
      smile({ beta: 1 - b, nu: 1, rho: 0 }, [0.5, 1], 30),
    );
    expectWithin(near.vols, nearer.vols, 1e-8);
  });

  it("has a price at rho = 0 that agrees with the references' own", () => {
    for (const beta of [0, 0.5, 0.98, 0.995]) {
      for (const [nu, expiry] of [
        [0, 5],
        [0.4, 0.01],
        [0.8, 10],
        [2, 20],
      ]) {
        const price = zeroCorrelationPricer(beta, nu, expiry);
        for (const strike of [0.7, 1, 1 + 1e-7, 1.5]) {
          const exact = exactSabrPrice({ alpha: 0.3, beta, nu, rho: 0 }, 1, strike, expiry);
          expectWithin(price(0.3, { forward: 1, strike, expiry }) / exact, 1, 1e-11);
        }
      }
    }
  });
});
