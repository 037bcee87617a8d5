import type { Capabilities, Precision } from './implementation.js';
import type { AnyParams, ModelName } from './model.js';
import type { Paper, PaperId } from './papers.js';
import type { VolType } from './quoting.js';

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
  /** One vol per strike; NaN where there is none. */
  readonly vols: Float64Array;
  /** Why there is no vol, at the index of each NaN; undefined elsewhere. */
  readonly reasons: readonly (string | undefined)[];
  /** Options that were given and that this method has no use for, such as a formula's `seed`. */
  readonly unusedOptions?: readonly string[];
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

export interface SmileOptions {
  /** Default: the vol that the model is quoted in. A `normal` vol is in the forward's units. */
  readonly volType?: VolType;
}

export interface ReferenceOptions extends SmileOptions {
  /** The absolute error wanted, in that vol. Default: `defaultTolerance`, in the model's own. */
  readonly tolerance?: number;
}

export interface MethodInfo {
  readonly id: string;
  readonly model: ModelName;
  /** One line for lists and legends. */
  readonly title: string;
  readonly paper?: PaperId;
  /** The options that it reads itself. All take `volType`, and all references `tolerance`. */
  readonly accepts?: readonly string[];
}

/** The vol with one named term multiplied by a factor, or the reason there is none. */
export type VolByTerm = (term?: string, factor?: number) => number | string;

/** A formula taken apart, so that a difference from it can be traced to one of its terms. */
export interface Form {
  /** What tells it from the formula's other forms, as in "expanded in ln(F/K)". */
  readonly name?: string;
  readonly volType: VolType;
  /** Set where the vol is implied from a price, and so is no more precise than that price. */
  readonly throughPrice?: boolean;
  /** As a reader would find them in code, such as "the rho beta nu term". */
  readonly terms: readonly string[];
  /** The input must be valid, and its shift applied. */
  at(params: AnyParams, option: OptionInput): VolByTerm;
}

export interface Approximation<Params = AnyParams, Options = object>
  extends MethodInfo, Capabilities {
  readonly kind: 'approximation';
  /** The formula in TeX, one display line per entry, for the report. */
  readonly tex?: readonly string[];
  /** Set for code that returns prices, from which its vols are implied. */
  readonly pricePrecision?: Precision;
  /** The paper that `paper` names. */
  readonly citation?: Paper;
  /** The ways in which it is published. `smile` gives the first for each kind of vol. */
  readonly forms?: readonly Form[];
  smile(params: Params, request: SmileRequest, options?: Options): Smile;
  /** A copy that keeps the work which smiles with the same parameters share. Its vols are the same. */
  forSurface?(): Approximation<Params, Options>;
}

export interface Reference<Params = AnyParams, Options extends ReferenceOptions = ReferenceOptions>
  extends MethodInfo, Capabilities {
  readonly kind: 'reference';
  /** Among its model's engines. The truth comes from the lowest that takes the parameters. */
  readonly rank: number;
  /** Optional parameters of the model that it refuses. */
  readonly lacks?: readonly string[];
  /** Where the vol has a unit and is above 1, this and `bestTolerance` are shares of it. */
  readonly defaultTolerance: number;
  /** The finest tolerance that it meets on ordinary smiles. */
  readonly bestTolerance: number;
  /** The rough time of a smile at that tolerance, with the quickest engine as 1. It sizes claims. */
  readonly cost: number;
  /**
   * The tolerances that `bench` times it at, and those that --thorough adds. Benchmarks' ids hold
   * them, so stored timings depend on them. Default: its default tolerance.
   */
  readonly timedAt?: { readonly quick: readonly number[]; readonly thorough?: readonly number[] };
  /** What `work` counts, such as "grid-point steps". */
  readonly workUnit: string;
  smile(params: Params, request: SmileRequest, options?: Options): ReferenceSmile;
  /** For fits, where it is cheaper than differences. Input must be valid, and is not shifted. */
  volsWithSlopes?(params: Params, request: SmileRequest, tolerance: number): VolsWithSlopes;
}

/** In the vol that the model is quoted in. */
export interface VolsWithSlopes {
  readonly vols: Float64Array;
  /** By parameter, to about six digits. Unset where it cannot resolve them. */
  readonly slopes?: Readonly<Record<string, readonly number[]>>;
}

export type Method = Approximation | Reference;
