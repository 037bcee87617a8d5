import type { AnyParams, ModelName } from './models.js';
import type { PaperId } from './papers.js';

export interface OptionInput {
  readonly forward: number;
  readonly strike: number;
  /** In years. */
  readonly expiry: number;
}

export interface SmileRequest {
  readonly forward: number;
  /** In years. */
  readonly expiry: number;
  readonly strikes: ArrayLike<number>;
  /** Added to the forward and every strike, so vols are shifted Black vols. Default 0. */
  readonly shift?: number;
}

export interface Smile {
  /** One Black vol per strike; NaN where there is none. `slice()` it before using its `buffer`. */
  readonly vols: Float64Array;
  /** Why there is no vol, at the index of each NaN; undefined elsewhere. */
  readonly reasons: readonly (string | undefined)[];
}

export interface ReferenceSmile extends Smile {
  /** A bound on each vol's error. */
  readonly volErrors: Float64Array;
  /** Undiscounted out-of-the-money prices: puts below the forward, calls from it up. */
  readonly prices: Float64Array;
  readonly priceErrors: Float64Array;
  /** False when some vol is missing or its error bar is wider than the tolerance asked for. */
  readonly toleranceMet: boolean;
  /** Deterministic cost, counted in the engine's `workUnit`. */
  readonly work: number;
}

export interface ReferenceOptions {
  /** The absolute error wanted in vol. Default: the engine's `defaultTolerance`. */
  readonly tolerance?: number;
}

export interface MethodInfo {
  readonly id: string;
  readonly model: ModelName;
  /** One line for lists and legends. */
  readonly title: string;
  readonly paper?: PaperId;
  /** The options that it reads, apart from `tolerance`. */
  readonly accepts?: readonly string[];
}

export interface Approximation<Params = AnyParams, Options = object> extends MethodInfo {
  readonly kind: 'approximation';
  /** The formula in TeX, one display line per entry, for the report. */
  readonly tex?: readonly string[];
  smile(params: Params, request: SmileRequest, options?: Options): Smile;
}

export interface Reference<
  Params = AnyParams,
  Options extends ReferenceOptions = ReferenceOptions,
> extends MethodInfo {
  readonly kind: 'reference';
  readonly defaultTolerance: number;
  /** What `work` counts, such as "grid-point steps". */
  readonly workUnit: string;
  smile(params: Params, request: SmileRequest, options?: Options): ReferenceSmile;
}

export type Method = Approximation | Reference;
