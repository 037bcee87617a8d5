/** What a reader should look for in code that differs from a formula, in plain sentences. */
import { quotingOf } from '../../../core/quoting.js';
import { spread } from '../../../numerics/statistics.js';
import type { Located, Onset } from '../../locate.js';
import type { Case } from '../../regime.js';
import { endsOf, nearestIn } from '../../../core/ranges.js';
import { differs, isJudged, isMissing, sizeOf, type Gap } from '../comparer.js';
import { deviationOf, moneynessRange } from '../options.js';
import type { CaseGap, Survey } from '../survey.js';
import type { Version } from '../versions.js';
import { digits, fieldName, gapText, inBasisPoints, listed, optionText } from '../wording.js';
import { describeCause } from './cause.js';
import { concentrationOf } from './concentration.js';
import { Difference } from './difference.js';
import { describeEdges } from './edges.js';
import { describeShape } from './shape.js';

export interface Diagnosis {
  /** The plainest case that differs. */
  readonly example?: Case;
  readonly sentences: string[];
}

/** Testing for rounding takes several calls, so only this many differences are sorted. */
const SORTED_GAPS = 240;

/** A kind of difference is probed once it has been seen this often. */
const LEAST_SEEN = 3;

/** How many missing values are followed back to ordinary inputs. */
const TRACED = 8;

const SHOWN_EXPIRIES = [1, 10];

/** Differences that scatter as the inputs move, and those that do not. Missing values are neither. */
export function sortDifferences(
  survey: Survey,
  version: Version,
  gaps: readonly CaseGap[],
): Record<'rounding' | 'real', CaseGap[]> & { share: number } {
  const apart = gaps.filter((gap) => differs(gap) && !isMissing(gap));
  const sample = spread(apart, SORTED_GAPS);
  const rounding = sample.filter((gap) => survey.comparer.isRounding(version, gap));
  const real = sample.filter((gap) => !rounding.includes(gap));
  const valued = gaps.filter((gap) => Number.isFinite(gap.severity)).length;
  return {
    rounding,
    real,
    share: real.length && (apart.length * real.length) / sample.length / valued,
  };
}

const worstOf = <T extends Gap>(gaps: readonly T[]): T =>
  gaps.reduce((a, b) => (b.severity > a.severity ? b : a));

function conditionsText({ regime }: Difference, onsets: readonly Onset[]): string {
  const conditions = onsets.map(({ field, side, threshold }) => {
    const name = fieldName(regime.model, field);
    const { min, max } = endsOf(regime.ranges[field]);
    if (threshold === 0 && field === 'moneyness') return 'the strike at the money';
    if (threshold === 0 || threshold === min || threshold === max)
      return `${name} = ${digits(threshold, 3)}`;
    return `${name} ${side === 'above' ? 'from' : 'up to'} ${digits(threshold, 3)}`;
  });
  return conditions.length > 0
    ? `with ${listed(conditions)}, all else ordinary`
    : 'even at ordinary inputs';
}

function describeSize(difference: Difference): string[] {
  const { ordinary, regime, gaps } = difference;
  const valued = gaps.filter((gap) => Number.isFinite(gap.severity));
  const expiries = new Set(SHOWN_EXPIRIES.map((expiry) => nearestIn(regime.ranges.expiry, expiry)));
  const sizes = [...expiries].flatMap((expiry) => {
    const point = { ...ordinary, expiry };
    const strikes = [-2, -1, 0, 1, 2].map((z) =>
      nearestIn(moneynessRange(regime, point), z * deviationOf(regime.model, point)),
    );
    const apart = strikes
      .map((moneyness) => difference.at({ ...point, moneyness }))
      .filter((gap) => differs(gap) && !isMissing(gap));
    return apart.length > 0
      ? `${inBasisPoints(Math.max(...apart.map(sizeOf)))} at ${digits(expiry)} year${expiry === 1 ? '' : 's'}`
      : [];
  });
  const worst = worstOf(valued);
  const onOrdinary =
    sizes.length > 0
      ? `On an ordinary smile, within two deviations, it is up to ${listed(sizes)}. `
      : '';
  return [
    `${onOrdinary}It reaches ${inBasisPoints(sizeOf(worst))} of ${quotingOf(difference.version.volType).volName}, at ${optionText(worst.option)}.`,
  ];
}

/** Beside a real difference, values that are lost only in odd corners are put down to it. */
function describeMissing(
  difference: Difference,
  missing: readonly CaseGap[],
  isAlone: boolean,
): Diagnosis[] {
  // Several causes may each lose values, so a few cases are followed back.
  const traced = spread(missing, TRACED).map(({ point }) => difference.simplest(point, isMissing));
  const keyOf = ({ onsets }: Located): string =>
    onsets.map(({ field, side }) => field + side).join();
  const distinct = traced.filter(
    (one, i) => traced.findIndex((other) => keyOf(other) === keyOf(one)) === i,
  );
  const plain = distinct.filter(({ onsets }) => onsets.length <= 1);
  const say = (where: string, { point }: Located): Diagnosis => ({
    example: point,
    sentences: [`It has no value ${where}: ${gapText(difference.at(point))}.`],
  });
  if (plain.length > 0) return plain.map((one) => say(conditionsText(difference, one.onsets), one));
  const mostly = concentrationOf(difference, missing);
  if (mostly) return [say(`at ${missing.length} options, mostly where ${mostly}`, distinct[0])];
  return distinct
    .sort((a, b) => a.onsets.length - b.onsets.length)
    .slice(0, Number(isAlone))
    .map((one) => say(conditionsText(difference, one.onsets), one));
}

function describeRounding(difference: Difference, rounding: readonly CaseGap[]): Diagnosis {
  const mostly = concentrationOf(difference, rounding);
  const text = `It loses digits${mostly ? `, mostly where ${mostly}` : ''}: the difference jumps about when the inputs barely move. Look for a subtraction of nearly equal numbers.`;
  const { point } = difference.simplest(worstOf(rounding).point, (gap) => !isMissing(gap));
  // The plainer case may have lost so few digits that it would be excused.
  const isHarmless = difference.survey.comparer.isHarmless(
    difference.version,
    difference.at(point),
  );
  return { example: isHarmless ? worstOf(rounding).point : point, sentences: [text] };
}

function describeReal(difference: Difference, real: readonly CaseGap[]): Diagnosis {
  // The worst case is wild. A middling one is followed back to ordinary inputs more surely.
  const start = real.toSorted((a, b) => a.severity - b.severity)[Math.floor(0.75 * real.length)];
  const { point, onsets } = difference.simplest(start.point, (gap) => !isMissing(gap));
  if (real.length < LEAST_SEEN)
    return { example: point, sentences: [`It shows ${conditionsText(difference, onsets)}.`] };
  const cause = describeCause(difference, real)?.text;
  const edges = describeEdges(difference, point);
  const sentences = [
    cause,
    ...(edges ? [edges] : describeShape(difference, real, point)),
    !edges && !cause && onsets.length > 0 && `It shows ${conditionsText(difference, onsets)}.`,
  ];
  return { example: point, sentences: sentences.filter((line) => typeof line === 'string') };
}

export function diagnose(survey: Survey, version: Version): Diagnosis {
  const difference = new Difference(survey, version);
  const { comparer } = survey;
  const { gaps } = difference;
  const { real, rounding } = sortDifferences(survey, version, gaps);
  const harmful = rounding.filter((gap) => !comparer.isNextToTheMoney(gap));
  // A real difference that changes sign looks like scatter, and wide scatter can look real.
  const isReal = real.length > 0 && harmful.length <= 2 * real.length;
  const parts = [
    ...(isReal ? [describeReal(difference, real)] : []),
    ...(harmful.length > real.length / 10 ? [describeRounding(difference, harmful)] : []),
    ...describeMissing(difference, gaps.filter(isMissing), !isReal),
  ];
  const hasSize = gaps.some((gap) => isJudged(gap) && differs(gap) && !isMissing(gap));
  return {
    example: parts[0]?.example,
    sentences: [
      ...parts.flatMap(({ sentences }) => sentences),
      ...(hasSize ? describeSize(difference) : []),
    ],
  };
}
