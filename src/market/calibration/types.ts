import type { Calibrator } from '../../core/calibrator.js';
import type { Method } from '../../core/method.js';
import type { ModelName } from '../../core/model.js';
import type { VolType } from '../../core/quoting.js';
import type { MarketSmile } from '../quotes/types.js';
import type { Constraints, Params } from './parameter-space.js';

export const WEIGHTINGS = ['equal', 'vega', 'spread', 'file'] as const;
export type Weighting = (typeof WEIGHTINGS)[number];

export const EXACT = 'exact';

export interface CalibrationPlan extends Constraints {
  readonly model: ModelName;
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
  /** As the quotes were read with, so that advice in days selects the same ones. */
  readonly daysPerYear?: number;
  /** Things to tell about the whole run, such as a change of model. */
  readonly notes?: readonly string[];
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

/** A fit whose error is large. */
export interface PoorFit {
  readonly beside: 'vols' | 'spreads';
  /** As in "the RMSE of 300 bp is 12% of the typical vol". */
  readonly symptom: string;
  readonly cause: string;
  /** The arguments to add that take the cause away. Empty where there are none. */
  readonly flags: readonly string[];
  /** Of a fit without the cause. Null where none was found. */
  readonly rmseAfter: number | null;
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
    /** How many of the quotes these are over: those that the reference resolves. */
    readonly quotes: number;
  } | null;
  /** Null for a good fit. */
  readonly poorFit: PoorFit | null;
  readonly warnings: readonly string[];
  readonly methods: readonly Attempt[];
}

/** A smile with the vols of each method that found parameters, and of the reference, by name. */
export interface FittedSmile {
  readonly market: MarketSmile;
  readonly curves: ReadonlyMap<string, ArrayLike<number>>;
}

export interface CalibrationRun {
  readonly model: ModelName;
  readonly method: string;
  readonly formula: string;
  readonly weighting: Weighting;
  readonly volType: VolType;
  readonly shift: number;
  readonly fixed: Params;
  readonly notes: readonly string[];
  readonly fits: readonly (Fit & { readonly smiles: readonly FittedSmile[] })[];
}
