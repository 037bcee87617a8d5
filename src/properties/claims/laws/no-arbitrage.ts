/** The laws of any price, as an engine is held to them. */
import { getModel } from '../../../models/index.js';
import { judgeNoArbitrage, legsOf } from '../../arbitrage.js';
import { bounds, calendarOrder, convexity, monotonicity, type PriceLaw } from '../../laws.js';
import type { Law } from './engine-law.js';

/** Close, so that a jump between an engine's grids or branches is not drowned by time value. */
const LATER_EXPIRY = 1.02;

/** `nearest` keeps only that many strikes, around the money. */
export function engineLaw(
  { name, statement, portfolios }: PriceLaw,
  source: string,
  nearest = Infinity,
): Law {
  return {
    ...{ name, source, statement },
    judge({ model: id, params, request, smile, resolution, price }) {
      const model = getModel(id);
      const { quoting } = model;
      const { forward, expiry, strikes } = request;
      const dropped = Math.max(strikes.length - nearest, 0) / 2;
      const legs = legsOf(strikes, smile).slice(dropped, strikes.length - dropped);
      const calendar = (): [typeof legs, typeof legs] => [
        legs,
        legsOf(strikes, price(params, { ...request, expiry: expiry * LATER_EXPIRY })),
      ];
      const found = portfolios({ model, params, forward, expiry, quoting, legs, calendar });
      // The resolution is a vol. A normal vol has the unit of a price, and its forward may be 0.
      return judgeNoArbitrage(found, { unit: forward ** (1 - quoting.unitPower), resolution });
    },
  };
}

export const noArbitrageLaws: readonly Law[] = [bounds, monotonicity, convexity, calendarOrder].map(
  (law) => engineLaw(law, 'No static arbitrage'),
);
