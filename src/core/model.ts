/** What a model tells the rest of smilecheck. Generic code knows a model only through this. */
import { invalid } from './errors.js';
import type { Fitting } from './fitting.js';
import type { PaperId } from './papers.js';
import type { Quoting } from './quoting.js';
import type { Transform } from './transform.js';

/** Each model's file adds its own entry. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface ParamsByModel {}
export type ModelName = keyof ParamsByModel;

/** Parameters of a model that is known only at run time. */
export type AnyParams = Readonly<Record<string, number | undefined>>;

/** Flat named numbers, so that they can be saved and replayed: parameters, forward, expiry. */
export type Case = Readonly<Record<string, number>>;

export interface Interval {
  readonly min: number;
  readonly max: number;
  /** Default linear. */
  readonly scale?: 'linear' | 'log';
}

/** A box of cases: each field is fixed or ranges over an interval. */
export type Ranges = Readonly<Record<string, number | Interval>>;

export type Slider = readonly [min: number, max: number, step: number, start: number];

export interface SearchBounds {
  readonly min: number;
  readonly max: number;
  /** Set for a scale, which is searched as ln(value + offset): the offset lets it reach zero. */
  readonly offset?: number;
  /** Set for a scale that acts only through its square, whose slope at zero would trap a search. */
  readonly isSquared?: boolean;
  /** For any other: a large change in it. Default 1. */
  readonly unit?: number;
}

/** What code calls an input, beside its own name: lower case, no underscores, parted by spaces. */
export interface Names {
  readonly sure?: string;
  /** Also used for other things, so taken only if no argument has a surer name. */
  readonly possible?: string;
  /** Used for the input and for its square root alike, so the user must say which. */
  readonly roots?: string;
}

/** An input of a wider model, and the value at which that model is this one. */
export interface AbsentInput {
  readonly meaning: string;
  readonly names?: Names;
  readonly value: number;
}

export interface Parameter {
  /** As in "the speed of mean reversion". */
  readonly meaning: string;
  readonly optional?: boolean;
  readonly names?: Names;
  /** Desks choose it and fit the rest, since quotes barely tell it from the others. */
  readonly usuallyHeld?: boolean;
  /** What code that has no argument for it may stand for. A change of units tells which. */
  readonly implicit?: readonly number[];
  /** It changes sign when the forward's moves are mirrored. */
  readonly isCorrelation?: boolean;
  /** What the explorer offers. */
  readonly slider?: Slider;
  /** Where a fit looks: far beyond any market, so that reaching an end says the model is unfit. */
  readonly search?: SearchBounds;
}

/** A field that a regime may give in place of a parameter, as it is easier to give a range. */
export interface StandIn {
  readonly name: string;
  readonly replaces: string;
  /** The parameter's value. The case's forward is already shifted. */
  value(point: Case): number;
}

/** Another meaning that code gives to the parameters. */
export interface Convention {
  readonly id: string;
  /** As in "muJ is the mean jump, and not the mean of its logarithm". */
  readonly meaning: string;
  /**
   * What such code must be given, as `--arg` expressions: in place of a parameter, or under names
   * of its own.
   */
  readonly args: Readonly<Record<string, string>>;
  /** The parameters that it prices if it is given ours. Unset where its names are its own. */
  read?(given: Case): Case;
  /** Given ours, it mostly has no value at all. */
  readonly needsPositive?: boolean;
}

/** Cuts a box down, as the Feller condition does. */
export interface Constraint {
  readonly text: string;
  readonly holds: (point: Case) => boolean;
}

/** A part of the model's range where pricers are known to break. */
export interface Edge {
  /** Claim ids hold it. */
  readonly name: string;
  /** As in "vol of vol near 0". */
  readonly title: string;
  /** What makes it an edge. Other fields keep their usual ranges. */
  readonly ranges: Ranges;
  /** Other ranges that suit it, and that give way to a user's box. */
  readonly with?: Ranges;
  readonly constraint?: Constraint;
}

/** The parameters and expiries of one kind of market, and its forward where the level matters. */
export interface MarketBox {
  /** Its regime is MODEL-NAME. `equity-index`, `fx`, `crypto` and `rates` bring levels and rates. */
  readonly name: string;
  readonly title: string;
  readonly ranges: Ranges;
  readonly constraint?: Constraint;
  /** Set when it lies around a paper's example, and stands for no market. */
  readonly paper?: PaperId;
}

/** An expression with the sign of the smile's slope at the money, at short expiries. */
export interface SkewRule<Params = AnyParams> {
  readonly text: string;
  direction(params: Params, forward: number): number;
}

export const linear = (min: number, max: number): Interval => ({ min, max });
export const log = (min: number, max: number): Interval => ({ min, max, scale: 'log' });

/** Where a user's calibrator is tried. */
export interface FitTrials {
  /** In place of some of the model's own ordinary values. */
  readonly ordinary?: Case;
  /** In place of some of its usual ranges, at whose ends a search from a fixed start may be lost. */
  readonly usual?: Ranges;
  /** Least squares reaches these from any sensible start, and inside the usual bounds. */
  readonly markets: readonly Edge[];
  /** Where pairs of their ends are tried too, if not everywhere. */
  readonly constraint?: Constraint;
}

/** How large a study of the model is, by default and under --thorough. */
export interface StudyEffort {
  /** Parameter sets a regime: as many as its reference makes cheap. */
  readonly draws?: { readonly quick: number; readonly thorough: number };
  /** Asked of the reference, for vols of a Black vol's size. */
  readonly tolerance?: { readonly quick: number; readonly thorough: number };
}

export interface Model<Params = AnyParams> {
  readonly id: ModelName;
  readonly title: string;
  /** The level of volatility comes first. */
  readonly parameters: Readonly<Record<string, Parameter>>;
  readonly required: readonly string[];
  readonly optional: readonly string[];
  readonly standIns?: readonly StandIn[];
  /** What quotes can identify where they cannot part its factors, by the name that calibrators use. */
  readonly compounds?: Readonly<Record<string, (point: Case) => number>>;
  /** Inputs that users' code for this model often takes too. */
  readonly absent?: Readonly<Record<string, AbsentInput>>;
  readonly conventions?: readonly Convention[];
  /** The parameter that is its vol at every strike. Its code then gives prices, and vega is in this. */
  readonly flatVol?: string;
  /** Throws an InputError naming the first field that breaks a rule. */
  validate(params: Params): void;
  /** With this, the Fourier engines can price it. The parameters are valid. */
  transform?(params: Params, expiry: number): Transform;

  /** The vol that it is quoted in, and with it the strike coordinate k. */
  readonly quoting: Quoting;
  /** The vol near the money to first order: the unit of "strikes in standard deviations". */
  typicalVol(params: Params, forward: number, expiry: number): number;
  /** The expiry at which the terms of a short-time expansion, if it has any, are of like size. */
  naturalExpiry?(params: Params, forward: number): number;
  /** Beyond this expiry, effects that no power of the expiry describes begin to show. */
  longestShortExpiry?(params: Params, forward: number): number;

  /** The same model once forward and strike are multiplied by `factor`. */
  rescale(params: Params, factor: number): Params;
  /** Unset where the smile is flat, or no simple rule gives its slope. */
  readonly skew?: SkewRule<Params>;
  /** Fixed values at which the vol is `typicalVol` at every strike. Unset if it always is. */
  readonly constantVol?: Case;

  /** The parameters, forward and expiry of a case so plain that any right pricer handles it. */
  readonly ordinary: Case;
  /** A mild box of the same fields. */
  readonly usual: Ranges;
  /**
   * Wherever closed formulas for it are used, with `moneyness`, the strike coordinate k. Code that
   * is said to be such a formula must equal it here. Unset if it has no formulas.
   */
  readonly inUse?: {
    readonly ranges: Ranges;
    readonly constraint?: Constraint;
  };
  /** Where `study` sweeps and users' code is judged. Round figures, not fits. */
  readonly markets: readonly MarketBox[];
  /**
   * Those of its own; expiries, strikes and rates have edges in every model. They and the markets
   * give each parameter its classes: below `usual`, within it, and above it.
   */
  readonly edges: readonly Edge[];
  /** Where sound pricers agree on what an option is worth, if not everywhere. */
  readonly agreed?: Constraint;
  /** Its users take delta in the forward, so code may give that one in place of the spot's. */
  readonly hedgedInForward?: boolean;

  /** Unset for a model that `calibrate` does not fit. Its parameters then need no `search`. */
  readonly fitting?: Fitting & { readonly trials: FitTrials };

  /** An ordinary smile, which benchmarks price. Changing it makes stored timings incomparable. */
  readonly example: {
    readonly params: Params;
    readonly forward: number;
    readonly days: number;
    /** With this, benchmarks also time the exact fit to a whole surface, from here. */
    readonly fitStart?: Params;
  };
  /** Changing it makes stored studies incomparable. */
  readonly study?: StudyEffort;
  readonly explorer: { readonly forward: number; readonly expiry: Slider };
}

const OPTIONAL_PARTS = {
  skew: 'a rule for the sign of its skew',
  naturalExpiry: 'an expansion at short expiries',
  inUse: 'closed formulas',
  transform: 'a transform',
};

/** A part that a model may lack, for a claim that makes no sense without it. */
export function partOf<Part extends keyof typeof OPTIONAL_PARTS>(
  model: Model,
  part: Part,
): NonNullable<Model[Part]> {
  const value = model[part];
  if (value === undefined) throw invalid('model', model.id, `must have ${OPTIONAL_PARTS[part]}`);
  return value;
}

export function defineModel<Params>(
  model: Omit<Model<Params>, 'required' | 'optional'>,
): Model<Params> {
  const names = Object.keys(model.parameters);
  const required = names.filter((name) => !model.parameters[name].optional);
  return {
    ...model,
    validate(params) {
      if (typeof params !== 'object' || params === null) {
        throw invalid('params', params, `must be an object with ${required.join(', ')}`);
      }
      model.validate(params);
    },
    required,
    optional: names.filter((name) => model.parameters[name].optional),
  };
}
