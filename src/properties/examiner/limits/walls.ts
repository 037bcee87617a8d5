/** Where each wall stands: far enough in that the error beside it is calm. */
import { endsOf, nearestIn } from '../../../core/ranges.js';
import { valueAtRank } from '../../../numerics/value-at-rank.js';
import { between, roundTo } from '../../locate.js';
import { fractionOf, valueAt } from '../../regime.js';
import type { Limits } from '../assessment.js';
import { isShutOut, type Wall } from './box-search.js';
import { isWithin, type KnownAnswers, type MarkedDot } from './known-answers.js';

/**
 * An error that grows smoothly is larger at some corner that was not tried, so a wall stands where it
 * is down to this share of the tolerance. At an edge a wider margin costs nothing.
 */
const CALM = { markets: 0.5, edges: 0.05 };

const HALVINGS = { exact: 10, rough: 4 };

/** A wall is placed to this share of its value, or of its input's range where that is linear. */
const PRECISION = { relative: 0.04, ofRange: 0.004 };

/**
 * A box of so many inputs holds back an error that grows smoothly in all of them, and is worst at a
 * corner. No one wall can cure that, so each takes a step: a share of its way, and at most of its range.
 */
export const SMOOTH = { inputs: 3, step: 0.35, mostStep: 0.06 };

/** A rate this near zero, as a share of its everyday range, is right only until the expiry grows. */
const SLIVER = 0.1;

/** The roundest number in the middle of the gap, so that a wall ends at a cap of 1 and not 0.9987. */
function roundBetween(a: number, b: number): number {
  if (a * b < 0) return 0;
  const middle = b === 0 ? a / 8 : between(a, b);
  const [low, high] = [between(a, middle), between(middle, b)].sort((x, y) => x - y);
  const rounds = [1, 2, 3].map((digits) => roundTo(middle, digits));
  return rounds.find((round) => round >= low && round <= high) ?? middle;
}

function calmAt(known: KnownAnswers, input: string, value: number): number {
  const { markets, everyday } = known.role.space;
  const regimes = [everyday, ...markets.map(({ regime }) => regime)];
  const isMarket = regimes.some(({ ranges }) => nearestIn(ranges[input], value) === value);
  return CALM[isMarket ? 'markets' : 'edges'];
}

/** Moves the wall's failure inward until it is calm. */
function boundOf(
  known: KnownAnswers,
  wall: Wall,
  walls: readonly Wall[],
  box: Limits,
): number | undefined {
  const { input, sign } = wall;
  const { role, point } = wall.dot as MarkedDot;
  const { space } = role;
  const range = endsOf(space.whole.ranges[input]);
  const isRough = role.sampling !== 'none' || !('deviations' in point);
  const isOneStrike =
    isRough || 'deviations' in box || walls.some((other) => other.input === 'deviations');
  const strikes = isOneStrike ? [] : [-1, 0, 1];
  const isCalm = (value: number): boolean | undefined => {
    const moved = { ...point, [input]: value };
    const worst = known.probe(role, moved, strikes, calmAt(known, input, value));
    return worst ? !worst.fails : known.interview.left > 0 || undefined;
  };
  const kept = known.dots.filter(
    (dot) =>
      !dot.fails && isWithin(box, dot.point) && !walls.some((other) => isShutOut(dot, other)),
  );
  const values = kept.map((dot) => dot.point[input]);
  let fails = point[input];
  const middle =
    values.length > 0
      ? space.snap(input, roundTo(valueAtRank(values, values.length >> 1), 2))
      : NaN;
  const starts = [space.ordinary[input], middle].filter(
    (value) => sign * (value - fails) > 0 && nearestIn(box[input], value) === value,
  );
  let calm = starts.find((value) => isCalm(value));
  // A smooth error is left to the other walls rather than let this one pass the ordinary case.
  const isSmooth =
    new Set([...Object.keys(box), ...walls.map((other) => other.input)]).size >= SMOOTH.inputs;
  if (isSmooth && calm === middle && starts[0] === space.ordinary[input] && starts[0] !== middle) {
    const half = space.snap(input, roundBetween(starts[0], fails));
    return half === fails ? starts[0] : half;
  }
  for (let step = 0; calm !== undefined && step < HALVINGS[isRough ? 'rough' : 'exact']; step++) {
    const finest =
      range.scale === 'log' || (fails === 0 && range.min === 0)
        ? PRECISION.relative * Math.abs(calm)
        : PRECISION.ofRange * (range.max - range.min);
    const next = space.snap(input, roundBetween(calm, fails));
    if (Math.abs(calm - fails) <= finest || next === calm || next === fails) break;
    if (isCalm(next)) calm = next;
    else fails = next;
  }
  if (calm === undefined) return undefined;
  const { min, max } = endsOf(space.everyday.ranges[input]);
  if (space.ordinary[input] === 0 && sign * calm < 0 && Math.abs(calm) < SLIVER * (max - min))
    return 0;
  // A cap or a floor is at a round number, where the code is still right.
  const [inner, outer] = [calm, fails];
  const round = [1, 2]
    .map((digits) => space.snap(input, roundTo(outer, digits)))
    .find((value) => (value - inner) * (outer - value) > 0);
  return round !== undefined && isCalm(round) ? round : calm;
}

/** A wall that has no place leaves new failures for the next round. */
export function narrowed(known: KnownAnswers, box: Limits, walls: readonly Wall[]): Limits {
  const limits = { ...box };
  for (const wall of walls) {
    const { input, sign, dot } = wall;
    const bound = isWithin(limits, dot.point) ? boundOf(known, wall, walls, limits) : undefined;
    const { min, max } = limits[input] ?? endsOf(known.role.space.whole.ranges[input]);
    if (bound !== undefined) limits[input] = sign > 0 ? { min: bound, max } : { min, max: bound };
  }
  return limits;
}

/** Moves each wall that a failure lies near toward the ordinary case. */
export function drawnIn(known: KnownAnswers, box: Limits): Limits {
  const { space } = known.role;
  const failing = known.dots.filter(({ fails, point }) => fails && isWithin(box, point));
  const moved = (input: string, wall: number, end: number): number => {
    const [range, ordinary] = [endsOf(space.whole.ranges[input]), space.ordinary[input]];
    if (wall === end || nearestIn(box[input], ordinary) !== ordinary) return wall;
    const [from, to] = [wall, ordinary].map((value) => fractionOf(range, value));
    const step =
      Math.sign(to - from) * Math.min(SMOOTH.step * Math.abs(to - from), SMOOTH.mostStep);
    const next = space.snap(input, roundTo(valueAt(range, from + step), 2));
    const isNear = failing.some(({ point }) => (point[input] - next) * step < 0);
    return isNear && nearestIn(box[input], next) === next ? next : wall;
  };
  return Object.fromEntries(
    Object.entries(box).map(([input, { min, max }]) => {
      const ends = endsOf(space.whole.ranges[input]);
      return [input, { min: moved(input, min, ends.min), max: moved(input, max, ends.max) }];
    }),
  );
}
