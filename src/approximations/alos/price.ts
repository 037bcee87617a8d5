import { blackPrice, blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import type { HestonParams } from '../../models/index.js';
import { alosTerms } from './alos.js';

/**
 * Alòs, De Santiago and Vives (2012), Theorem 2: the undiscounted out-of-the-money price. It is
 * linear in the corrections, so far in the wings it can fall below zero.
 */
export function alosPrice(
  params: HestonParams,
  forward: number,
  strike: number,
  expiry: number,
): number {
  const { vb, i1, i2 } = alosTerms(params, expiry)(logMoneyness(forward, strike));
  return (
    blackPrice(forward, strike, expiry, vb) + blackVega(forward, strike, expiry, vb) * (i1 + i2)
  );
}
