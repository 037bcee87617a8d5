/** Where a difference vanishes, and how it grows from there. */
import type { Departure } from '../../examiner/assessment.js';
import type { Case } from '../../regime.js';
import { differs, isJudged, sizeOf, type Gap } from '../comparer.js';
import type { Difference } from './difference.js';

/** How many differing cases must agree at a value before the difference is said to vanish there. */
const WITNESSES = { most: 12, least: 4 };

/** Shares of the way from a limit to the case, at which a power is read off. */
const APPROACH = [1 / 8, 1 / 16, 1 / 32];

/** A slope may miss a whole power by this much. Half powers are rare, and must be met more nearly. */
const POWER_SLACK = { whole: 0.15, half: 0.02 };

/** A power can be read only from differences this far above the noise. */
const SIGNAL = 10;

/** With less, only the slowest powers could be read, and their product would mislead. */
const SIGNAL_FOR_ALL = 1e5;

interface Zero {
  readonly field: string;
  readonly value: number;
}

/** The round values that a field can take: the ends of an exponent, no correlation, the money. */
function specialValues({ axes }: Difference): Zero[] {
  return axes.flatMap(([field, { min, max, scale }]) => {
    const values =
      field === 'forward' || field === 'expiry' || (scale !== 'log' && max === 1) ? [0, 1] : [0];
    return values
      .filter((value) => min <= value && value <= max)
      .map((value) => ({ field, value }));
  });
}

function vanishesAt(difference: Difference, { field, value }: Zero): boolean {
  const moved = difference.real
    .filter(({ point }) => point[field] !== value)
    .slice(0, WITNESSES.most)
    .map(({ point }) => difference.at({ ...point, [field]: value }))
    .filter(isJudged);
  const isCounterexample = difference.real.some(({ point }) => point[field] === value);
  return !isCounterexample && moved.length >= WITNESSES.least && !moved.some(differs);
}

/** The power of the distance from `value` that the difference goes as, if it is a clear one. */
function powerAt(difference: Difference, { field, value }: Zero, from: Case): number | undefined {
  const gaps = APPROACH.map((share) =>
    difference.at({ ...from, [field]: value + share * (from[field] - value) }),
  );
  const isClear = (gap: Gap): boolean => sizeOf(gap) > SIGNAL * gap.noise;
  if (from[field] === value || !gaps.every(isClear)) return undefined;
  const slopes = gaps.slice(1).map((gap, i) => Math.log2(sizeOf(gaps[i]) / sizeOf(gap)));
  const power = Math.round(2 * slopes[1]) / 2;
  const slack = Number.isInteger(power) ? POWER_SLACK.whole : POWER_SLACK.half;
  return slopes.every((slope) => Math.abs(slope - power) < slack) ? power : undefined;
}

function dependsOn(difference: Difference, field: string, from: Case): boolean {
  const [here, there] = [from[field], from[field] * 0.7].map((value) =>
    difference.at({ ...from, [field]: value }),
  );
  const change = Math.abs(sizeOf(here) - sizeOf(there));
  const ownChange = Math.abs(here.ours - there.ours);
  return change > 0.01 * sizeOf(here) + 2 * here.noise && ownChange < here.allowed;
}

/** `from` is a plain case that differs. */
export function growthOf(
  difference: Difference,
  from: Case,
): Pick<Departure, 'zeros' | 'powers' | 'hasAllPowers' | 'foreign'> {
  const fields = difference.axes.map(([field]) => field);
  const zeros = specialValues(difference).filter((zero) => vanishesAt(difference, zero));
  const limits = [
    ...fields.flatMap((field) => (field === 'forward' ? [] : { field, value: 0 })),
    ...zeros.filter(({ field, value }) => value !== 0 && field !== 'forward' && field !== 'expiry'),
  ];
  const named = ({ field, value }: Zero): Departure['zeros'][number] => ({
    input: difference.symbolOf(field),
    value,
  });
  return {
    zeros: zeros.map(named),
    powers: limits.flatMap((limit) => {
      const power = powerAt(difference, limit, from);
      return power === undefined ? [] : { ...named(limit), power };
    }),
    hasAllPowers: sizeOf(difference.at(from)) > SIGNAL_FOR_ALL * difference.at(from).noise,
    foreign: fields
      .filter((field) => dependsOn(difference, field, from))
      .map((field) => difference.symbolOf(field)),
  };
}
