/** CEV vols, held against the reference's price converted to the same unit. */
import type { PaulotOptions } from '../../../approximations/paulot/paulot.js';
import { impliedCevVol } from '../../../core/cev.js';
import type { Approximation } from '../../../core/method.js';
import type { AnyParams } from '../../../models/index.js';
import type { Quantity } from '../../kinds/order.js';

/** The CEV vol whose exponent is the model's own beta. */
export function cevVol(method: Approximation<AnyParams, PaulotOptions>): Quantity {
  return {
    name: 'CEV vol',
    approximate: (params, request) =>
      method.smile(params, request, { cevExponent: params.beta }).vols,
    exact({ prices, priceErrors }, { beta }, { forward, expiry, strikes }) {
      const invert = (price: number, i: number): number =>
        impliedCevVol(forward, strikes[i], expiry, price, Number(beta));
      const values = prices.map(invert);
      const noise = prices.map((price, i) =>
        Math.abs(values[i] - invert(price - priceErrors[i], i)),
      );
      return { values, noise };
    },
  };
}
