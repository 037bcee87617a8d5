import { invalid } from './errors.js';
import type { SmileRequest } from './method.js';
import { requireFinite, requirePositive } from './validate.js';

/** Validates a request and applies its shift. Shifted forward and strikes must be above `floor`. */
export function checkRequest(request: SmileRequest, floor = 0): SmileRequest {
  if (typeof request !== 'object' || request === null) {
    throw invalid('request', request, 'must be an object with forward, expiry and strikes');
  }
  const { forward, expiry, strikes, shift = 0 } = request;
  requirePositive('expiry', expiry);
  if (typeof strikes !== 'object' || typeof strikes?.length !== 'number') {
    throw invalid('strikes', strikes, 'must be an array of numbers');
  }
  requireFinite('shift', shift);
  requireAbove('forward', forward, shift, floor);
  if (!(strikes instanceof Float64Array && allAbove(strikes, shift, floor))) {
    for (let i = 0; i < strikes.length; i++) requireAbove('strike', strikes[i], shift, floor);
  }
  if (shift === 0) return request;
  const shifted = new Float64Array(strikes);
  for (let i = 0; i < shifted.length; i++) shifted[i] += shift;
  return { forward: forward + shift, expiry, strikes: shifted };
}

/** A loop of its own: one that has met several kinds of array boxes every number it reads. */
function allAbove(values: Float64Array, shift: number, floor: number): boolean {
  for (let i = 0; i < values.length; i++) {
    if (!(values[i] + shift > floor && values[i] < Infinity)) return false;
  }
  return true;
}

function requireAbove(field: string, value: number, shift: number, floor: number): void {
  if (typeof value === 'number' && value + shift > floor && value < Infinity) return;
  if (floor === -Infinity) requireFinite(field, value);
  const least = shift === 0 ? `${floor}` : `${floor - shift} (minus the shift)`;
  throw invalid(field, value, `must be a finite number above ${least}`);
}
