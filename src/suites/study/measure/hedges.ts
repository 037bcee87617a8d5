/** A method's errors in delta and vega, against the reference's. */
import { InputError } from '../../../core/errors.js';
import { roundingOf } from '../../../core/implementation.js';
import type { Method, SmileRequest } from '../../../core/method.js';
import type { AnyParams } from '../../../core/model.js';
import { quotingOf } from '../../../core/quoting.js';
import { SubjectFault } from '../../../core/subject-fault.js';
import { greekName } from '../../../market/greeks/carry.js';
import { greeks, type OptionGreeks } from '../../../market/greeks/greeks.js';
import { getModel } from '../../../models/index.js';
import { givesOnlyPrices, type SmileSource } from './rows.js';
import type { HedgeGaps } from './sample.js';

/** Vega is the derivative in the model's first parameter, its level of volatility. */
const vegaName = ({ method }: SmileSource): string => greekName(getModel(method.model).required[0]);

/** The rounding of a price, seen in its vol, which differences would otherwise take for a slope. */
function withVolPrecision(source: SmileSource, params: AnyParams, request: SmileRequest): Method {
  const { method, stated, options } = source;
  if (!givesOnlyPrices(stated)) return method;
  const { vega } = quotingOf(options.volType ?? getModel(method.model).quoting.volType);
  const { forward, shift = 0, expiry, strikes } = request;
  const { vols } = source.smile(params, request);
  const errors = Array.from(strikes, (strike, i) => {
    const slope = vega(forward + shift, strike + shift, expiry, vols[i]);
    // A price is at most its intrinsic value and about its vega times its vol.
    return roundingOf(stated.precision, Math.abs(strike - forward) + slope * vols[i]) / slope || 0;
  });
  return { ...method, precision: { ...method.precision, absolute: Math.max(...errors) } };
}

/** Empty if the method refuses the smile or stops answering. */
export function hedgesOf(
  source: SmileSource,
  params: AnyParams,
  { forward, shift, expiry, strikes }: SmileRequest,
): OptionGreeks[] {
  const request = { forward, shift, expiry, strikes };
  const options = { ...source.options, names: ['delta', vegaName(source)] };
  try {
    return greeks(withVolPrecision(source, params, request), params, request, options);
  } catch (error) {
    if (error instanceof SubjectFault) source.fault ??= error;
    else if (!(error instanceof InputError)) throw error;
    return [];
  }
}

/** `truths` holds the reference's hedges on each of `rows`. Points that either lacks are left out. */
export function hedgeGaps(
  source: SmileSource,
  params: AnyParams,
  rows: readonly SmileRequest[],
  truths: readonly OptionGreeks[][],
): HedgeGaps {
  const gaps: HedgeGaps = { delta: [], vega: [] };
  const vega = vegaName(source);
  rows.forEach((row, n) => {
    const own = hedgesOf(source, params, row);
    const gapsIn = (name: string, unit: number): HedgeGaps['delta'] =>
      truths[n]
        .map(({ values, errors }, i): [number, number] => [
          Math.abs(own[i]?.values[name] - values[name]) / unit,
          (own[i]?.errors[name] + errors[name]) / unit,
        ])
        .filter((pair) => pair.every(Number.isFinite));
    const largestVega = Math.max(...truths[n].map(({ values }) => Math.abs(values[vega]) || 0));
    gaps.delta.push(...gapsIn('delta', 1));
    gaps.vega.push(...gapsIn(vega, largestVega));
  });
  return gaps;
}
