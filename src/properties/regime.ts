// By name, so that the report's script can leave the library out.
import { Arbitrary, constant, record, Stream, Value, type Random } from 'fast-check';
import { invalid } from '../core/errors.js';
import type { Case, Constraint, Interval, Ranges } from '../core/model.js';
import type { PaperId } from '../core/papers.js';
import { nearestIn } from '../core/ranges.js';
import { getModel, pickParams, type ModelName } from '../models/index.js';

export type { Case, Interval };

/**
 * A named box of cases. `ranges` holds the model's parameters and, where they matter, `forward`
 * (default 1), `shift`, `expiry` and `deviations` (the strike, in standard deviations from the
 * forward). It may give one of the model's stand-ins in place of a parameter.
 */
export interface Regime {
  readonly id: string;
  readonly title: string;
  readonly model: ModelName;
  readonly ranges: Ranges;
  /** Set when it lies around a paper's example, and stands for no market. */
  readonly paper?: PaperId;
  readonly constraint?: Constraint;
}

const STEPS = 1000;

/** The value a fraction of the way along an interval, to four digits of its width. */
export function valueAt({ min, max, scale }: Interval, fraction: number): number {
  const value = scale === 'log' ? min * (max / min) ** fraction : min + (max - min) * fraction;
  const resolution = Math.min(max - min, scale === 'log' ? value : Infinity);
  if (!(resolution > 0) || fraction <= 0) return min;
  if (fraction >= 1) return max;
  const decimals = Math.min(Math.max(4 - Math.floor(Math.log10(resolution)), 0), 100);
  return Math.min(Math.max(Number(value.toFixed(decimals)), min), max);
}

/** The inverse of `valueAt`. */
export function fractionOf({ min, max, scale }: Interval, value: number): number {
  if (max === min) return 0;
  return scale === 'log'
    ? Math.log(value / min) / Math.log(max / min)
    : (value - min) / (max - min);
}

/** The same value to fewer and fewer digits, roundest first, while it stays in the interval. */
function rounderValues(interval: Interval, value: number): number[] {
  const middle = valueAt(interval, 0.5);
  const roundings = (x: number): number[] => [1, 2, 3].map((n) => Number(x.toPrecision(n)));
  const inside = (x: number): boolean => x >= interval.min && x <= interval.max;
  const simplest = [0, ...roundings(middle), middle].find(inside) ?? middle;
  if (value === simplest) return [];
  const length = (x: number): number => x.toExponential().indexOf('e');
  const shorter = roundings(value).filter((x) => inside(x) && length(x) < length(value));
  return [...new Set([simplest, ...shorter])];
}

/** Built on integers: `fc.double` is uniform over doubles, so nearly all its draws are tiny. */
class IntervalArbitrary extends Arbitrary<number> {
  constructor(private readonly interval: Interval) {
    super();
  }
  generate(random: Random): Value<number> {
    return new Value(valueAt(this.interval, random.nextInt(0, STEPS) / STEPS), undefined);
  }
  canShrinkWithoutContext(value: unknown): value is number {
    return typeof value === 'number' && value >= this.interval.min && value <= this.interval.max;
  }
  shrink(value: number): Stream<Value<number>> {
    const candidates = rounderValues(this.interval, value).map((x) => new Value(x, undefined));
    return Stream.of(...candidates);
  }
}

/** Fills in what a draw implies: the default forward, and parameters from their stand-ins. */
export function completeCase(model: ModelName, draw: Case): Case {
  const point: Record<string, number> = { forward: 1, ...draw };
  for (const { name, replaces, value } of getModel(model).standIns ?? []) {
    if (name in draw) point[replaces] = value(applyShift(point));
  }
  return point;
}

/** The stand-ins that give a case's parameters, each of which is proportional to its own. */
export function standInsAt(model: ModelName, point: Case): Case {
  const { standIns = [] } = getModel(model);
  return Object.fromEntries(
    standIns.map(({ name, replaces, value }) => [
      name,
      point[replaces] / value({ ...point, [name]: 1 }),
    ]),
  );
}

/** The case as its model sees it: with the shift, if any, moved into the forward. */
export function applyShift(point: Case): Case {
  return point.shift ? { ...point, forward: point.forward + point.shift, shift: 0 } : point;
}

export function satisfiesConstraint(regime: Regime, point: Case): boolean {
  return regime.constraint?.holds(point) ?? true;
}

export function isInside(regime: Regime, point: Case): boolean {
  const inRanges = Object.entries(regime.ranges).every(
    ([name, range]) => nearestIn(range, point[name]) === point[name] && name in point,
  );
  return inRanges && satisfiesConstraint(regime, completeCase(regime.model, point));
}

/** The fields that vary, by name. */
export function intervalsOf(regime: Regime): [string, Interval][] {
  return Object.entries(regime.ranges).filter(
    (entry): entry is [string, Interval] => typeof entry[1] !== 'number',
  );
}

const MAX_REJECTIONS = 10_000;

/** Uniform (or log-uniform) cases of a regime, shrinking toward round values. */
export function regimeArbitrary(regime: Regime): Arbitrary<Case> {
  const fields = Object.entries(regime.ranges).map(([name, range]): [string, Arbitrary<number>] => [
    name,
    typeof range === 'number' ? constant(range) : new IntervalArbitrary(range),
  ]);
  const drawOf = (point: unknown): Case =>
    Object.fromEntries(fields.map(([name]) => [name, (point as Case)[name]]));
  let rejections = 0;
  const accept = (point: Case): boolean => {
    rejections = satisfiesConstraint(regime, point) ? 0 : rejections + 1;
    if (rejections <= MAX_REJECTIONS) return rejections === 0;
    const rule = `its constraint (${regime.constraint?.text}) must hold somewhere in its ranges`;
    throw invalid('regime', regime.id, rule);
  };
  return record(Object.fromEntries(fields))
    .map((draw) => completeCase(regime.model, draw), drawOf)
    .filter(accept);
}

/** A 32-bit seed for one named stream, so that no result depends on what else ran. */
export function streamSeed(seed: number, name: string): number {
  let hash = 0x811c9dc5;
  for (const character of `${seed}:${name}`) {
    hash = Math.imul(hash ^ character.charCodeAt(0), 0x01000193);
    hash ^= hash >>> 15;
  }
  return hash | 0;
}

/** The strike that lies `deviations` standard deviations from the case's forward, unshifted. */
export function strikeAt(
  model: ModelName,
  point: Case,
  expiry: number,
  deviations: number,
): number {
  const { typicalVol, quoting } = getModel(model);
  const { forward } = applyShift(point);
  const vol = typicalVol(pickParams(model, point), forward, expiry);
  return quoting.strikeAt(forward, deviations * vol * Math.sqrt(expiry)) - (point.shift ?? 0);
}
