/**
 * Weighted linear least squares by Householder QR. Normal equations would square a condition number
 * that is already large on narrow quote grids, and a matrix library would outweigh these lines.
 */
export interface LinearFit {
  readonly coefficients: readonly number[];
  /** The root of the sum of squared weighted residuals. */
  readonly residualNorm: number;
}

/** A column with less than this share of its length outside the others' span adds nothing. */
const RANK_TOLERANCE = 1e-11;

export function dot(a: readonly number[], b: readonly number[], from = 0): number {
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/**
 * Minimises the sum of (weight (row . coefficients - value))^2, with one row per observation.
 * Undefined when the rows do not determine every coefficient.
 */
export function leastSquares(
  rows: readonly (readonly number[])[],
  values: readonly number[],
  weights?: readonly number[],
): LinearFit | undefined {
  if (rows.length === 0) return undefined;
  const count = rows[0].length;
  const columns = rows[0].map((_, j) => rows.map((row, i) => row[j] * (weights?.[i] ?? 1)));
  const target = values.map((value, i) => value * (weights?.[i] ?? 1));

  for (let j = 0; j < count; j++) {
    const column = columns[j];
    const length = Math.sqrt(dot(column, column, j));
    if (!(length > RANK_TOLERANCE * Math.sqrt(dot(column, column)))) return undefined;
    const pivot = column[j] > 0 ? -length : length;
    column[j] -= pivot;
    for (const other of [...columns.slice(j + 1), target]) {
      const share = dot(column, other, j) / (pivot * column[j]);
      for (let i = j; i < other.length; i++) other[i] += share * column[i];
    }
    column[j] = pivot;
  }

  const coefficients = target.slice(0, count);
  for (let j = count - 1; j >= 0; j--) {
    coefficients[j] /= columns[j][j];
    for (let i = 0; i < j; i++) coefficients[i] -= columns[j][i] * coefficients[j];
  }
  return { coefficients, residualNorm: Math.sqrt(dot(target, target, count)) };
}

/** Coefficients by rising power. Undefined with fewer than `degree + 1` distinct points. */
export function fitPolynomial(
  xs: readonly number[],
  ys: readonly number[],
  degree: number,
): readonly number[] | undefined {
  const rows = xs.map((x) => Array.from({ length: degree + 1 }, (_, power) => x ** power));
  return leastSquares(rows, ys)?.coefficients;
}
