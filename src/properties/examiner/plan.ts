/** Cases that cover the inputs: each is cut into classes, and every pair of classes is tried. */
import seedrandom from 'seedrandom';
import { wholeDays } from '../../core/days.js';
import type { Case, Interval, Ranges } from '../../core/model.js';
import { endsOf } from '../../core/ranges.js';
import { completeCase, intervalsOf, satisfiesConstraint, valueAt, type Regime } from '../regime.js';
import { intervalOf } from './space.js';

export type Random = () => number;

export function randomFor(seed: number, name: string): Random {
  return seedrandom.alea(`${seed}:${name}`);
}

/** An input's classes: the middle, the low edge and the high edge. */
export type Classes = readonly [middle: Interval, low: Interval, high: Interval];

const [MIDDLE, LOW] = [0, 1];

/** An input with no values beyond its middle class has this share of it at each end as an edge. */
const EDGE_SHARE = 0.2;

export function classesOf(whole: Interval, middle: Interval = whole): Classes {
  const inner = middle.min < middle.max ? middle : whole;
  const low = whole.min < middle.min ? middle.min : valueAt(inner, EDGE_SHARE);
  const high = whole.max > middle.max ? middle.max : valueAt(inner, 1 - EDGE_SHARE);
  return [middle, intervalOf(whole.min, low), intervalOf(high, whole.max)];
}

export function shuffled<T>(items: readonly T[], random: Random): T[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function subsets(items: readonly number[], size: number): number[][] {
  if (size === 0) return [[]];
  return items.flatMap((item, i) =>
    subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]),
  );
}

/** A choice of one class for one input, as one number. */
const choiceOf = (input: number, index: number): number => 3 * input + index;
const inputOf = (choice: number): number => Math.floor(choice / 3);
const keyOf = (choices: readonly number[]): number =>
  choices.toSorted((a, b) => a - b).reduce((key, choice) => 128 * key + choice + 1, 0);

/**
 * Rows of classes that hold every combination of `strength` inputs' classes, found greedily.
 * At most `mostEdges` of the hard inputs are at an edge in one row.
 */
export function coveringRows(
  isHard: readonly boolean[],
  strength: number,
  mostEdges: number,
  random: Random,
): number[][] {
  const inputs = [...isHard.keys()];
  const size = Math.min(strength, inputs.length);
  const edgesIn = (choices: readonly number[]): number =>
    choices.filter((choice) => isHard[inputOf(choice)] && choice % 3 !== MIDDLE).length;
  const all = subsets(
    inputs.flatMap((input) => [0, 1, 2].map((i) => choiceOf(input, i))),
    size,
  );
  const wanted = all.filter((choices) => new Set(choices.map(inputOf)).size === size);
  const open = new Set(wanted.map(keyOf));
  const rows: number[][] = [];
  for (const start of shuffled(wanted, random).sort((a, b) => edgesIn(b) - edgesIn(a))) {
    if (!open.has(keyOf(start))) continue;
    const row = [...start];
    for (const input of shuffled(inputs, random)) {
      if (row.some((choice) => inputOf(choice) === input)) continue;
      const others = subsets(row, size - 1);
      const options = shuffled([0, 1, 2], random)
        .map((index) => choiceOf(input, index))
        .filter((choice) => edgesIn([...row, choice]) <= Math.max(mostEdges, size));
      const gains = options.map(
        (choice) => others.filter((rest) => open.has(keyOf([...rest, choice]))).length,
      );
      row.push(options[gains.indexOf(Math.max(...gains))]);
    }
    for (const covered of subsets(row, size)) open.delete(keyOf(covered));
    rows.push(row.sort((a, b) => a - b).map((choice) => choice % 3));
  }
  return rows;
}

/** Branches lie at zero and at round values, which a uniform draw never meets. */
const ROUND_SHARE = 0.15;

/** An edge that ends at zero is often a scale, whose trouble lies within this many decades of it. */
const DECADES_TO_ZERO = 8;

function drawFrom(interval: Interval, random: Random, isLowEdge: boolean): number {
  const { min, max } = interval;
  const value = valueAt(interval, random());
  if (isLowEdge && min === 0 && random() < 0.5) {
    return Number((max * 10 ** (-DECADES_TO_ZERO * random())).toPrecision(3));
  }
  if (random() > ROUND_SHARE) return value;
  const round = min <= 0 && max >= 0 ? 0 : Number(value.toPrecision(1));
  return round >= min && round <= max ? round : value;
}

export interface PlanOptions {
  /** The middle classes. Default: each input's whole range. */
  readonly middle?: Ranges;
  /** Inputs that strain no method, and so may be at an edge beside any others. */
  readonly easy?: readonly string[];
  /** How many of the rest may be at an edge at once. Default: all. */
  readonly mostEdges?: number;
  /** Inputs that are drawn, not covered, since each case spreads over them. */
  readonly drawn?: readonly string[];
  /** Passes over the pairs, before those over the triples. They try ends and interiors in turn. */
  readonly passes: number;
}

/** Under a constraint, tries at the ends before a row's values move inside their classes. */
const TRIES = { atEnds: 10, inAll: 60 };

/** So many rows in a row with no case show that the constraint leaves next to nothing. */
const MOST_EMPTY_ROWS = 1000;

export class CoveringPlan {
  private readonly covered: readonly (readonly [name: string, classes: Classes])[];
  private readonly known = new Map<string, number[][]>();

  constructor(
    private readonly regime: Regime,
    private readonly options: PlanOptions,
  ) {
    const { middle = {}, drawn = [] } = options;
    this.covered = intervalsOf(regime)
      .filter(([name]) => !drawn.includes(name))
      .map(([name, whole]) => [name, classesOf(whole, endsOf(middle[name] ?? whole))]);
  }

  /** How many cases cover the pairs in every pass, and then the triples. */
  size(withTriples = false): number {
    const { passes } = this.options;
    return (
      passes * this.rows(2).length + (withTriples ? Math.min(passes, 2) * this.rows(3).length : 0)
    );
  }

  cases(seed: number, count: number): Case[] {
    const random = randomFor(seed, this.regime.id);
    const { passes, middle } = this.options;
    const cases: Case[] = [];
    for (let pass = 0, empty = 0; cases.length < count && empty < MOST_EMPTY_ROWS; pass++) {
      // With no middle class the rows are few, and each seed tries other corners.
      const rows = middle
        ? shuffled(this.rows(pass < passes ? 2 : 3), random)
        : this.rows(pass < passes ? 2 : 3, random);
      const atEnds = (pass < passes ? pass : pass - passes) % 2 === 0;
      for (const row of rows.slice(0, count - cases.length)) {
        const point = this.caseOf(row, atEnds, random);
        if (point) cases.push(point);
        empty = point ? 0 : empty + 1;
      }
    }
    return cases;
  }

  private rows(strength: number, random?: Random): number[][] {
    const { easy = [], mostEdges = Infinity } = this.options;
    const isHard = this.covered.map(([name]) => !easy.includes(name));
    if (random) return coveringRows(isHard, strength, mostEdges, random);
    const key = `${strength}`;
    const rows =
      this.known.get(key) ?? coveringRows(isHard, strength, mostEdges, randomFor(0, key));
    this.known.set(key, rows);
    return rows;
  }

  private caseOf(row: readonly number[], atEnds: boolean, random: Random): Case | undefined {
    const { regime, covered, options } = this;
    for (let tries = 0; tries < TRIES.inAll; tries++) {
      const draw: Record<string, number> = {};
      for (const [name, range] of Object.entries(regime.ranges)) {
        draw[name] = valueAt(endsOf(options.middle?.[name] ?? range), random());
      }
      covered.forEach(([name, classes], i) => {
        const interval = classes[row[i]];
        const isAtEnd = atEnds && row[i] !== MIDDLE && (tries < TRIES.atEnds || random() < 0.5);
        const end = row[i] === LOW ? interval.min : interval.max;
        draw[name] = isAtEnd ? end : drawFrom(interval, random, row[i] === LOW);
      });
      if ('expiry' in draw) draw.expiry = wholeDays(draw.expiry, regime.ranges.expiry);
      const point = completeCase(regime.model, draw);
      if (satisfiesConstraint(regime, point)) return point;
    }
    return undefined;
  }
}

export interface Planned {
  readonly claim: string;
  readonly case: Case;
  /** No other case may be in hand meanwhile. */
  readonly isAlone?: boolean;
}

/**
 * The cases of several claims as one list, of which any prefix is a broad check: one case of each
 * claim, and then each claim's in proportion. Those that must be alone follow the first round.
 */
export function interleaved(byClaim: readonly (readonly Planned[])[]): Planned[] {
  const placeOf = ({ isAlone }: Planned, index: number, count: number): number =>
    isAlone ? Number.MIN_VALUE : index / count;
  return byClaim
    .flatMap((cases) =>
      cases.map((planned, i) => ({ planned, place: placeOf(planned, i, cases.length) })),
    )
    .sort((a, b) => a.place - b.place)
    .map(({ planned }) => planned);
}
