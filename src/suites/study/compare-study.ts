/** The accuracy gate: a pure comparison of two studies. */
import type { GateRules } from '../gate/compare-claims.js';
import { sameData } from '../gate/same-data.js';
import { methodMoves, move, type Move } from './method-moves.js';
import type { RegimeStudy, StudyResult } from './study-result.js';

export interface StudyComparison {
  /** Each id is `method/regime`, or a regime's own. */
  readonly changes: (Move & { readonly id: string })[];
  /** What could not be compared, and why. */
  readonly notes: string[];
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
  const [was, is] = pair.map(({ draws, expiries, deviations, reference, volType = 'black' }) => {
    return [draws, expiries, deviations, reference.tolerance, volType];
  });
  return sameData(was, is);
}

/** No two sound references are this many tolerances apart. */
const CORRECTED_TOLERANCES = 100;

/** Whether some worst point, priced in both runs, shows that the reference's vol there has moved. */
function wasCorrected(before: RegimeStudy, after: RegimeStudy): boolean {
  const [was, is] = [before, after].map(({ methods }) =>
    methods.flatMap((m) => m.worstPoint ?? []),
  );
  const allowed = CORRECTED_TOLERANCES * after.reference.tolerance;
  return was.some(({ params, strike, expiry, referenceVol }) =>
    is.some(
      (now) =>
        sameData([now.params, now.strike, now.expiry], [params, strike, expiry]) &&
        Math.abs(now.referenceVol - referenceVol) > allowed,
    ),
  );
}

function obstacleTo(before: RegimeStudy, after: RegimeStudy, rules: GateRules): string | undefined {
  if (!samePoints(before, after)) return 'the seed, size, tolerance, ranges or kind of vol differ';
  const corrected = !rules.sameEngines && wasCorrected(before, after);
  return corrected ? "the reference's vols have been corrected since" : undefined;
}

export function compareStudy(
  baseline: StudyResult,
  current: StudyResult,
  rules: GateRules,
): StudyComparison {
  if (baseline.part || current.part) {
    return { changes: [], notes: ['a shard has no errors to compare until it is merged'] };
  }
  const changes: StudyComparison['changes'] = [];
  const add = (id: string, moves: readonly Move[]): number =>
    changes.push(...moves.map((found) => ({ id, ...found })));
  const gone = [{ regression: true, message: 'it has disappeared from the study' }];
  const incomparable = new Map<string, string[]>();
  for (const before of baseline.regimes) {
    const after = current.regimes.find(({ id }) => id === before.id);
    if (!after) {
      add(before.id, gone);
      continue;
    }
    const obstacle = obstacleTo(before, after, rules);
    if (obstacle) incomparable.set(obstacle, [...(incomparable.get(obstacle) ?? []), after.id]);
    else if (rules.sameEngines) add(after.id, referenceMoves(before, after, rules.workRatio));
    const setting = {
      regime: after,
      sameEngines: rules.sameEngines,
      sameGaps: before.reference.missing === after.reference.missing,
    };
    for (const was of before.methods) {
      const is = after.methods.find(({ method }) => method === was.method);
      const id = `${was.method}/${after.id}`;
      if (!is) add(id, gone);
      else if (!obstacle) add(id, methodMoves(setting, was, is));
    }
  }
  const notes = [...incomparable].map(
    ([obstacle, ids]) => `errors are not comparable, as ${obstacle}, in ${ids.join(', ')}`,
  );
  return { changes, notes };
}
