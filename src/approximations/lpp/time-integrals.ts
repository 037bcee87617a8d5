/**
 * The six integrals over the option's life on which Heston's series in the vol of vol rests. With
 * y = kappa T, each is T^p (v0 R(y) + theta Q(y)) / y^p, and Q is the integral of R.
 */
import type { HestonParams } from '../../models/heston.js';
import { polynomialValue } from '../../numerics/polynomial.js';

/** The closed forms cancel to order y^p. Below this, this many terms of their series are exact. */
const SERIES_BELOW = 2;
const SERIES_TERMS = 34;

/** Coefficients by rising power of y. */
type Series = readonly number[];

/** The g with g' = f - g and g(0) = 0. */
function relaxed(f: Series): number[] {
  const g = [0];
  for (let n = 0; n + 1 < SERIES_TERMS; n++) g.push(((f[n] ?? 0) - g[n]) / (n + 1));
  return g;
}

const times = (a: Series, b: Series): number[] =>
  a.map((_, n) => a.slice(0, n + 1).reduce((sum, c, i) => sum + c * b[n - i], 0));

const f1 = relaxed([1]);
const f2 = relaxed(f1);
const halfSquare = times(f1, f1).map((c) => c / 2);
const product = times(f1, f2);

/** R is `source` relaxed. `closed` gives R and Q from y and e = exp(-y). */
function integral(
  power: number,
  source: Series,
  closed: (y: number, e: number) => readonly [r: number, q: number],
): (params: HestonParams, expiry: number) => number {
  const r = relaxed(source);
  const series = [r.slice(power), [0, ...r.map((c, n) => c / (n + 1))].slice(power)];
  return ({ v0, kappa, theta }, expiry) => {
    const y = kappa * expiry;
    const [ofV0, ofTheta] =
      y < SERIES_BELOW
        ? series.map((coefficients) => polynomialValue(coefficients, y))
        : closed(y, Math.exp(-y)).map((value) => value / y ** power);
    return expiry ** power * (v0 * ofV0 + theta * ofTheta);
  };
}

/** The expected total variance. */
export const integralW = integral(1, [1], (y, e) => [1 - e, y - 1 + e]);

export const integralA1 = integral(2, f1, (y, e) => [1 - e * (1 + y), y - 2 + e * (2 + y)]);

export const integralA2 = integral(3, f2, (y, e) => [
  1 - e * (1 + y + y ** 2 / 2),
  y - 3 + e * (3 + 2 * y + y ** 2 / 2),
]);

export const integralA3 = integral(4, relaxed(f2), (y, e) => [
  1 - e * (1 + y + y ** 2 / 2 + y ** 3 / 6),
  y - 4 + e * (4 + 3 * y + y ** 2 + y ** 3 / 6),
]);

export const integralB = integral(3, halfSquare, (y, e) => [
  1 / 2 - y * e - e ** 2 / 2,
  y / 2 - 5 / 4 + e * (1 + y) + e ** 2 / 4,
]);

export const integralC = integral(
  4,
  relaxed(halfSquare).map((c, n) => c + product[n]),
  (y, e) => [
    3 / 2 - e * y * (2 + y) - e ** 2 * (y + 3 / 2),
    (3 * y) / 2 - 5 + e * (2 + y) ** 2 + e ** 2 * (1 + y / 2),
  ],
);
