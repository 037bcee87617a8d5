/** How precise answers are, read off their digits. */
import { DOUBLE_PRECISION, type Precision } from '../core/implementation.js';

/** The most that rounding to single precision moves a number, relative to its size. */
const SINGLE_ROUNDING = 2 ** -24;

/**
 * In units of that rounding. A result that is only stored as a float needs little. Arithmetic in
 * floats also rounds its inputs, and 1 - rho at 0.99 magnifies that a hundredfold.
 */
const SINGLE_STEPS = { least: 8, most: 256 };

/** Fewer distinct answers could be constants that the code returns exactly. */
const MIN_DISTINCT = 3;

/** Beyond this many digits, rounding is within the allowance for double precision. */
const MAX_COARSE_DIGITS = 13;

/** The digits of a float that is printed with just enough to identify it. */
const PRINTED_DIGITS = { usual: 7, longest: 8 };

/** One float in four leaves this many bits at zero, so a dozen in a row hardly ever do. */
const UNUSED_BITS = 2;

export const floatStep = (value: number): number =>
  2 ** (Math.floor(Math.log2(Math.abs(value))) - 23);

/** The digits of a number: how many are significant, and how many lie after the point. */
export interface Digits {
  readonly significant: number;
  readonly decimals: number;
}

/** The fewest that give the number. One unit of error is forgiven, as in `n * 1e-6`. */
export function digitsOf(value: number): Digits {
  const [mantissa, exponent] = Number(value.toPrecision(15)).toExponential().split('e');
  const significant = mantissa.replace(/\D/g, '').length;
  return { significant, decimals: significant - 1 - Number(exponent) };
}

function isSingle(values: readonly number[]): boolean {
  const lengths = values
    .toSorted((a, b) => Math.abs(a) - Math.abs(b))
    .map((value) => digitsOf(value).significant);
  // A short decimal is always some float's name, and fixed decimals get shorter as values fall.
  const areLong =
    lengths.some((length) => length >= PRINTED_DIGITS.longest) &&
    lengths.slice(0, 2).some((length) => length >= PRINTED_DIGITS.usual);
  const isPrintedFloat = (value: number): boolean =>
    Math.fround(value) === value ||
    Number(Math.fround(value).toPrecision(digitsOf(value).significant)) === value;
  return areLong && values.every(isPrintedFloat);
}

/**
 * A bisection's midpoints are floats too, but leave the last bits unused. So does a difference of
 * floats, such as a price, so this tells only of a root. Few decimals could be these by rounding.
 */
export function areMidpoints(values: readonly number[]): boolean {
  const finite = values.filter((value) => Number.isFinite(value) && value !== 0);
  const isShort = (value: number): boolean => value % (floatStep(value) * 2 ** UNUSED_BITS) === 0;
  return finite.every(isShort) && finite.some((value) => digitsOf(value).decimals > 2);
}

/** `steps`: how many roundings its errors are thought to reach. */
export function singlePrecision(steps = 0): Precision {
  const { least, most } = SINGLE_STEPS;
  const relative = Math.min(Math.max(steps, least), most) * SINGLE_ROUNDING;
  return { relative, absolute: 0, description: 'single precision', inArithmetic: true };
}

const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Of the two ways to round that could give these digits, the one that leaves fewer to chance. */
export function precisionOfDigits(digits: readonly Digits[]): Precision {
  const most = (part: keyof Digits): number => digits.reduce((n, d) => Math.max(n, d[part]), 0);
  const [significant, decimals] = [most('significant'), most('decimals')];
  const zerosIfDecimals = digits.reduce((sum, d) => sum + decimals - d.decimals, 0);
  const zerosIfSignificant = digits.reduce((sum, d) => sum + significant - d.significant, 0);
  const { relative } = DOUBLE_PRECISION;
  if (digits.length === 0) return DOUBLE_PRECISION;
  if (zerosIfDecimals <= zerosIfSignificant && significant < 15) {
    const description = `rounded to ${plural(decimals, 'decimal')}`;
    return { relative, absolute: 0.5 * 10 ** -decimals, description };
  }
  if (significant > MAX_COARSE_DIGITS) return DOUBLE_PRECISION;
  const description = `rounded to ${plural(significant, 'significant digit')}`;
  return { relative: relative + 5 * 10 ** -significant, absolute: 0, description };
}

/**
 * The inputs behind `values` must not be round, or exact answers would pass for rounded ones.
 * One answer with all its digits makes them all double precision.
 */
export function measurePrecision(values: readonly number[]): Precision {
  const distinct = [...new Set(values)].filter((value) => Number.isFinite(value) && value !== 0);
  if (distinct.length < MIN_DISTINCT) return DOUBLE_PRECISION;
  return isSingle(distinct) ? singlePrecision() : precisionOfDigits(distinct.map(digitsOf));
}
