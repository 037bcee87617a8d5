import type { Capabilities } from './implementation.js';
import type { MethodInfo } from './method.js';
import type { AnyParams } from './model.js';

export interface VolQuote {
  readonly forward: number;
  readonly strike: number;
  readonly expiry: number;
  /** As a decimal, in the vol that the model is quoted in. */
  readonly vol: number;
}

export interface GridPoint {
  /** ln(strike / forward). */
  readonly logMoneyness: number;
  readonly expiry: number;
}

export interface Calibration<Params = AnyParams> {
  /** Every admissible solution, the preferred one first; empty when there is none. */
  readonly solutions: readonly Params[];
  /** What the quotes do determine, by name, even with no full solution. */
  readonly identified: Readonly<Record<string, number>>;
  /** Why there is no solution, or why there are several. */
  readonly reason?: string;
}

/** Each quote's forward is spot exp((rate - dividend) expiry). */
export interface QuotedMarket {
  readonly spot: number;
  readonly rate: number;
  readonly dividend: number;
}

export interface CalibratorOptions {
  /** For code that takes a spot and rates. Default: the first quote's forward, and no rates. */
  readonly market?: QuotedMarket;
  /** Parameters known beforehand. A calibrator says in `canHold` which ones it accepts. */
  readonly held?: AnyParams;
}

/** A paper's recipe for turning a few quotes into parameters. */
export interface Calibrator<Params = AnyParams, Options = CalibratorOptions>
  extends MethodInfo, Capabilities {
  readonly kind: 'calibrator';
  readonly canHold: readonly string[];
  /** Those of them that it never fits, and so must be given. */
  readonly mustHold?: readonly string[];
  /** It takes the quotes of one expiry alone. */
  readonly fitsOneExpiry?: boolean;
  /** Inputs that it neither takes nor fits, at the values that it stands for. */
  readonly builtIn?: Readonly<Record<string, number>>;
  /** Where it wants quotes: the paper's grid at scale 1, closer to the limit as scale falls. */
  grid(scale: number): readonly GridPoint[];
  calibrate(quotes: readonly VolQuote[], options?: Options): Calibration<Params>;
}
