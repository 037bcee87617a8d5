/** Static no-arbitrage laws, which the prices of any martingale obey. */
import type { ReferenceSmile } from '../../../core/method.js';
import type { Outcome } from '../../claim.js';
import { judgeAgreement, worstOutcome } from '../../outcomes.js';
import type { Law, LawCase } from './engine-law.js';

/** A call price per unit forward, or a sum of them, with its error bar. */
interface Amount {
  readonly value: number;
  readonly noise: number;
}

const source = 'No static arbitrage';

function callsOf({ forward, strikes }: LawCase['request'], smile: ReferenceSmile): Amount[] {
  return strikes.map((strike, i) => {
    const value = (smile.prices[i] + Math.max(forward - strike, 0)) / forward;
    return { value, noise: smile.priceErrors[i] / forward + 4 * Number.EPSILON * Math.abs(value) };
  });
}

function portfolio(...positions: [weight: number, amount: Amount][]): Amount {
  return {
    value: positions.reduce((sum, [weight, { value }]) => sum + weight * value, 0),
    noise: positions.reduce((sum, [weight, { noise }]) => sum + Math.abs(weight) * noise, 0),
  };
}

const cash = (value: number): Amount => ({ value, noise: 2 * Number.EPSILON * value });

function judgeNonNegative(name: string, amounts: Amount[], resolution: number): Outcome {
  return worstOutcome(
    amounts.map(({ value, noise }) =>
      judgeAgreement({ name, value: Math.max(-value, 0), noise, resolution }),
    ),
  );
}

const bounds: Law = {
  name: 'price-bounds',
  source,
  statement: 'A call is worth at least its intrinsic value and at most the forward.',
  judge({ request, smile, resolution }) {
    const gaps = callsOf(request, smile).flatMap((call, i) => [
      portfolio(
        [1, call],
        [-1, cash(Math.max(request.forward - request.strikes[i], 0) / request.forward)],
      ),
      portfolio([1, cash(1)], [-1, call]),
    ]);
    return judgeNonNegative('excess over a bound', gaps, resolution);
  },
};

const monotone: Law = {
  name: 'monotone-in-strike',
  source,
  statement: 'Calls fall and puts rise with the strike.',
  judge({ request, smile, resolution }) {
    const { forward, strikes } = request;
    const calls = callsOf(request, smile);
    const spreads = calls.slice(1).flatMap((call, i) => {
      const callSpread = portfolio([1, calls[i]], [-1, call]);
      const width = cash((strikes[i + 1] - strikes[i]) / forward);
      return [callSpread, portfolio([1, width], [-1, callSpread])];
    });
    return judgeNonNegative('negative spread', spreads, resolution);
  },
};

const convex: Law = {
  name: 'convex-in-strike',
  source,
  statement: 'Every butterfly has a price of zero or more.',
  judge({ request, smile, resolution }) {
    const { strikes } = request;
    const calls = callsOf(request, smile);
    const butterflies = calls.slice(2).map((upper, i) => {
      const lowerWeight = (strikes[i + 2] - strikes[i + 1]) / (strikes[i + 2] - strikes[i]);
      return portfolio([lowerWeight, calls[i]], [-1, calls[i + 1]], [1 - lowerWeight, upper]);
    });
    return judgeNonNegative('negative butterfly', butterflies, resolution);
  },
};

/** Close, so that a jump between an engine's grids or branches is not drowned by time value. */
const LATER_EXPIRY = 1.02;

const calendar: Law = {
  name: 'calendar-order',
  source,
  statement: 'At a fixed strike and forward, a later option is worth at least as much.',
  judge({ params, request, smile, resolution, price }) {
    const later = price(params, { ...request, expiry: request.expiry * LATER_EXPIRY });
    const earlier = callsOf(request, smile);
    const spreads = callsOf(request, later).map((call, i) =>
      portfolio([1, call], [-1, earlier[i]]),
    );
    return judgeNonNegative('negative calendar spread', spreads, resolution);
  },
};

export const noArbitrageLaws: readonly Law[] = [bounds, monotone, convex, calendar];
