/** What can be said of an error whose cause is unknown: its sign, and how its size behaves. */
import { mean, median, standardDeviation } from '../../numerics/statistics.js';
import type { Shape } from './assessment.js';
import type { Mark } from './compare.js';

/** A trait is told if this share of the wrong answers has it. */
const MOST = 0.9;

/** Sizes within this share of their median are much the same. */
const ALIKE = 0.1;

const LEAST_ANSWERS = 5;
const LEAST_CORRELATION = 0.7;

/** In standard errors of a rank correlation, for the best of ten inputs. */
const BEYOND_CHANCE = 3.5;

function commonValue(values: readonly number[]): number | undefined {
  const middle = median(values);
  const alike = values.filter((value) => Math.abs(value / middle - 1) <= ALIKE);
  return values.length >= LEAST_ANSWERS && alike.length >= MOST * values.length
    ? middle
    : undefined;
}

/** Equal values share a rank. */
function ranks(values: readonly number[]): number[] {
  const rankOf = new Map(values.toSorted((a, b) => a - b).map((value, rank) => [value, rank]));
  return values.map((value) => Number(rankOf.get(value)));
}

function rankCorrelation(xs: readonly number[], ys: readonly number[]): number {
  const [a, b] = [ranks(xs), ranks(ys)];
  const [centreA, centreB] = [mean(a), mean(b)];
  const product = mean(a.map((rank, i) => (rank - centreA) * (b[i] - centreB)));
  return product / (standardDeviation(a) * standardDeviation(b)) || 0;
}

function signOf(example: Mark, valued: readonly Mark[]): Shape['sign'] {
  const high = valued.filter(({ gap }) => gap > 0).length / valued.length;
  if (high >= MOST && example.gap >= 0) return 'high';
  return high <= 1 - MOST && example.gap <= 0 ? 'low' : 'both';
}

export function shapeOf(example: Mark, marks: readonly Mark[], inputs: readonly string[]): Shape {
  const valued = marks.filter(({ reason }) => reason === undefined);
  if (valued.length === 0) return { sign: 'no-value' };
  const sign = signOf(example, valued);
  const sized = valued.filter(({ basisPoints }) => basisPoints !== undefined);
  const errors = sized.map(({ basisPoints = 0 }) => basisPoints);
  const basisPoints = commonValue(errors);
  if (basisPoints !== undefined) return { sign, basisPoints };
  const share = commonValue(valued.map(({ gap, size }) => gap / size));
  if (share !== undefined) return { sign, share };
  if (sized.length < 2 * LEAST_ANSWERS) return { sign };
  const [closest] = inputs
    .map((input) => ({
      input,
      correlation: rankCorrelation(
        sized.map((mark) => mark.case[input] ?? 0),
        errors.map(Math.abs),
      ),
    }))
    .sort((a, b) => Math.abs(b.correlation) - Math.abs(a.correlation));
  if (!closest) return { sign };
  // The strikes of one case are one observation of any other input.
  const values = new Set(sized.map((mark) => mark.case[closest.input])).size;
  if (
    Math.abs(closest.correlation) < Math.max(LEAST_CORRELATION, BEYOND_CHANCE / Math.sqrt(values))
  )
    return { sign };
  return {
    sign,
    trend: { input: closest.input, side: closest.correlation > 0 ? 'above' : 'below' },
  };
}
