/** What a pricer is held to, and what is known of it before it is judged. */
import type { Precision } from '../../core/implementation.js';
import type { ModelName, Ranges } from '../../core/model.js';
import type { Coverage, Pricer } from '../../core/pricer.js';
import type { Regime } from '../regime.js';

export interface Tolerance {
  /** Of the vol that the model is quoted in. */
  readonly basisPoints: number;
  /** As a share of the forward. An option passes within either. */
  readonly priceShare: number;
}

export const DEFAULT_TOLERANCE: Tolerance = { basisPoints: 1, priceShare: 1e-7 };

export const BASIS_POINT = 1e-4;

/**
 * - `none`: it has no sampling noise.
 * - `reported`: it gives a standard error, and each call draws afresh.
 * - `frozen`: it gives a standard error, and every call makes the same draws.
 * - `measured`: it gives none, but repeated calls differ.
 */
export type Sampling = 'none' | 'reported' | 'frozen' | 'measured';

export interface Behaviour {
  readonly sampling: Sampling;
  /** The rounding noise seen in prices that should be zero, as a share of the forward. */
  readonly wingNoise: number;
  /** The names of the Greeks that it returns. */
  readonly greeks: readonly string[];
}

export interface Standard extends Tolerance, Behaviour {
  /** Claims are named `id/...`. */
  readonly id: string;
  readonly model: ModelName;
  readonly returns: Pricer['returns'];
  readonly precision: Precision;
  readonly coverage: Coverage;
  /** No case may leave it: the user's box, and the inputs that the code holds fixed. */
  readonly box: Ranges;
  /** The regime that the user confined the check to. */
  readonly regime?: Regime;
}
