/**
 * What is differentiated at each strike. That is the implied vol, which stays close to a polynomial
 * where the price runs through many orders of size. A price is used itself if it is too faint to fix a
 * vol, or if the vol's derivative does not settle.
 */
import { roundingOf } from '../../core/implementation.js';
import type { Method, ReferenceSmile, Smile, SmileRequest } from '../../core/method.js';
import type { AnyParams } from '../../core/model.js';
import type { Quoting } from '../../core/quoting.js';
import type { Estimate } from '../../numerics/estimate.js';

/** A vol is used if the price's bar is below this share of its gap to either bound. */
const RESOLVED = 1e-3;

export interface Today {
  readonly params: AnyParams;
  readonly request: SmileRequest;
}

export interface Readings {
  readonly isVol: readonly boolean[];
  readonly centre: readonly Estimate[];
  readonly reasons: Smile['reasons'];
  at(params: AnyParams, request: SmileRequest): Estimate[];
  /** Prices at every strike. A formula has none of its own. */
  readonly prices?: Readings;
}

const hasBars = (smile: Smile): smile is ReferenceSmile => 'volErrors' in smile;

export function readingsOf(
  method: Method,
  quoting: Quoting,
  options: object,
  today: Today,
): Readings {
  const first: Smile = method.smile(today.params, today.request, options);
  const { forward, shift = 0 } = today.request;
  const strikes = Array.from(today.request.strikes);
  const isResolved = strikes.map((strike, i) => {
    if (!hasBars(first)) return true;
    const room = quoting.ceiling(forward + shift, strike + shift) - first.prices[i];
    return first.priceErrors[i] < RESOLVED * Math.min(first.prices[i], room) && first.vols[i] > 0;
  });
  const read = (smile: Smile, moved: number, isVol: readonly boolean[]): Estimate[] =>
    strikes.map((strike, i) => {
      const vol = smile.vols[i];
      if (!hasBars(smile)) return { value: vol, error: roundingOf(method.precision, vol) };
      if (isVol[i]) return { value: vol, error: smile.volErrors[i] };
      // The same option throughout, even once the forward has passed its strike.
      const intrinsic = Math.max(strike < forward ? strike - moved : moved - strike, 0);
      return { value: smile.prices[i] + intrinsic, error: smile.priceErrors[i] };
    });
  const readingsBy = (isVol: readonly boolean[]): Readings => ({
    isVol,
    centre: read(first, forward, isVol),
    reasons: first.reasons,
    at: (params, request) => read(method.smile(params, request, options), request.forward, isVol),
  });
  const prices = hasBars(first) ? readingsBy(strikes.map(() => false)) : undefined;
  return { ...readingsBy(isResolved), prices };
}
