/**
 * All that the Fourier engines know of a model, at one expiry: K(s) = ln E[(F_T / F)^s] for complex
 * s, where it is finite, and which contours are safe. The log characteristic function is K(i u).
 */

/** 1 for moments above the first, which price calls; -1 for negative ones, which price puts. */
export type Side = 1 | -1;

/** The real s that lies `distance` outside [0, 1]. */
export function outside(side: Side, distance: number): number {
  return 0.5 + side * (0.5 + distance);
}

/** The most that is asked of a strip: beyond any saddle whose price is a double, and s^4 is finite. */
export const WIDEST_STRIP = 1e13;

/** K(s) less its drift. It is written in place, so that the quadrature loops allocate nothing. */
export interface TransformValue {
  re: number;
  im: number;
  /** No `re` higher up the same vertical line is above this. With jumps, `re` falls and revives. */
  envelope: number;
  /** The size of the terms that were added up: rounding in K is a few epsilons of this. */
  magnitude: number;
}

export interface TransformSlopes {
  /** Every parameter of the model. */
  readonly names: readonly string[];
  /** Of K with its drift, at the s last evaluated: real and imaginary parts in turn. */
  at(x: number, y: number, slopes: number[]): void;
}

/** One law of a mixture. Its transform is that of F_T over the part's own mean. */
export interface MixturePart {
  readonly transform: Transform;
  readonly logWeight: number;
  /** The log of the part's mean over F. */
  readonly logMean: number;
  /** Rounding in those two logs, in epsilons. */
  readonly weightRounding: number;
  readonly meanRounding: number;
  /** At most this share of exp(K(s)) belongs to the parts that are still to come. */
  readonly rest: number;
}

export interface Mixture {
  /** About how many parts matter. */
  readonly size: number;
  /** Those that give most of exp(K(s)) at this real s come first. Each can lean. */
  parts(s: number): Iterable<MixturePart>;
}

export interface Transform {
  /** Of ln(F_T / F), leaving out what a random vol adds. It sets scales, and so can be rough. */
  readonly variance: number;
  /** K(s) is drift s + the value. Kept apart, it cancels against a strike exactly for any s. */
  readonly drift: number;
  /** Evaluates at s = x + i y, y >= 0. Overflow may give Infinity or NaN. */
  at(x: number, y: number, value: TransformValue): void;
  /**
   * How far outside [0, 1] moments stay finite, up to `limit`; 0 if there is next to no room.
   * It errs on the inside, by at most the relative `precision`.
   */
  stripWidth(side: Side, limit: number, precision: number): number;
  /**
   * The side to which a contour may lean, by up to pi / 10, from a saddle point s of
   * exp(K(s) - k s), so that oscillation turns into decay. Unset if only vertical lines are safe.
   */
  lean?(k: number, s: number): Side;
  /** For one that cannot lean, where a vertical line is too long or cancels. */
  readonly mixture?: Mixture;
  /** Without them, a fit takes differences of vols. */
  readonly slopes?: TransformSlopes;
}

/** Error bars take rounding to first order, which holds only while it is small. */
const LEAST_PRECISION = 1e-3;

/** Reads a transform, drift included, and counts the readings. It holds the last one. */
export class Cumulant implements TransformValue {
  // Fractions, so that V8 lays the fields out for doubles from the start.
  re = 0.5;
  im = 0.5;
  envelope = 0.5;
  magnitude = 0.5;
  evaluations = 0;
  private readonly drift: number = 0.5;

  constructor(readonly transform: Transform) {
    this.drift = transform.drift;
  }

  /** K(s) - k s at s = x + i y. `magnitude` leaves out the rounding of k s. */
  at(x: number, y: number, k = 0): void {
    this.evaluations++;
    this.transform.at(x, y, this);
    const slope = this.drift - k;
    this.re += slope * x;
    this.im += slope * y;
    this.envelope += slope * x;
    this.magnitude += Math.abs(this.drift) * (Math.abs(x) + y);
  }

  /** The same at a real s inside the strip; Infinity where it overflows or rounding swamps it. */
  real(s: number, k = 0): number {
    this.at(s, 0, k);
    const rounding = Number.EPSILON * this.magnitude;
    return rounding < LEAST_PRECISION * Math.max(Math.abs(this.re), 1) ? this.re : Infinity;
  }
}
