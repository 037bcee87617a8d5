/** From the derivatives of an undiscounted price to the Greeks of a present value. */
import { invalid } from '../../core/errors.js';
import type { OptionType } from '../../core/pricer.js';
import { requireFinite, requirePositive } from '../../core/validate.js';
import { productOf, sumOf, type Estimate } from '../../numerics/estimate.js';

export interface Market {
  /** With a spot, delta and gamma are in it, and the forward moves with the rate and the expiry. */
  readonly spot?: number;
  /** With no spot, delta and gamma are in the forward, which every other Greek holds fixed. */
  readonly forward?: number;
  /** Continuous. Default 0. */
  readonly rate?: number;
  readonly dividend?: number;
  /** In years. */
  readonly expiry: number;
  /** Default: the one out of the money. */
  readonly option?: OptionType;
}

/** Of an undiscounted out-of-the-money price: `price`, `delta`, `gamma`, `dExpiry`, `dRho`... */
export type Partials = Readonly<Record<string, Estimate>>;

export const MARKET_GREEKS = ['delta', 'gamma', 'dExpiry', 'dRate'] as const;

/** `dV0` for `v0`. */
export const greekName = (input: string): string => `d${input[0].toUpperCase()}${input.slice(1)}`;

/** A forward given beside a spot may differ from the one implied by this share, for rounding. */
const CARRY_SLACK = 1e-9;

/** Validates the market. */
export function forwardOf(market: Market): number {
  const { spot, forward, rate = 0, dividend = 0, expiry, option } = market;
  requirePositive('expiry', expiry);
  requireFinite('rate', rate);
  requireFinite('dividend', dividend);
  if (option !== undefined && option !== 'call' && option !== 'put') {
    throw invalid('option', option, 'must be "call" or "put"');
  }
  if (spot === undefined) {
    requireFinite('forward', forward);
    return forward;
  }
  requireFinite('spot', spot);
  const carried = spot * Math.exp((rate - dividend) * expiry);
  if (forward === undefined) return carried;
  if (Math.abs(forward - carried) <= CARRY_SLACK * Math.abs(carried)) return forward;
  throw invalid('forward', forward, `must be left out, or be the ${carried} that the spot implies`);
}

/** Whether any of these Greeks moves the forward. */
export function movesForward(names: readonly string[], market: Market): boolean {
  const { spot, rate = 0, dividend = 0 } = market;
  const carried = spot === undefined ? [] : ['dRate', rate !== dividend && 'dExpiry'];
  return ['delta', 'gamma', ...carried].some((name) => names.includes(name as string));
}

/** The present value and the Greeks in `names`. One that lacks a partial is NaN. */
export function presentGreeks(
  partials: Partials,
  names: readonly string[],
  market: Market,
  strike: number,
): Record<string, Estimate> {
  const { spot, rate = 0, dividend = 0, expiry, option } = market;
  const forward = forwardOf(market);
  const partial = (name: string): Estimate => partials[name] ?? { value: NaN, error: NaN };
  const outOfTheMoney = strike < forward ? 'put' : 'call';
  // By parity the other option adds a long or a short forward.
  const parity = (option ?? outOfTheMoney) === outOfTheMoney ? 0 : option === 'call' ? 1 : -1;
  const price = sumOf(partial('price'), productOf(parity, sumOf(forward, -strike)));
  const delta = sumOf(partial('delta'), parity);
  const drift = spot === undefined ? 0 : rate - dividend;
  const growth = Math.exp(drift * expiry);
  const viaForward = (speed: number): Estimate | number =>
    speed === 0 ? 0 : productOf(speed, forward, delta);
  const undiscounted: Partials = {
    ...partials,
    price,
    delta: productOf(growth, delta),
    gamma: productOf(growth, growth, partial('gamma')),
    dExpiry: sumOf(partial('dExpiry'), viaForward(drift), productOf(-rate, price)),
    dRate: sumOf(viaForward(spot === undefined ? 0 : expiry), productOf(-expiry, price)),
  };
  const discount = Math.exp(-rate * expiry);
  return Object.fromEntries(
    ['price', ...names].map((name) => [
      name,
      productOf(discount, undiscounted[name] ?? partial(name)),
    ]),
  );
}
