/** Code that values options or inverts their prices, seen as it is: in its own units. */
import { DAY } from './days.js';
import type { Capabilities, Precision } from './implementation.js';
import type { MethodInfo } from './method.js';
import type { AnyParams } from './model.js';
import type { VolType } from './quoting.js';

export type OptionType = 'call' | 'put';

/** Options that differ only in strike. Rates are continuous. */
export interface OptionsRequest {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
  /** spot exp((rate - dividend) expiry). */
  readonly forward: number;
  /** exp(-rate expiry). */
  readonly discount: number;
  readonly expiry: number;
  readonly strikes: readonly number[];
  readonly option: OptionType;
  /** A language that tells 100 from 100.0 is to pass whole spots, strikes and expiries as integers. */
  readonly asIntegers?: boolean;
}

export function intrinsicValue(forward: number, strike: number, option: OptionType): number {
  return Math.max(option === 'call' ? forward - strike : strike - forward, 0);
}

export interface Valuation {
  /** A present value or a vol, as the pricer's `returns` says. It may be of any sign. */
  readonly value: number;
  /** In the units of `value`. */
  readonly standardError?: number;
  /** By the names of `price --greeks`: delta, gamma, dExpiry and so on; or by a desk's. */
  readonly greeks?: Readonly<Record<string, number>>;
}

/** What a derivative is multiplied by, for each unit. A trader's theta falls as the expiry grows. */
export const GREEK_UNITS = {
  unit: 1,
  percent: 0.01,
  'basis-point': 1e-4,
  year: -1,
  day: -DAY,
  'day-of-360': -1 / 360,
  'day-of-252': -1 / 252,
  'day-of-250': -1 / 250,
  /** The change over a day, and not the slope at its start. */
  overnight: -DAY,
} as const;

export type GreekUnit = keyof typeof GREEK_UNITS;

/** How a pricer gives its Greeks. */
export interface GreekConventions {
  /** Of those that are desk Greeks. */
  readonly units: Readonly<Record<string, GreekUnit>>;
  /**
   * What they hold fixed. Unless it is the spot, delta and gamma are in the forward, as in Black's
   * model of 1976. With `discount`, time moves neither the forward nor the discount factor.
   */
  readonly frame: 'spot' | 'forward' | 'discount';
}

/** What the code cannot be asked. */
export interface Coverage {
  readonly options: readonly OptionType[];
  /** Inputs that it does not take, and the value that it stands for, as in `{ dividend: 0 }`. */
  readonly held: Readonly<Record<string, number>>;
}

/** What the probe saw of a pricer's noise, on ordinary options. */
export interface Scatter {
  /** How far apart repeated answers were, in basis points of vol. */
  readonly repeats: number;
  /** The standard error that it reports, likewise. */
  readonly reported: number;
  /** Rounding noise in prices that should be zero, as a share of the forward. */
  readonly wings: number;
}

export const NO_SCATTER: Scatter = { repeats: 0, reported: 0, wings: 0 };

export interface Pricer extends MethodInfo, Capabilities {
  readonly kind: 'pricer';
  readonly returns: 'price' | 'black-vol' | 'normal-vol';
  readonly coverage: Coverage;
  readonly scatter: Scatter;
  /** The names of those that it returns. */
  readonly greeks: readonly string[];
  readonly greekConventions?: GreekConventions;
  /** Of those that it rounds by themselves. */
  readonly greekRounding?: Readonly<Record<string, Precision>>;
  /** What else it returns, which is not judged. */
  readonly unread?: readonly string[];
  /** The name that `--arg` takes for each input that it is given plainly. Unset if it has no named arguments. */
  readonly argumentNames?: Readonly<Record<string, string>>;
  /** Its prices are payoffs averaged over paths that it returns. */
  readonly givesPaths?: boolean;
  /** Set if it prices a grid of its own: the nearest strike to each, or NaN beyond the grid. */
  gridStrikes?(params: AnyParams, request: OptionsRequest): readonly number[];
  /** For each strike, a finite value or the reason there is none. */
  value(params: AnyParams, request: OptionsRequest): readonly (Valuation | string)[];
}

/** Finds the Black or normal vols of present values. It belongs to no model. */
export interface VolSolver extends Capabilities {
  readonly kind: 'solver';
  readonly volType: VolType;
  readonly id: string;
  readonly title: string;
  readonly coverage: Coverage;
  /** For each strike, a finite vol or the reason there is none. */
  solve(request: OptionsRequest, prices: readonly number[]): readonly (number | string)[];
}
