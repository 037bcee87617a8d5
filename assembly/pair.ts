/** Arithmetic on pairs of doubles. A pair of complex numbers is a pair of real parts and one of imaginary. */

export type Pair = v128;
export const PAIR: usize = 16;

export function both(x: f64): Pair {
  return f64x2.splat(x);
}

export function add(a: Pair, b: Pair): Pair {
  return f64x2.add(a, b);
}

export function sub(a: Pair, b: Pair): Pair {
  return f64x2.sub(a, b);
}

export function mul(a: Pair, b: Pair): Pair {
  return f64x2.mul(a, b);
}

export function div(a: Pair, b: Pair): Pair {
  return f64x2.div(a, b);
}

/** a b + c d. */
export function dot(a: Pair, b: Pair, c: Pair, d: Pair): Pair {
  return add(mul(a, b), mul(c, d));
}

export function productRe(aRe: Pair, aIm: Pair, bRe: Pair, bIm: Pair): Pair {
  return sub(mul(aRe, bRe), mul(aIm, bIm));
}

export function productIm(aRe: Pair, aIm: Pair, bRe: Pair, bIm: Pair): Pair {
  return dot(aRe, bIm, aIm, bRe);
}

export function firsts(a: Pair, b: Pair): Pair {
  return v128.shuffle<f64>(a, b, 0, 2);
}

export function seconds(a: Pair, b: Pair): Pair {
  return v128.shuffle<f64>(a, b, 1, 3);
}

/** The middle two of the four numbers. */
export function straddle(a: Pair, b: Pair): Pair {
  return v128.shuffle<f64>(a, b, 1, 2);
}

export function laneOf(pair: Pair, index: usize): f64 {
  return index % 2 === 0 ? f64x2.extract_lane(pair, 0) : f64x2.extract_lane(pair, 1);
}

export function withLane(pair: Pair, index: usize, x: f64): Pair {
  return index % 2 === 0 ? f64x2.replace_lane(pair, 0, x) : f64x2.replace_lane(pair, 1, x);
}
