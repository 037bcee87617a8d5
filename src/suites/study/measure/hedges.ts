/** A method's errors in delta and vega, against the reference's. */
import { InputError } from '../../../core/errors.js';
import type { SmileRequest } from '../../../core/method.js';
import type { AnyParams } from '../../../core/model.js';
import { SubjectFault } from '../../../core/subject-fault.js';
import { greekName } from '../../../market/greeks/carry.js';
import { greeks, type OptionGreeks } from '../../../market/greeks/greeks.js';
import { getModel } from '../../../models/index.js';
import type { SmileSource } from './rows.js';
import type { HedgeGaps } from './sample.js';

/** Vega is the derivative in the model's first parameter, its level of volatility. */
const vegaName = ({ method }: SmileSource): string => greekName(getModel(method.model).required[0]);

/** Empty if the method refuses the smile or stops answering. */
export function hedgesOf(
  source: SmileSource,
  params: AnyParams,
  { forward, shift, expiry, strikes }: SmileRequest,
): OptionGreeks[] {
  const options = { ...source.options, names: ['delta', vegaName(source)] };
  try {
    return greeks(source.method, params, { forward, shift, expiry, strikes }, options);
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
