import type { OptionGreeks } from '../greeks/greeks.js';
import type { Inputs, PriceRow } from './price-rows.js';

/** NaN where there is no value. */
export interface Priced {
  /** Discounted, of the row's option. */
  readonly price: number;
  readonly vol: number;
  readonly volError: number;
  /** `ok`, or what is missing or short of the tolerance, and why. */
  readonly status: string;
  /** Greeks and their error bars, by column. */
  readonly greeks?: Readonly<Record<string, number>>;
}

export interface Pricer {
  readonly inputs: Inputs;
  /** Throws an InputError for a row that breaks a rule. */
  check(row: PriceRow): void;
  /** Rows with the same key differ only in strike and type, and are priced in one call. */
  smileKey(row: PriceRow): string;
  price(rows: readonly PriceRow[]): Priced[];
  /** Those of a table from which these columns are read. */
  greekNames(columns: readonly string[]): string[];
  /** Of rows that share a market as well as a key. */
  greeks(rows: readonly PriceRow[], priced: readonly Priced[]): OptionGreeks[];
}

export const OK = 'ok';

export function noValue(status: string): Priced {
  return { price: NaN, vol: NaN, volError: NaN, status };
}

/** Undiscounted. */
export function intrinsicValue({ option, forward, strike }: PriceRow): number {
  if (!option) return 0;
  return Math.max(option === 'call' ? forward - strike : strike - forward, 0);
}

/** The row's own option from the undiscounted out-of-the-money one, by parity. */
export function optionPrice(row: PriceRow, outOfTheMoney: number): number {
  return row.discount * (outOfTheMoney + intrinsicValue(row));
}

/** Few markets have seen a rate this high, and many files write 5 for 5%. */
const MAX_PLAUSIBLE_RATE = 0.3;

export function percentHint({ values }: PriceRow): string | undefined {
  const name = ['rate', 'dividend'].find((key) => Math.abs(values[key] ?? 0) > MAX_PLAUSIBLE_RATE);
  return (
    name && `${name} = ${values[name]} may be in percent: write it as a decimal, or with a % sign`
  );
}
