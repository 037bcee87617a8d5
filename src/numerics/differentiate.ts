/**
 * Derivatives with error bars, of several noisy functions of one variable that are evaluated
 * together. Each is interpolated at Chebyshev points beside x. The last coefficients bound the
 * truncation, the values' own bars bound the noise, and the interval is resized to balance them.
 */
import type { Estimate } from './estimate.js';

export interface Differentiable {
  readonly x: number;
  /** The functions at x. One that is NaN there is left out. */
  readonly centre: readonly Estimate[];
  /** NaN where a function has no value. Only called where `allows` is true. */
  at(x: number): readonly Estimate[];
  /** Where one side of x is closed, as at the end of a parameter's range, the other is used. */
  allows(x: number): boolean;
  /** The first guess at a distance over which the functions are close to polynomials. */
  readonly reach: number;
  /** 2 asks for second derivatives too. */
  readonly order: 1 | 2;
  /** An error in the values that is of no concern. */
  readonly negligible: number;
}

export interface Derivative extends Estimate {
  /** False if no interval was narrow enough. The bar is then a guess. */
  readonly isSettled: boolean;
}

/** The first derivative, then the second if it was asked for. */
export type Derivatives = readonly Derivative[];

/** Nested: the second reuses every point of the first. */
const DEGREES = [4, 8];
const RESIZE = 4;
const MOST_SHRINKS = 8;
const MOST_GROWTHS = 4;

/** Covers coefficients that fall only as a power, as they do next to a weak singularity. */
const TAIL_SAFETY = 4;

/** Where no interval was narrow enough, the estimates are still drifting, and have further to go. */
const UNSETTLED = 8;

/** However small they are, last coefficients above this share of the move are no tail yet. */
const SETTLED = 0.01;

/** A function that moves by less than this share of itself is worth a wider interval. */
const FAINT = 1e-4;

interface Fit {
  readonly reach: number;
  readonly derivatives: readonly Estimate[];
  /** The truncation is down to the noise, so a narrower interval would only lose. */
  readonly isSmooth: boolean;
  readonly isFaint: boolean;
}

/** The first and second derivative of T_k at 0, or at 1. */
function chebyshevSlopes(k: number, atEnd: boolean): number[] {
  if (atEnd) return [k * k, (k * k * (k * k - 1)) / 3];
  const sign = k % 4 < 2 ? 1 : -1;
  return k % 2 ? [sign * k, 0] : [0, -sign * k * k];
}

/** `points` are at cos(j pi / n), mapped so that x is the middle one (`side` 0) or else the first. */
function fitPoints(
  points: readonly Estimate[],
  { x, order, negligible }: Differentiable,
  reach: number,
  side: number,
): Fit | undefined {
  if (!points.every(({ value, error }) => Number.isFinite(value + error))) return undefined;
  const n = points.length - 1;
  const base = points[side ? 0 : n / 2].value;
  const moves = points.map(({ value }) => value - base);
  const span = Math.max(...moves.map(Math.abs));
  // The points themselves are rounded, by an epsilon of x.
  const rounding = 2 * Number.EPSILON * (span * (4 + Math.abs(x) / reach) + Math.abs(base));
  const noises = points.map(({ error }) => error + rounding);

  const half = (i: number): number => (i % n === 0 ? 0.5 : 1);
  const share = (k: number, j: number): number =>
    (2 / n) * half(k) * half(j) * Math.cos((Math.PI * j * k) / n);
  const coefficient = (k: number): number => moves.reduce((sum, y, j) => sum + share(k, j) * y, 0);
  // An odd and an even one, since either can vanish by symmetry.
  const tail = Math.abs(coefficient(n - 1)) + Math.abs(coefficient(n));

  const perUnit = side ? (-2 * side) / reach : 1 / reach;
  const derivatives = [0, 1].slice(0, order).map((m) => {
    const scale = perUnit ** (m + 1);
    let value = 0;
    let noise = 0;
    for (let j = 0; j <= n; j++) {
      let weight = 0;
      for (let k = 1; k <= n; k++) weight += share(k, j) * chebyshevSlopes(k, side !== 0)[m];
      value += weight * moves[j];
      noise += Math.abs(weight) * noises[j];
    }
    const steepest = side ? chebyshevSlopes(n, true)[m] : n ** (m + 1);
    return {
      value: value * scale,
      error: (noise + TAIL_SAFETY * steepest * tail) * Math.abs(scale),
    };
  });
  const isSmooth = tail <= Math.max(Math.min(negligible, SETTLED * span), ...noises);
  const isFaint = span < FAINT * Math.abs(base) && negligible < rounding / FAINT;
  return { reach, derivatives, isSmooth, isFaint };
}

/** A fit for each of the functions `wanted`, by the fewest points that will do for them all. */
function fitInterval(
  problem: Differentiable,
  reach: number,
  wanted: readonly number[],
): (Fit | undefined)[] {
  const { x, centre } = problem;
  const [below, above] = [problem.allows(x - reach), problem.allows(x + reach)];
  if (!below && !above) return wanted.map(() => undefined);
  const side = Number(above) - Number(below);
  const known = new Map([[side ? 0 : 0.5, centre]]);
  const valuesAt = (turn: number): readonly Estimate[] => {
    const cosine = Math.cos(Math.PI * turn);
    const offset = side ? (side * reach * (1 - cosine)) / 2 : reach * cosine;
    const values = known.get(turn) ?? problem.at(x + offset);
    known.set(turn, values);
    return values;
  };
  let fits: (Fit | undefined)[] = [];
  for (const degree of DEGREES) {
    const nodes = Array.from({ length: degree + 1 }, (_, j) => valuesAt(j / degree));
    const pointsOf = (i: number): Estimate[] => nodes.map((values) => values[i]);
    fits = wanted.map((i) => fitPoints(pointsOf(i), problem, reach, side));
    if (fits.every((fit) => !fit || fit.isSmooth)) break;
  }
  return fits;
}

/** A wide interval can step over a feature, so it is believed only as far as narrower ones agree. */
function bestOf(fits: readonly Fit[], m: number): Derivative {
  const widened = fits.map(({ reach, derivatives }) => {
    const { value, error } = derivatives[m];
    const doubts = fits
      .filter((other) => other.reach < reach)
      .map((other) => other.derivatives[m])
      .filter((finer) => Math.abs(finer.value - value) > finer.error + error)
      .map((finer) => Math.abs(finer.value - value) + finer.error);
    return { value, error: Math.max(error, ...doubts) };
  });
  const { value, error } = widened.reduce((best, next) => (next.error < best.error ? next : best));
  const isSettled = fits.some(({ isSmooth }) => isSmooth);
  return { value, error: isSettled ? error : UNSETTLED * error, isSettled };
}

/** Undefined for a function that has values on no interval at x. */
export function differentiate(problem: Differentiable): (Derivatives | undefined)[] {
  const { centre, order } = problem;
  const fits = centre.map((): Fit[] => []);
  const tryReach = (power: number, wanted: number[], goesOn: (fit?: Fit) => boolean): number[] => {
    const found = fitInterval(problem, problem.reach * RESIZE ** power, wanted);
    found.forEach((fit, j) => fit && fits[wanted[j]].push(fit));
    return wanted.filter((_, j) => goesOn(found[j]));
  };

  let rough = [...centre.keys()].filter((i) => Number.isFinite(centre[i].value));
  for (let shrinks = 0; rough.length > 0 && shrinks <= MOST_SHRINKS; shrinks++) {
    rough = tryReach(-shrinks, rough, (fit) => !fit?.isSmooth);
  }
  const canGrow = (fit?: Fit): boolean => fit !== undefined && fit.isSmooth && fit.isFaint;
  let faint = [...centre.keys()].filter((i) => fits[i].length === 1 && canGrow(fits[i][0]));
  for (let growths = 1; faint.length > 0 && growths <= MOST_GROWTHS; growths++) {
    faint = tryReach(growths, faint, canGrow);
  }
  return fits.map((own) =>
    own.length === 0 ? undefined : [0, 1].slice(0, order).map((m) => bestOf(own, m)),
  );
}
