/** Where a difference vanishes, and how it grows from there. */
import type { Case } from '../../regime.js';
import { differs, isJudged, sizeOf, type Gap } from '../comparer.js';
import type { CaseGap } from '../survey.js';
import { digits, fieldName, listed } from '../wording.js';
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

function vanishesAt(
  difference: Difference,
  { field, value }: Zero,
  apart: readonly CaseGap[],
): boolean {
  const moved = apart
    .filter(({ point }) => point[field] !== value)
    .slice(0, WITNESSES.most)
    .map(({ point }) => difference.at({ ...point, [field]: value }))
    .filter(isJudged);
  const isCounterexample = apart.some(({ point }) => point[field] === value);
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

export function powerText(base: string, power: number): string {
  if (power === 1) return base;
  return `${/ /.test(base) && !base.endsWith(')') ? `(${base})` : base}^${digits(power)}`;
}

function dependsOn(difference: Difference, field: string, from: Case): boolean {
  const [here, there] = [from[field], from[field] * 0.7].map((value) =>
    difference.at({ ...from, [field]: value }),
  );
  const change = Math.abs(sizeOf(here) - sizeOf(there));
  const ownChange = Math.abs(here.ours - there.ours);
  return change > 0.01 * sizeOf(here) + 2 * here.noise && ownChange < here.allowed;
}

/** `apart` holds real differences, and `from` is a plain case among them. */
export function describeShape(
  difference: Difference,
  apart: readonly CaseGap[],
  from: Case,
): string[] {
  const { axes, regime } = difference;
  const name = (field: string): string => fieldName(regime.model, field);
  const zeros = specialValues(difference).filter((zero) => vanishesAt(difference, zero, apart));
  const limits = [
    ...axes.flatMap(([field]) => (field === 'forward' ? [] : { field, value: 0 })),
    ...zeros.filter(({ field, value }) => value !== 0 && field !== 'forward' && field !== 'expiry'),
  ];
  const powers = limits.map((limit) => ({ ...limit, power: powerAt(difference, limit, from) }));
  const factors = powers.flatMap(({ field, value, power }) =>
    power ? powerText(value === 0 ? name(field) : `(${value} - ${field})`, power) : [],
  );
  const inExpiry = powers.find(({ field }) => field === 'expiry')?.power;
  const places = [
    ...zeros.map(({ field, value }) =>
      field === 'moneyness' ? 'at the money' : `at ${field} = ${value}`,
    ),
    ...(Number(inExpiry) > 0 ? ['as the expiry goes to 0'] : []),
  ];
  const ignored = axes
    .filter(([field]) => dependsOn(difference, field, from))
    .map(([field]) => name(field));
  return [
    places.length > 0 && `It vanishes ${listed(places)}.`,
    inExpiry === 0 &&
      'It remains as the expiry goes to 0, so it is in the leading term, not only in a correction for expiry.',
    factors.length > 0 &&
      sizeOf(difference.at(from)) > SIGNAL_FOR_ALL * difference.at(from).noise &&
      `Where each is small, it goes as ${factors.join(' × ')}.`,
    ignored.length > 0 && `It changes with ${listed(ignored)}, where the formula does not.`,
  ].filter((line) => typeof line === 'string');
}
