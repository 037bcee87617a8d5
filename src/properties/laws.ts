/** What the prices of a model must obey, whoever computes them: our engines and users' pricers alike. */
import { partOf, type AnyParams, type Model } from '../core/model.js';
import {
  butterflies,
  calendarSpreads,
  priceBounds,
  verticalSpreads,
  type Leg,
  type Portfolio,
  type Underlying,
} from './arbitrage.js';

/** A smile under test. Each leg's error is all that its price may be out by. */
export interface LawSmile extends Underlying {
  readonly model: Model;
  readonly params: AnyParams;
  readonly expiry: number;
  /** By rising strike. */
  readonly legs: readonly Leg[];
  /** The same strikes and forward at two expiries, of which one is this smile's. */
  calendar(): readonly [sooner: readonly Leg[], later: readonly Leg[]];
}

export interface PriceLaw {
  readonly name: string;
  /** For lists of what holds. */
  readonly title: string;
  readonly statement: string;
  /** Each must be worth nothing or more. */
  portfolios(smile: LawSmile): Portfolio[];
}

/** Two prices that should be equal, as a pair of trades. */
export function bothWays(name: string, first: Leg, second: Leg): Portfolio[] {
  const noise = first.error + second.error;
  return [1, -1].map((sign) => ({
    name,
    legs: [first],
    worth: sign * (first.price - second.price),
    noise,
  }));
}

export const bounds: PriceLaw = {
  name: 'price-bounds',
  title: 'price bounds',
  statement: 'Every price lies between its intrinsic value and its upper bound, if it has one.',
  portfolios: (smile) => priceBounds(smile, smile.legs),
};

export const monotonicity: PriceLaw = {
  name: 'monotone-in-strike',
  title: 'monotonicity in strike',
  statement: 'Calls fall and puts rise with the strike, and no faster than it.',
  portfolios: (smile) => verticalSpreads(smile, smile.legs),
};

export const convexity: PriceLaw = {
  name: 'convex-in-strike',
  title: 'convexity in strike',
  statement: 'Every butterfly has a price of zero or more.',
  portfolios: (smile) => butterflies(smile, smile.legs),
};

export const calendarOrder: PriceLaw = {
  name: 'calendar-order',
  title: 'calendar order',
  statement:
    'At a fixed strike and forward, a later option is worth at least as much, undiscounted.',
  portfolios: (smile) => calendarSpreads(smile, ...smile.calendar()),
};

/** The vol and the strike are rounded, and a price far out moves by its vega times that. */
const VOL_ROUNDING = 2e-15;

/** For parameters that make the vol deterministic. */
export const flatLimit: PriceLaw = {
  name: 'constant-vol-limit',
  title: 'the constant-vol limit',
  statement: "With no vol of vol, prices are those of Black's or Bachelier's formula.",
  portfolios({ model, params, forward, expiry, quoting, legs }) {
    const vol = model.typicalVol(params, forward, expiry);
    return legs.flatMap((leg) => {
      const error = VOL_ROUNDING * quoting.vega(forward, leg.strike, expiry, vol);
      return bothWays('gap to the limit', leg, {
        ...leg,
        price: quoting.price(forward, leg.strike, expiry, vol),
        error,
      });
    });
  },
};

/** Parity and the flat limit both survive a mirrored smile; this does not. */
export const skewSign: PriceLaw = {
  name: 'skew-sign',
  title: 'the sign of the skew',
  statement:
    "At short expiries the smile slopes through the money as the model's parameters dictate.",
  portfolios({ model, params, forward, expiry, quoting, legs }) {
    const ends = [legs[0], legs[legs.length - 1]];
    const [cheap, dear] =
      partOf(model, 'skew').direction(params, forward) > 0 ? ends : ends.toReversed();
    const vol = quoting.impliedVol(forward, cheap.strike, expiry, cheap.price - cheap.error);
    // The dear side, priced at the least vol that the cheap side can have.
    const least = vol > 0 ? quoting.price(forward, dear.strike, expiry, vol) : 0;
    return [{ name: 'risk reversal', legs: ends, worth: dear.price - least, noise: dear.error }];
  },
};
