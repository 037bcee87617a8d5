/** What a pricer is held to, and what is known of it before it is judged. */
import type { Precision } from '../../core/implementation.js';
import type { ModelName, Ranges } from '../../core/model.js';
import type { Coverage, Pricer } from '../../core/pricer.js';
import { overlay } from '../box.js';
import type { Regime } from '../regime.js';

export interface Tolerance {
  /** Of the vol that the model is quoted in. */
  readonly basisPoints: number;
  /** As a share of the forward. An option passes within either. */
  readonly priceShare: number;
}

const DEFAULT_TOLERANCE: Tolerance = { basisPoints: 1, priceShare: 1e-7 };

export function toleranceOf(given: Partial<Tolerance>): Tolerance {
  const { basisPoints = DEFAULT_TOLERANCE.basisPoints, priceShare = DEFAULT_TOLERANCE.priceShare } =
    given;
  return { basisPoints, priceShare };
}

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

export interface PricerSettings extends Partial<Tolerance> {
  /** Claims are named `id/...`. Default: the model's id. */
  readonly id?: string;
  /** Confines the check. */
  readonly regime?: Regime;
  /** Confines it too, laid over the regime's. */
  readonly ranges?: Ranges;
}

export function standardOf(
  {
    model,
    returns,
    precision,
    coverage,
  }: Pick<Pricer, 'model' | 'returns' | 'precision' | 'coverage'>,
  settings: PricerSettings,
  behaviour: Behaviour,
): Standard {
  const { id = model, regime, ranges = {} } = settings;
  return {
    ...{ id, model, returns, precision, coverage, regime, ...behaviour },
    box: overlay(model, overlay(model, regime?.ranges ?? {}, ranges), coverage.held),
    ...toleranceOf(settings),
  };
}
