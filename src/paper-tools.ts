/** The papers' other public functions: checked entries around unchecked kernels. */
import * as line from './approximations/fouque/fouque.js';
import * as group from './approximations/fouque/group-parameters.js';
import * as cycles from './approximations/fouque/maturity-cycle.js';
import * as proxies from './approximations/paulot/proxy.js';
import * as validity from './approximations/paulot/validity.js';
import { invalid } from './core/errors.js';
import type { SmileRequest } from './core/method.js';
import {
  requireFinite,
  requireFunction,
  requireNonNegative,
  requireObject,
  requirePositive,
} from './core/validate.js';
import { getModel, type SabrParams } from './models/index.js';

export function checkGroup(field: string, parameters: group.GroupParameters): void {
  requireObject(field, parameters);
  requirePositive('sigmaBar', parameters.sigmaBar);
  requireFinite('v2', parameters.v2);
  requireFinite('v3', parameters.v3);
}

/** vol = slope k / T + intercept: Fouque, Papanicolaou, Sircar and Solna's a and b. */
export function skewLine(parameters: group.GroupParameters): line.SkewLine {
  checkGroup('group', parameters);
  return line.skewLine(parameters);
}

/** The inverse of `skewLine`. No smile determines sigmaBar: the paper takes it from past returns. */
export function groupFromLine(fitted: line.SkewLine, sigmaBar: number): group.GroupParameters {
  requireObject('line', fitted);
  requireFinite('slope', fitted.slope);
  requireFinite('intercept', fitted.intercept);
  requirePositive('sigmaBar', sigmaBar);
  return line.groupFromLine(fitted, sigmaBar);
}

/** For any positive, bounded vol function of the factor. It may have jumps and kinks. */
export function groupParameters(
  volAt: (y: number) => number,
  factor: group.FastFactor,
): group.GroupParameters {
  requireFunction('volAt', volAt);
  requireObject('factor', factor);
  return group.groupParameters(volAt, factor);
}

/** The means of sigmaBar^2, V2 and V3 up to expiry. `breaks` are the times at which they jump. */
export function averageOverTime(
  parametersAt: (time: number) => group.GroupParameters,
  expiry: number,
  breaks: readonly number[] = [],
): group.GroupParameters {
  requireFunction('parametersAt', parametersAt);
  const isTime = (time: unknown): boolean => typeof time === 'number' && !Number.isNaN(time);
  if (typeof breaks?.every !== 'function' || !breaks.every(isTime)) {
    throw invalid('breaks', breaks, 'must be an array of times');
  }
  const checkedAt = (time: number): group.GroupParameters => {
    const parameters = parametersAt(time);
    requireObject(`parametersAt(${time})`, parameters);
    requireNonNegative('sigmaBar', parameters.sigmaBar);
    requireFinite('v2', parameters.v2);
    requireFinite('v3', parameters.v3);
    return parameters;
  };
  return group.averageOverTime(checkedAt, expiry, breaks);
}

/** Their equation (45): the factor on the rate of mean reversion. `speedCap` may be Infinity. */
export function calendarSpeed(timeToNextExpiry: number, cycle: number, speedCap: number): number {
  requireNonNegative('timeToNextExpiry', timeToNextExpiry);
  requirePositive('cycle', cycle);
  if (speedCap !== Infinity) requirePositive('speedCap', speedCap);
  return cycles.calendarSpeed(timeToNextExpiry, cycle, speedCap);
}

/** Their factor g on the real calendar of third Fridays, with days counted from 1970-01-01. */
export function calendarCycleFactor(
  quoteDay: number,
  expiryDay: number,
  cycleDays?: number,
): number {
  requireFinite('quoteDay', quoteDay);
  requireFinite('expiryDay', expiryDay);
  return cycles.calendarCycleFactor(quoteDay, expiryDay, cycleDays);
}

/** The strike from which Paulot's expansion has no meaning. Infinity where there is none. */
export function validityStrike(params: SabrParams, forward: number): number {
  getModel('sabr').validate(params);
  requirePositive('forward', forward);
  return validity.validityStrike(params, forward);
}

/** SABR prices through a proxy, with an error of third order in the expiry in terms of vol. */
export function paulotProxyPrices(
  params: SabrParams,
  request: SmileRequest,
  proxy: proxies.ProxyModel,
): proxies.ProxyPrices {
  requireObject('proxy', proxy);
  for (const name of ['exponents', 'price'] as const) {
    requireFunction(`proxy.${name}`, Reflect.get(proxy, name));
  }
  return proxies.paulotProxyPrices(params, request, proxy);
}
