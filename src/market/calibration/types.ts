import type { Calibrator } from '../../core/calibrator.js';
import type { Method } from '../../core/method.js';
import type { MarketSmile, VolType } from '../quotes/types.js';
import type { Constraints, FittedModel, Params } from './parameter-space.js';

export const WEIGHTINGS = ['equal', 'vega', 'spread', 'file'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const EXACT = 'exact';

export interface CalibrationPlan extends Constraints {
  readonly model: FittedModel;
  /** What prices the quotes. */
  readonly formula: Method;
  /** What a formula's own error is measured against. */
  readonly reference: Method;
  /** Each is run, shown beside the exact fit and tried as its start. */
  readonly calibrators: readonly Calibrator[];
  /** `exact`, or the id of the calibrator whose answer is wanted. */
  readonly method: string;
  readonly weighting: Weighting;
  /** Replaces every other start. Parameters left out are guessed. */
  readonly start?: Params;
  readonly randomStarts: number;
  readonly seed: number;
}

export interface BoundHit {
  readonly name: string;
  readonly side: 'lower' | 'upper';
  readonly value: number;
}

export interface Uncertainty {
  /** For independent errors. Null for a parameter on a bound, or one that the quotes do not see. */
  readonly standardErrors: Readonly<Record<string, number | null>>;
  readonly unidentified: readonly string[];
  readonly boundsHit: readonly BoundHit[];
}

/** One method's answer. Errors are unweighted, in vol, over all the quotes. */
export interface Attempt {
  readonly method: string;
  readonly params: Params | null;
  /** Null without parameters, or if the formula has no value for some quote. */
  readonly rmse: number | null;
  readonly note: string;
}

export interface QuoteError {
  readonly strike: number;
  readonly expiry: number;
  readonly vol: number;
  readonly modelVol: number;
}

export interface Fit extends Uncertainty {
  /** The date, series and expiry that tell it from the others. */
  readonly label: string;
  /** Of the first expiry, with the shift added: the level at which `params` apply. */
  readonly forward: number;
  readonly minExpiry: number;
  readonly maxExpiry: number;
  readonly quotes: number;
  readonly params: Params | null;
  readonly rmse: number | null;
  readonly converged: boolean;
  readonly worstQuotes: readonly QuoteError[];
  /** The formula's own error at the fitted parameters; null if it is the reference. */
  readonly formulaError: {
    readonly reference: string;
    readonly rmse: number;
    readonly worst: number;
  } | null;
  readonly warnings: readonly string[];
  readonly methods: readonly Attempt[];
}

/** A smile with the vols of each method that found parameters, and of the reference, by name. */
export interface FittedSmile {
  readonly market: MarketSmile;
  readonly curves: ReadonlyMap<string, ArrayLike<number>>;
}

export interface CalibrationRun {
  readonly model: FittedModel;
  readonly method: string;
  readonly formula: string;
  readonly weighting: Weighting;
  readonly volType: VolType;
  readonly shift: number;
  readonly fixed: Params;
  readonly fits: readonly (Fit & { readonly smiles: readonly FittedSmile[] })[];
}
