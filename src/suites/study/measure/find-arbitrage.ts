/** Where a method's own prices allow static arbitrage. */
import { roundingOf, type Capabilities } from '../../../core/implementation.js';
import type { SmileRequest } from '../../../core/method.js';
import type { Quoting } from '../../../core/quoting.js';
import {
  butterfly,
  calendarSpread,
  callSpread,
  isArbitrage,
  putSpread,
  type Leg,
  type Underlying,
} from '../../../properties/arbitrage.js';
import { givesOnlyPrices, type AnySmile } from './rows.js';

/** Far above the rounding in a vol and its price, and far below any tradeable gain. */
const ROUNDING = 1e-9;

/** The smile's vols are in `quoting`. The legs' strikes are shifted. */
export function legsOfVols(
  quoting: Quoting,
  request: SmileRequest,
  smile: AnySmile,
  stated: Capabilities,
): Leg[] {
  const { expiry, shift = 0 } = request;
  const forward = request.forward + shift;
  return Array.from(request.strikes, (unshifted, i) => {
    const [strike, vol] = [unshifted + shift, smile.vols[i]];
    if (!(vol > 0)) return { strike, price: NaN, error: NaN };
    const price = quoting.price(forward, strike, expiry, vol);
    const vega = quoting.vega(forward, strike, expiry, vol);
    // The price that was rounded may have been that of the option in the money.
    const own = givesOnlyPrices(stated)
      ? roundingOf(stated.precision, price + Math.abs(strike - forward))
      : vega * (smile.volErrors?.[i] ?? roundingOf(stated.precision, vol));
    return { strike, price, error: own + ROUNDING * (price + vega * vol) };
  });
}

/** The outermost strike counts as a wing too, which catches a smile that climbs too fast. */
export function allowsButterfly(underlying: Underlying, low: Leg, middle: Leg, high: Leg): boolean {
  const inner = butterfly(underlying, low, middle, high);
  if (Number.isNaN(inner.worth)) return false;
  const outer =
    middle.strike < underlying.forward
      ? putSpread(underlying, middle, high)
      : callSpread(underlying, low, middle);
  return isArbitrage(inner) || isArbitrage(outer);
}

export const allowsCalendar = (underlying: Underlying, sooner: Leg, later: Leg): boolean =>
  isArbitrage(calendarSpread(underlying, sooner, later));
