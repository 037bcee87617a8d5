/**
 * Elementary functions of pairs, by Taylor's series on a reduced argument. V8 calls out to C for
 * each of its own, which costs several times as much.
 */
import { add, both, mul, Pair, sub } from './pair';

/** a + x b. */
function horner(a: f64, x: Pair, b: Pair): Pair {
  return add(both(a), mul(x, b));
}

/** NaN stays NaN. */
function within(x: Pair, low: f64, high: f64): Pair {
  return f64x2.pmin(f64x2.pmax(x, both(low)), both(high));
}

/** sin(x) for |x| <= pi / 2, to x^21. The next term is under 2e-18. */
export function sine(x: Pair): Pair {
  const square = mul(x, x);
  let sum = both(1.0 / 51090942171709440000.0);
  sum = sub(both(1.0 / 121645100408832000.0), mul(square, sum));
  sum = sub(both(1.0 / 355687428096000.0), mul(square, sum));
  sum = sub(both(1.0 / 1307674368000.0), mul(square, sum));
  sum = sub(both(1.0 / 6227020800.0), mul(square, sum));
  sum = sub(both(1.0 / 39916800.0), mul(square, sum));
  sum = sub(both(1.0 / 362880.0), mul(square, sum));
  sum = sub(both(1.0 / 5040.0), mul(square, sum));
  sum = sub(both(1.0 / 120.0), mul(square, sum));
  sum = sub(both(1.0 / 6.0), mul(square, sum));
  return sub(x, mul(mul(x, square), sum));
}

/** cos(x) for |x| <= pi / 2, to x^20. The next term is under 2e-17. */
export function cosine(x: Pair): Pair {
  const square = mul(x, x);
  let sum = both(1.0 / 2432902008176640000.0);
  sum = sub(both(1.0 / 6402373705728000.0), mul(square, sum));
  sum = sub(both(1.0 / 20922789888000.0), mul(square, sum));
  sum = sub(both(1.0 / 87178291200.0), mul(square, sum));
  sum = sub(both(1.0 / 479001600.0), mul(square, sum));
  sum = sub(both(1.0 / 3628800.0), mul(square, sum));
  sum = sub(both(1.0 / 40320.0), mul(square, sum));
  sum = sub(both(1.0 / 720.0), mul(square, sum));
  sum = sub(both(1.0 / 24.0), mul(square, sum));
  sum = sub(both(1.0 / 2.0), mul(square, sum));
  return sub(both(1.0), mul(square, sum));
}

/** Each constant is split so that a whole number times its first part is exact. */
const PI_HEAD = 3.1415926534682512;
const PI_TAIL = 1.2154201013012384e-10;
const LN2_HEAD = 0.6931471803691238;
const LN2_TAIL = 1.9082149292705877e-10;

export function halfTurnsIn(angle: Pair): Pair {
  return f64x2.nearest(mul(angle, both(1.0 / Math.PI)));
}

/** An angle so large that its rounding is a turn has no meaning, but must still give a unit. */
export function lessHalfTurns(angle: Pair, turns: Pair): Pair {
  return within(sub(sub(angle, mul(turns, both(PI_HEAD))), mul(turns, both(PI_TAIL))), -2.0, 2.0);
}

/** (-1)^n. */
export function signAfter(n: Pair): Pair {
  const half = mul(n, both(0.5));
  return sub(both(1.0), mul(both(4.0), f64x2.abs(sub(half, f64x2.nearest(half)))));
}

/** Adding 2^52 brings the biased exponent into the lowest bits. */
function twoToThe(n: Pair): Pair {
  return i64x2.shl(add(n, both(4503599627370496.0 + 1023.0)), 52);
}

/** To x^13 on |x| <= ln(2) / 2. The next term is under 5e-18. */
export function exponential(power: Pair): Pair {
  const bounded = within(power, -750.0, 710.0);
  const n = f64x2.nearest(mul(bounded, both(Math.LOG2E)));
  const x = sub(sub(bounded, mul(n, both(LN2_HEAD))), mul(n, both(LN2_TAIL)));
  const square = mul(x, x);
  let even = horner(1.0 / 3628800.0, square, both(1.0 / 479001600.0));
  let odd = horner(1.0 / 39916800.0, square, both(1.0 / 6227020800.0));
  even = horner(1.0 / 720.0, square, horner(1.0 / 40320.0, square, even));
  odd = horner(1.0 / 5040.0, square, horner(1.0 / 362880.0, square, odd));
  even = horner(1.0 / 2.0, square, horner(1.0 / 24.0, square, even));
  odd = horner(1.0 / 6.0, square, horner(1.0 / 120.0, square, odd));
  const reduced = add(both(1.0), add(x, mul(square, add(even, mul(x, odd)))));
  // In two factors, so that the result can overflow, or underflow gradually.
  const half = f64x2.nearest(mul(n, both(0.5)));
  return mul(mul(reduced, twoToThe(half)), twoToThe(sub(n, half)));
}
