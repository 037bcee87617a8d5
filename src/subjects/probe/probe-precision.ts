/** Measures precision on as few calls as will show it. */
import { DOUBLE_PRECISION, type Precision } from '../../core/implementation.js';
import { fitPolynomial } from '../../numerics/least-squares.js';
import type { Declaration } from '../declaration.js';
import { areMidpoints, floatStep, measurePrecision, singlePrecision } from '../precision.js';
import type { SampleShape } from './samples.js';

/** So close together that a smile is a cubic across them to far better than single precision. */
const CLOSE_DEVIATIONS = Array.from({ length: 20 }, (_, i) => -0.6 + i / 1000);

/** Rounding a smooth curve moves it by half a step of the floats, and the fit adds a little. */
const STORED_SCATTER = 0.75;

/** A step is up to two roundings, and the largest scatter in a small sample is not the largest. */
const STEPS_PER_SCATTER = 8;

/** The largest departure from a smooth curve, in steps of the floats. */
function scatterOf(values: readonly number[]): number {
  const xs = values.map((_, i) => i / values.length);
  const cubic = fitPolynomial(xs, values, 3) ?? [];
  const smooth = xs.map((x) => cubic.reduceRight((sum, term) => sum * x + term, 0));
  return Math.max(...values.map((value, i) => Math.abs(value - smooth[i]) / floatStep(value))) || 0;
}

/** `seen` are answers already in hand; `valuesAt` asks for more. */
export function probePrecision(
  seen: readonly number[],
  valuesAt: (shape: SampleShape) => readonly number[],
  { target, returns, isRandom }: Declaration,
): Precision {
  const varies = new Set(seen).size > 2;
  if (varies && measurePrecision(seen) === DOUBLE_PRECISION) return DOUBLE_PRECISION;
  // Answers of another size tell decimals from significant digits.
  const values = [
    ...seen,
    ...valuesAt({ deviations: [-1.1, 0.3, 1.3], variant: 2, isQuiet: true }),
    ...valuesAt({ deviations: [-0.7, 0.2, 0.9], variant: 3 }),
  ];
  // Under a range that fixes the vol, an exact solver always gives that one round number.
  const isConstant = Math.max(...values) - Math.min(...values) < 1e-9 * values[0];
  if (target.role === 'solver' && (isConstant || areMidpoints(values))) return DOUBLE_PRECISION;
  const precision = measurePrecision(values);
  const isSingle = precision.relative === singlePrecision().relative;
  if (!isSingle || isRandom) return precision;
  const scatter = scatterOf(valuesAt({ deviations: CLOSE_DEVIATIONS }));
  // Prices in the money are as large as the forward, where room for the worst would hide real errors.
  const isVol = target.role !== 'solver' && returns !== 'price';
  return singlePrecision(
    isVol && scatter > STORED_SCATTER ? Infinity : STEPS_PER_SCATTER * scatter,
  );
}
