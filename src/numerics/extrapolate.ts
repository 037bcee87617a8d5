/** Polynomial extrapolation of noisy values to step zero, with an estimate of its own error. */

export interface Samples {
  /** Positive and falling. */
  readonly steps: readonly number[];
  readonly values: readonly number[];
  readonly noise: readonly number[];
}

export interface Limit {
  readonly value: number;
  /** Propagated noise plus the truncation estimate. Infinite with too few values. */
  readonly uncertainty: number;
  /** How far finer values stray, beyond all uncertainty, from the series that fits some window best. */
  readonly misfit: number;
}

/** `degree + 1` consecutive samples from `first` on. */
interface Window {
  readonly first: number;
  readonly degree: number;
}

const MAX_DEGREE = 7;

/** Neighbouring estimates can be close by accident, so their gap counts this many times. */
const TRUNCATION_SAFETY = 4;

function polynomialAt(
  step: number,
  { steps, values, noise }: Samples,
  { first, degree }: Window,
): { value: number; noise: number } {
  const estimate = { value: 0, noise: 0 };
  for (let i = first; i <= first + degree; i++) {
    let weight = 1;
    for (let j = first; j <= first + degree; j++) {
      if (j !== i) weight *= (steps[j] - step) / (steps[j] - steps[i]);
    }
    estimate.value += weight * values[i];
    estimate.noise += Math.abs(weight) * noise[i];
  }
  return estimate;
}

/** Checked against three other estimates: a point dropped at either end, and one point coarser. */
function limitFrom(samples: Samples, { first, degree }: Window): Omit<Limit, 'misfit'> {
  const { value, noise } = polynomialAt(0, samples, { first, degree });
  const gaps = [
    { first, degree: degree - 1 },
    { first: first + 1, degree: degree - 1 },
    { first: first - 1, degree },
  ].map((other) => Math.abs(polynomialAt(0, samples, other).value - value));
  return { value, uncertainty: noise + TRUNCATION_SAFETY * Math.max(...gaps) };
}

function misfitOf(samples: Samples, window: Window): number {
  const { steps, values, noise } = samples;
  let misfit = 0;
  for (let i = window.first + window.degree + 1; i < steps.length; i++) {
    const predicted = polynomialAt(steps[i], samples, window).value;
    misfit = Math.max(misfit, Math.abs(values[i] - predicted) - noise[i]);
  }
  return misfit;
}

/**
 * The limit of the values as the step goes to zero, assuming a power series in the step. Every
 * window is tried: coarse ones suffer from truncation, fine ones from noise, the least uncertain wins.
 */
export function extrapolateToZero(samples: Samples): Limit {
  let best = { value: 0, uncertainty: Infinity };
  let smoothest = { uncertainty: Infinity, misfit: 0 };
  for (let degree = 1; degree <= MAX_DEGREE; degree++) {
    for (let first = 1; first + degree < samples.steps.length; first++) {
      const { value, uncertainty } = limitFrom(samples, { first, degree });
      const misfit = misfitOf(samples, { first, degree });
      if (uncertainty < smoothest.uncertainty) smoothest = { uncertainty, misfit };
      // A turning point on coarse steps looks like a limit, until finer values leave it.
      const widened = uncertainty + TRUNCATION_SAFETY * misfit;
      if (widened < best.uncertainty) best = { value, uncertainty: widened };
    }
  }
  return { ...best, misfit: Math.max(smoothest.misfit - smoothest.uncertainty, 0) };
}
