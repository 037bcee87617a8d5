/** Where a table's failures lie, read off its rows, since the system behind it cannot be asked. */
import type { Onset } from '../locate.js';
import type { Case } from '../regime.js';

export interface Marked {
  readonly point: Case;
  readonly fails: boolean;
}

/** A rule is told only if this much more of the rows that meet it fail than of the others. */
const LEAST_CONTRAST = 0.4;

/** A rule on fewer failures than this could be any field's doing. */
const LEAST_FAILURES = 2;

export function meets(point: Case, { field, side, threshold }: Onset): boolean {
  return side === 'below' ? point[field] <= threshold : point[field] >= threshold;
}

function impurity(failing: number, count: number): number {
  return count === 0 ? 0 : (failing * (count - failing)) / count;
}

/** The one threshold that best parts failing rows from the others, and that `held` meets. */
export function bestRule(rows: readonly Marked[], held: Case): Onset | undefined {
  const failures = rows.filter(({ fails }) => fails).length;
  let [best, least] = [undefined as Onset | undefined, Infinity];
  for (const field of Object.keys(held)) {
    for (const side of ['below', 'above'] as const) {
      const sign = side === 'below' ? 1 : -1;
      const sorted = rows.toSorted((a, b) => sign * (a.point[field] - b.point[field]));
      let inside = 0;
      sorted.slice(0, -1).forEach(({ point, fails }, i) => {
        inside += Number(fails);
        const rule = { field, side, threshold: point[field] };
        if (sorted[i + 1].point[field] === point[field] || !meets(held, rule)) return;
        const [count, outside] = [i + 1, rows.length - i - 1];
        const contrast = inside / count - (failures - inside) / outside;
        const score = impurity(inside, count) + impurity(failures - inside, outside);
        if (inside >= LEAST_FAILURES && contrast >= LEAST_CONTRAST && score < least)
          [best, least] = [rule, score];
      });
    }
  }
  return best;
}
