/** Compares code with formulas option by option, and tells its rounding from a real difference. */
import { BASIS_POINT, roundingOf } from '../../core/implementation.js';
import type { Approximation, Smile, SmileRequest } from '../../core/method.js';
import { quotingOf, type VolType } from '../../core/quoting.js';
import { getModel, type AnyParams, type ModelName } from '../../models/index.js';
import { completeCase, type Case } from '../regime.js';
import { moneynessUnit, optionAt, type Option } from './options.js';
import type { Version } from './versions.js';

/** No comparison is finer than this: in vol, or relatively for a vol above 1. */
export const FINEST = 0.01 * BASIS_POINT;

/** Rounding of up to this much is no fault, nor is any amount this near the money. */
export const HARMLESS = { gap: BASIS_POINT, moneyness: 1e-4 };

/** A formula that gives this many times the model's vol has broken down, and is not in use there. */
const ABSURD_RATIO = 40;

/** A vol this small beside the formula's stands for none. */
const FLOORED_SHARE = 1e-5;

/** What a price from sums and quadrature keeps, relative to the forward and strike. */
const PRICE_ROUNDING = 1e-12;

/** Moves that change a real difference by next to nothing, and a rounding error entirely. */
const NUDGES = [0.31, -0.53, 0.79, -0.97, 0.17, -0.71, 0.61, -0.23].map((x) => 1e-3 * x);

/** Code with less relative precision than this rounds its parameters too. */
const COARSE_INPUTS = 1e-9;

/** Towards zero, so that each stays valid, and by just enough to round differently. */
function nudgedParams(params: AnyParams, nudge: number): AnyParams {
  const factor = 1 - Math.abs(nudge) / 100;
  return Object.fromEntries(Object.entries(params).map(([name, x]) => [name, Number(x) * factor]));
}

export interface Gap {
  readonly option: Option;
  /** NaN, with a `reason`, where the code has no value. */
  readonly theirs: number;
  readonly reason?: string;
  /** NaN where the formula has none. */
  readonly ours: number;
  /** What the code's precision explains. */
  readonly noise: number;
  readonly allowed: number;
  /** The difference in multiples of `allowed`. Infinite for a missing value; NaN if not judged. */
  readonly severity: number;
}

export const differs = ({ severity }: Gap): boolean => severity > 1;
export const isJudged = ({ severity }: Gap): boolean => !Number.isNaN(severity);
export const isMissing = ({ severity }: Gap): boolean => severity === Infinity;
export const isApart = (gap: Gap): boolean => differs(gap) && !isMissing(gap);
export const sizeOf = ({ theirs, ours }: Gap): number => Math.abs(theirs - ours);

export class Comparer {
  readonly model: ModelName;
  /** Each question is put to the code once, whatever it is compared with. A fault is kept too. */
  private readonly answers = new Map<string, Smile | Error>();

  constructor(
    readonly code: Approximation,
    readonly volType: VolType,
  ) {
    this.model = code.model;
  }

  private ask(params: AnyParams, request: SmileRequest): Smile {
    const key = JSON.stringify([params, request.forward, request.expiry, request.strikes]);
    let answer = this.answers.get(key);
    if (!answer) {
      try {
        answer = this.code.smile(params, request, { volType: this.volType });
      } catch (error) {
        answer = error as Error;
      }
      this.answers.set(key, answer);
    }
    if (answer instanceof Error) throw answer;
    return answer;
  }

  /** How far the rounding of a price moves its vol. */
  private priceNoise(version: Version, { forward, strike, expiry }: Option, vol: number): number {
    const { pricePrecision } = this.code;
    if (!version.throughPrice && !pricePrecision) return 0;
    const { price, vega } = quotingOf(version.volType);
    const dearer = price(forward, strike, expiry, vol) + Math.abs(forward - strike);
    const scale = Math.max(Math.abs(forward), Math.abs(strike), dearer);
    const rounding =
      PRICE_ROUNDING * scale + (pricePrecision ? roundingOf(pricePrecision, dearer) : 0);
    return rounding / vega(forward, strike, expiry, vol);
  }

  private gapOf(
    version: Version,
    option: Option,
    theirs: number,
    ours: number,
    reason?: string,
  ): Gap {
    const { params, forward, strike, expiry } = option;
    const { typicalVol, quoting } = getModel(this.model);
    const unit =
      Math.max(forward, strike) ** (quotingOf(version.volType).unitPower - quoting.unitPower);
    const fromPrice = this.priceNoise(version, option, ours);
    const noise = roundingOf(this.code.precision, ours) + fromPrice;
    const allowed = FINEST * Math.max(1, ours) + noise;
    const isInUse =
      ours > allowed && ours < ABSURD_RATIO * unit * typicalVol(params, forward, expiry);
    const isClear = fromPrice < HARMLESS.gap * Math.max(1, ours);
    // Some code hides a breakdown under a floor such as 1e-8.
    const isFloored = theirs < FLOORED_SHARE * Math.min(ours, unit);
    const severity =
      Number.isNaN(theirs) || isFloored ? Infinity : Math.abs(theirs - ours) / allowed;
    return {
      option,
      theirs,
      reason: isFloored ? `it gives ${theirs.toPrecision(2)}` : reason,
      ours,
      noise,
      allowed,
      severity: isInUse && isClear ? severity : NaN,
    };
  }

  smileGaps(
    version: Version,
    params: AnyParams,
    { forward, expiry, strikes }: SmileRequest,
  ): Gap[] {
    const request = { forward, expiry, strikes: Array.from(strikes) };
    const theirs = this.ask(params, request);
    const { vols } = version.smile(params, request);
    return request.strikes.map((strike, i) => {
      const option = { params, forward, strike, expiry };
      return this.gapOf(version, option, theirs.vols[i], vols[i], theirs.reasons[i]);
    });
  }

  optionGap(version: Version, { params, strike, ...rest }: Option): Gap {
    return this.smileGaps(version, params, { ...rest, strikes: [strike] })[0];
  }

  /** At the case's `moneyness`, with its stand-ins worked out afresh. */
  gapAt(version: Version, point: Case): Gap {
    return this.optionGap(version, optionAt(this.model, completeCase(this.model, point)));
  }

  isNextToTheMoney({ option }: Gap): boolean {
    const k = getModel(this.model).quoting.moneyness(option.forward, option.strike);
    return k !== 0 && Math.abs(k) < HARMLESS.moneyness * moneynessUnit(this.model, option);
  }

  /** Whether the difference scatters by its own size when the inputs barely move. */
  isRounding(version: Version, gap: Gap): boolean {
    if (isMissing(gap)) return false;
    const { quoting } = getModel(this.model);
    const { params, forward, strike, expiry } = gap.option;
    const k = quoting.moneyness(forward, strike);
    const isSingle = this.code.precision.relative > COARSE_INPUTS;
    // Asked alone as the others are, or an answer that depends on its smile would seem to scatter.
    const alone = this.optionGap(version, gap.option);
    const differences = Number.isFinite(alone.severity) ? [alone.theirs - alone.ours] : [];
    return NUDGES.some((nudge) => {
      const moved = forward * (1 + nudge / 3);
      const option = {
        params: isSingle ? nudgedParams(params, nudge) : params,
        forward: moved,
        strike: quoting.strikeAt(moved, k * (1 - nudge)),
        expiry: expiry * (1 + nudge),
      };
      const nudged = this.optionGap(version, option);
      if (Number.isFinite(nudged.severity)) differences.push(nudged.theirs - nudged.ours);
      return sizeOf(gap) <= gap.allowed + 2 * (Math.max(...differences) - Math.min(...differences));
    });
  }

  /** Digits lost next to the money, where formulas are 0 / 0, or lost elsewhere but few. */
  isHarmless(version: Version, gap: Gap): boolean {
    const isSmall = sizeOf(gap) <= HARMLESS.gap * Math.max(1, gap.ours);
    return (isSmall || this.isNextToTheMoney(gap)) && this.isRounding(version, gap);
  }
}
