/**
 * The loops of a Fourier integral along a vertical line. A row is the address of some doubles; a
 * complex row has its real and imaginary parts in turn. Rows are read and written in whole pairs.
 */
import { cosine, exponential, halfTurnsIn, lessHalfTurns, signAfter, sine } from './elementary';
import {
  add,
  both,
  div,
  dot,
  firsts,
  laneOf,
  mul,
  PAIR,
  Pair,
  productIm,
  productRe,
  seconds,
  sub,
  withLane,
} from './pair';

const DOUBLE: usize = 8;
const COMPLEX: usize = 16;

/** It is not cleared. */
export function createRow(doubles: usize): usize {
  return heap.alloc(DOUBLE * doubles + PAIR);
}

function storeComplex(at: usize, re: Pair, im: Pair): void {
  v128.store(at, firsts(re, im));
  v128.store(at, seconds(re, im), COMPLEX);
}

/**
 * Replaces each K by exp(K) / (s (s - 1)), at s = c + i n step for n from 0. Returns the sum of each
 * term's size times its entry in `roundings`.
 */
export function toTerms(values: usize, roundings: usize, count: usize, c: f64, step: f64): f64 {
  let nodes = withLane(both(0), 1, 1);
  let rounding = both(0);
  for (let n: usize = 0; n < count; n += 2) {
    const at = values + COMPLEX * n;
    const one = v128.load(at);
    const other = v128.load(at, COMPLEX);
    const turns = halfTurnsIn(seconds(one, other));
    const angle = lessHalfTurns(seconds(one, other), turns);
    const u = mul(nodes, both(step));
    const qRe = sub(both(c * (c - 1)), mul(u, u));
    const qIm = mul(u, both(2 * c - 1));
    const qNorm = dot(qRe, qRe, qIm, qIm);
    const scale = div(inline.always(exponential(firsts(one, other))), qNorm);
    const signed = mul(scale, signAfter(turns));
    const cos = mul(signed, cosine(angle));
    const sin = mul(signed, sine(angle));
    storeComplex(at, dot(cos, qRe, sin, qIm), sub(mul(sin, qRe), mul(cos, qIm)));
    rounding = add(rounding, mul(mul(scale, f64x2.sqrt(qNorm)), v128.load(roundings + DOUBLE * n)));
    nodes = add(nodes, both(2));
  }
  return laneOf(rounding, 0) + laneOf(rounding, 1);
}

/** Multiplies one complex row by another, entry by entry. */
export function multiplyRow(target: usize, factors: usize, count: usize): void {
  for (let at: usize = 0; at < COMPLEX * count; at += 2 * COMPLEX) {
    const aRe = firsts(v128.load(target + at), v128.load(target + at, COMPLEX));
    const aIm = seconds(v128.load(target + at), v128.load(target + at, COMPLEX));
    const bRe = firsts(v128.load(factors + at), v128.load(factors + at, COMPLEX));
    const bIm = seconds(v128.load(factors + at), v128.load(factors + at, COMPLEX));
    storeComplex(target + at, productRe(aRe, aIm, bRe, bIm), productIm(aRe, aIm, bRe, bIm));
  }
}

/** exp(offset + slope x) for each x. */
export function exponentials(
  target: usize,
  xs: usize,
  count: usize,
  offset: f64,
  slope: f64,
): void {
  for (let at: usize = 0; at < DOUBLE * count; at += PAIR) {
    v128.store(
      target + at,
      inline.always(exponential(add(both(offset), mul(both(slope), v128.load(xs + at))))),
    );
  }
}

/** The cosine and sine of `speed` times each x. */
export function rotations(cosines: usize, sines: usize, xs: usize, count: usize, speed: f64): void {
  for (let at: usize = 0; at < DOUBLE * count; at += PAIR) {
    const whole = mul(both(speed), v128.load(xs + at));
    const turns = halfTurnsIn(whole);
    const angle = lessHalfTurns(whole, turns);
    v128.store(cosines + at, mul(signAfter(turns), cosine(angle)));
    v128.store(sines + at, mul(signAfter(turns), sine(angle)));
  }
}

/** The real part of the term at this address plus a b. */
function plusRe(term: usize, aRe: Pair, aIm: Pair, bRe: Pair, bIm: Pair): Pair {
  return add(productRe(aRe, aIm, bRe, bIm), v128.load64_splat(term));
}

function plusIm(term: usize, aRe: Pair, aIm: Pair, bRe: Pair, bIm: Pair): Pair {
  return add(productIm(aRe, aIm, bRe, bIm), v128.load64_splat(term, DOUBLE));
}

/**
 * For each rotation z, the real part of the sum of term_n z^n. Horner's rule runs in z^4 on four
 * series at once, which hide each other's latency, so `termCount` is a multiple of 4.
 */
export function sumSeries(
  sums: usize,
  cosines: usize,
  sines: usize,
  count: usize,
  terms: usize,
  termCount: usize,
): void {
  for (let at: usize = 0; at < DOUBLE * count; at += PAIR) {
    const zRe = v128.load(cosines + at);
    const zIm = v128.load(sines + at);
    const squareRe = productRe(zRe, zIm, zRe, zIm);
    const squareIm = productIm(zRe, zIm, zRe, zIm);
    const wRe = productRe(squareRe, squareIm, squareRe, squareIm);
    const wIm = productIm(squareRe, squareIm, squareRe, squareIm);
    let re0 = both(0),
      im0 = both(0),
      re1 = both(0),
      im1 = both(0);
    let re2 = both(0),
      im2 = both(0),
      re3 = both(0),
      im3 = both(0);
    for (let term = terms + COMPLEX * termCount; term > terms;) {
      term -= 4 * COMPLEX;
      const next0 = plusRe(term, re0, im0, wRe, wIm);
      im0 = plusIm(term, re0, im0, wRe, wIm);
      re0 = next0;
      const next1 = plusRe(term + COMPLEX, re1, im1, wRe, wIm);
      im1 = plusIm(term + COMPLEX, re1, im1, wRe, wIm);
      re1 = next1;
      const next2 = plusRe(term + 2 * COMPLEX, re2, im2, wRe, wIm);
      im2 = plusIm(term + 2 * COMPLEX, re2, im2, wRe, wIm);
      re2 = next2;
      const next3 = plusRe(term + 3 * COMPLEX, re3, im3, wRe, wIm);
      im3 = plusIm(term + 3 * COMPLEX, re3, im3, wRe, wIm);
      re3 = next3;
    }
    const even = add(re0, productRe(re2, im2, squareRe, squareIm));
    const oddRe = add(re1, productRe(re3, im3, squareRe, squareIm));
    const oddIm = add(im1, productIm(re3, im3, squareRe, squareIm));
    v128.store(sums + at, add(even, productRe(oddRe, oddIm, zRe, zIm)));
  }
}
