import type { OptionInput, Smile, SmileRequest } from '../core/method.js';
import { smileFrom } from '../core/smile.js';

/** A smile from a formula that is written for one option. */
export function smileOfOptions(
  { forward, expiry, strikes }: SmileRequest,
  volOf: (option: OptionInput) => number | string,
): Smile {
  return smileFrom(strikes, (strike) => volOf({ forward, strike, expiry }));
}
