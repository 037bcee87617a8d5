/** Where some of the options lie, among all that were tried. */
import { valueAtRank } from '../../../numerics/value-at-rank.js';
import type { Departure } from '../../examiner/assessment.js';
import type { Case } from '../../regime.js';
import { isJudged } from '../comparer.js';
import type { CaseGap } from '../survey.js';
import type { Difference } from './difference.js';

/** A bound must hold this share of the options in question, and no more than that of all. */
const SHARES = { held: 0.9, ofAll: 0.4 };

const LEAST_OPTIONS = 10;

type Quantity = readonly [name: string, of: (point: Case) => number];

/** Each input, and each product of two scales, as in kappa T. */
function quantitiesOf(difference: Difference): Quantity[] {
  const { axes } = difference;
  const scales = axes.flatMap(([field, { scale }]) => (scale === 'log' ? field : []));
  const products = scales.flatMap((a, i) =>
    scales.slice(i + 1).map((b): Quantity => [`${a} × ${b}`, (point) => point[a] * point[b]]),
  );
  const inputs = axes.map(([field, { min }]): Quantity => {
    const name = difference.symbolOf(field);
    return [min < 0 ? `|${name}|` : name, (point) => Math.abs(point[field])];
  });
  return [...inputs, ...products];
}

/** The one bound that picks them out best, on an input or on a product of two. */
export function concentrationOf(
  difference: Difference,
  some: readonly CaseGap[],
): Departure['mostly'] {
  if (some.length < LEAST_OPTIONS) return undefined;
  const all = difference.survey.gaps(difference.version).filter(isJudged);
  const bounds = quantitiesOf(difference).flatMap(([name, of]) =>
    [1, -1].map((sign) => {
      const values = some.map(({ point }) => sign * of(point));
      const bound = valueAtRank(values, Math.ceil(SHARES.held * values.length) - 1);
      const share = all.filter(({ point }) => sign * of(point) <= bound).length / all.length;
      return {
        share,
        input: name,
        side: sign > 0 ? 'below' : 'above',
        threshold: sign * bound,
      } as const;
    }),
  );
  const [{ share, ...best }] = bounds.sort((a, b) => a.share - b.share);
  return share <= SHARES.ofAll ? best : undefined;
}
