/** A lognormal forward of total variance v has K(s) = v s (s - 1) / 2. */
import type { Transform, TransformValue } from '../../core/transform.js';

function addVariance(variance: number, x: number, y: number, value: TransformValue): void {
  const re = 0.5 * variance * (x * (x - 1) - y * y);
  const im = variance * y * (x - 0.5);
  value.re += re;
  value.im += im;
  value.envelope += re;
  value.magnitude += 0.5 * variance * (Math.abs(x * (x - 1)) + y * y) + Math.abs(im);
}

export function lognormalTransform(sigma: number, expiry: number): Transform {
  const variance = sigma * sigma * expiry;
  return {
    variance,
    drift: 0,
    at(x, y, value) {
      value.re = value.im = value.envelope = value.magnitude = 0;
      addVariance(variance, x, y, value);
    },
    stripWidth: (_side, limit) => limit,
    lean: (k) => (k > 0 ? 1 : -1),
    slopes: {
      names: ['sigma'],
      at(x, y, slopes) {
        slopes[0] = sigma * expiry * (x * (x - 1) - y * y);
        slopes[1] = sigma * expiry * y * (2 * x - 1);
      },
    },
  };
}

/** The forward times an independent lognormal factor of mean 1. */
export function withVariance(base: Transform, variance: number): Transform {
  const lean = base.lean?.bind(base);
  return {
    variance: base.variance + variance,
    drift: base.drift,
    at(x, y, value) {
      base.at(x, y, value);
      addVariance(variance, x, y, value);
    },
    stripWidth: (side, limit, precision) => base.stripWidth(side, limit, precision),
    // About s, the factor is a bell that suits either side, and a slope that moves the strike.
    lean: lean && ((k, s) => lean(k - variance * (s - 0.5), s)),
  };
}
