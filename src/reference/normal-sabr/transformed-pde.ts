/**
 * Normal SABR's PDE after a Laplace transform in time. With t = nu^2 T and y the strike's distance,
 * the transform at lambda = (k^2 - t / 4) / 2 is sqrt(cosh(y sqrt t + x0) / cosh x0) phi(y), where
 *
 *   phi'' = (k^2 + U(y)) phi - delta(y) / lambda,   U = -(3 t / 4) / cosh^2(y sqrt t + x0).
 *
 * Each side is marched inward, which is the stable direction, as phi = e^(-k y) (A + B). A step
 * treats k exactly and U at its midpoint, so the error is a series in even powers of the step.
 */
import { complex, over, type Complex } from '../../numerics/complex.js';

/** A stretch of the y axis in equal steps. */
export interface Stretch {
  readonly step: number;
  /** U times the step, at the midpoints, from the outer end inward. */
  readonly kicks: Float64Array;
}

/** `stops` fall from the far edge to zero. No step is longer than `longest` / `refinement`. */
export function stretchesBetween(
  stops: readonly number[],
  { time, x0 }: { readonly time: number; readonly x0: number },
  longest: number,
  refinement: number,
): Stretch[] {
  return stops.slice(1).map((inner, i) => {
    const count = Math.ceil((stops[i] - inner) / longest) * refinement;
    const step = count === 0 ? 0 : (stops[i] - inner) / count;
    const kicks = new Float64Array(count);
    for (let j = 0; j < count; j++) {
      const y = stops[i] - (j + 0.5) * step;
      kicks[j] = (-0.75 * time * step) / Math.cosh(y * Math.sqrt(time) + x0) ** 2;
    }
    return { step, kicks };
  });
}

export interface SideSolution {
  /** phi e^(k y) at the inner end of each stretch, as a share of phi(0). */
  readonly shape: readonly Complex[];
  /** -phi'(0) / (k phi(0)). */
  readonly decay: Complex;
}

export function solveSide(stretches: readonly Stretch[], k: Complex): SideSolution {
  const { re: kickRe, im: kickIm } = over(complex(0.5), k);
  let [aRe, aIm, bRe, bIm] = [1, 0, 0, 0];
  const values = stretches.map(({ step, kicks }): Complex => {
    // B falls by this over each half of a step.
    const halfRe = Math.exp(-k.re * step) * Math.cos(k.im * step);
    const halfIm = -Math.exp(-k.re * step) * Math.sin(k.im * step);
    for (let j = 0; j < kicks.length; j++) {
      const midRe = bRe * halfRe - bIm * halfIm;
      const midIm = bRe * halfIm + bIm * halfRe;
      const movedRe = kicks[j] * (kickRe * (aRe + midRe) - kickIm * (aIm + midIm));
      const movedIm = kicks[j] * (kickRe * (aIm + midIm) + kickIm * (aRe + midRe));
      aRe += movedRe;
      aIm += movedIm;
      bRe = (midRe - movedRe) * halfRe - (midIm - movedIm) * halfIm;
      bIm = (midRe - movedRe) * halfIm + (midIm - movedIm) * halfRe;
    }
    return complex(aRe + bRe, aIm + bIm);
  });
  const atZero = values[values.length - 1];
  return {
    shape: values.map((value) => over(value, atZero)),
    decay: over(complex(aRe - bRe, aIm - bIm), atZero),
  };
}
