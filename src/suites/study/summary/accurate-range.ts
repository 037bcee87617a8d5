/** The largest box of expiries and strikes around the money in which a method keeps to a limit. */
import type { Grid } from '../plan/draws.js';
import {
  isJudged,
  placeOf,
  pointOf,
  surelyWithin,
  type Measured,
  type PointError,
} from './point-errors.js';
import type { StudyPoint, AccurateRange } from '../study-result.js';
import { showBox } from '../wording.js';

/** Rows and columns of the grid, ends included. */
interface Block {
  readonly first: number;
  readonly last: number;
  readonly left: number;
  readonly right: number;
}

type Box = NonNullable<AccurateRange['box']>;
type Place = Pick<StudyPoint, 'expiry' | 'deviations'>;

export interface RangeEvidence {
  readonly grid: Grid;
  /** The errors of every swept draw in one cell. */
  inCell(row: number, column: number): readonly PointError[];
  readonly fresh: readonly (Measured & { readonly points: readonly PointError[] })[];
  readonly pricer: string;
}

const cellsIn = ({ first, last, left, right }: Block): number =>
  (last - first + 1) * (right - left + 1);

/** Of two with as many cells, the one that reaches the longer expiry. */
function largest(blocks: readonly Block[]): Block | undefined {
  return blocks.toSorted((a, b) => cellsIn(b) - cellsIn(a) || b.last - a.last)[0];
}

function largestGoodBlock(good: readonly boolean[][], money: number): Block | undefined {
  const blocks: Block[] = [];
  for (let first = 0; first < good.length; first++) {
    let [left, right] = [0, good[first].length - 1];
    for (let last = first; good[last]?.[money]; last++) {
      left = Math.max(left, good[last].lastIndexOf(false, money) + 1);
      right = Math.min(right, [...good[last], false].indexOf(false, money) - 1);
      blocks.push({ first, last, left, right });
    }
  }
  return largest(blocks);
}

function boxOf({ expiries, deviations }: Grid, { first, last, left, right }: Block): Box {
  return {
    minExpiry: expiries[first],
    maxExpiry: expiries[last],
    minDeviations: deviations[left],
    maxDeviations: deviations[right],
  };
}

function contains(box: Box, { expiry, deviations }: Place): boolean {
  const inTime = expiry >= box.minExpiry && expiry <= box.maxExpiry;
  return inTime && deviations >= box.minDeviations && deviations <= box.maxDeviations;
}

/** What is left of a block that holds `place`, after the cheapest cut that leaves it out. */
function without(grid: Grid, block: Block, place: Place, money: number): Block | undefined {
  const cuts = [
    { ...block, last: grid.expiries.findLastIndex((expiry) => expiry < place.expiry) },
    { ...block, first: grid.expiries.findLastIndex((expiry) => expiry <= place.expiry) + 1 },
    { ...block, right: grid.deviations.findLastIndex((z) => z < place.deviations) },
    { ...block, left: grid.deviations.findLastIndex((z) => z <= place.deviations) + 1 },
  ];
  return largest(cuts.filter((c) => c.first <= c.last && c.left <= money && money <= c.right));
}

function describe({ status, box, freshDraws }: Omit<AccurateRange, 'text'>): string {
  if (!box) return 'nowhere';
  const draws = `${freshDraws} further draw${freshDraws === 1 ? '' : 's'}`;
  if (status === 'confirmed') return `${showBox(box)} (confirmed on ${draws})`;
  if (status === 'shrunk') return `${showBox(box)} (cut by a breach, then held on ${draws})`;
  return `${showBox(box)} (not confirmed: no further draw could be judged in it)`;
}

/** A cell in which the reference cannot vouch for every draw is left out, never assumed good. */
export function accurateRange(evidence: RangeEvidence, limitBp: number): AccurateRange {
  const { grid } = evidence;
  const within = (found: PointError): boolean => surelyWithin(found, limitBp);
  const distances = grid.deviations.map(Math.abs);
  const money = distances.indexOf(Math.min(...distances));
  const good = grid.expiries.map((_, row) =>
    grid.deviations.map((_, column) => evidence.inCell(row, column).every(within)),
  );

  let block = largestGoodBlock(good, money);
  let breach: StudyPoint | undefined;
  let freshDraws = 0;
  for (const draw of evidence.fresh) {
    let [judged, cut] = [false, false];
    for (const found of draw.points.filter(isJudged)) {
      const place = placeOf(draw.surface, found.point);
      if (!block || !contains(boxOf(grid, block), place)) continue;
      judged = true;
      if (within(found)) continue;
      cut = true;
      breach = pointOf(draw, found.point, evidence.pricer);
      block = without(grid, block, place, money);
    }
    // A draw that shaped the box is no independent witness of it, nor is any before it.
    freshDraws = cut ? 0 : freshDraws + Number(judged);
  }

  const status = !block ? 'none' : breach ? 'shrunk' : freshDraws > 0 ? 'confirmed' : 'unconfirmed';
  const region: Omit<AccurateRange, 'text'> = {
    limitBp,
    status,
    box: block ? boxOf(grid, block) : null,
    cells: block ? cellsIn(block) : 0,
    freshDraws,
    ...(breach && { breach }),
  };
  return { ...region, text: describe(region) };
}
