/** A surface as the smiles that are asked for, and the asking. */
import { InputError } from '../../../core/errors.js';
import type { Capabilities } from '../../../core/implementation.js';
import type {
  Method,
  ReferenceSmile,
  Smile,
  SmileOptions,
  SmileRequest,
} from '../../../core/method.js';
import { SubjectFault } from '../../../core/subject-fault.js';
import type { AnyParams, ModelName } from '../../../models/index.js';
import { strikeAt } from '../../../properties/regime.js';
import { DAYS_PER_YEAR } from '../../../core/days.js';
import type { Surface } from './sample.js';

/** The wings of a butterfly, in standard deviations. */
const WING_DEVIATIONS = 0.1;
const CALENDAR_RATIO = 1.05;

/** One expiry of a surface, with the wings of a butterfly around each strike. */
export interface Row extends SmileRequest {
  readonly strikes: number[];
  readonly wings: readonly [low: number[], high: number[]];
}

export function rowsOf(model: ModelName, surface: Surface): Row[] {
  const { params, forward, shift = 0, expiries, deviations } = surface;
  const point = { ...params, forward, shift };
  return expiries.map((expiry) => {
    // Ten digits keep the printed commands short, and the money is kept exact.
    const strikesAt = (offset: number): number[] =>
      deviations.map((z) => {
        if (z + offset === 0) return forward;
        return Number(strikeAt(model, point, expiry, z + offset).toPrecision(10));
      });
    const wings = [strikesAt(-WING_DEVIATIONS), strikesAt(WING_DEVIATIONS)] as const;
    return { forward, shift, expiry, strikes: strikesAt(0), wings };
  });
}

/** The far leg of a calendar spread. */
export function laterExpiry(expiry: number, wholeDays = false): number {
  const later = expiry * CALENDAR_RATIO;
  return wholeDays ? Math.ceil(later * DAYS_PER_YEAR) / DAYS_PER_YEAR : later;
}

/** Then its precision is that of its prices, and its vols are found from them. */
export const givesOnlyPrices = ({ answers }: Capabilities): boolean =>
  !answers.includes('black-vol') && !answers.includes('normal-vol');

export type AnySmile = Smile & Partial<ReferenceSmile>;

/** One method, with its options, on one surface. It remembers the first time the method failed. */
export class SmileSource {
  fault?: SubjectFault;

  constructor(
    readonly method: Method,
    readonly options: SmileOptions & Readonly<Record<string, unknown>>,
    /** What the code behind the method gives, and how precisely. */
    readonly stated: Capabilities = method,
  ) {}

  /** A method that refuses the input, or stops answering, has no value there. */
  smile(params: AnyParams, { forward, shift, expiry, strikes }: SmileRequest): AnySmile {
    try {
      return this.method.smile(params, { forward, shift, expiry, strikes }, this.options);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof SubjectFault)) throw error;
      if (error instanceof SubjectFault) this.fault ??= error;
      const reason = error instanceof SubjectFault ? 'it stopped answering' : error.message;
      const { length } = strikes;
      return { vols: new Float64Array(length).fill(NaN), reasons: Array(length).fill(reason) };
    }
  }
}
