/** Turns whatever a user's formula gives into vols, or the reasons there are none. */
import { defineApproximation } from '../models/define-method.js';
import { smileFrom } from '../core/smile.js';
import { invalid, showValue } from '../core/errors.js';
import type {
  Approximation,
  MethodInfo,
  OptionInput,
  Smile,
  SmileRequest,
} from '../core/method.js';
import { getModel, type AnyParams, type ModelName } from '../models/index.js';
import { importDefault } from './user-module.js';
import { timeGuard } from './time-limit.js';

/** A formula: the Black vol of one option, as a decimal. NaN says that it has no value there. */
export type VolFunction<Params = AnyParams> = (params: Params, option: OptionInput) => number;

/** A vol this many times the model's own is a hundredfold one, given the smile's usual range. */
const PERCENT_RATIOS = { min: 40, max: 250 };

/** The number, or why it is none. */
export function numberOrReason(value: unknown): number | string {
  if (typeof value === 'number') return value;
  if (value instanceof Promise) {
    value.catch(() => undefined);
    return 'it returned a promise, not a number';
  }
  const shown = typeof value === 'string' ? `the string ${showValue(value)}` : showValue(value);
  return `it returned ${shown}, not a number`;
}

export function thrownReason(error: unknown): string {
  const shown = error instanceof Error ? `${error.name}: ${error.message}` : showValue(error);
  return `it threw ${shown.replace(/\s+/g, ' ')}`;
}

/** A smile from a user's answers. Percent would pass every symmetry, so it is refused here. */
export function userSmile(
  model: ModelName,
  params: AnyParams,
  { forward, expiry, strikes }: SmileRequest,
  answerAt: (strike: number, index: number) => number | string,
): Smile {
  const typical = getModel(model).typicalVol(params, forward, expiry);
  return smileFrom(strikes, (strike, index) => {
    const vol = answerAt(strike, index);
    if (typeof vol === 'string') return vol;
    if (!(vol > PERCENT_RATIOS.min * typical && vol < PERCENT_RATIOS.max * typical)) return vol;
    return `it returned ${vol.toPrecision(4)} where the vol is near ${typical.toPrecision(2)}, which looks like percent; vols are decimals`;
  });
}

/** A user's function as an ordinary method, run in this thread. */
export function approximationOf(
  info: MethodInfo & Pick<Approximation, 'tex'>,
  vol: VolFunction,
  guard = timeGuard(info.id),
): Approximation {
  return defineApproximation(info, (params, request) => {
    const { forward, expiry, strikes } = request;
    // A copy, so that a formula that writes to its parameters cannot move the reference's.
    const own = { ...params };
    const smile = (): Smile =>
      userSmile(info.model, params, request, (strike) => {
        try {
          return numberOrReason(vol(own, { forward, strike, expiry }));
        } catch (error) {
          return thrownReason(error);
        }
      });
    return guard(() => ({ ...params, forward, expiry, strikes: Array.from(strikes) }), smile);
  }) as Approximation;
}

export async function loadVolFunction(path: string): Promise<VolFunction> {
  const exported = await importDefault('--subject', path);
  if (typeof exported === 'function') return exported as VolFunction;
  const rule = 'its default export must be a function (params, { forward, strike, expiry }) => vol';
  throw invalid('--subject', path, rule);
}
