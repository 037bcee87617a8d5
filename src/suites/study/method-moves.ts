/** How one method's results in one regime moved between two studies of the same points. */
import { OTHER_VERSION_BARS } from '../gate/compare-claims.js';
import type { ErrorSize, MethodStudy, RegimeStudy, StudyCell } from './study-result.js';
import { showBox, showExpiry } from './wording.js';

export interface Move {
  /** True if it got worse, which fails the gate. */
  readonly regression: boolean;
  readonly message: string;
}

export interface Setting {
  readonly regime: RegimeStudy;
  readonly sameEngines: boolean;
  /** The reference lacks a vol at as many points as before. */
  readonly sameGaps: boolean;
}

type Size = Pick<ErrorSize, 'bp' | 'noiseBp'>;

/** Stored errors have five digits, and their error bars two. */
const ROUNDING_SHARE = 0.001;

const COUNTED = {
  noValue: 'points with no value',
  butterfly: 'points with butterfly arbitrage',
  calendar: 'points with calendar arbitrage',
} as const;
type Counted = keyof typeof COUNTED;

/** An unresolved size is a bound that holds its noise already, so each noise counts twice. */
function exceeds({ sameEngines }: Setting, a: Size, b: Size): boolean {
  const bars = sameEngines ? 2 : OTHER_VERSION_BARS;
  return a.bp - b.bp > bars * (a.noiseBp + b.noiseBp) + ROUNDING_SHARE * b.bp;
}

export function move(what: string, before: number, after: number, unit = ''): Move {
  const regression = after > before;
  const message = `${what} ${regression ? 'grew' : 'fell'} from ${before} to ${after}${unit}`;
  return { regression, message };
}

function errorsOf({
  median,
  p95,
  worst,
  hedges,
}: MethodStudy): Record<string, Size | null | undefined> {
  return {
    'median error': median,
    'p95 error': p95,
    'worst error': worst,
    'worst error in delta': hedges?.delta.worst,
    'worst error in vega': hedges?.vega.worst,
  };
}

function errorMoves(setting: Setting, before: MethodStudy, after: MethodStudy): Move[] {
  const now = errorsOf(after);
  return Object.entries(errorsOf(before)).flatMap(([name, was]) => {
    const is = now[name];
    if (!was || !is || !(exceeds(setting, is, was) || exceeds(setting, was, is))) return [];
    return move(name, was.bp, is.bp, ' bp');
  });
}

/** A fault in one corner of the map need not move any quantile. */
function mapMoves(
  setting: Setting,
  before: MethodStudy,
  after: MethodStudy,
  compares: (was: StudyCell, is: StudyCell) => boolean = () => true,
): Move[] {
  const grown = after.map.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const earlier = before.map[row]?.[column];
      if (!earlier || !compares(earlier, cell)) return [];
      const [was, is] = [earlier, cell].map((c) => ({
        bp: c.worstBp ?? NaN,
        noiseBp: c.noiseBp ?? NaN,
      }));
      return exceeds(setting, is, was) ? [{ row, column, was: was.bp, is: is.bp }] : [];
    }),
  );
  if (grown.length === 0) return [];
  const [{ row, column, was, is }] = grown.sort((a, b) => b.is / b.was - a.is / a.was);
  const { expiries, deviations } = setting.regime;
  const where = `${showExpiry(expiries[row])} and ${deviations[column]} deviations`;
  const message = `the worst error grew in ${grown.length} of the map's cells, most at ${where}: from ${was} to ${is} bp`;
  return [{ regression: true, message }];
}

function rangeMoves(before: MethodStudy, after: MethodStudy): Move[] {
  return after.trust.flatMap((is) => {
    const was = before.trust.find(({ limitBp }) => limitBp === is.limitBp);
    if (!was || was.cells === is.cells) return [];
    const [from, to] = [was, is].map(({ box }) => (box ? showBox(box) : 'nowhere'));
    const message = `within ${is.limitBp} bp: was ${from}; is ${to}`;
    return { regression: is.cells < was.cells, message };
  });
}

function countMoves(before: MethodStudy, after: MethodStudy, names: readonly Counted[]): Move[] {
  return names
    .filter((name) => before[name].points !== after[name].points)
    .map((name) => move(COUNTED[name], before[name].points, after[name].points));
}

export function methodMoves(setting: Setting, before: MethodStudy, after: MethodStudy): Move[] {
  const gaps = countMoves(before, after, ['noValue']);
  // Another version may judge points that had no vol. Only a point judged in both says anything.
  if (!setting.sameEngines && (!setting.sameGaps || gaps.length > 0)) {
    return [...mapMoves(setting, before, after, (was, is) => was.draw === is.draw), ...gaps];
  }
  const errors = [...errorMoves(setting, before, after), ...mapMoves(setting, before, after)];
  // Another reference's error bars can tip a cell over a limit while no error has moved.
  const ranges = setting.sameEngines || errors.length > 0 ? rangeMoves(before, after) : [];
  return [...errors, ...ranges, ...gaps, ...countMoves(before, after, ['butterfly', 'calendar'])];
}
