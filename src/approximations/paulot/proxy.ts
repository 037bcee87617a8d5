/**
 * Paulot (2014), section 3.7: price with any model that has a closed form, moving one of its
 * parameters with the expiry so that its short-time expansion matches SABR's at the strike.
 * The matching equation in the text we had lacks a factor T on the proxy's D-tilde; its solution,
 * used here, has it.
 */
import { cevPrice } from '../../core/cev.js';
import { checkRequest } from '../../core/smile-request.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { SmileRequest } from '../../core/method.js';
import { getModel, type SabrParams } from '../../models/index.js';
import { polynomialValue } from '../../numerics/polynomial.js';
import { expm1Ratio } from '../../numerics/removable.js';
import { findRoot } from '../../numerics/scalar-search.js';
import { requireBetween } from '../../core/validate.js';
import { acrossTheMoney, moneyWindow } from './across-the-money.js';
import { dTilde, firstOrder, geodesicTo, samplePath } from './geodesic.js';
import { pastValidityReason, validityStrike } from './validity.js';

/** Equation (14): the variance density at the strike is exp(-b / T - c - d T) / sqrt(2 pi T). */
export interface TimeValueExponents {
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

/** A family of models. `lambda` runs over all numbers on a scale of 1, as a log vol does. */
export interface ProxyModel {
  /** Smooth in `lambda`, with b monotonic. It is never asked at the money. */
  exponents(forward: number, strike: number, lambda: number): TimeValueExponents;
  /** Undiscounted and out of the money. */
  price(forward: number, strike: number, expiry: number, lambda: number): number;
}

export interface ProxyPrices {
  /** Undiscounted and out of the money; NaN where there is none. */
  readonly prices: Float64Array;
  readonly reasons: readonly (string | undefined)[];
}

/** dF = e^lambda F^exponent dW (section 3.6). The text we had gives b with ln(q)^2 for q^2. */
export function cevProxy(exponent: number): ProxyModel {
  requireBetween('exponent', exponent, 0, 1);
  const power = 1 - exponent;
  return {
    exponents(forward, strike, lambda) {
      const k = logMoneyness(forward, strike);
      const q = forward ** power * k * expm1Ratio(power * k);
      const variance = Math.exp(2 * lambda);
      return {
        b: (q * q) / (2 * variance),
        c: -lambda - (exponent * Math.log(forward * strike)) / 2,
        d: (exponent * (2 - exponent) * variance) / (8 * (forward * strike) ** power),
      };
    },
    price: (forward, strike, expiry, lambda) =>
      cevPrice(forward, strike, expiry, Math.exp(lambda), exponent),
  };
}

function sabrExponents(params: SabrParams, forward: number, strike: number): TimeValueExponents {
  const localVol = params.alpha * forward ** (params.beta - 1);
  const geodesic = geodesicTo(params, localVol, logMoneyness(forward, strike));
  const path = samplePath(geodesic);
  if (!path) return { b: NaN, c: NaN, d: NaN };
  const b = geodesic.distance ** 2 / 2;
  const c = -Math.log(geodesic.sigma0 * Math.sqrt(forward * strike)) - 2 * b * firstOrder(path);
  return { b, c, d: dTilde(path) };
}

/** Central differences of eighth order: at this step both are good to about 1e-12. */
const STEP = 1 / 32;
const SLOPE_WEIGHTS = [4 / 5, -1 / 5, 4 / 105, -1 / 280];
const CURVATURE_WEIGHTS = [8 / 5, -1 / 5, 8 / 315, -1 / 560];

function derivatives(f: (x: number) => number, x: number): [number, number] {
  const centre = f(x);
  let [slope, curvature] = [0, 0];
  SLOPE_WEIGHTS.forEach((weight, i) => {
    const [below, above] = [f(x - (i + 1) * STEP), f(x + (i + 1) * STEP)];
    slope += (weight * (above - below)) / STEP;
    curvature += (CURVATURE_WEIGHTS[i] * (above - 2 * centre + below)) / STEP ** 2;
  });
  return [slope, curvature];
}

const REACHES = [1, 2, 4, 8, 16, 32, 64];

/** The proxy's parameter by rising power of the expiry. NaN if no member matches b. */
function matchExponents(
  model: TimeValueExponents,
  proxyAt: (lambda: number) => TimeValueExponents,
): number[] {
  const gap = (lambda: number): number => Math.log(proxyAt(lambda).b / model.b);
  const reach = REACHES.find((size) => gap(-size) * gap(size) <= 0);
  if (reach === undefined) return [NaN];
  const lambda0 = findRoot(gap, -reach, reach);
  const { b, c, d } = proxyAt(lambda0);
  const [bSlope, bCurvature] = derivatives((lambda) => proxyAt(lambda).b, lambda0);
  const [cSlope] = derivatives((lambda) => proxyAt(lambda).c, lambda0);
  const lambda1 = (model.c - c) / bSlope;
  const fromLambda1 = lambda1 * (bSlope / b + cSlope + (lambda1 * bCurvature) / 2);
  return [lambda0, lambda1, (model.d - d - fromLambda1) / bSlope];
}

/** SABR prices through a proxy, with an error of third order in the expiry in terms of vol. */
export function paulotProxyPrices(
  params: SabrParams,
  request: SmileRequest,
  proxy: ProxyModel,
): ProxyPrices {
  getModel('sabr').validate(params);
  const { forward, expiry, strikes } = checkRequest(request);
  const window = moneyWindow(params, params.alpha * forward ** (params.beta - 1));
  const lambdaAt = acrossTheMoney(window, (k) => {
    const strike = forward * Math.exp(k);
    const proxyAt = (lambda: number): TimeValueExponents =>
      proxy.exponents(forward, strike, lambda);
    return polynomialValue(matchExponents(sabrExponents(params, forward, strike), proxyAt), expiry);
  });
  const limit = validityStrike(params, forward);
  const priceAt = (strike: number): number | string => {
    if (strike >= limit) return pastValidityReason(limit / forward);
    const lambda = lambdaAt(logMoneyness(forward, strike));
    const price = Number.isFinite(lambda) ? proxy.price(forward, strike, expiry, lambda) : NaN;
    return Number.isFinite(price) ? price : 'no member of the proxy family matches at this strike';
  };
  const results = Array.from(strikes, priceAt);
  return {
    prices: Float64Array.from(results, (result) => (typeof result === 'number' ? result : NaN)),
    reasons: results.map((result) => (typeof result === 'string' ? result : undefined)),
  };
}
