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

/** The rungs' weights in the limit. This is Brezinski's E-algorithm. */
function limitWeights(refinements: readonly number[], powers: readonly number[]): number[] {
  let rows = refinements.map((refinement, i) => [
    ...powers.map((power) => refinement ** -power),
    ...refinements.map((_, j) => (i === j ? 1 : 0)),
  ]);
  for (let term = 0; rows.length > 1; term++) {
    const coarse = rows;
    rows = coarse.slice(1).map((fine, i) => {
      const gain = fine[term] / (coarse[i][term] - fine[term]);
      return fine.map((entry, column) => entry + gain * (entry - coarse[i][column]));
    });
  }
  return rows[0].slice(powers.length);
}

/** Few ladders occur, and each recurs in every smile. */
const knownWeights = new Map<string, number[]>();

/**
 * The values at step zero, from the finest rungs: each rung beyond the first removes the next of
 * `powers` from the error.
 */
export function extrapolate(ladder: readonly Rung[], powers: readonly number[]): Float64Array {
  const rungs = ladder.slice(-powers.length - 1);
  const refinements = rungs.map(({ refinement }) => refinement);
  const key = `${refinements.join()} ${powers.join()}`;
  let weights = knownWeights.get(key);
  if (!weights) knownWeights.set(key, (weights = limitWeights(refinements, powers)));
  const finest = rungs[rungs.length - 1].values;
  const limit = finest.slice();
  // Summing differences keeps the weights' own rounding out of the result.
  for (let j = 0; j < rungs.length - 1; j++) {
    const { values } = rungs[j];
    for (let i = 0; i < limit.length; i++) limit[i] += weights[j] * (values[i] - finest[i]);
  }
  return limit;
}
