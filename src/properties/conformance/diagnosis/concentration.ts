/** Where some of the options lie, among all that were tried. */
import { valueAtRank } from '../../../numerics/value-at-rank.js';
import type { Case } from '../../regime.js';
import { isJudged } from '../comparer.js';
import type { CaseGap } from '../survey.js';
import { digits, fieldName } from '../wording.js';
import type { Difference } from './difference.js';

/** A bound must hold this share of the options in question, and no more than that of all. */
const SHARES = { held: 0.9, ofAll: 0.4 };

const LEAST_OPTIONS = 10;

type Quantity = readonly [name: string, of: (point: Case) => number];

/** Each input, and each product of two scales, as in kappa T. */
function quantitiesOf({ axes, regime }: Difference): Quantity[] {
  const scales = axes.flatMap(([field, { scale }]) => (scale === 'log' ? field : []));
  const products = scales.flatMap((a, i) =>
    scales.slice(i + 1).map((b): Quantity => [`${a} × ${b}`, (point) => point[a] * point[b]]),
  );
  const inputs = axes.map(([field, { min }]): Quantity => {
    const name = fieldName(regime.model, field);
    return [min < 0 ? `|${name}|` : name, (point) => Math.abs(point[field])];
  });
  return [...inputs, ...products];
}

/** The one bound that picks them out best, as in "kappa × expiry is 0.2 or less". */
export function concentrationOf(
  difference: Difference,
  some: readonly CaseGap[],
): string | undefined {
  if (some.length < LEAST_OPTIONS) return undefined;
  const all = difference.gaps.filter(isJudged);
  const bounds = quantitiesOf(difference).flatMap(([name, of]) =>
    [1, -1].map((sign) => {
      const values = some.map(({ point }) => sign * of(point));
      const bound = valueAtRank(values, Math.ceil(SHARES.held * values.length) - 1);
      const share = all.filter(({ point }) => sign * of(point) <= bound).length / all.length;
      return {
        share,
        text: `${name} is ${digits(sign * bound, 2)} or ${sign > 0 ? 'less' : 'more'}`,
      };
    }),
  );
  const [best] = bounds.sort((a, b) => a.share - b.share);
  return best.share <= SHARES.ofAll ? best.text : undefined;
}
