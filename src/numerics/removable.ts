/** Ratios that are 0/0 at zero, to full precision everywhere. */
import { factorial, polynomialValue } from './polynomial.js';

/** sinh(x) / x. */
export function sinhRatio(x: number): number {
  return x === 0 ? 1 : Math.sinh(x) / x;
}

/** (e^x - 1) / x. */
export function expm1Ratio(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}

/** Exact to rounding for |x| < 1. */
const EXP_TAIL = Array.from({ length: 18 }, (_, n) => 1 / factorial(n + 2));

/** (e^x - 1 - x) / x^2. */
export function expTailRatio(x: number): number {
  return Math.abs(x) < 1 ? polynomialValue(EXP_TAIL, x) : (Math.expm1(x) - x) / (x * x);
}

/** ln(1 + x) / x. */
export function log1pRatio(x: number): number {
  return x === 0 ? 1 : Math.log1p(x) / x;
}

/** (sinh(x) / x - 1) / x^2 in powers of x^2, exact to rounding for |x| < 1. */
const SINH_TAIL = Array.from({ length: 10 }, (_, n) => 1 / factorial(2 * n + 3));

/** ln(sinh(x) / x) / x^2, which is 1/6 at zero. */
export function logSinhRatio(x: number): number {
  const square = x * x;
  if (square >= 1) return Math.log(sinhRatio(x)) / square;
  const tail = polynomialValue(SINH_TAIL, square);
  return tail * log1pRatio(square * tail);
}
