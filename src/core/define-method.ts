/** Checked entries around unchecked kernels: every method validates its input the same way. */
import { invalid } from './errors.js';
import type {
  Approximation,
  Reference,
  ReferenceOptions,
  ReferenceSmile,
  Smile,
  SmileRequest,
} from './method.js';
import { getModel, type ModelName, type ParamsByModel } from './models.js';
import { pooledArray, pooledCopy } from './pooled-array.js';
import { requireFinite, requirePositive } from './validate.js';

type Described<T, M> = Omit<T, 'kind' | 'smile' | 'model'> & { readonly model: M };

/** Kernels get valid parameters and a request with positive numbers, its shift already applied. */
export function defineApproximation<M extends ModelName, Options extends object = object>(
  info: Described<Approximation, M>,
  kernel: (params: ParamsByModel[M], request: SmileRequest, options: Partial<Options>) => Smile,
): Approximation<ParamsByModel[M], Partial<Options>> {
  return {
    ...info,
    kind: 'approximation',
    smile(params, request, options = {}) {
      checkParams(info.model, params);
      return kernel(params, checkRequest(request), options);
    },
  };
}

export function defineReference<
  M extends ModelName,
  Options extends ReferenceOptions = ReferenceOptions,
>(
  info: Described<Reference, M>,
  kernel: (
    params: ParamsByModel[M],
    request: SmileRequest,
    options: Partial<Options> & { readonly tolerance: number },
  ) => ReferenceSmile,
): Reference<ParamsByModel[M], Partial<Options>> {
  return {
    ...info,
    kind: 'reference',
    smile(params, request, options = {}) {
      checkParams(info.model, params);
      const tolerance = options.tolerance ?? info.defaultTolerance;
      requirePositive('tolerance', tolerance);
      return kernel(params, checkRequest(request), { ...options, tolerance });
    },
  };
}

function checkParams(model: ModelName, params: ParamsByModel[ModelName]): void {
  if (typeof params !== 'object' || params === null) {
    throw invalid(
      'params',
      params,
      `must be an object with ${getModel(model).required.join(', ')}`,
    );
  }
  getModel(model).validate(params);
}

/** Validates a request and applies its shift. */
export function checkRequest(request: SmileRequest): SmileRequest {
  if (typeof request !== 'object' || request === null) {
    throw invalid('request', request, 'must be an object with forward, expiry and strikes');
  }
  const { forward, expiry, strikes, shift = 0 } = request;
  requirePositive('expiry', expiry);
  if (typeof strikes !== 'object' || typeof strikes?.length !== 'number') {
    throw invalid('strikes', strikes, 'must be an array of numbers');
  }
  requireFinite('shift', shift);
  requireAboveFloor('forward', forward, shift);
  if (!(strikes instanceof Float64Array && allAboveFloor(strikes, shift))) {
    for (let i = 0; i < strikes.length; i++) requireAboveFloor('strike', strikes[i], shift);
  }
  if (shift === 0) return request;
  // A plain loop: mapping with a callback costs more than Hagan's whole formula.
  const shifted = pooledCopy(strikes);
  for (let i = 0; i < shifted.length; i++) shifted[i] += shift;
  return { forward: forward + shift, expiry, strikes: shifted };
}

/** A loop of its own: one that has met several kinds of array boxes every number it reads. */
function allAboveFloor(values: Float64Array, shift: number): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] + shift > 0 && values[i] < Infinity)) return false;
  }
  return true;
}

function requireAboveFloor(field: string, value: number, shift: number): void {
  if (typeof value === 'number' && value + shift > 0 && value < Infinity) return;
  const floor = shift === 0 ? '0' : `${-shift} (minus the shift)`;
  throw invalid(field, value, `must be a finite number above ${floor}`);
}

/**
 * A smile from a function of the strike, which returns a vol or the reason there is none.
 * A vol that is not positive and finite becomes a reason too: it is never clamped.
 */
export function smileFrom(
  strikes: ArrayLike<number>,
  volAt: (strike: number) => number | string,
): Smile {
  const vols = pooledArray(strikes.length);
  const reasons = new Array<string | undefined>(strikes.length).fill(undefined);
  for (let i = 0; i < strikes.length; i++) {
    const vol = volAt(strikes[i]);
    if (typeof vol === 'number' && vol > 0 && vol < Infinity) {
      vols[i] = vol;
    } else {
      vols[i] = NaN;
      reasons[i] = typeof vol === 'string' ? vol : unusableVolReason(vol);
    }
  }
  return { vols, reasons };
}

export function unusableVolReason(vol: number): string {
  return vol <= 0
    ? `the formula gives a vol that is not positive (${vol.toPrecision(4)})`
    : `the formula has no finite value here (${vol})`;
}
