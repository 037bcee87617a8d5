/** The model's own vols, for making sense of a user's code. Nothing is judged on them. */
import type { Method, Reference, SmileRequest } from '../../core/method.js';
import type { VolType } from '../../core/quoting.js';
import type { AnyParams, ModelName } from '../../models/index.js';
import type { Declaration } from '../declaration.js';
import type { Observed } from './recognise.js';
import { roughPrice } from './samples.js';

export function referenceAmong(methods: readonly Method[], model: ModelName): Reference {
  return methods
    .filter((method): method is Reference => method.kind === 'reference' && method.model === model)
    .sort((a, b) => a.rank - b.rank)[0];
}

export function trueVols(
  methods: readonly Method[],
  model: ModelName,
  params: AnyParams,
  request: SmileRequest,
  volType?: VolType,
): Float64Array {
  return referenceAmong(methods, model).smile(params, request, { volType }).vols;
}

/** The largest relative error of the answers; Infinity where one is missing. */
export function distanceFromTruth(
  { target, returns }: Declaration,
  { sample, values }: Observed,
  methods: readonly Method[],
): number {
  if (!target.model) return 0;
  const { forward, expiry, strikes } = sample.request;
  const volType = { price: undefined, 'black-vol': 'black', 'normal-vol': 'normal' } as const;
  const request = { forward, expiry, strikes };
  const vols = trueVols(methods, target.model, sample.params, request, volType[returns]);
  const errors = values.map((value, i) => {
    const truth = returns === 'price' ? roughPrice({ ...sample, vol: vols[i] }, i) : vols[i];
    return Number.isNaN(value) ? Infinity : Math.abs(value / truth - 1);
  });
  return Math.max(...errors);
}
