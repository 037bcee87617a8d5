/**
 * Alòs, De Santiago and Vives. Theorem 2 bounds the error by xi^2 rho^2 T^1.5 + xi^3 |rho| T^2 +
 * xi^4 T^2.5 in price. The order in xi pins I1, and at rho = 0 it pins I2.
 */
import { alos } from '../../../approximations/alos/alos.js';
import { alosPrice } from '../../../approximations/alos/price.js';
import { pickParams } from '../../../models/index.js';
import type { Claim } from '../../claim.js';
import { shortExpiry } from '../../kinds/approach.js';
import { orderClaim, type Quantity } from '../../kinds/order.js';
import { hestonWide, uncorrelated } from '../../regimes/claim-regimes.js';
import { anyExpiry, inXi, inXiAndRho } from './small-xi.js';
import { commonSymmetries, hestonShort } from './symmetries.js';

const inExpiry = shortExpiry('sqrt-expiry');

const price: Quantity = {
  name: 'price',
  approximate: (params, { forward, expiry, strikes }) =>
    Array.from(strikes, (strike) =>
      alosPrice(pickParams('heston', params), forward, strike, expiry),
    ),
  exact: (truth) => ({ values: truth.prices, noise: truth.priceErrors }),
};

const theorem = { method: alos, source: 'Theorem 2' };

/** The price's order in expiry is half a unit above the vol's, as vega goes as sqrt(T). */
const orders = [
  { name: 'in-expiry', regime: hestonWide, approach: inExpiry, vol: 1, price: 1.5 },
  {
    name: 'in-expiry-at-zero-rho',
    regime: uncorrelated(hestonWide),
    approach: inExpiry,
    vol: 2,
    price: 2.5,
  },
  { name: 'in-xi', regime: anyExpiry, approach: inXi, vol: 2, price: 2 },
  { name: 'in-xi-at-zero-rho', regime: uncorrelated(anyExpiry), approach: inXi, vol: 4, price: 4 },
  { name: 'in-xi-and-rho', regime: anyExpiry, approach: inXiAndRho, vol: 4, price: 4 },
];

const orderClaims = orders.flatMap(({ name, regime, approach, ...order }) => [
  orderClaim({ ...theorem, name: `order-${name}`, regime, approach, order: order.vol }),
  orderClaim({
    ...theorem,
    name: `price-order-${name}`,
    regime,
    // A price holds half-integer powers of T in both parities, so the wings are judged apart.
    approach: { ...approach, parityAlternates: false },
    quantity: price,
    order: order.price,
  }),
]);

export const alosClaims: readonly Claim[] = [
  ...orderClaims,
  ...commonSymmetries(alos, hestonShort),
];
