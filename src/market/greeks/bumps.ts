/** How each input is moved: how far at first, and within what range. */
import { InputError } from '../../core/errors.js';
import type { Model } from '../../core/model.js';
import type { Quoting } from '../../core/quoting.js';
import {
  differentiate,
  type Derivative,
  type Differentiable,
} from '../../numerics/differentiate.js';
import type { Estimate } from '../../numerics/estimate.js';
import { greekName } from './carry.js';
import type { Readings, Today } from './readings.js';

/** The first interval tried, as a share of the input's size or of the forward's deviation. */
const REACH = 0.06;

/** The size of a parameter that is no scale, or is a scale near zero. */
const LEAST_SIZE = 0.5;

export type Bump = Pick<Differentiable, 'x' | 'at' | 'allows' | 'reach'>;

export function parameterBump(model: Model, name: string, today: Today, readings: Readings): Bump {
  const { params, request } = today;
  const x = params[name] ?? 0;
  const allows = (value: number): boolean => {
    try {
      model.validate({ ...params, [name]: value });
      return true;
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  // One that must be positive is a level, whose size is its only scale.
  const size = allows(0) ? Math.max(Math.abs(x), LEAST_SIZE) : Math.abs(x);
  const at = (value: number): Estimate[] => readings.at({ ...params, [name]: value }, request);
  return { x, at, allows, reach: REACH * size };
}

export function forwardBump(
  model: Model,
  quoting: Quoting,
  today: Today,
  readings: Readings,
): Bump {
  const { params, request } = today;
  const { forward, expiry, shift = 0 } = request;
  const level = forward + shift;
  const deviation = model.typicalVol(params, level, expiry) * Math.sqrt(expiry);
  const room = level - Math.max(model.quoting.floor, quoting.floor);
  return {
    x: forward,
    at: (value) => readings.at(params, { ...request, forward: value }),
    allows: (value) => forward - value < room,
    reach: 2 * REACH * Math.min(deviation * level ** (1 - model.quoting.unitPower), room),
  };
}

export function expiryBump({ params, request }: Today, readings: Readings): Bump {
  return {
    x: request.expiry,
    at: (expiry) => readings.at(params, { ...request, expiry }),
    allows: (expiry) => expiry > 0,
    reach: REACH * request.expiry,
  };
}

/** A formula may refuse a neighbouring input, as one that holds at a single strike or beta does. */
function orNothing(at: Bump['at'], count: number): Bump['at'] {
  return (x) => {
    try {
      return at(x);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return Array.from({ length: count }, () => ({ value: NaN, error: NaN }));
    }
  };
}

/** By strike, the readings' derivatives under the names of their Greeks. */
export function slopesOf(
  bumps: ReadonlyMap<string, Bump>,
  { centre }: Pick<Readings, 'centre'>,
  { wantsGamma, negligible }: { readonly wantsGamma: boolean; readonly negligible: number },
): Record<string, Derivative>[] {
  const slopes = centre.map((): Record<string, Derivative> => ({}));
  for (const [name, bump] of bumps) {
    const order = name === 'delta' && wantsGamma ? 2 : 1;
    const at = orNothing(bump.at, centre.length);
    differentiate({ ...bump, at, centre, order, negligible }).forEach((found, i) => {
      found?.forEach((derivative, m) => (slopes[i][m === 0 ? name : 'gamma'] = derivative));
    });
  }
  return slopes;
}

/**
 * By strike, the price's own derivatives in those of the `parameters` for which the vol's did not
 * settle. Far out, the rarest jumps outweigh the diffusion: from lambda = 0 the vol leaps, while the
 * price rises in a straight line.
 */
export function unsettledByPrice(
  model: Model,
  parameters: readonly string[],
  today: Today,
  { isVol, prices }: Readings,
  slopes: readonly Record<string, Derivative>[],
): Record<string, Estimate>[] {
  const settled = slopes.map((): Record<string, Estimate> => ({}));
  if (!prices) return settled;
  for (const parameter of parameters) {
    const name = greekName(parameter);
    const centre = prices.centre.map((price, i) =>
      isVol[i] && slopes[i][name]?.isSettled === false ? price : { value: NaN, error: NaN },
    );
    const bumps = new Map([[name, parameterBump(model, parameter, today, prices)]]);
    slopesOf(bumps, { centre }, { wantsGamma: false, negligible: 0 }).forEach((found, i) => {
      if (found[name]?.isSettled) settled[i][name] = found[name];
    });
  }
  return settled;
}
