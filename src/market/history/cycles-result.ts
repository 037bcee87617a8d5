/** What `cycles --json` prints. Null stands for a figure that the history is too short for. */
import type { DroppedQuotes } from '../quotes/types.js';

export type FitId =
  'lmmr' | 'restricted' | 'squareRoot' | 'etm' | 'etmCalendar' | 'perMaturity' | 'control';

export interface Spread {
  readonly mean: number | null;
  readonly std: number | null;
}

export interface PublishedFit {
  readonly slope: Spread;
  readonly intercept: Spread;
  readonly instability: number;
}

export interface FitPoint {
  readonly date: string;
  /** To the front expiry, or to the smile's own in the per-maturity fit. */
  readonly daysToExpiry: number;
  readonly slope: number;
  readonly intercept: number;
  readonly rmse: number;
}

export interface FitSeries {
  readonly title: string;
  readonly slope: Spread;
  readonly intercept: Spread;
  /** The slope's standard deviation over the size of its mean. */
  readonly instability: number | null;
  readonly meanRmse: number | null;
  /** Between the size of the slope and `daysToExpiry`. Near 1 for a sawtooth. */
  readonly correlation: number | null;
  /** The slope just after the front expiry leaves, over the slope just before. */
  readonly rolls: readonly { readonly date: string; readonly ratio: number }[];
  /** The ETM fits' B. */
  readonly b?: number | null;
  /** The paper's figures for the S&P 500, January 2000 to March 2001. */
  readonly published?: PublishedFit;
  readonly points: readonly FitPoint[];
}

export interface CyclesResult {
  readonly formatVersion: 1;
  readonly from: string;
  readonly to: string;
  readonly days: number;
  readonly smiles: number;
  readonly quotes: number;
  readonly sigmaBar: number;
  readonly cycleDays: number;
  readonly fits: Readonly<Record<FitId, FitSeries>>;
  /** Per-maturity slope = coefficient T^exponent. LMMR says exponent 0, the square root 1/2. */
  readonly powerLaw: { readonly coefficient: number; readonly exponent: number } | null;
  readonly assumptions: readonly string[];
  readonly dropped: readonly DroppedQuotes[];
  readonly warnings?: readonly string[];
}
