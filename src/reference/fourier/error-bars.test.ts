import { expect, it } from 'vitest';
import { blackPrice } from '../../core/black.js';
import { hestonMc } from '../simulation/heston-mc.js';
import { hestonFft, hestonFourier, mertonFourier, varianceGammaFourier } from './engines.js';

function expectInsideBars(engine, params, request, options) {
  const truth = hestonFourier.smile(params, request).prices;
  const { prices, priceErrors } = engine.smile(params, request, options);
  truth.forEach((price, i) => expect(Math.abs(prices[i] - price)).toBeLessThan(priceErrors[i]));
}

it("holds heston-fft's error where a coarser stencil happens to agree with the fine one", () => {
  const deviation = Math.sqrt(0.22 * 0.00074);
  const strikes = [-3.8, -1.9, 0, 1.9, 3.8].map((z) => 10 * Math.exp(z * deviation));
  const params = { v0: 0.22, kappa: 0, theta: 0.01, xi: 0.07, rho: 0 };
  expectInsideBars(hestonFft, params, { forward: 10, expiry: 0.00074, strikes });
});

it("holds heston-fft's error where the moment that damps it is huge", () => {
  const params = { v0: 0.6, kappa: 0.02, theta: 0.01, xi: 0.06, rho: 0.7 };
  expectInsideBars(hestonFft, params, { forward: 10, expiry: 25, strikes: [0.03, 10, 3000] });
});

it("holds heston-fourier's error where two steps of a contour happen to agree", () => {
  const params = {
    v0: 0.006518973299545104,
    kappa: 3.6869301056453376,
    theta: 0.0023082003936815425,
    xi: 3.073312584995047,
    rho: -0.08922497876418056,
  };
  const request = { forward: 1, expiry: 0.011058665775344038, strikes: [1.04364299264457] };
  expectInsideBars(hestonFourier, params, request, { tolerance: 3e-5 });
});

it("holds a line's error where the intrinsic value's images dwarf the price", () => {
  const params = { sigma: 1.2423715875676542e-10, lambda: 0.0333, muJ: 1.3655e-33, sigmaJ: 0 };
  const { prices, priceErrors } = mertonFourier.smile(params, {
    forward: 1,
    expiry: 696.66,
    strikes: [1],
  });
  expect(Math.abs(prices[0] - blackPrice(1, 1, 696.66, params.sigma))).toBeLessThan(priceErrors[0]);
});

it("holds a contour's error where a faint part of it converges slowly", () => {
  const params = { sigma: 0.14762, nu: 1.1967, theta: 0.803 };
  const request = { forward: 3020, expiry: 0.00029741, strikes: [3061.4150702669344] };
  const { prices, priceErrors } = varianceGammaFourier.smile(params, request, {
    tolerance: 4.2e-6,
  });
  // From the mixture over the gamma clock, at high precision.
  expect(Math.abs(prices[0] - 2.696839014415921)).toBeLessThan(priceErrors[0]);
});

it("holds heston-mc's bias where a large variance dies out within a few steps", () => {
  const params = { v0: 0.6, kappa: 4, theta: 0.001, xi: 4, rho: -0.6 };
  const request = { forward: 10, expiry: 7, strikes: [9.239, 10] };
  expectInsideBars(hestonMc, params, request, { paths: 4096 });
});
