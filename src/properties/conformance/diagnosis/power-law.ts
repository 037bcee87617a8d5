/** Reads a factor, measured at many options, as a product of powers of the inputs. */
import { getModel } from '../../../models/index.js';
import { dot, leastSquares } from '../../../numerics/least-squares.js';
import { median } from '../../../numerics/statistics.js';
import { applyShift, type Case } from '../../regime.js';
import type { Difference } from './difference.js';

interface PowerLaw {
  /** Its constant `factor`, and the power of each base that it holds. */
  readonly values: Record<string, number>;
  at(point: Case): number;
}

export interface SolvedFactor {
  readonly point: Case;
  readonly factor: number;
  /** Its relative error, from the code's precision. */
  readonly error: number;
}

/** A quantity that a factor may hold a power of. With `exponent`, that field multiplies the power. */
interface Base {
  readonly name: string;
  readonly exponent?: string;
  of(point: Case): number;
}

/** Powers are taken to be multiples of this. */
const POWER_STEP = 0.25;

/** A root on the wrong branch spoils a fit, so this share of the worst points goes, twice. */
const TRIMMED = 0.15;

/** Roots are found to about this, however precise the code is. */
const LEAST_ERROR = 1e-6;

export function basesOf(difference: Difference): Base[] {
  const { axes, regime } = difference;
  const isLognormal = getModel(regime.model).quoting.unitPower === 0;
  const exponents = axes
    .filter(([, { min, max }]) => min === 0 && max === 1)
    .map(([field]) => field);
  const levels: Base[] = [
    ...(axes.some(([field]) => field === 'forward')
      ? [{ name: 'F', of: (point: Case) => applyShift(point).forward }]
      : []),
    { name: '(K/F)', of: ({ moneyness }) => Math.exp(moneyness) },
  ];
  const plain = axes.flatMap(([field, { min, max, scale }]): Base[] => {
    if (field === 'forward') return [];
    const isFraction = field !== 'moneyness' && scale !== 'log' && max > 0.9 && max <= 1;
    return [
      { name: difference.symbolOf(field), of: (point) => point[field] },
      ...(isFraction ? [{ name: `(1 - ${field})`, of: (point: Case) => 1 - point[field] }] : []),
      ...(isFraction && min < 0
        ? [{ name: `(1 + ${field})`, of: (point: Case) => 1 + point[field] }]
        : []),
    ];
  });
  if (!isLognormal) return plain;
  return [
    ...plain,
    ...levels,
    ...exponents.flatMap((exponent) => levels.map((level) => ({ ...level, exponent }))),
  ];
}

export function logsOf(bases: readonly Base[], point: Case): number[] {
  return bases.map(
    ({ of, exponent }) => Math.log(Math.abs(of(point))) * (exponent ? point[exponent] : 1),
  );
}

function fitPowers(
  bases: readonly Base[],
  measured: readonly SolvedFactor[],
): number[] | undefined {
  let points = measured.map(({ point, factor, error }) => ({
    row: [...logsOf(bases, point), 1],
    value: Math.log(Math.abs(factor)),
    weight: 1 / Math.max(error, LEAST_ERROR),
  }));
  for (let round = 0; ; round++) {
    const fit = leastSquares(
      points.map(({ row }) => row),
      points.map(({ value }) => value),
      points.map(({ weight }) => weight),
    );
    if (!fit || round === 2)
      return fit?.coefficients.slice(0, -1).map((p) => Math.round(p / POWER_STEP) * POWER_STEP);
    const miss = ({ row, value }: (typeof points)[number]): number =>
      Math.abs(dot(row, fit.coefficients) - value);
    points = points
      .toSorted((a, b) => miss(a) - miss(b))
      .slice(0, Math.ceil((1 - TRIMMED) * points.length));
  }
}

/** Candidates to be tried on the code, the simplest first: constants, then a product of powers. */
export function factorsFor(bases: readonly Base[], measured: readonly SolvedFactor[]): PowerLaw[] {
  const usable = measured.filter(({ factor }) => factor !== 0);
  const fitted = usable.length > 1.5 * bases.length ? fitPowers(bases, usable) : undefined;
  const laws = [bases.map(() => 0), ...(fitted?.some((power) => power !== 0) ? [fitted] : [])];
  const byError = usable.toSorted((a, b) => a.error - b.error);
  const sharpest = byError.slice(0, Math.ceil(byError.length / 2));
  return laws.flatMap((powers) => {
    const size = (point: Case): number =>
      Math.exp(
        dot(
          logsOf(bases, point).map((log, i) => (powers[i] === 0 ? 0 : log)),
          powers,
        ),
      );
    // A term that is only ever squared hides the sign of an odd power.
    const sign = (point: Case): number =>
      bases.reduce(
        (product, { of }, i) =>
          product * (Math.abs(powers[i] % 2) === 1 ? Math.sign(of(point)) : 1),
        1,
      );
    const scales = [
      median(sharpest.map(({ point, factor }) => Math.abs(factor) / size(point))),
      median(sharpest.map(({ point, factor }) => factor / (sign(point) * size(point)))),
    ].filter(Number.isFinite);
    const rounded = [2, 4, 7].flatMap((count) =>
      scales.map((scale) => Number(scale.toPrecision(count))),
    );
    const held = bases.flatMap(({ name, exponent }, i) =>
      powers[i] === 0 ? [] : [[exponent ? `${name}^${exponent}` : name, powers[i]]],
    );
    return [...new Set([...(held.length === 0 ? [0, -1] : []), ...rounded])].map((factor) => ({
      values: { factor, ...Object.fromEntries(held) },
      at: (point: Case) => factor * sign(point) * size(point),
    }));
  });
}
