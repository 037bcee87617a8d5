/**
 * Static arbitrage. Each portfolio here never pays less than nothing, so a negative worth beyond
 * its error bar is a gain that could be traded, and no artefact of differencing.
 */
import type { Quoting } from '../core/quoting.js';
import type { Outcome } from './claim.js';
import { judgeAgreement, worstOutcome } from './outcomes.js';

/** An undiscounted out-of-the-money price: a put below the forward, a call from it up. */
export interface Leg {
  readonly strike: number;
  readonly price: number;
  /** A bound on the price's error. */
  readonly error: number;
}

/** A strike's legs mean nothing without these. Any shift is already applied. */
export interface Underlying {
  readonly forward: number;
  readonly quoting: Quoting;
}

export interface Portfolio {
  /** As in "butterfly". */
  readonly name: string;
  readonly legs: readonly Leg[];
  /** In the units of the prices; NaN if a leg has none. */
  readonly worth: number;
  readonly noise: number;
}

export const isArbitrage = ({ worth, noise }: Portfolio): boolean => worth < -noise;

export function legsOf(
  strikes: ArrayLike<number>,
  { prices, priceErrors }: Readonly<Record<'prices' | 'priceErrors', ArrayLike<number>>>,
): Leg[] {
  return Array.from(strikes, (strike, i) => ({ strike, price: prices[i], error: priceErrors[i] }));
}

const CALLS = 1;
const PUTS = -1;
type Side = typeof CALLS | typeof PUTS;

/** The side that is out of the money at this strike, and so keeps its digits. */
const sideAt = (forward: number, { strike }: Leg): Side => (strike < forward ? PUTS : CALLS);

function hold(
  name: string,
  forward: number,
  side: Side,
  legs: readonly Leg[],
  amounts: readonly number[],
): Portfolio {
  let [worth, noise] = [0, 0];
  for (let i = 0; i < legs.length; i++) {
    const value = legs[i].price + Math.max(side * (forward - legs[i].strike), 0);
    worth += amounts[i] * value;
    noise += Math.abs(amounts[i]) * (legs[i].error + 4 * Number.EPSILON * Math.abs(value));
  }
  return { name, legs, worth, noise };
}

export function callSpread({ forward }: Underlying, low: Leg, high: Leg): Portfolio {
  return hold('call spread', forward, CALLS, [low, high], [1, -1]);
}

/** A put struck at the floor is worthless, so above a floor more of the lower put can be sold. */
export function putSpread({ forward, quoting }: Underlying, low: Leg, high: Leg): Portfolio {
  const { floor } = quoting;
  const ratio = floor === -Infinity ? 1 : (low.strike - floor) / (high.strike - floor);
  return hold('put spread', forward, PUTS, [low, high], [-1, ratio]);
}

export function butterfly({ forward }: Underlying, low: Leg, middle: Leg, high: Leg): Portfolio {
  const lowShare = (high.strike - middle.strike) / (high.strike - low.strike);
  const amounts = [lowShare, -1, 1 - lowShare];
  return hold('butterfly', forward, sideAt(forward, middle), [low, middle, high], amounts);
}

/** Both legs have one strike and one forward. */
export function calendarSpread({ forward }: Underlying, sooner: Leg, later: Leg): Portfolio {
  return hold('calendar spread', forward, sideAt(forward, sooner), [sooner, later], [-1, 1]);
}

/** Each option's time value, and its distance from the upper bound where there is one. */
export function priceBounds({ forward, quoting }: Underlying, legs: readonly Leg[]): Portfolio[] {
  return legs.flatMap((leg) => {
    const timeValue = hold('time value', forward, sideAt(forward, leg), [leg], [1]);
    const ceiling = quoting.ceiling(forward, leg.strike);
    if (ceiling === Infinity) return [timeValue];
    const name = 'distance to the upper bound';
    return [timeValue, { ...timeValue, name, worth: ceiling - leg.price }];
  });
}

/** Of neighbouring strikes, which must rise. */
export function verticalSpreads(underlying: Underlying, legs: readonly Leg[]): Portfolio[] {
  return legs
    .slice(1)
    .flatMap((high, i) => [
      callSpread(underlying, legs[i], high),
      putSpread(underlying, legs[i], high),
    ]);
}

/** Of neighbouring strikes, which must rise. */
export function butterflies(underlying: Underlying, legs: readonly Leg[]): Portfolio[] {
  return legs.slice(2).map((high, i) => butterfly(underlying, legs[i], legs[i + 1], high));
}

export function calendarSpreads(
  underlying: Underlying,
  sooner: readonly Leg[],
  later: readonly Leg[],
): Portfolio[] {
  return sooner.map((leg, i) => calendarSpread(underlying, leg, later[i]));
}

/** Worths are reported in multiples of `unit`. More noise than `resolution` of those proves nothing. */
export function judgeNoArbitrage(
  portfolios: readonly Portfolio[],
  { unit, resolution }: { readonly unit: number; readonly resolution: number },
): Outcome {
  return worstOutcome(
    portfolios.map(({ name, worth, noise }) =>
      judgeAgreement({
        name: `negative ${name}`,
        value: Math.max(-worth, 0) / unit,
        noise: noise / unit,
        resolution,
      }),
    ),
  );
}
