/** The models whose vol is their only parameter. The vol is exact, and the price exact to rounding. */
import type { Reference } from '../core/method.js';
import { defineReference } from '../models/define-method.js';
import { getModel, type ParamsByModel } from '../models/index.js';

/**
 * Of the price, and of the vol and the strike's distance, whose rounding a price far from the money
 * magnifies by its vega. The tables of true prices test it.
 */
const ROUNDING = 16 * Number.EPSILON;

/** Below this a double has fewer digits, so the density inside a price may have lost them all. */
const SMALLEST_NORMAL = 2 ** -1022;

function closedForm<M extends 'black-scholes' | 'normal'>(
  model: M,
  title: string,
): Reference<ParamsByModel[M]> {
  const { quoting } = getModel(model);
  return defineReference(
    {
      ...{ id: `${model}-exact`, model, title, rank: 0, cost: 1, workUnit: 'prices' },
      ...{ defaultTolerance: 1e-12, bestTolerance: 1e-15 },
    },
    ({ sigma }, { forward, expiry, strikes }) => {
      const count = strikes.length;
      const [prices, priceErrors] = [new Float64Array(count), new Float64Array(count)];
      const underflow = SMALLEST_NORMAL * Math.max(1, sigma * Math.sqrt(expiry));
      for (let i = 0; i < count; i++) {
        const vega = quoting.vega(forward, strikes[i], expiry, sigma);
        prices[i] = quoting.price(forward, strikes[i], expiry, sigma);
        priceErrors[i] = ROUNDING * (prices[i] + vega * sigma) + underflow;
      }
      return {
        vols: new Float64Array(count).fill(sigma),
        volErrors: new Float64Array(count),
        reasons: new Array<undefined>(count).fill(undefined),
        ...{ prices, priceErrors, toleranceMet: true, work: count },
      };
    },
  );
}

export const blackScholesExact = closedForm('black-scholes', "Black's formula");
export const normalExact = closedForm('normal', "Bachelier's formula");
