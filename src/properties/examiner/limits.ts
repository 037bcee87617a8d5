/** Limits of use: a box in which the code is right, tightened until fresh cases confirm it. */
import type { Case, Ranges } from '../../core/model.js';
import { endsOf, nearestIn } from '../../core/ranges.js';
import { spread } from '../../numerics/statistics.js';
import { valueAtRank } from '../../numerics/value-at-rank.js';
import { between, roundTo } from '../locate.js';
import {
  completeCase,
  fractionOf,
  intervalsOf,
  isInside,
  streamSeed,
  valueAt,
  type Regime,
} from '../regime.js';
import { casesToJudge } from '../trials.js';
import type { Findings, Limits } from './assessment.js';
import { bestWalls, isShutOut, type Dot, type Wall } from './box-search.js';
import type { Mark, Observation } from './compare.js';
import type { Interview } from './interview.js';
import { callsFor } from './observe.js';
import type { Exam, Role } from './role.js';

/** The same exam, confined as `--range` would confine it. */
export type Confine = (ranges: Ranges) => Exam;

interface MarkedDot extends Dot {
  readonly role: Role;
  readonly severity: number;
}

/** An answer at an edge counts for this much of one in the markets. */
const EDGE_WEIGHT = 0.03;

/** A box with more inputs than this, or less of the markets and no ordinary case, is of no use. */
const USEFUL = { inputs: 6, markets: 0.02 };

/**
 * An error that grows smoothly is larger at some corner that was not tried, so a wall stands where it
 * is down to this share of the tolerance. At an edge a wider margin costs nothing.
 */
const CALM = { markets: 0.5, edges: 0.05 };

/** Inside the walls, an error of this share of the tolerance moves them again. */
const NEARLY_WRONG = 0.85;

/** But the code's error where it is right is no sign of a fault: this many times its 90th percentile. */
const BACKGROUND = 3;

const HALVINGS = { exact: 10, rough: 4 };

/** A wall is placed to this share of its value, or of its input's range where that is linear. */
const PRECISION = { relative: 0.04, ofRange: 0.004 };

/** Shares of the budget: left when the search settles on a box, for finding the inputs that matter, for failures moved onto the walls, for climbs from them, and for fresh cases. */
const SHARES = {
  unsettled: 0.6,
  sifted: 0.08,
  projected: 0.04,
  climbed: 0.12,
  confirmed: 0.25,
  leastConfirmed: 0.1,
};

/** Failures on which each input is set to its ordinary value, and the drop in the error that counts. */
const SIFTED = { least: 8, most: 30, drop: 5 };

/**
 * A box of so many inputs holds back an error that grows smoothly in all of them, and is worst at a
 * corner. No one wall can cure that, so each takes a step: a share of its way, and at most of its range.
 */
const SMOOTH = { inputs: 3, step: 0.35, mostStep: 0.06 };

/** A rate this near zero, as a share of its everyday range, is right only until the expiry grows. */
const SLIVER = 0.1;

const PROBE_REPEATS = 3;
const CLIMB_STARTS = 4;
const MOST_ROUNDS = 40;

/** The roundest number in the middle of the gap, so that a wall ends at a cap of 1 and not 0.9987. */
function roundBetween(a: number, b: number): number {
  if (a * b < 0) return 0;
  const middle = b === 0 ? a / 8 : between(a, b);
  const [low, high] = [between(a, middle), between(middle, b)].sort((x, y) => x - y);
  const rounds = [1, 2, 3].map((digits) => roundTo(middle, digits));
  return rounds.find((round) => round >= low && round <= high) ?? middle;
}

/** Expiries are whole days, which have no short decimal: the range is widened by minutes to hold them. */
function typed(limits: Limits): Limits {
  if (!limits.expiry) return limits;
  const { min, max } = limits.expiry;
  return {
    ...limits,
    expiry: { min: Math.floor(1e5 * min) / 1e5, max: Math.ceil(1e5 * max) / 1e5 },
  };
}

const isSame = (a?: Limits, b?: Limits): boolean => JSON.stringify(a) === JSON.stringify(b);

const isWithin = (limits: Limits, point: Case): boolean =>
  Object.entries(limits).every(([input, range]) => nearestIn(range, point[input]) === point[input]);

export class LimitSearch {
  private readonly dots: MarkedDot[] = [];
  private readonly background: number;
  private readonly budget: number;
  private readonly role: Role;

  constructor(
    private readonly exam: Exam,
    private readonly confine: Confine,
    private readonly interview: Interview,
    observations: readonly Observation[],
  ) {
    [this.role] = exam.roles;
    this.budget = interview.left;
    for (const seen of observations) this.note(seen, 1, true);
    const passing = this.dots.filter(({ fails }) => !fails).map(({ severity }) => severity);
    this.background =
      passing.length > 0 ? BACKGROUND * valueAtRank(passing, Math.floor(0.9 * passing.length)) : 1;
  }

  find(): Pick<Findings, 'limits' | 'withinLimits' | 'noLimits'> {
    const { space } = this.role;
    const inputs = space.inputs.filter((input) => this.dots.every(({ point }) => input in point));
    if (inputs.length === 0) return { limits: null, noLimits: 'no-box' };
    const mattering = this.inputsThatMatter(inputs);
    let limits: Limits = {};
    for (let round = 0, isStuck = false; round < MOST_ROUNDS; round++) {
      const inside = this.dots.filter(({ point }) => isWithin(limits, point));
      if (inside.some(({ fails }) => fails)) {
        const walls = bestWalls(inside, isStuck ? inputs : mattering, {
          used: Object.keys(limits),
          most: USEFUL.inputs,
          ordinary: space.ordinary,
        });
        const isKept = (dot: Dot): boolean =>
          isWithin(limits, dot.point) && !walls.some((wall) => isShutOut(dot, wall));
        if (!this.isUseful(isKept, [...Object.keys(limits), ...walls.map(({ input }) => input)])) {
          const drawn = isStuck ? this.drawnIn(limits) : undefined;
          if (isSame(drawn, limits)) break;
          limits = drawn ?? limits;
          isStuck = true;
          continue;
        }
        const next = this.narrowed(limits, walls);
        [limits, isStuck] = [next, isSame(next, limits)];
        continue;
      }
      const isKept = ({ point }: Dot): boolean => isWithin(limits, point);
      if (!this.isUseful(isKept, Object.keys(limits))) break;
      const confined = this.confine(limits);
      const least = SHARES.leastConfirmed * this.budget;
      if (this.interview.left < least) return { limits: null, noLimits: 'not-confirmed' };
      // The last of the budget goes to the confirmation.
      const hasRoom =
        this.interview.left > (SHARES.climbed + SHARES.projected) * this.budget + 2 * least;
      const confirmed =
        hasRoom && !this.holdsAtWalls(limits, confined) ? 0 : this.confirm(limits, confined, round);
      if (confirmed > 0)
        return {
          limits: typed(limits),
          withinLimits: {
            markets: this.marketShare(isKept),
            confirmed,
            ...(space.own && { isBesideOwn: true }),
          },
        };
      // A failed box shows more of where the code is worst. A simple one is then chosen afresh.
      if (Object.keys(limits).length >= SMOOTH.inputs) limits = this.drawnIn(limits);
      else if (this.interview.left > SHARES.unsettled * this.budget) limits = {};
    }
    return { limits: null, noLimits: 'no-box' };
  }

  /** Moves each wall that a failure lies near toward the ordinary case. */
  private drawnIn(box: Limits): Limits {
    const { space } = this.role;
    const failing = this.dots.filter(({ fails, point }) => fails && isWithin(box, point));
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

  private calmAt(input: string, value: number): number {
    const { markets, everyday } = this.role.space;
    const regimes = [everyday, ...markets.map(({ regime }) => regime)];
    const isMarket = regimes.some(({ ranges }) => nearestIn(ranges[input], value) === value);
    return CALM[isMarket ? 'markets' : 'edges'];
  }

  /** Adds the answers as dots; those above `limit` count as failures. Only the check's own weigh. */
  private note(seen: Observation, limit: number, isPlanned = false): MarkedDot[] {
    const role = this.exam.roles.find(({ name }) => name === seen.role) ?? this.role;
    const dotOf = ({ case: point, status, severity }: Mark): MarkedDot => ({
      ...{ role, point, severity },
      fails: status === 'fail' || (limit < 1 && severity > limit),
      weight: isPlanned ? (role.space.isMarket(point) ? 1 : EDGE_WEIGHT) : 0,
    });
    const dots = seen.marks.filter(({ status }) => status !== 'unresolved').map(dotOf);
    this.dots.push(...dots);
    return dots;
  }

  /** The worst answer at a case, which counts as a failure above `limit`. */
  private probe(
    role: Role,
    point: Case,
    strikes: readonly number[] = [],
    limit = NEARLY_WRONG,
  ): MarkedDot | undefined {
    const { interview } = this;
    const complete = completeCase(role.space.model, point);
    const seen = interview.look(role, interview.across(role, complete, strikes), PROBE_REPEATS);
    const dots = seen ? this.note(seen, Math.min(Math.max(limit, this.background), 1)) : [];
    return dots.sort((a, b) => Number(b.fails) - Number(a.fails) || b.severity - a.severity)[0];
  }

  private marketShare(isKept: (dot: Dot) => boolean): number {
    // A formula is compared over its whole range, of which the markets are next to nothing.
    const least = this.exam.scope.role === 'formula' ? EDGE_WEIGHT : 1;
    const markets = this.dots.filter(({ weight }) => weight >= least);
    return markets.filter(isKept).length / markets.length || 0;
  }

  private isUseful(isKept: (dot: Dot) => boolean, inputs: readonly string[]): boolean {
    const keepsOrdinary = isKept({ point: this.role.space.ordinary, fails: false, weight: 0 });
    return (
      new Set(inputs).size <= USEFUL.inputs &&
      this.marketShare(isKept) > (keepsOrdinary ? 0 : USEFUL.markets)
    );
  }

  /** A wall that has no place leaves new failures for the next round. */
  private narrowed(box: Limits, walls: readonly Wall[]): Limits {
    const limits = { ...box };
    for (const wall of walls) {
      const { input, sign, dot } = wall;
      const bound = isWithin(limits, dot.point) ? this.boundOf(wall, walls, limits) : undefined;
      const { min, max } = limits[input] ?? endsOf(this.role.space.whole.ranges[input]);
      if (bound !== undefined) limits[input] = sign > 0 ? { min: bound, max } : { min, max: bound };
    }
    return limits;
  }

  /** The inputs that some failure depends on. Others can part failures from the rest only by chance. */
  private inputsThatMatter(inputs: readonly string[]): string[] {
    const failing = this.dots.filter(({ fails }) => fails);
    const affordable = Math.floor(
      (SHARES.sifted * this.budget) / inputs.length / callsFor(this.role, PROBE_REPEATS),
    );
    const sample = spread(failing, Math.min(affordable, SIFTED.most));
    if (sample.length < SIFTED.least) return [...inputs];
    const matters = (input: string): boolean =>
      sample.some(({ role, point, severity }) => {
        if (point[input] === role.space.ordinary[input]) return false;
        const [mark] =
          this.interview.look(
            role,
            [completeCase(role.space.model, { ...point, [input]: role.space.ordinary[input] })],
            PROBE_REPEATS,
          )?.marks ?? [];
        return mark?.status === 'pass' || mark?.severity < severity / SIFTED.drop;
      });
    const found = inputs.filter(matters);
    return found.length > 0 ? found : [...inputs];
  }

  /** Moves the wall's failure inward until it is calm. */
  private boundOf(wall: Wall, walls: readonly Wall[], box: Limits): number | undefined {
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
      const worst = this.probe(role, moved, strikes, this.calmAt(input, value));
      return worst ? !worst.fails : this.interview.left > 0 || undefined;
    };
    const kept = this.dots.filter(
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
    if (
      isSmooth &&
      calm === middle &&
      starts[0] === space.ordinary[input] &&
      starts[0] !== middle
    ) {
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

  /** The failures are where the error is worst, so they are moved onto the walls and climbed from. */
  private holdsAtWalls(limits: Limits, confined: Exam): boolean {
    const onto = (point: Case): Case => ({
      ...point,
      ...Object.fromEntries(
        Object.entries(limits).map(([input, range]) => [input, nearestIn(range, point[input])]),
      ),
    });
    const failing = this.dots.filter(({ fails }) => fails).sort((a, b) => b.severity - a.severity);
    const moved = spread(
      failing,
      Math.ceil((SHARES.projected * this.budget) / callsFor(this.role, PROBE_REPEATS)),
    )
      .flatMap(({ role, point }) => this.probe(role, onto(point)) ?? [])
      .sort((a, b) => b.severity - a.severity);
    const { space } = confined.roles[0];
    const areas = [...space.markets, ...space.edges, ...(space.own ? [space.own] : [])].map(
      ({ regime }) => regime,
    );
    const end = this.interview.left - SHARES.climbed * this.budget;
    // Only a smooth error has a slope to follow; a simulation's is luck.
    const starts =
      this.role.sampling === 'none'
        ? moved.filter(({ severity }) => severity > CALM.edges / 10)
        : [];
    const tops = starts.slice(0, CLIMB_STARTS).flatMap((start) => {
      const within = areas.filter((regime) => isInside(regime, start.point));
      return (within.length > 0 ? within.slice(0, 2) : [space.everyday]).map((regime) =>
        this.climb(start, regime, end),
      );
    });
    return [...moved, ...tops].every(({ fails }) => !fails);
  }

  /** Takes each input that lies in the regime to whichever of its ends is worse. */
  private climb(start: MarkedDot, regime: Regime, end: number): MarkedDot {
    let top = start;
    for (const [input, range] of intervalsOf(regime)) {
      if (nearestIn(range, top.point[input]) !== top.point[input]) continue;
      for (const value of [range.min, range.max].map((at) => top.role.space.snap(input, at))) {
        const point = { ...top.point, [input]: value };
        if (this.interview.left <= end || value === top.point[input]) continue;
        if (regime.constraint && !regime.constraint.holds(completeCase(regime.model, point)))
          continue;
        const next = this.probe(top.role, point);
        if (next && next.severity > top.severity) top = next;
      }
    }
    return top;
  }

  /** The answers that passed, or 0 if any failed. Cases of a new check are taken nearest the walls first. */
  private confirm(limits: Limits, confined: Exam, round: number): number {
    const { interview } = this;
    const { whole } = this.role.space;
    const seed = streamSeed(interview.seed, `limits ${round}`);
    const distanceOf = (point: Case): number => {
      const gaps = Object.entries(limits).flatMap(([input, { min, max }]) => {
        const range = endsOf(whole.ranges[input]);
        const walls = [min, max].filter((bound) => bound !== range.min && bound !== range.max);
        return walls.map(
          (bound) => Math.abs(fractionOf(range, point[input]) - fractionOf(range, bound)) || 0,
        );
      });
      return Math.min(...gaps);
    };
    const planned = confined.claims
      .filter(({ kind, isAlone, pool }) => kind !== 'law' && !isAlone && !pool)
      .flatMap((claim) =>
        casesToJudge(claim, { seed }).map((point) => ({
          claim,
          point,
          away: distanceOf(point) + interview.random() / 100,
        })),
      )
      .sort((a, b) => a.away - b.away);
    const start = interview.left;
    let [passed, failed, cost] = [0, 0, 0];
    for (const { claim, point } of planned) {
      const before = interview.left;
      if (
        before <= cost ||
        start - before >= SHARES.confirmed * this.budget ||
        failed >= CLIMB_STARTS
      )
        break;
      const seen = interview.judge(claim, point);
      if (!seen) return 0;
      const dots = seen.flatMap((observation) => this.note(observation, 1));
      passed += dots.length;
      failed += Number(dots.some(({ fails }) => fails));
      cost = Math.max(cost, before - interview.left);
    }
    return failed > 0 ? 0 : passed;
  }
}
