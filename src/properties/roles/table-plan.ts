/** The options that a system which cannot be called is asked for: planned as a check is, with fewer. */
import type { OptionType } from '../../core/pricer.js';
import { endsOf } from '../../core/ranges.js';
import { areaPlan, OWN_BOX_SCALE, pairPlan, pairSmile, smileOf } from '../examiner/claims.js';
import type { Space } from '../examiner/space.js';
import type { Case } from '../regime.js';
import type { OptionBatch } from './option-batch.js';

/** Smiles for each market, and the strikes of each. Someone may have to fill them in by hand. */
const ASKED = { smiles: 4, strikes: 2 };

/** The markets come first, and then every pair of classes at its ends. */
export function tableOptions(
  terms: { readonly space: Space; batchOf(cases: readonly Case[]): OptionBatch },
  options: readonly OptionType[],
  { seed, runs = 1 }: { readonly seed: number; readonly runs?: number },
): { area: string; batch: OptionBatch }[] {
  const { space } = terms;
  const spread = { strikes: ASKED.strikes, options };
  const areas = [...(space.own ? [space.own] : []), { regime: space.everyday }, ...space.markets];
  const inAreas = areas.flatMap(({ regime }) => {
    const count = runs * ASKED.smiles * (regime === space.own?.regime ? OWN_BOX_SCALE / 2 : 1);
    return areaPlan(regime)(seed, count).map((point) => ({
      area: regime.title,
      batch: terms.batchOf(smileOf(point, endsOf(regime.ranges.deviations), spread)),
    }));
  });
  const plan = pairPlan(space, { passes: runs });
  const inPairs = plan.cases(seed, plan.size()).map((point) => ({
    area: space.whole.title,
    batch: terms.batchOf(pairSmile(space, point, spread)),
  }));
  return [...inAreas, ...inPairs];
}
