/** The accuracy gate: a pure comparison of two studies. */
import { isDeepStrictEqual } from 'node:util';
import type { ErrorSize, MethodStudy, RegimeStudy, StudyResult } from './study-result.js';
import { showBox, showExpiry } from './wording.js';

interface Move {
  /** True if it got worse, which fails the gate. */
  readonly regression: boolean;
  readonly message: string;
}

export interface StudyComparison {
  /** Each id is `method/regime`, or a regime's own. */
  readonly changes: (Move & { readonly id: string })[];
  /** What could not be compared, and why. */
  readonly notes: string[];
}

type Size = Pick<ErrorSize, 'bp' | 'noiseBp'>;

/** Stored errors have five digits, and their error bars two. */
const ROUNDING_SHARE = 0.001;

const COUNTED = {
  noValue: 'points with no value',
  butterfly: 'points with butterfly arbitrage',
  calendar: 'points with calendar arbitrage',
} as const;

/** An unresolved size is a bound that holds its noise already, so each noise counts twice. */
function exceeds(a: Size, b: Size): boolean {
  return a.bp - b.bp > 2 * (a.noiseBp + b.noiseBp) + ROUNDING_SHARE * b.bp;
}

function move(what: string, before: number, after: number, unit = ''): Move {
  const regression = after > before;
  const message = `${what} ${regression ? 'grew' : 'fell'} from ${before} to ${after}${unit}`;
  return { regression, message };
}

function errorMoves(before: MethodStudy, after: MethodStudy): Move[] {
  return (['median', 'p95', 'worst'] as const).flatMap((name) => {
    const [was, is] = [before[name], after[name]];
    if (!was || !is || !(exceeds(is, was) || exceeds(was, is))) return [];
    return move(`${name} error`, was.bp, is.bp, ' bp');
  });
}

/** A fault in one corner of the map need not move any quantile. */
function mapMoves(regime: RegimeStudy, before: MethodStudy, after: MethodStudy): Move[] {
  const grown = after.map.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const [was, is] = [before.map[row]?.[column], cell].map((c) => ({
        bp: c?.worstBp ?? NaN,
        noiseBp: c?.noiseBp ?? NaN,
      }));
      return exceeds(is, was) ? [{ row, column, was: was.bp, is: is.bp }] : [];
    }),
  );
  if (grown.length === 0) return [];
  const [{ row, column, was, is }] = grown.sort((a, b) => b.is / b.was - a.is / a.was);
  const where = `${showExpiry(regime.expiries[row])} and ${regime.deviations[column]} deviations`;
  const message = `the worst error grew in ${grown.length} of the map's cells, most at ${where}: from ${was} to ${is} bp`;
  return [{ regression: true, message }];
}

function trustMoves(before: MethodStudy, after: MethodStudy): Move[] {
  return after.trust.flatMap((is) => {
    const was = before.trust.find(({ limitBp }) => limitBp === is.limitBp);
    if (!was || was.cells === is.cells) return [];
    const [from, to] = [was, is].map(({ box }) => (box ? showBox(box) : 'nowhere'));
    const message = `within ${is.limitBp} bp: was ${from}; is ${to}`;
    return { regression: is.cells < was.cells, message };
  });
}

function methodMoves(regime: RegimeStudy, before: MethodStudy, after: MethodStudy): Move[] {
  const counts = (Object.keys(COUNTED) as (keyof typeof COUNTED)[])
    .filter((name) => before[name].points !== after[name].points)
    .map((name) => move(COUNTED[name], before[name].points, after[name].points));
  return [
    ...errorMoves(before, after),
    ...mapMoves(regime, before, after),
    ...trustMoves(before, after),
    ...counts,
  ];
}

function referenceMoves(before: RegimeStudy, after: RegimeStudy, workRatio: number): Move[] {
  const [was, is] = [before.reference, after.reference];
  const [less, more] = [was.work.amount, is.work.amount].sort((a, b) => a - b);
  return [
    more > workRatio * less && move(is.work.unit, was.work.amount, is.work.amount),
    was.missing !== is.missing && move('points with no reference vol', was.missing, is.missing),
  ].filter((found) => found !== false);
}

function samePoints(...pair: [RegimeStudy, RegimeStudy]): boolean {
  const [was, is] = pair.map(({ draws, expiries, deviations, reference }) => {
    return [draws, expiries, deviations, reference.tolerance];
  });
  return isDeepStrictEqual(was, is);
}

export function compareStudy(
  baseline: StudyResult,
  current: StudyResult,
  workRatio: number,
): StudyComparison {
  if (baseline.part || current.part) {
    return { changes: [], notes: ['a shard has no errors to compare until it is merged'] };
  }
  const changes: StudyComparison['changes'] = [];
  const add = (id: string, moves: readonly Move[]): number =>
    changes.push(...moves.map((found) => ({ id, ...found })));
  const gone = [{ regression: true, message: 'it has disappeared from the study' }];
  const incomparable: string[] = [];
  for (const before of baseline.regimes) {
    const after = current.regimes.find(({ id }) => id === before.id);
    if (!after) {
      add(before.id, gone);
      continue;
    }
    const comparable = samePoints(before, after);
    if (comparable) add(after.id, referenceMoves(before, after, workRatio));
    else incomparable.push(after.id);
    for (const was of before.methods) {
      const is = after.methods.find(({ method }) => method === was.method);
      const id = `${was.method}/${after.id}`;
      if (!is) add(id, gone);
      else if (comparable) add(id, methodMoves(after, was, is));
    }
  }
  const note = `errors are not comparable, as the seed, size, tolerance or ranges differ, in ${incomparable.join(', ')}`;
  return { changes, notes: incomparable.length > 0 ? [note] : [] };
}
