/**
 * Merton's (1976) jumps, added to any transform. With w = muJ s + sigmaJ^2 s^2 / 2 and the mean
 * jump m = exp(w(1)) - 1, they add lambda T (exp(w) - 1 - m s) to K.
 *
 * No contour may lean: off the vertical, exp(w) can grow, and K with it, on either side.
 */
import type { MixturePart, Transform, TransformSlopes } from '../../core/transform.js';
import { rotateBy, rotation, tabledExpm1 } from '../../numerics/tabled-functions.js';
import type { JumpParams } from '../jumps.js';
import { withVariance } from './lognormal.js';

/** From here on, five terms of Stirling's series give ln(n!) to rounding. */
const STIRLING_FROM = 16;

/**
 * A line is planned for the price, which rarer jumps do not widen. The slope in lambda is a whole
 * jump's worth, and would wrap around the line's period.
 */
const LEAST_LAMBDA = 1e-6;

/** ln of Poisson's weight. For large n its terms are so grouped that none is of the size of n ln n. */
function logPoisson(n: number, mean: number): number {
  if (n === 0) return -mean;
  if (n < STIRLING_FROM) {
    let factorial = 1;
    for (let i = 2; i <= n; i++) factorial *= i;
    return n * Math.log(mean) - mean - Math.log(factorial);
  }
  const r = 1 / (n * n);
  const series = (1 / 12 - r * (1 / 360 - r * (1 / 1260 - r * (1 / 1680 - r / 1188)))) / n;
  return n - mean - n * Math.log1p((n - mean) / mean) - Math.log(2 * Math.PI * n) / 2 - series;
}

/** Given n jumps the forward is the base's times a lognormal factor. */
function* partsByCount(
  base: Transform,
  { lambda, muJ, sigmaJ }: JumpParams,
  expiry: number,
  s: number,
): Generator<MixturePart> {
  const count = lambda * expiry;
  const logGrowth = muJ + (sigmaJ * sigmaJ) / 2;
  const compensator = count * Math.expm1(logGrowth);
  const growthSize = Math.abs(muJ) + (sigmaJ * sigmaJ) / 2;
  // The parts' shares of exp(K(s)) are Poisson's weights too, with this mean.
  const tilted = count * Math.exp(s * (muJ + (sigmaJ * sigmaJ * s) / 2));
  const share = (n: number): number => (n < 0 ? 0 : Math.exp(logPoisson(n, tilted)));
  let [below, above] = [Math.floor(tilted), Math.floor(tilted) + 1];
  for (;;) {
    const n = below >= 0 && share(below) >= share(above) ? below-- : above++;
    const logWeight = logPoisson(n, count);
    yield {
      transform: withVariance(base, n * sigmaJ * sigmaJ),
      logWeight,
      logMean: n * logGrowth - compensator,
      weightRounding:
        2 * (Math.abs(logWeight) + Math.abs(n - count)) + 4 * Math.min(n, STIRLING_FROM),
      meanRounding: (n + count * Math.exp(logGrowth)) * growthSize + Math.abs(compensator),
      // Each tail falls at least as fast as a geometric series.
      rest:
        share(above) / (1 - tilted / (above + 1)) +
        (below < 0 ? 0 : share(below) / (1 - below / tilted)),
    };
  }
}

function slopesWithJumps(
  base: TransformSlopes,
  { lambda, muJ, sigmaJ }: JumpParams,
  expiry: number,
): TransformSlopes {
  const first = 2 * base.names.length;
  const halfVariance = (sigmaJ * sigmaJ) / 2;
  const meanJump = Math.expm1(muJ + halfVariance);
  return {
    names: [...base.names, 'lambda', 'muJ', 'sigmaJ'],
    at(x, y, slopes) {
      base.at(x, y, slopes);
      const modulus = Math.exp(muJ * x + halfVariance * (x - y) * (x + y));
      const angle = y * (muJ + 2 * halfVariance * x);
      const re = modulus * Math.cos(angle);
      const im = modulus * Math.sin(angle);
      const timesSRe = re * x - im * y;
      const timesSIm = re * y + im * x;
      const count = lambda * expiry;
      slopes[first] = expiry * (re - 1 - meanJump * x);
      slopes[first + 1] = expiry * (im - meanJump * y);
      slopes[first + 2] = count * (timesSRe - (1 + meanJump) * x);
      slopes[first + 3] = count * (timesSIm - (1 + meanJump) * y);
      slopes[first + 4] = count * sigmaJ * (timesSRe * x - timesSIm * y - (1 + meanJump) * x);
      slopes[first + 5] = count * sigmaJ * (timesSRe * y + timesSIm * x - (1 + meanJump) * y);
    },
  };
}

export function withJumps(base: Transform, params: JumpParams, expiry: number): Transform {
  const { lambda, muJ, sigmaJ } = params;
  const baseSlopes = lambda < LEAST_LAMBDA ? undefined : base.slopes;
  const slopes = baseSlopes && slopesWithJumps(baseSlopes, params, expiry);
  const count = lambda * expiry;
  const variance = count * (muJ * muJ + sigmaJ * sigmaJ);
  // With no jumps to speak of, zero times an overflow would spoil K.
  if (variance === 0) return { ...withVariance(base, 0), slopes };

  const halfVariance = (sigmaJ * sigmaJ) / 2;
  const meanJump = Math.expm1(muJ + halfVariance);
  const meanJumpRounding = (1 + meanJump) * (Math.abs(muJ) + halfVariance);
  return {
    variance: base.variance + variance,
    drift: base.drift - count * meanJump,
    at(x, y, value) {
      base.at(x, y, value);
      const modulusLessOne = tabledExpm1(muJ * x + halfVariance * (x - y) * (x + y));
      const size = Math.abs(x) + y;
      value.envelope += count * modulusLessOne;
      value.re += count * modulusLessOne;
      value.magnitude += count * (Math.abs(modulusLessOne) + meanJumpRounding * size);
      if (modulusLessOne === -1) return;

      rotateBy(y * (muJ / 2 + halfVariance * x));
      const modulus = count * (1 + modulusLessOne);
      value.re -= 2 * modulus * rotation.sin * rotation.sin;
      value.im += 2 * modulus * rotation.sin * rotation.cos;
      value.magnitude += modulus * size * (Math.abs(muJ) + halfVariance * size);
    },
    stripWidth: (side, limit, precision) => base.stripWidth(side, limit, precision),
    mixture: base.lean && {
      size: 8 + 16 * Math.sqrt(count),
      parts: (s) => partsByCount(base, params, expiry, s),
    },
    slopes,
  };
}
