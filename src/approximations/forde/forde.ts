/**
 * Forde, Jacquier and Lee (2012): the implied variance is sigma0(k)^2 + a(k) T + o(T) (Theorem 4.2),
 * and near the money a polynomial H(k, T) (Corollary 4.3).
 */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { Form } from '../../core/method.js';
import type { HestonParams } from '../../models/index.js';
import { polynomialValue } from '../../numerics/polynomial.js';
import { volFromVariance } from '../vol-from-variance.js';
import { limitCumulant, logAmplitudes, saddlePoint } from './saddle-point.js';
import { fordePaper } from './paper.js';

export interface FordeTerms {
  readonly sigma0: number;
  readonly a: number;
}

/** Taylor coefficients at the money, by rising power of k. */
export interface FordePolynomial {
  /** Of sigma0^2. */
  readonly variance: readonly number[];
  readonly a: readonly number[];
}

/**
 * In xi k / v0. The closed form of a(k) loses about 2e-16 xi^2 over its square, and the cubic
 * errs by about xi^2 / 10 times its fourth power: they cross here, near 2e-11 xi^2.
 */
const CUBIC_BELOW = 0.004;

/** The paper's H, with sigma0^2 and a(k) to second order. */
export function fordePolynomial({ v0, kappa, theta, xi, rho }: HestonParams): FordePolynomial {
  const eta = rho * xi;
  const [rho2, xi2] = [rho * rho, xi * xi];
  const quadratic =
    (176 - 712 * rho2 + 521 * rho2 * rho2) * xi2 +
    40 * v0 * rho2 * (eta - 2 * kappa) +
    80 * (13 * rho2 - 6) * kappa * theta;
  return {
    variance: [v0, eta / 2, (4 * xi2 - 7 * eta * eta) / (48 * v0)],
    a: [
      (kappa * (theta - v0)) / 2 + (v0 * eta) / 4 - (xi2 * (4 - rho2)) / 48,
      (eta * (xi2 * (1 - rho2) + v0 * eta - 2 * kappa * (theta + v0))) / (24 * v0),
      (xi2 * quadratic) / (7680 * v0 * v0),
    ],
  };
}

/** The k^3 coefficient of a(k). It is not in the paper: it comes from the implied vol's PDE. */
function cubicCoefficient({ v0, kappa, theta, xi, rho }: HestonParams): number {
  const rho2 = rho * rho;
  const bracket =
    (1472 - 4084 * rho2 + 2567 * rho2 * rho2) * xi * xi +
    (4408 * rho2 - 2944) * kappa * theta +
    (436 * rho2 - 256) * v0 * (rho * xi - 2 * kappa);
  return (-rho * (xi / v0) ** 3 * bracket) / 23040;
}

function leadingVol(params: HestonParams, k: number, p: number): number {
  if (k === 0) return Math.sqrt(params.v0);
  return Math.abs(k) / Math.sqrt(2 * (p * k - limitCumulant(params, p).value));
}

function correction(params: HestonParams, k: number, p: number, sigma0: number): number {
  if (Math.abs((params.xi * k) / params.v0) < CUBIC_BELOW) {
    return polynomialValue(fordePolynomial(params).a, k) + cubicCoefficient(params) * k ** 3;
  }
  const { fromDrift, fromVariance } = logAmplitudes(params, p);
  const variance = sigma0 * sigma0;
  const width = Math.sqrt(limitCumulant(params, p).curvature);
  const logRatio = Math.log((k / p) ** 2 / (width * sigma0 * variance));
  return 2 * (variance / k) ** 2 * (k / 2 + fromDrift + fromVariance + logRatio);
}

const saddleOrZero = (params: HestonParams, k: number): number =>
  k === 0 ? 0 : saddlePoint(params, k);

export function fordeTerms(params: HestonParams, k: number): FordeTerms {
  const p = saddleOrZero(params, k);
  const sigma0 = leadingVol(params, k, p);
  return { sigma0, a: correction(params, k, p, sigma0) };
}

/** The vol, or the reason there is none. */
export function assembleForde({ sigma0, a }: FordeTerms, expiry: number): number | string {
  return volFromVariance(sigma0 * sigma0 + a * expiry);
}

export function assembleFordePolynomial(
  { variance, a }: FordePolynomial,
  k: number,
  expiry: number,
): number | string {
  return volFromVariance(polynomialValue(variance, k) + polynomialValue(a, k) * expiry);
}

const smileForm = (order: 0 | 1): Form =>
  defineForm({
    volType: 'black',
    terms: {
      'the limiting smile sigma0(k)': 'sigma0',
      ...(order === 1 && { 'the correction a(k)': 'a' }),
    },
    termsAt: (params: HestonParams, { forward, strike }) =>
      fordeTerms(params, logMoneyness(forward, strike)),
    assemble: (terms, { expiry }) => (order === 0 ? terms.sigma0 : assembleForde(terms, expiry)),
  });

const polynomialForm = defineForm({
  volType: 'black',
  terms: {
    'the constant term': 'v0',
    'the coefficient of k': 'v1',
    'the coefficient of k^2': 'v2',
    'the coefficient of T': 'a0',
    'the coefficient of k T': 'a1',
    'the coefficient of k^2 T': 'a2',
  },
  termsAt(params: HestonParams) {
    const { variance, a } = fordePolynomial(params);
    return { v0: variance[0], v1: variance[1], v2: variance[2], a0: a[0], a1: a[1], a2: a[2] };
  },
  assemble: ({ v0, v1, v2, a0, a1, a2 }, { forward, strike, expiry }) =>
    assembleFordePolynomial(
      { variance: [v0, v1, v2], a: [a0, a1, a2] },
      logMoneyness(forward, strike),
      expiry,
    ),
});

const common = { model: 'heston', paper: fordePaper } as const;

const leadingOrderTex = [
  String.raw`\sigma_0(k) = \frac{|k|}{\sqrt{2\Lambda^*(k)}},\quad \Lambda^*(k) = pk - \Lambda(p),\quad \Lambda'(p) = k`,
  String.raw`\Lambda(p) = \frac{v_0p}{\xi\left(\bar\rho\cot(\xi\bar\rho p/2) - \rho\right)},\quad \bar\rho = \sqrt{1 - \rho^2}`,
];

export const forde0 = defineApproximation(
  {
    ...common,
    id: 'forde-0',
    title: 'Forde-Jacquier-Lee limiting smile',
    tex: leadingOrderTex,
    forms: [smileForm(0)],
  },
  (params, { forward, strikes }) =>
    smileFrom(strikes, (strike) => {
      const k = logMoneyness(forward, strike);
      return leadingVol(params, k, saddleOrZero(params, k));
    }),
);

export const forde1 = defineApproximation(
  {
    ...common,
    id: 'forde-1',
    title: 'Forde-Jacquier-Lee smile with its first correction',
    tex: [
      String.raw`\sigma^2 = \sigma_0(k)^2 + a(k)T,\quad a(k) = \frac{2\sigma_0^4}{k^2}\ln\frac{k^2e^{k/2}\,U(p)}{p^2\sigma_0^3\sqrt{\Lambda''(p)}}`,
      ...leadingOrderTex,
    ],
    forms: [smileForm(1)],
  },
  (params, { forward, expiry, strikes }) =>
    smileFrom(strikes, (strike) =>
      assembleForde(fordeTerms(params, logMoneyness(forward, strike)), expiry),
    ),
);

export const fordeAtm = defineApproximation(
  {
    ...common,
    id: 'forde-atm',
    title: 'Forde-Jacquier-Lee polynomial near the money',
    tex: [
      String.raw`\sigma^2 = v_0 + \frac{\eta}{2}k + \frac{4\xi^2 - 7\eta^2}{48v_0}k^2 + (a_0 + a_1k + a_2k^2)T,\quad \eta = \rho\xi`,
      String.raw`a_0 = \frac{\kappa(\theta - v_0)}{2} + \frac{v_0\eta}{4} - \frac{4\xi^2 - \eta^2}{48},\quad a_1 = \eta\,\frac{\xi^2 - \eta^2 + v_0\eta - 2\kappa(\theta + v_0)}{24v_0}`,
      String.raw`a_2 = \frac{\xi^2c}{7680v_0^2},\quad c = (176 - 712\rho^2 + 521\rho^4)\xi^2 + 40v_0\rho^2(\eta - 2\kappa) + 80(13\rho^2 - 6)\kappa\theta`,
    ],
    forms: [polynomialForm],
  },
  (params, { forward, expiry, strikes }) => {
    const polynomial = fordePolynomial(params);
    return smileFrom(strikes, (strike) =>
      assembleFordePolynomial(polynomial, logMoneyness(forward, strike), expiry),
    );
  },
);
