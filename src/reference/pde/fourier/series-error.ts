/**
 * The error of Filon's rule on n Gauss-Legendre nodes. The rule is exact for a term of degree
 * 2n - 1 - j against the wave's term of degree j, so a slow wave gains up to n degrees of decay.
 */

/** The series' decay is measured over this many terms. */
const SPAN = 4;
/** Until the last terms are under this share of the largest, the nodes may be missing a wave. */
const CONVERGED = 0.1;
/** Rounding looks like a series that never falls, and must not be magnified without end. */
const MOST_LEFT_OUT = 40;

export interface SeriesTail {
  readonly count: number;
  /** The integral's error if nothing is gained. */
  readonly size: number;
  /** The ratio of one term to the one before, at most 1. */
  readonly decay: number;
}

/**
 * Moments from 0 to 1 are finite, so the transform has no singularity nearer than u = i/2. One that
 * lies there makes the series decay like this, and may be too faint to show in the terms at hand.
 */
function slowestDecay(start: number, end: number): number {
  const semiMajor = (Math.hypot(start, 1 / 2) + Math.hypot(end, 1 / 2)) / (end - start);
  return 1 / (semiMajor + Math.sqrt(Math.max(semiMajor ** 2 - 1, 0)));
}

/** From complex Legendre coefficients, stored side by side. */
export function seriesTail(series: Float64Array, start: number, end: number): SeriesTail {
  const count = series.length / 2;
  const terms = Array.from({ length: count }, (_, n) =>
    Math.hypot(series[2 * n], series[2 * n + 1]),
  );
  const pairBefore = (n: number): number => terms[n - 2] + terms[n - 1];
  const slowest = slowestDecay(start, end);
  // The terms that are left out alias onto the last two, and may all but cancel them.
  const last = Math.max(pairBefore(count), pairBefore(count - 2) * slowest ** 2);
  const largest = Math.max(...terms);
  if (!(last < CONVERGED * largest)) return { count, size: (end - start) * largest, decay: 1 };

  const measured = Math.min((last / pairBefore(count - SPAN)) ** (1 / SPAN) || 0, 1);
  const leftOut = Math.min((1 - Math.min(measured, slowest)) ** -2, MOST_LEFT_OUT);
  return {
    count,
    size: (leftOut * (end - start) * last) / count,
    decay: Math.max(measured, slowest),
  };
}

/** Against a wave that turns through twice `halfTurn` radians across the panel. */
export function filonError({ count, size, decay }: SeriesTail, halfTurn: number): number {
  let worst = 0;
  for (let j = 0, waveTerm = 1; j <= count; j++, waveTerm *= halfTurn / (2 * j - 1)) {
    worst = Math.max(worst * decay, Math.min(waveTerm, 1));
  }
  return size * worst;
}
