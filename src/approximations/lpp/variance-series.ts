/** Heston's implied variance in powers of xi: vol^2 (1 + first + second + third + ...). */
import { logMoneyness } from '../../core/log-moneyness.js';
import type { OptionInput } from '../../core/method.js';
import type { HestonParams } from '../../models/heston.js';
import {
  integralA1,
  integralA2,
  integralA3,
  integralB,
  integralC,
  integralW,
} from './time-integrals.js';

/** Each order's terms are named for the integrals that they hold. */
export type VarianceTerms = Readonly<
  Record<'vol' | 'a1' | 'a2' | 'b' | 'a1a1' | 'a3' | 'c' | 'a1a2' | 'a1b' | 'a1a1a1', number>
>;

/** The terms of each option at one expiry, with the integrals done once. */
export function varianceTerms(
  params: HestonParams,
  expiry: number,
): (option: OptionInput) => VarianceTerms {
  const { xi, rho } = params;
  const variance = integralW(params, expiry);
  const [a1, a2, a3] = [integralA1, integralA2, integralA3].map(
    (of, n) => (rho * xi) ** (n + 1) * of(params, expiry),
  );
  const b = xi ** 2 * integralB(params, expiry);
  const c = rho * xi ** 3 * integralC(params, expiry);
  const r = 1 / variance;
  return ({ forward, strike }) => {
    const z = logMoneyness(forward, strike) * r + 1 / 2;
    const [z2, z3] = [z * z, z * z * z];
    return {
      vol: Math.sqrt(variance / expiry),
      a1: r * a1 * z,
      a2: r * a2 * (z2 - r),
      b: (r * b * (z2 - z - r)) / 2,
      a1a1: (-((r * a1) ** 2) * (5 * z2 - 3 * z - 3 * r)) / 4,
      a3: r * a3 * z * (z2 - 3 * r),
      c: (r * c * (z3 - z2 - 3 * r * z + r)) / 2,
      a1a2: (-r * r * a1 * a2 * (8 * z3 - 5 * z2 - 14 * r * z + 3 * r)) / 2,
      a1b: (-r * r * a1 * b * (8 * z3 - 10 * z2 + 3 * z - 14 * r * z + 6 * r)) / 4,
      a1a1a1: ((r * a1) ** 3 * (26 * z3 - 24 * z2 + 5 * z - 32 * r * z + 10 * r)) / 8,
    };
  };
}

export const secondOrder = ({ a2, b, a1a1 }: VarianceTerms): number => a2 + b + a1a1;

export const thirdOrder = ({ a3, c, a1a2, a1b, a1a1a1 }: VarianceTerms): number =>
  a3 + c + a1a2 + a1b + a1a1a1;

export const TO_SECOND_ORDER = {
  'the root of the mean variance': 'vol',
  'the term of first order in xi': 'a1',
  "the variance's term of second order in xi": ['a2', 'b', 'a1a1'],
  'the xi^2 term without rho': 'b',
  'the rho^2 xi^2 term in A2': 'a2',
  'the rho^2 xi^2 term in A1^2': 'a1a1',
} as const;

export const OF_THIRD_ORDER = {
  "the variance's term of third order in xi": ['a3', 'c', 'a1a2', 'a1b', 'a1a1a1'],
  'the rho xi^3 term in C': 'c',
  'the rho xi^3 term in A1 B': 'a1b',
  'the rho^3 xi^3 term in A3': 'a3',
  'the rho^3 xi^3 term in A1 A2': 'a1a2',
  'the rho^3 xi^3 term in A1^3': 'a1a1a1',
} as const;

export const SECOND_ORDER_TEX = [
  String.raw`\delta_1 = r\eta A_1z,\quad \delta_2 = r\eta^2A_2(z^2 - r) + \frac{r\xi^2B}{2}(z^2 - z - r) - \frac{(r\eta A_1)^2}{4}(5z^2 - 3z - 3r)`,
  String.raw`\eta = \rho\xi,\quad r = \frac1W,\quad z = \frac{k}{W} + \frac12,\quad W = \bar\sigma^2T = \int_0^T \mathbb{E}[v_t]\,dt`,
  String.raw`A_n = \int_0^T \mathbb{E}[v_{T-t}]\,f_n\,dt,\quad B = \int_0^T \mathbb{E}[v_{T-t}]\,\frac{f_1^2}{2}\,dt,\quad f_n' = f_{n-1} - \kappa f_n,\quad f_n(0) = 0,\quad f_0 = 1`,
];

export const THIRD_ORDER_TEX = [
  String.raw`\delta_3 = r\eta^3A_3z(z^2 - 3r) + \frac{r\eta\xi^2C}{2}(z^3 - z^2 - 3rz + r) - \frac{r^2\eta^3A_1A_2}{2}(8z^3 - 5z^2 - 14rz + 3r) + \epsilon`,
  String.raw`\epsilon = \frac{(r\eta A_1)^3}{8}(26z^3 - 24z^2 + 5z - 32rz + 10r) - \frac{r^2\eta\xi^2A_1B}{4}(8z^3 - 10z^2 + 3z - 14rz + 6r)`,
  String.raw`C = \int_0^T \mathbb{E}[v_{T-t}]\,(g + f_1f_2)\,dt,\quad g' = \frac{f_1^2}{2} - \kappa g,\quad g(0) = 0`,
];
