/** The box that shuts out every failure and keeps the most of the markets, with few sides. */
import type { Case } from '../../../core/model.js';
import { spread } from '../../../numerics/statistics.js';

/** One answer, as a point. */
export interface Dot {
  readonly point: Case;
  readonly fails: boolean;
  /** What shutting it out costs. */
  readonly weight: number;
}

/** A wall on one input. `sign` is 1 if it shuts out the low values, and -1 for the high ones. */
export interface BoxSide {
  readonly input: string;
  readonly sign: 1 | -1;
}

/** A side, and the innermost failure that it shuts out. */
export interface Wall extends BoxSide {
  readonly dot: Dot;
}

/** Another side must keep this much more of the whole weight to be worth telling. */
const SIDE_COST = 0.02;

/** A sample of each kind of answer is enough to weigh boxes by. The next round meets the rest. */
const MOST_WEIGHED = 700;

/** The ordinary case weighs as much as this share of all the others. */
const ORDINARY_SHARE = 1;

/** Moving a wall costs a little too, so that it moves in strides. */
const STEP_COST = 0.002;

/** Each input that is confined takes this share off a box's worth, and each past the most divides it. */
const INPUT_COST = 0.05;
const EXCESS_COST = 20;

const depthOf = ({ input, sign }: BoxSide, { point }: Dot): number => sign * point[input];

export const isShutOut = (dot: Dot, wall: Wall): boolean =>
  depthOf(wall, dot) <= depthOf(wall, wall.dot);

const isSameSide = (a: BoxSide, b: BoxSide): boolean => a.input === b.input && a.sign === b.sign;

const weightOf = (dots: readonly Dot[]): number =>
  dots.reduce((sum, { fails, weight }) => (fails ? sum : sum + weight), 0);

/** The dots' indices from a side inward, with their depths. The search runs over these many times. */
interface Ranking {
  readonly side: BoxSide;
  readonly order: Int32Array;
  readonly depths: Float64Array;
}

function rankingOf(dots: readonly Dot[], side: BoxSide): Ranking {
  const depths = Float64Array.from(dots, (dot) => depthOf(side, dot));
  return {
    side,
    depths,
    order: Int32Array.from(dots.keys()).sort((a, b) => depths[a] - depths[b]),
  };
}

const [FAILS, SHUT_OUT] = [-1, -2];

/** The most failures for their cost that a wall on this side can shut out, and the last of them. */
function bestMove(
  { order, depths }: Ranking,
  costs: Float64Array,
  failing: number,
  fee: number,
): { gain: number; index: number } {
  let [gain, index, removed, cost, last] = [0, 0, 0, fee, 0];
  for (let i = 0; i < order.length && failing / cost > gain; i++) {
    const dot = order[i];
    if (costs[dot] === FAILS) [removed, last] = [removed + 1, dot];
    else if (costs[dot] > 0) cost += costs[dot];
    const isTied = i + 1 < order.length && depths[order[i + 1]] === depths[dot];
    if (!isTied && removed / cost > gain) [gain, index] = [removed / cost, last];
  }
  return { gain, index };
}

/** Each step moves the wall that shuts out the most failures for the weight that it costs. */
function peel(dots: readonly Dot[], rankings: readonly Ranking[]): Wall[] {
  const total = weightOf(dots) || 1;
  const walls = new Map<BoxSide, Wall>();
  const costs = Float64Array.from(dots, ({ fails, weight }) => (fails ? FAILS : weight / total));
  for (let failing = dots.filter(({ fails }) => fails).length; failing > 0;) {
    const { side, order, depths, index } = rankings
      .map((ranking) => ({
        ...ranking,
        ...bestMove(ranking, costs, failing, walls.has(ranking.side) ? STEP_COST : SIDE_COST),
      }))
      .reduce((a, b) => (b.gain > a.gain ? b : a));
    walls.set(side, { ...side, dot: dots[index] });
    for (let i = 0; i < order.length && depths[order[i]] <= depths[index]; i++) {
      failing -= Number(costs[order[i]] === FAILS);
      costs[order[i]] = SHUT_OUT;
    }
  }
  return relaxed(dots, [...walls.values()]);
}

/** Each wall in turn goes back to the innermost failure that no other shuts out, or goes altogether. */
function relaxed(dots: readonly Dot[], start: readonly Wall[]): Wall[] {
  const failing = dots.filter(({ fails }) => fails);
  return start.reduce(
    (walls: Wall[], side) => {
      const others = walls.filter((wall) => !isSameSide(wall, side));
      const own = failing.filter((dot) => !others.some((wall) => isShutOut(dot, wall)));
      if (own.length === 0) return others;
      return [
        ...others,
        { ...side, dot: own.reduce((a, b) => (depthOf(side, b) > depthOf(side, a) ? b : a)) },
      ];
    },
    [...start],
  );
}

interface Wishes {
  /** The inputs that already have walls, and how many may have them in all. */
  readonly used: readonly string[];
  readonly most: number;
  /** The case that is most worth keeping. */
  readonly ordinary: Case;
}

export function bestWalls(
  all: readonly Dot[],
  inputs: readonly string[],
  { used: old, most, ordinary }: Wishes,
): Wall[] {
  const passing = spread(
    all.filter(({ fails, weight }) => !fails && weight > 0),
    MOST_WEIGHED,
  );
  const anchor = { point: ordinary, fails: false, weight: ORDINARY_SHARE * weightOf(passing) };
  const dots = [
    ...spread(
      all.filter(({ fails }) => fails),
      MOST_WEIGHED,
    ),
    ...passing,
    anchor,
  ];
  const rankings = inputs.flatMap((input) =>
    ([1, -1] as const).map((sign) => rankingOf(dots, { input, sign })),
  );
  const total = weightOf(dots);
  const boxFrom = (pool: readonly Ranking[]): { walls: Wall[]; worth: number } => {
    const walls = peel(dots, pool);
    const kept =
      weightOf(dots.filter((dot) => !walls.some((wall) => isShutOut(dot, wall)))) / total;
    const count = new Set([...old, ...walls.map(({ input }) => input)]).size;
    // A box that keeps little must not give that up to save a side.
    return {
      walls,
      worth:
        (kept * (1 - INPUT_COST) ** count * (1 - SIDE_COST) ** walls.length) /
        EXCESS_COST ** Math.max(count - most, 0),
    };
  };
  // The first steps are greedy, so the search is run again without each input that they chose.
  for (let best = boxFrom(rankings); ;) {
    const used = new Set([...old, ...best.walls.map(({ input }) => input)]);
    const pools = [...used]
      .filter((input) => !old.includes(input))
      .flatMap((dropped) => {
        const others = rankings.filter(({ side }) => side.input !== dropped);
        return [others, others.filter(({ side }) => used.has(side.input))];
      });
    const [rival] = pools
      .filter((pool) => pool.length > 0)
      .map(boxFrom)
      .sort((a, b) => b.worth - a.worth);
    if (!(rival?.worth > best.worth)) return best.walls;
    best = rival;
  }
}
