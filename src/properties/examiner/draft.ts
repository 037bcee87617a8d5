/** A fault while it is being found, and what is told of it in the end. */
import type { Case } from '../../core/model.js';
import { endsOf } from '../../core/ranges.js';
import type { Cause, Condition, Example, Fault } from './assessment.js';
import { isSameKind, type Mark, type Observation } from './compare.js';
import { meets, type Place } from './conditions.js';
import { replayCaseOf } from './observe.js';
import type { Mistake, Role } from './role.js';
import { shapeOf } from './shape.js';
import type { Space } from './space.js';

/** A wrong answer, by its place in an observation. */
export interface WrongAnswer {
  readonly seen: Observation;
  readonly index: number;
  readonly mark: Mark;
}

export interface Draft {
  readonly lead: WrongAnswer;
  readonly place?: Place;
  readonly conditions: Condition[] | null;
  /** The smile through the example. */
  readonly smile: Observation;
  readonly needsCompany?: boolean;
  mistake?: Mistake;
  cause?: Cause;
  misses: WrongAnswer[];
}

/** How finely a threshold is placed, as a share of its distance from the ordinary value, or of its everyday range. */
const PLACED = 0.03;

export function missesIn(all: readonly Observation[]): WrongAnswer[] {
  return all.flatMap((seen) =>
    seen.marks.flatMap((mark, index) => (mark.status === 'fail' ? { seen, index, mark } : [])),
  );
}

/** It lies at the ordinary value of some condition's input, or on the other side of that. */
function isElsewhere({ ordinary }: Space, mark: Mark, conditions: readonly Condition[]): boolean {
  return conditions.some(({ input, side }) => {
    const past = mark.case[input] - ordinary[input];
    return { below: past >= 0, above: past <= 0, both: past === 0, within: false }[side];
  });
}

function withReach(space: Space, condition: Condition, misses: readonly WrongAnswer[]): Condition {
  const { input, side, threshold } = condition;
  if (side === 'within') return condition;
  const { ordinary, everyday } = space;
  const { min, max } = endsOf(everyday.ranges[input] ?? 0);
  // A threshold is placed only to within the last of its halvings, and one next to zero is zero.
  const isZero = ordinary[input] === 0 && Math.abs(threshold) < PLACED * (max - min);
  const placed = {
    ...condition,
    threshold: isZero ? 0 : threshold + PLACED * (ordinary[input] - threshold),
  };
  const values = misses.flatMap(({ mark }) =>
    input in mark.case && !meets(mark.case, placed) && !isElsewhere(space, mark, [condition])
      ? mark.case[input]
      : [],
  );
  const depthOf = { below: (x: number) => -x, above: (x: number) => x, both: Math.abs }[side];
  const [reach] = values.sort((a, b) => depthOf(a) - depthOf(b));
  return { ...condition, ...(reach !== undefined && { reach }) };
}

export function faultOf(
  role: Role,
  { lead, place, conditions, smile, cause, misses, needsCompany }: Draft,
): Fault {
  const { space } = role;
  const exampleOf = ({ seen, index }: WrongAnswer): Example =>
    role.example(seen.question, seen.answer, index);
  const isOwn = ({ mark }: WrongAnswer): boolean =>
    mark.case.deviations === place?.point.deviations;
  const shown = place ? missesIn([smile]).filter((miss) => isSameKind(miss.mark, lead.mark)) : [];
  const example = shown.find(isOwn) ?? shown[0] ?? lead;
  const strikes = lead.seen.marks.map((_, index) => exampleOf({ ...lead, index }).inputs.strike);
  const valued = misses.filter(({ mark }) => mark.severity < Infinity);
  // By its size in vol; where none has one, in tolerances.
  const sizeOf = ({ mark }: WrongAnswer): number =>
    Math.abs(mark.basisPoints ?? 0) + Math.atan(mark.severity) / 1e3;
  const worst = valued.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a), valued[0]);
  const elsewhere = misses.filter(({ mark }) => isElsewhere(space, mark, conditions ?? [])).length;
  const cases: Case[] = [
    example.mark.case,
    ...(place?.onsets ?? []),
    ...misses.map(({ mark }) => mark.case),
  ];
  return {
    cause: cause ?? null,
    inMarkets: cases.some((point) => space.isMarket(point)),
    conditions: conditions && conditions.map((condition) => withReach(space, condition, misses)),
    ...(conditions?.length && !place && { isInferred: true }),
    answers: misses.length,
    ...(elsewhere > 0 && { elsewhere }),
    ...(needsCompany && { needsCompany }),
    example: { ...exampleOf(example), ...(needsCompany && { strikes }) },
    ...(worst && sizeOf(worst) > sizeOf(example) && { worst: exampleOf(worst) }),
    ...(!cause && {
      shape: shapeOf(
        example.mark,
        misses.map(({ mark }) => mark),
        space.inputs,
      ),
    }),
    plot: role.plot(smile.question, smile.answer),
    claim: lead.seen.claim ?? '',
    case: replayCaseOf(example.mark),
  };
}
