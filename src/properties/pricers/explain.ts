/** From a failing option to a round one, where the failure starts, its likely cause and its plots. */
import { nearestIn } from '../../core/ranges.js';
import type { Explanation, JudgeContext } from '../claim.js';
import type { Condition, Plot } from '../finding.js';
import { roundTo, type Onset } from '../locate.js';
import { completeCase, valueAt, type Case } from '../regime.js';
import type { Comparison } from './compare.js';
import { conditionOf, exampleOf } from './describe.js';
import { compareSheet, glanceAt, worstOf } from './judge-sheet.js';
import { likelyMistake } from './mistakes.js';
import { errorPlot, smilePlot } from './plots.js';
import { DAYS_PER_YEAR } from '../../core/days.js';
import { locateFailure, optionsAt, ordinaryCase } from './search.js';
import { wholeDays } from './sheet.js';
import type { Standard } from './standard.js';
import { suspectOf } from './suspects.js';

/** Points in a plot, and the deviations that its smile spans. */
const EFFORT = {
  exact: { points: 13, reach: 2 },
  simulated: { points: 5, reach: 1 },
};

const NEXT_TO_THE_MONEY = 0.5;
const OFF_THE_MONEY: Condition = {
  field: 'deviations',
  side: 'both',
  text: 'strikes off the money',
};

function smileAround(
  standard: Standard,
  point: Case,
  count: number,
  context: JudgeContext,
): Comparison[] {
  const { reach } = EFFORT[standard.sampling === 'none' ? 'exact' : 'simulated'];
  const ends = [Math.min(-reach, point.deviations), Math.max(reach, point.deviations)];
  const [min, max] = ends.map((end) => nearestIn(standard.box.deviations, end));
  const distances = Array.from({ length: count }, (_, i) => valueAt({ min, max }, i / (count - 1)));
  return glanceAt(standard, optionsAt(standard, point, distances), context);
}

/** Along the field that the failure needs most, from its ordinary value to the failing one. */
function onsetPlot(standard: Standard, point: Case, { field }: Onset, context: JudgeContext): Plot {
  const [min, max] = [ordinaryCase(standard)[field], point[field]].sort((a, b) => a - b);
  const logX = min > 0 && max > 3 * min;
  const { points } = EFFORT.exact;
  const values = Array.from({ length: points }, (_, i) => {
    const value = valueAt({ min, max, scale: logX ? 'log' : 'linear' }, i / (points - 1));
    return field === 'expiry' ? wholeDays(value) : value;
  });
  const along = [...new Set(values)];
  const seen = along.map(
    (value) => glanceAt(standard, optionsAt(standard, { ...point, [field]: value }), context)[0],
  );
  const isExpiry = field === 'expiry';
  const x = isExpiry ? along.map((expiry) => roundTo(expiry * DAYS_PER_YEAR, 8)) : along;
  const title = `The example's error, as ${field} moves`;
  return errorPlot(standard, { title, xLabel: isExpiry ? 'expiry (days)' : field, x, logX }, seen);
}

export function explain(
  standard: Standard,
  failing: Case,
  context: JudgeContext,
): Explanation | undefined {
  const judge = (point: Case): Comparison =>
    compareSheet(standard, optionsAt(standard, point), context)[0];
  const worst = judge(failing);
  const { point, onsets } = locateFailure(standard, failing, worst, context);
  const example = judge(point);
  // Chance may have led the search to a case in which a simulation is right.
  if (example.status !== 'fail' || worst.status !== 'fail') return undefined;

  const isExact = standard.sampling === 'none';
  const smile = smileAround(
    standard,
    point,
    EFFORT[isExact ? 'exact' : 'simulated'].points,
    context,
  );
  const cause = likelyMistake(
    standard,
    [smile, smileAround(standard, failing, 3, context)],
    context,
  );
  const failsAt = (deviations: number): boolean =>
    glanceAt(
      standard,
      optionsAt(standard, point, [nearestIn(standard.box.deviations, deviations)]),
      context,
    )[0].status === 'fail';
  const isBothSides = ({ field, threshold }: Onset): boolean =>
    field === 'deviations' && Math.abs(threshold) < NEXT_TO_THE_MONEY && failsAt(-point.deviations);
  const conditions = onsets
    .map((onset) => (isBothSides(onset) ? OFF_THE_MONEY : conditionOf(onset)))
    .reverse();
  const deviations = onsets.find(({ field }) => field === 'deviations')?.threshold ?? 0;
  // Where there is no value, a parameter is a likelier cause than the option's own terms.
  const hasValue = typeof example.reading !== 'string';
  const suspect = suspectOf(standard.model, hasValue ? conditions : conditions.toReversed(), {
    deviations,
    isSimulated: !isExact,
    isEverywhere:
      onsets.every(({ field }) => field === 'deviations') &&
      Math.abs(deviations) < NEXT_TO_THE_MONEY,
  });
  const moving = onsets.findLast(({ field }) => field !== 'deviations' && field !== 'put');
  const plots = [
    smilePlot(standard, "The example's smile", smile),
    ...(moving && isExact ? [onsetPlot(standard, point, moving, context)] : []),
  ];
  return {
    counterexample: {
      ...worstOf(standard, [example]).outcome,
      case: { ...completeCase(standard.model, point), strike: example.contract.strike },
    },
    finding: {
      conditions,
      example: exampleOf(standard, example),
      worst: exampleOf(standard, worst),
      ...(cause ? { cause } : suspect && { suspect }),
      plots,
    },
  };
}
