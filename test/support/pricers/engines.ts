import { getMethod } from '../../../dist/index.js';

/** A built-in engine as a user's function. */
export function byEngine(id, tolerance) {
  return (params, { forward, strike, expiry, discount, option }) => {
    const { prices } = getMethod(id).smile(
      params,
      { forward, expiry, strikes: [strike] },
      { tolerance },
    );
    return (
      discount * (prices[0] + Math.max(option === 'call' ? forward - strike : strike - forward, 0))
    );
  };
}
