import { blackPrice, blackVega } from '../../core/black.js';
import { logMoneyness } from '../../core/log-moneyness.js';
import { assembleFouque } from './fouque.js';
import type { GroupParameters } from './group-parameters.js';

/**
 * Fouque, Papanicolaou, Sircar and Solna (2003), equations (16) and (17): P0 + P1, undiscounted and
 * out of the money. P1 equals the vega times the vol's correction. In the wings the sum can fall
 * below zero.
 */
export function fouquePrice(
  group: GroupParameters,
  forward: number,
  strike: number,
  expiry: number,
): number {
  const { sigmaBar } = group;
  const correction = assembleFouque(group, logMoneyness(forward, strike), expiry) - sigmaBar;
  const vega = blackVega(forward, strike, expiry, sigmaBar);
  return blackPrice(forward, strike, expiry, sigmaBar) + vega * correction;
}
