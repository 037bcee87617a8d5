/** Forde, Jacquier and Lee (2012): small-time out-of-the-money prices, per unit of forward. */
import { invalid } from '../../core/errors.js';
import type { HestonParams } from '../../models/index.js';
import { fordeTerms, type FordeTerms } from './forde.js';

const ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

/**
 * Proposition 3.4: Black's price when the variance is sigma0^2 + a T. At the money the text we had
 * divides a by sigma0 once more; the paper's own proof does not.
 */
export function blackPriceExpansion({ sigma0, a }: FordeTerms, k: number, expiry: number): number {
  const variance = sigma0 * sigma0;
  const totalVol = sigma0 * Math.sqrt(expiry);
  if (k === 0) return (totalVol / ROOT_TWO_PI) * (1 + (a / variance / 2 - variance / 24) * expiry);
  const exponent = k / 2 + ((k * k) / (2 * variance)) * (a / variance - 1 / expiry);
  return (Math.exp(exponent) * totalVol ** 3) / (k * k * ROOT_TWO_PI);
}

/**
 * Theorem 3.1: A(k) T^1.5 exp(-Lambda*(k) / T) / sqrt(2 pi). The paper defines sigma0 and a by
 * equating this to Proposition 3.4, and that form stays finite at xi = 0.
 * The relative error is about -3 sigma0^2 T / k^2, so it needs k^2 well above v0 T.
 */
export function fordePrice(params: HestonParams, k: number, expiry: number): number {
  if (k === 0) throw invalid('log-moneyness', k, 'Theorem 3.1 needs a strike off the forward');
  return blackPriceExpansion(fordeTerms(params, k), k, expiry);
}
