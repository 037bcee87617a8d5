/** What a user writes in `smilecheck.config.ts`. docs/ci.md describes it with examples. */
import type { GridPoint, VolQuote } from '../../core/calibrator.js';
import type { OptionInput } from '../../core/method.js';
import type { OptionsRequest } from '../../core/pricer.js';
import type { AnyParams, ModelName, ParamsByModel } from '../../models/index.js';
import type { StrikePath } from '../../properties/kinds/approach.js';
import type { ErrorPart } from '../../properties/kinds/order.js';
import type { symmetries } from '../../properties/kinds/symmetry.js';
import type { Case, Regime } from '../../properties/regime.js';
import type { CodeSource } from '../../subjects/entry.js';
import type { VolFunction } from '../../subjects/vol-function.js';

export interface Config {
  readonly formatVersion: 1;
  readonly regimes?: readonly RegimeConfig[];
  readonly approximations?: readonly ApproximationEntry[];
  readonly pricers?: readonly PricerConfig[];
  readonly calibrators?: readonly CalibratorEntry[];
  readonly claims?: readonly ClaimConfig[];
}

interface Entry<Model extends ModelName = ModelName> {
  readonly id: string;
  readonly model: Model;
  /** One line for lists and legends. Default: the id. */
  readonly title?: string;
}

export interface RegimeConfig extends Entry, Pick<Regime, 'ranges' | 'constraint'> {}

/** An option as a pricer is told of it. Rates are continuous. */
export interface PricedOption extends OptionInput, Omit<OptionsRequest, 'strikes'> {}

/** The present value of one option, alone or with its standard error or Greeks. */
export type PriceFunction<Params = AnyParams> = (
  params: Params,
  option: PricedOption,
) => number | { readonly price: number; readonly [field: string]: number | undefined };

/** Its code is one of `price`, `file` and `command`. Here `returns` is `price` by default. */
interface PricerOf<Model extends ModelName>
  extends Entry<Model>, Omit<CodeSource, 'volsInPercent'> {
  readonly price?: PriceFunction<ParamsByModel[Model]>;
}

/** Its code is one of `vol`, `file` and `command`. */
interface ApproximationOf<Model extends ModelName>
  extends Entry<Model>, Omit<CodeSource, 'volsInPercent'> {
  readonly vol?: VolFunction<ParamsByModel[Model]>;
  /** The formula in TeX for the report, one display line per entry. */
  readonly tex?: readonly string[];
}

/** Its code is one of `calibrate`, `file` and `command`. */
interface CalibratorOf<Model extends ModelName>
  extends Entry<Model>, Omit<CodeSource, 'returns' | 'noRates'> {
  /** Where it wants quotes: its usual grid at scale 1, closer to its limit as the scale falls. */
  grid?(scale: number): readonly GridPoint[];
  /** The parameters; several sets, the preferred one first; or an empty array if there are none. */
  calibrate?(
    quotes: readonly VolQuote[],
    held: Partial<ParamsByModel[Model]>,
  ): ParamsByModel[Model] | readonly ParamsByModel[Model][];
  /** The parameters that it accepts as known. Default: none. */
  readonly canHold?: readonly (keyof ParamsByModel[Model] & string)[];
}

export type ApproximationEntry = { [Model in ModelName]: ApproximationOf<Model> }[ModelName];
export type PricerConfig = { [Model in ModelName]: PricerOf<Model> }[ModelName];
export type CalibratorEntry = { [Model in ModelName]: CalibratorOf<Model> }[ModelName];

type With<Entry, Field extends keyof Entry> = Entry & Required<Pick<Entry, Field>>;

/** Entries that hold their own functions, which a caller may rely on. */
export type ApproximationConfig = {
  [Model in ModelName]: With<ApproximationOf<Model>, 'vol'>;
}[ModelName];
export type CalibratorConfig = {
  [Model in ModelName]: With<CalibratorOf<Model>, 'grid' | 'calibrate'>;
}[ModelName];

/** Another method's claims about vols, as they are; or what `check --as` judges for a model or `MODEL-calibrator`. */
export interface SameAsConfig {
  readonly kind: 'same-as';
  readonly method: string;
  readonly as: string;
  /** These four are for a model or a calibrator. With a name, ids start with `method/name`. */
  readonly name?: string;
  /** Confines the claims, edges included, to this regime. */
  readonly regime?: string;
  /** The tolerance in vol. Default 1. */
  readonly basisPoints?: number;
  /** The tolerance in price, as a share of the forward. Default 1e-7. */
  readonly priceTolerance?: number;
}

/** What `check --as FORMULA` judges: that the method is that built-in formula, and meets its claims. */
export interface ImplementsConfig {
  readonly kind: 'implements';
  readonly method: string;
  readonly as: string;
  /** As `--variant`: it is your own design, so it is not compared with the formula itself. */
  readonly variant?: boolean;
}

export interface OwnClaimConfig {
  /** The id of a method or calibrator, yours or built in. */
  readonly method: string;
  /** The id of a regime, yours or built in. */
  readonly regime: string;
  /** The claim's id is `method/name`. Default: made from the kind and the regime. */
  readonly name?: string;
  /** Default: worded for you. */
  readonly statement?: string;
  /** Where the claim is stated, as in "Model validation policy, section 4". */
  readonly source?: string;
  /** Default `holds`. */
  readonly expected?: 'holds' | 'fails';
  /** Random cases to draw. The default depends on the kind and the model. */
  readonly runs?: number;
}

/** Within this many basis points of vol of the reference, everywhere in the regime. */
export interface BudgetConfig extends OwnClaimConfig {
  readonly kind: 'budget';
  readonly basisPoints: number;
}

/** The vol error is of this order in expiry, as expiry goes to zero. */
export interface OrderConfig extends OwnClaimConfig {
  readonly kind: 'order';
  readonly order: number;
  /** How the strike moves as expiry shrinks. Default `fixed-strike`. */
  readonly path?: StrikePath;
  /** Default `whole`. */
  readonly part?: ErrorPart;
}

export interface SymmetryConfig extends OwnClaimConfig {
  readonly kind: 'symmetry';
  readonly symmetry: keyof typeof symmetries | 'skew-sign';
}

/** From exact quotes on its grid, a calibrator finds the parameters that made them. */
export interface RecoveryConfig extends OwnClaimConfig {
  readonly kind: 'recovery';
  /** The largest relative error allowed in any parameter; absolute for rho and beta. */
  readonly tolerance: number;
  /** The scale of the calibrator's grid. Default 1. */
  readonly scale?: number;
  /** Parameters given to the calibrator. Default: none. */
  readonly hold?: readonly string[];
}

/** What a custom claim may look at. Both functions take the case's own inputs unless overridden. */
export interface CustomCase {
  readonly point: Case;
  readonly params: AnyParams;
  readonly option: OptionInput;
  /** The method's vol. */
  vol(option?: Partial<OptionInput>, params?: AnyParams): number;
  /** The true vol, with a bound on its error. */
  reference(option?: Partial<OptionInput>, params?: AnyParams): { vol: number; error: number };
}

export interface CustomConfig extends OwnClaimConfig {
  readonly kind: 'custom';
  readonly name: string;
  readonly statement: string;
  /** True if the case passes; or a measure, which fails when `value` exceeds `limit` + `noise`. */
  check(given: CustomCase): boolean | { value: number; limit: number; noise?: number };
}

export type ClaimConfig =
  | SameAsConfig
  | ImplementsConfig
  | BudgetConfig
  | OrderConfig
  | SymmetryConfig
  | RecoveryConfig
  | CustomConfig;
