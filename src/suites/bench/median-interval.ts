import type { Timing } from './bench-result.js';

/** The chance that the true median lies outside the interval, on each side. */
const TAIL = 0.005;

/**
 * The median with a 99% interval from order statistics, which assumes no distribution: timings are
 * skewed. Fewer than 8 samples cannot reach 99%, and give their whole range. At most 1000 samples.
 */
export function medianInterval(samples: readonly number[]): Timing {
  const sorted = samples.toSorted((a, b) => a - b);
  const n = sorted.length;
  // Leaving out `skip` samples at one end misses with the chance P(Binomial(n, 1/2) <= skip).
  let skip = 0;
  let term = n * 2 ** -n;
  for (let miss = 2 ** -n + term; miss <= TAIL; miss += term) {
    skip++;
    term *= (n - skip) / (skip + 1);
  }
  const median = (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2;
  return { median, low: sorted[skip], high: sorted[n - 1 - skip], samples: n };
}
