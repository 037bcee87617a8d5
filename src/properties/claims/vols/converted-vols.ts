/** Normal and CEV vols, held against the reference's price converted to the same unit. */
import type { PaulotOptions } from '../../../approximations/paulot/paulot.js';
import { impliedBachelierVol } from '../../../core/bachelier.js';
import { impliedCevVol } from '../../../core/cev.js';
import type { Approximation } from '../../../core/method.js';
import type { AnyParams } from '../../../models/index.js';
import type { Quantity } from '../../kinds/order.js';

type Inversion = (forward: number, strike: number, expiry: number, price: number) => number;
type WithVolTypes = Approximation<AnyParams, PaulotOptions>;

function exactBy(inversionFor: (params: AnyParams) => Inversion): Quantity['exact'] {
  return (truth, params, { forward, expiry, strikes }) => {
    const invert = inversionFor(params);
    const values = truth.prices.map((price, i) => invert(forward, strikes[i], expiry, price));
    const noise = truth.prices.map((price, i) => {
      const lowest = invert(forward, strikes[i], expiry, price - truth.priceErrors[i]);
      return Math.abs(values[i] - lowest);
    });
    return { values, noise };
  };
}

export function normalVol(method: WithVolTypes): Quantity {
  return {
    name: 'normal vol',
    approximate: (params, request) => method.smile(params, request, { volType: 'normal' }).vols,
    exact: exactBy(() => impliedBachelierVol),
  };
}

/** The CEV vol whose exponent is the model's own beta. */
export function cevVol(method: WithVolTypes): Quantity {
  return {
    name: 'CEV vol',
    approximate: (params, request) =>
      method.smile(params, request, { cevExponent: params.beta }).vols,
    exact: exactBy(
      ({ beta }) =>
        (forward, strike, expiry, price) =>
          impliedCevVol(forward, strike, expiry, price, Number(beta)),
    ),
  };
}
