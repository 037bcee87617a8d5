/** Richardson extrapolation over a ladder of grids. */

/** Cells per base cell on each rung. Growing by about sqrt(2), they reach high orders cheaply. */
export function refinementAt(rung: number): number {
  return (rung % 2 === 0 ? 2 : 3) * 2 ** Math.floor(rung / 2);
}

/** Values computed with a step of 1 / refinement. */
export interface Rung {
  readonly refinement: number;
  readonly values: Float64Array;
}

/**
 * The values at step zero, from the finest rungs: each rung beyond the first removes the next of
 * `powers` from the error. This is Brezinski's E-algorithm.
 */
export function extrapolate(ladder: readonly Rung[], powers: readonly number[]): Float64Array {
  const rungs = ladder.slice(-powers.length - 1);
  let rows = rungs.map(({ refinement }, i) => [
    ...powers.map((power) => refinement ** -power),
    ...rungs.map((_, j) => (i === j ? 1 : 0)),
  ]);
  for (let term = 0; rows.length > 1; term++) {
    const coarse = rows;
    rows = coarse.slice(1).map((fine, i) => {
      const gain = fine[term] / (coarse[i][term] - fine[term]);
      return fine.map((entry, column) => entry + gain * (entry - coarse[i][column]));
    });
  }
  const weights = rows[0].slice(powers.length);
  const finest = rungs[rungs.length - 1].values;
  // Summing differences keeps the weights' own rounding out of the result.
  return finest.map((value, i) =>
    rungs.reduce((sum, rung, j) => sum + weights[j] * (rung.values[i] - value), value),
  );
}
