/** What all code under test has in common, ours or a user's: what it answers, and how precisely. */
import type { VolType } from './quoting.js';

export type Answer =
  | 'black-vol'
  | 'normal-vol'
  | 'price'
  | 'greeks'
  /** The vol that a given price implies. */
  | 'implied-vol'
  /** A model's parameters, fitted to quotes. */
  | 'parameters';

export const BASIS_POINT = 1e-4;

export const volAnswer = (volType: VolType): Answer => `${volType}-vol`;

/** How far rounding alone can move an answer: `absolute` + `relative` times its size. */
export interface Precision {
  readonly relative: number;
  readonly absolute: number;
  /** As in "single precision" or "rounded to 6 decimals". */
  readonly description: string;
  /** Every step rounds so, not only the answer: a small difference of large terms keeps their error. */
  readonly inArithmetic?: boolean;
}

/** Room for a few hundred operations in any order. */
export const DOUBLE_PRECISION: Precision = {
  relative: 1e-13,
  absolute: 0,
  description: 'double precision',
  inArithmetic: true,
};

export function roundingOf({ relative, absolute }: Precision, size: number): number {
  return absolute + relative * Math.abs(size);
}

export function isCoarse({ relative, absolute }: Precision): boolean {
  return absolute > 0 || relative > DOUBLE_PRECISION.relative;
}

export interface Capabilities {
  readonly answers: readonly Answer[];
  readonly precision: Precision;
}

export const FITS_PARAMETERS: Capabilities = {
  answers: ['parameters'],
  precision: DOUBLE_PRECISION,
};
