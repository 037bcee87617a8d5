/** Static no-arbitrage laws, which the prices of any martingale obey. */
import { getModel } from '../../../models/index.js';
import {
  butterflies,
  calendarSpreads,
  judgeNoArbitrage,
  legsOf,
  priceBounds,
  verticalSpreads,
  type Leg,
  type Portfolio,
  type Underlying,
} from '../../arbitrage.js';
import type { Law, LawCase } from './engine-law.js';

function law(
  name: string,
  statement: string,
  portfoliosOf: (underlying: Underlying, legs: Leg[], lawCase: LawCase) => Portfolio[],
): Law {
  return {
    name,
    source: 'No static arbitrage',
    statement,
    judge(lawCase) {
      const { model, request, smile, resolution } = lawCase;
      const { quoting } = getModel(model);
      const { forward, strikes } = request;
      const portfolios = portfoliosOf({ forward, quoting }, legsOf(strikes, smile), lawCase);
      // The resolution is a vol. A normal vol has the unit of a price, and its forward may be 0.
      return judgeNoArbitrage(portfolios, { unit: forward ** (1 - quoting.unitPower), resolution });
    },
  };
}

/** Close, so that a jump between an engine's grids or branches is not drowned by time value. */
const LATER_EXPIRY = 1.02;

export const noArbitrageLaws: readonly Law[] = [
  law(
    'price-bounds',
    'A call is worth at least its intrinsic value, and at most a forward that cannot turn negative.',
    priceBounds,
  ),
  law('monotone-in-strike', 'Calls fall and puts rise with the strike.', verticalSpreads),
  law('convex-in-strike', 'Every butterfly has a price of zero or more.', butterflies),
  law(
    'calendar-order',
    'At a fixed strike and forward, a later option is worth at least as much.',
    (underlying, legs, { params, request, price }) => {
      const later = price(params, { ...request, expiry: request.expiry * LATER_EXPIRY });
      return calendarSpreads(underlying, legs, legsOf(request.strikes, later));
    },
  ),
];
