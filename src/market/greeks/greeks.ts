/**
 * The Greeks of any method, reference or formula. Each is a plain partial derivative per unit of its
 * input, with the strike and the model's other parameters held: delta does not move the vol with
 * the forward, and `dExpiry` is minus the trader's theta.
 */
import { invalid } from '../../core/errors.js';
import type { Method, ReferenceOptions } from '../../core/method.js';
import type { AnyParams, Model } from '../../core/model.js';
import { quotingOf } from '../../core/quoting.js';
import { requireObject, requirePositive } from '../../core/validate.js';
import { toleranceUnit } from '../../models/define-method.js';
import { getModel, modelNames } from '../../models/index.js';
import type { Estimate } from '../../numerics/estimate.js';
import {
  expiryBump,
  forwardBump,
  parameterBump,
  slopesOf,
  unsettledByPrice,
  type Bump,
} from './bumps.js';
import {
  MARKET_GREEKS,
  forwardOf,
  greekName,
  movesForward,
  presentGreeks,
  type Market,
} from './carry.js';
import { readingsOf } from './readings.js';
import { partialsThroughVol } from './through-the-vol.js';

export interface GreeksRequest extends Omit<Market, 'option'> {
  readonly strikes: ArrayLike<number>;
  /** One for all, or one for each strike. Default: the one out of the money. */
  readonly option?: Market['option'] | readonly Market['option'][];
  /** Added to the forward and every strike. Default 0. */
  readonly shift?: number;
}

/** Any other option goes to the method. */
export interface GreeksOptions extends ReferenceOptions {
  /** Default: all. Each of the model's parameters, the forward and the expiry costs 4 to 16 smiles. */
  readonly names?: readonly string[];
  /** The error allowed in the vols that are differentiated. Default: near the method's best. */
  readonly tolerance?: number;
}

export interface OptionGreeks {
  /** `price`, the present value, and each Greek by name. NaN where there is none. */
  readonly values: Readonly<Record<string, number>>;
  /** A bound on each value's error. For a formula it leaves out the formula's own. */
  readonly errors: Readonly<Record<string, number>>;
  /** Why some value is NaN. */
  readonly reason?: string;
}

function inputsOf(model: Model, params: AnyParams): string[] {
  return [...model.required, ...model.optional.filter((name) => params[name])];
}

/** All that `greeks` gives. An optional parameter has a Greek when it is in use. */
export function greekNames(model: Model, params: AnyParams = {}): string[] {
  return [...MARKET_GREEKS, ...inputsOf(model, params).map(greekName)];
}

export function optionGreeks(found: Record<string, Estimate>, noPrice?: string): OptionGreeks {
  const entries = Object.entries(found);
  const isKnown = ({ value, error }: Estimate): boolean => Number.isFinite(value + error);
  const column = (field: keyof Estimate): Record<string, number> =>
    Object.fromEntries(entries.map(([name, own]) => [name, isKnown(own) ? own[field] + 0 : NaN]));
  const missing = entries.filter(([, own]) => !isKnown(own)).map(([name]) => name);
  const result = { values: column('value'), errors: column('error') };
  if (missing.length === 0) return result;
  const lacking = `no ${missing.join(', ')}: the method has no value beside these inputs`;
  return { ...result, reason: isKnown(found.price) ? lacking : (noPrice ?? 'no value') };
}

/** One record for each strike. */
export function greeks<Params extends AnyParams, Options extends GreeksOptions = GreeksOptions>(
  method: Method,
  params: Params,
  request: GreeksRequest,
  options: Options = {} as Options,
): OptionGreeks[] {
  if (typeof method?.smile !== 'function' || !modelNames.includes(method.model)) {
    throw invalid('method', method?.id ?? method, 'must be a method, as getMethod returns');
  }
  requireObject('request', request);
  requireObject('options', options);
  const model = getModel(method.model);
  model.validate(params);
  const known = greekNames(model, params);
  const { names = known, tolerance, ...rest } = options;
  if (!Array.isArray(names) || !names.every((name: string) => known.includes(name))) {
    throw invalid('names', names, `must be an array from ${known.join(', ')}`);
  }
  if (tolerance !== undefined) requirePositive('tolerance', tolerance);

  const { strikes, shift = 0, option: types, ...market } = request;
  const { expiry } = market;
  const forward = forwardOf(market);
  const today = { params, request: { forward, expiry, strikes, shift } };
  // An engine's price is the same in either vol, and it has a vol of its own kind more often.
  const isOwn = rest.volType === undefined || (method.kind === 'reference' && !tolerance);
  const quoting = isOwn ? model.quoting : quotingOf(rest.volType ?? model.quoting.volType);
  const unit = toleranceUnit(model, params, { forward: forward + shift, expiry });
  const settings =
    method.kind === 'reference'
      ? {
          ...rest,
          volType: quoting.volType,
          tolerance: tolerance ?? unit * Math.sqrt(method.defaultTolerance * method.bestTolerance),
        }
      : rest;
  const readings = readingsOf(method, quoting, settings, today);
  if (Array.isArray(types) && types.length !== strikes.length) {
    throw invalid('option', types, `must have one entry for each of the ${strikes.length} strikes`);
  }

  const bumps = new Map<string, Bump>();
  if (movesForward(names, market)) bumps.set('delta', forwardBump(model, quoting, today, readings));
  if (names.includes('dExpiry')) bumps.set('dExpiry', expiryBump(today, readings));
  const parameters = inputsOf(model, params).filter((name) => names.includes(greekName(name)));
  for (const name of parameters) {
    bumps.set(greekName(name), parameterBump(model, name, today, readings));
  }
  const wantsGamma = names.includes('gamma');
  const found = slopesOf(bumps, readings, { wantsGamma, negligible: tolerance ?? 0 });
  const byPrice = unsettledByPrice(model, parameters, today, readings, found);
  return found.map((slopes, i) => {
    const option = { forward: forward + shift, strike: strikes[i] + shift, expiry };
    const partials = readings.isVol[i]
      ? { ...partialsThroughVol(quoting, option, readings.centre[i], slopes), ...byPrice[i] }
      : { ...slopes, price: readings.centre[i] };
    const own = { ...market, option: typeof types === 'object' && types ? types[i] : types };
    return optionGreeks(presentGreeks(partials, names, own, strikes[i]), readings.reasons[i]);
  });
}
