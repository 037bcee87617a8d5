/** The claims that every role has: its answers are right in each area, and in every pair of classes. */
import type { Case, Interval } from '../../core/model.js';
import type { OptionType } from '../../core/pricer.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import type { Claim } from '../claim.js';
import { roundTo } from '../locate.js';
import { fractionOf, type Regime } from '../regime.js';
import { observe, outcomeOf } from './observe.js';
import { classesOf, CoveringPlan, type PlanOptions } from './plan.js';
import type { Role } from './role.js';
import { CARRY_INPUTS, type Area, type Space } from './space.js';

/** The user's own box is all that is judged, or nearly, so it gets this many times an area's cases. */
export const OWN_BOX_SCALE = 6;

/** The claims whose answers give a pass its resolution and its map. Shards keep them together. */
export const isCoreClaim = (id: string, method: string): boolean =>
  ['ordinary', 'bias', 'pairs', 'conformance'].some((name) => id === `${method}/${name}`);

/** How a case that names no one option spreads over strikes. */
export interface StrikeSpread {
  readonly strikes: number;
  readonly options: readonly OptionType[];
}

/** Far strikes are soon worthless, so they crowd toward the end that is nearer the money. */
function strikeAt({ min, max }: Interval, fraction: number): number {
  const [near, far] = Math.abs(min) < Math.abs(max) ? [min, max] : [max, min];
  const isFar = near * far > 0 && far / near > 2;
  return isFar ? near * (far / near) ** (fraction ** 2) : min + (max - min) * fraction;
}

/** A case that says whether it is a `put` is one option. In any other, the strike shifts them all. */
export function smileOf(point: Case, range: Interval, { strikes, options }: StrikeSpread): Case[] {
  if (point.put !== undefined) return [point];
  const shift = nearestIn({ min: 0, max: 1 }, fractionOf(range, point.deviations));
  const digits = Math.round(1e4 * shift);
  const distances = Array.from({ length: strikes }, (_, i) =>
    nearestIn(range, roundTo(strikeAt(range, (i + shift) / strikes), 4)),
  );
  if (range.min < 0 && range.max > 0 && (digits >> 1) % 2 === 0) {
    const sizes = distances.map(Math.abs);
    distances[sizes.indexOf(Math.min(...sizes))] = 0;
  }
  return [...new Set(distances)]
    .sort((a, b) => a - b)
    .map((deviations, i) => {
      const put = Number(options[(i + digits) % options.length] === 'put');
      return { ...point, deviations, put };
    });
}

type OwnFields = Pick<Claim, 'statement' | 'runs'> & Partial<Claim>;

/** A claim on the role's code, all but its `judge`. */
export function claimOn(role: Role, { name, regime }: Area, spec: OwnFields): Omit<Claim, 'judge'> {
  return {
    ...{ ...role.header, id: `${role.header.method}/${name}`, regime },
    ...{ kind: 'accuracy', expected: 'holds', isExamined: true, isShrunk: false },
    admits: (point) => role.space.admits(point),
    ...spec,
  };
}

/** `casesOf` gives the options that a planned case stands for. */
export function accuracyClaim(
  role: Role,
  area: Area,
  spec: OwnFields,
  casesOf: (point: Case) => Case[] = (point) => [point],
): Claim {
  const claim = claimOn(role, area, spec);
  return {
    ...claim,
    judge: (point, context) => outcomeOf(role, claim.id, observe(role, casesOf(point), context)),
  };
}

/** The pairs of an area's own ends, as far as the cases go, and then its interior. */
export function areaPlan(regime: Regime): NonNullable<Claim['plan']> {
  const plan = new CoveringPlan(regime, { drawn: ['deviations'], passes: 2 });
  return (seed, runs) => plan.cases(seed, runs);
}

export function areaClaim(
  role: Role,
  area: Area,
  statement: string,
  runs: number,
  spread: StrikeSpread,
): Claim {
  const { title, ranges } = area.regime;
  const spec = { statement: `${statement}: ${title}.`, runs, plan: areaPlan(area.regime) };
  return accuracyClaim(role, area, spec, (point) =>
    smileOf(point, endsOf(ranges.deviations), spread),
  );
}

/** Far strikes mostly have no value to get wrong, so a smile of them has this many more. */
const MORE_FAR_STRIKES = 1.5;

/** The options of a planned pair: they spread over the class that its strike lies in. */
export function pairSmile({ whole, everyday }: Space, point: Case, spread: StrikeSpread): Case[] {
  const middle = endsOf(everyday.ranges.deviations);
  const [, low, high] = classesOf(endsOf(whole.ranges.deviations), middle);
  if (point.deviations >= middle.min && point.deviations <= middle.max)
    return smileOf(point, middle, spread);
  const strikes = Math.round(MORE_FAR_STRIKES * spread.strikes);
  return smileOf(point, point.deviations < middle.min ? low : high, { ...spread, strikes });
}

export function pairPlan(
  space: Space,
  options: Pick<PlanOptions, 'passes' | 'mostEdges'>,
): CoveringPlan {
  return new CoveringPlan(space.whole, {
    middle: space.everyday.ranges,
    easy: CARRY_INPUTS,
    mostEdges: 2,
    ...options,
  });
}

/** Triples of classes are added under --thorough. */
export function pairsClaim(
  role: Role,
  name: string,
  statement: string,
  plan: CoveringPlan,
  casesOf?: (point: Case) => Case[],
): Claim {
  const spec: OwnFields = {
    statement: `${statement}, in every pair of classes of two inputs: the low edge, the middle and the high edge of each.`,
    coversPairs: true,
    runs: plan.size(),
    thoroughRuns: () => plan.size(true),
    plan: (seed, runs) => plan.cases(seed, runs),
  };
  return accuracyClaim(role, { name, regime: role.space.whole }, spec, casesOf);
}
