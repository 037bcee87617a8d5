/**
 * Alòs, De Santiago and Vives (2012), "Calibration of stochastic volatility models via second order
 * approximation: the Heston model case", Theorem 2 and Lemma 3. Their nu is xi, and their v0 is vb.
 *
 * Lemma 3 is regrouped by v0 and theta. As printed it loses every digit by kappa T = 1e-6.
 */
import { defineForm } from '../../core/form.js';
import { defineApproximation } from '../../models/define-method.js';
import { smileFrom } from '../../core/smile.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import { getModel, type HestonParams } from '../../models/index.js';
import { factorial, polynomialValue } from '../../numerics/polynomial.js';
import { alosPaper } from './paper.js';

export interface AlosTerms {
  /** The root of the mean expected variance up to expiry. */
  readonly vb: number;
  /** The correction for correlation. */
  readonly i1: number;
  /** The correction for vol of vol. */
  readonly i2: number;
}

/** Below this kappa T the closed forms cancel, and 24 terms of their series are exact. */
const SERIES_BELOW = 1;

const inMinusY = (coefficient: (n: number) => number): number[] =>
  Array.from({ length: 24 }, (_, n) => coefficient(n));

const KERNEL_SERIES = [
  inMinusY((n) => (n + 1) / factorial(n + 2)),
  inMinusY((n) => -n / factorial(n + 2)),
  inMinusY((n) => (2 ** (n + 3) - 2 * n - 6) / factorial(n + 3)),
  inMinusY((n) => (2 * n + 4 - 2 ** (n + 2)) / factorial(n + 3)),
];

/** The weights of v0 and theta in Lemma 3's covariance, then in its variance, at y = kappa T. */
function kernels(y: number): number[] {
  if (y < SERIES_BELOW) return KERNEL_SERIES.map((series) => polynomialValue(series, -y));
  const decay = Math.exp(-y);
  return [
    (1 - (1 + y) * decay) / y ** 2,
    (y - 2 + (2 + y) * decay) / y ** 2,
    (1 - 2 * y * decay - decay * decay) / y ** 3,
    (y - 2.5 + 2 * (1 + y) * decay + (decay * decay) / 2) / y ** 3,
  ];
}

/** The terms as a function of log-moneyness, with the work for the expiry done once. */
export function alosTerms(params: HestonParams, expiry: number): (k: number) => AlosTerms {
  const { v0, kappa, theta, xi, rho } = params;
  const vb = getModel('heston').typicalVol(params, 1, expiry);
  const totalVariance = vb * vb * expiry;
  const [r1, r2, q1, q2] = kernels(kappa * expiry);
  const skew = (rho * xi * expiry * (v0 * r1 + theta * r2)) / (2 * vb);
  const convexity = ((xi * expiry) ** 2 * (v0 * q1 + theta * q2)) / (8 * vb);
  return (k) => {
    const scaled = k / totalVariance;
    return {
      vb,
      i1: skew * (0.5 + scaled),
      i2: convexity * (scaled * scaled - 1 / totalVariance - 0.25),
    };
  };
}

export function assembleAlos({ vb, i1, i2 }: AlosTerms): number {
  return vb + i1 + i2;
}

export const alos = defineApproximation(
  {
    id: 'alos',
    model: 'heston',
    title: 'Alòs-De Santiago-Vives second order in vol of vol',
    paper: alosPaper,
    tex: [
      String.raw`\sigma = \bar v + I_1 + I_2,\quad W = \bar v^2T = \int_0^T \mathbb{E}[v_t]\,dt,\quad \phi_t = \frac{1 - e^{-\kappa(T - t)}}{\kappa}`,
      String.raw`I_1 = \frac{\rho\xi}{2\bar vT}\left(\frac12 + \frac{k}{W}\right)\int_0^T \mathbb{E}[v_t]\,\phi_t\,dt`,
      String.raw`I_2 = \frac{\xi^2}{8\bar vT}\left(\frac{k^2}{W^2} - \frac1W - \frac14\right)\int_0^T \mathbb{E}[v_t]\,\phi_t^2\,dt`,
    ],
    forms: [
      defineForm({
        volType: 'black',
        terms: {
          'the root of the mean variance': 'vb',
          'the correlation term I1': 'i1',
          'the vol-of-vol term I2': 'i2',
        },
        termsAt: (params: HestonParams, { forward, strike, expiry }) =>
          alosTerms(params, expiry)(logMoneyness(forward, strike)),
        assemble: assembleAlos,
      }),
    ],
  },
  (params, { forward, expiry, strikes }) => {
    const termsAt = alosTerms(params, expiry);
    return smileFrom(strikes, (strike) => assembleAlos(termsAt(logMoneyness(forward, strike))));
  },
);
