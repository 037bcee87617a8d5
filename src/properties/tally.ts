/** Apart from the schemas, so that the threads that judge need not load their library. */
import type { Tally } from './finding.js';

export function sumTallies(tallies: readonly Tally[]): Tally {
  const sizes = tallies.flatMap(({ worstBasisPoints }) => worstBasisPoints ?? []);
  return {
    judged: tallies.reduce((sum, { judged }) => sum + judged, 0),
    failed: tallies.reduce((sum, { failed }) => sum + failed, 0),
    unresolved: tallies.reduce((sum, { unresolved = 0 }) => sum + unresolved, 0),
    ...(sizes.length > 0 && { worstBasisPoints: sizes.reduce((a, b) => Math.max(a, b)) }),
  };
}
