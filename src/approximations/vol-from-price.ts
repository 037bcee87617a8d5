import type { OptionInput } from '../core/method.js';
import type { Quoting } from '../core/quoting.js';

/** Below this a double has lost digits to underflow. */
const LEAST_PRICE = 1e-300;

/** A price this near its upper bound, relatively, fixes fewer than four digits of its vol. */
const LEAST_GAP = 1e-11;

/** The vol of an approximate out-of-the-money price, or the reason it has none. */
export function volFromPrice(
  price: number | string,
  { forward, strike, expiry }: OptionInput,
  { impliedVol, ceiling, volName }: Quoting,
): number | string {
  if (typeof price === 'string') return price;
  if (price < LEAST_PRICE) return `no ${volName}: the price underflows`;
  if (price > (1 - LEAST_GAP) * ceiling(forward, strike)) {
    return `no ${volName}: the price has reached its upper bound`;
  }
  return impliedVol(forward, strike, expiry, price);
}
