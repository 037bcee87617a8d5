/** Judges a function as `check --as MODEL` does, in this thread. */
import { DOUBLE_PRECISION } from '../../../dist/core/implementation.js';
import { getMethod } from '../../../dist/index.js';
import { judgeClaim } from '../../../dist/properties/judge.js';
import { pricerClaims, standardFor } from '../../../dist/properties/pricers/index.js';

export function pricerOf(model, price, declared = {}) {
  const value = (params, { strikes, ...market }) =>
    strikes.map((strike) => {
      const given = price(params, { ...market, strike });
      const {
        price: value,
        standardError,
        ...greeks
      } = typeof given === 'number' ? { price: given } : given;
      return Number.isFinite(value) ? { value, standardError, greeks } : `it returned ${value}`;
    });
  return {
    ...{
      kind: 'pricer',
      id: 'theirs',
      title: 'theirs',
      model,
      returns: 'price',
      answers: ['price'],
    },
    ...{ precision: DOUBLE_PRECISION, coverage: { options: ['call', 'put'], held: {} }, value },
    ...declared,
  };
}

/** `only` is a pattern for the ids of the claims to judge. */
export function judgePricer(pricer, { seed = 1, only = /./, ...settings } = {}) {
  const { claims, scope } = pricerClaims(standardFor(pricer, settings));
  const results = claims
    .filter(({ id }) => only.test(id))
    .map((claim) => judgeClaim(claim, { seed, method: pricer }));
  const failures = results.filter(({ verdict }) => verdict !== 'holds');
  return {
    ...{ scope, results, failures },
    summaries: failures.map(({ id, summary }) => `${id}: ${summary}`),
    judged: results.reduce((sum, { options }) => sum + (options?.judged ?? 0), 0),
  };
}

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
