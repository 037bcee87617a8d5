import { describe, expect, it } from 'vitest';
import { blackPrice, blackVega } from '../../core/black.js';
import { getMethod } from '../../methods.js';
import { greekName } from './carry.js';
import { greeks } from './greeks.js';

const heston = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.6, rho: -0.7 };
const market = { spot: 100, rate: 0.03, dividend: 0.01, option: 'call' };

// From differences of Lewis's integral of the textbook transform, at 45 digits.
describe.each([
  [
    { lambda: 0.7, muJ: -0.12, sigmaJ: 0.17 },
    1,
    130,
    {
      price: 1.4007252079507173,
      dV0: 19.2005525871556,
      dKappa: 0.4134043518171534,
      dTheta: 21.764923395250822,
      dXi: -1.4448611061194423,
      dRho: 2.129493695532894,
      dLambda: 1.7511272763361445,
      dMuJ: -1.5068080303479616,
      dSigmaJ: 9.585194061351377,
      delta: 0.16751371927510278,
      gamma: 0.01675781173833251,
      dExpiry: 3.345902147002323,
    },
  ],
  [
    { lambda: 3, muJ: -0.4, sigmaJ: 0 },
    2,
    75,
    {
      price: 46.536279212171955,
      dV0: 8.275731277904677,
      dKappa: 0.1526442215800115,
      dTheta: 18.453902263309676,
      dXi: -0.23975970449365872,
      dRho: 0.08510347101246848,
      dLambda: 3.88934632497986,
      dMuJ: -52.824103275357956,
      dSigmaJ: 0.0,
      delta: 0.798850398638824,
      gamma: 0.0028105602581737616,
      dExpiry: 6.797318856676574,
    },
  ],
])("Bates's call at %j", (jumps, expiry, strike, truth) => {
  const engine = getMethod('bates-fourier');
  const params = { ...heston, ...jumps };

  it('has its Greeks inside narrow bars', () => {
    const [{ values, errors }] = greeks(engine, params, { ...market, expiry, strikes: [strike] });
    for (const [name, value] of Object.entries(truth)) {
      expect(Math.abs(values[name] - value), name).toBeLessThanOrEqual(errors[name]);
      expect(errors[name], name).toBeLessThan(1e-7);
    }
  });

  it('has the same slopes in a fit', () => {
    const forward = market.spot * Math.exp((market.rate - market.dividend) * expiry);
    const request = { forward, expiry, strikes: [strike] };
    const { vols, slopes } = engine.volsWithSlopes(params, request, 1e-9);
    const vega = Math.exp(-market.rate * expiry) * blackVega(forward, strike, expiry, vols[0]);
    for (const name of Object.keys(params)) {
      // They are less accurate than the vols, by the size of the transform's slopes.
      expect(slopes[name][0], name).toBeCloseTo(truth[greekName(name)] / vega, 7);
    }
  });
});

describe('where jumps are next to none', () => {
  const [sigma, muJ, sigmaJ, forward] = [0.2, -0.3, 0.4, 100];

  /** At lambda = 0: the chance of one jump, and the drift that makes up for it. */
  function slopeInLambda(strike, expiry) {
    const priceAt = (level, vol) =>
      blackPrice(level, strike, expiry, vol) +
      Math.max(strike < forward ? strike - level : level - strike, 0);
    const growth = Math.exp(muJ + sigmaJ ** 2 / 2);
    const jumped = priceAt(forward * growth, Math.sqrt(sigma ** 2 + sigmaJ ** 2 / expiry));
    const inLogForward =
      (priceAt(forward * (1 + 1e-6), sigma) - priceAt(forward * (1 - 1e-6), sigma)) / 2e-6;
    return expiry * (jumped - priceAt(forward, sigma) - (growth - 1) * inLogForward);
  }

  it.each([0, 1e-12])('dLambda at %d is right where the diffusion never reaches', (lambda) => {
    const request = { forward, expiry: 0.02, strikes: [40, 75, 130] };
    const params = { sigma, lambda, muJ, sigmaJ };
    greeks(getMethod('merton-fourier'), params, request, { names: ['dLambda'] }).forEach(
      ({ values, errors }, i) => {
        expect(values.dLambda).toBeCloseTo(slopeInLambda(request.strikes[i], 0.02), 10);
        expect(errors.dLambda).toBeLessThan(1e-10);
      },
    );
  });

  it('a fit is given no slope in lambda that its line is too short for', () => {
    const request = { forward, expiry: 0.5, strikes: [80, 95, 120] };
    const slopesAt = (lambda) =>
      getMethod('merton-fourier').volsWithSlopes({ sigma, lambda, muJ, sigmaJ }, request, 1e-9)
        .slopes;
    expect(slopesAt(0)).toBeUndefined();
    request.strikes.forEach((strike, i) => {
      const slope = slopeInLambda(strike, 0.5) / blackVega(forward, strike, 0.5, sigma);
      // The slope itself moves by some 1e-5 between lambda = 0 and here.
      expect(slopesAt(1e-6).lambda[i]).toBeCloseTo(slope, 4);
    });
  });
});
