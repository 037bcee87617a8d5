/**
 * The public price functions: checked entries around unchecked kernels. Prices are undiscounted and
 * out of the money: a put below the forward, a call from it up.
 */
import * as limits from './approximations/alos/limits.js';
import * as alos from './approximations/alos/price.js';
import type { FordeTerms } from './approximations/forde/forde.js';
import * as forde from './approximations/forde/price-expansions.js';
import type { GroupParameters } from './approximations/fouque/group-parameters.js';
import * as fouque from './approximations/fouque/price.js';
import * as bachelier from './core/bachelier.js';
import * as black from './core/black.js';
import * as cev from './core/cev.js';
import { invalid } from './core/errors.js';
import { logMoneyness } from './core/log-moneyness.js';
import type { OptionInput } from './core/method.js';
import { getModel, type HestonParams } from './models/index.js';
import {
  requireBetween,
  requireFinite,
  requireNonNegative,
  requireObject,
  requirePositive,
} from './core/validate.js';
import { checkGroup } from './paper-tools.js';

type WithVol = OptionInput & { readonly vol: number };
type WithPrice = OptionInput & { readonly price: number };

function checked(
  option: OptionInput,
  requireLevel: (field: string, value: number) => void = requirePositive,
): [forward: number, strike: number, expiry: number] {
  requireObject('option', option);
  const { forward, strike, expiry } = option;
  requireLevel('forward', forward);
  requireLevel('strike', strike);
  requirePositive('expiry', expiry);
  return [forward, strike, expiry];
}

export function blackPrice(option: WithVol): number {
  requireObject('option', option);
  requireNonNegative('vol', option.vol);
  return black.blackPrice(...checked(option), option.vol);
}

export function impliedBlackVol(option: WithPrice): number {
  requireObject('option', option);
  requirePositive('price', option.price);
  // Spreading the checked values would take a third of the time.
  const inputs = checked(option);
  const vol = black.impliedBlackVol(inputs[0], inputs[1], inputs[2], option.price);
  if (vol > 0) return vol;
  const bound = Math.min(option.forward, option.strike);
  throw invalid(
    'price',
    option.price,
    `must lie clearly between 0 and ${bound}, the lesser of forward and strike`,
  );
}

/** The vol is in the forward's units. Forward and strike may be negative. */
export function bachelierPrice(option: WithVol): number {
  requireObject('option', option);
  requireNonNegative('vol', option.vol);
  return bachelier.bachelierPrice(...checked(option, requireFinite), option.vol);
}

export function impliedBachelierVol(option: WithPrice): number {
  requireObject('option', option);
  requirePositive('price', option.price);
  return bachelier.impliedBachelierVol(...checked(option, requireFinite), option.price);
}

/** Under dF = vol F^exponent dW, absorbed at zero: what Paulot's CEV vols are meant for. */
export function cevPrice(option: WithVol & { readonly exponent: number }): number {
  requireObject('option', option);
  requireNonNegative('vol', option.vol);
  requireBetween('exponent', option.exponent, 0, 1);
  return cev.cevPrice(...checked(option), option.vol, option.exponent);
}

/** Alòs, De Santiago and Vives, Theorem 2. Far in the wings it can fall below zero. */
export function alosPrice(params: HestonParams, option: OptionInput): number {
  getModel('heston').validate(params);
  return alos.alosPrice(params, ...checked(option));
}

export interface AlosLimits {
  /** Equation (8): the vol at expiry zero, against ln(strike / forward). */
  shortSmile(k: number): number;
  /** Equation (12): the slope in expiry of the vol at the money, at expiry zero. */
  readonly shortSlope: number;
  /** Equation (14), corrected: at the money the vol tends to level + slope / expiry. */
  readonly long: limits.LongMaturityLine;
}

export function alosLimits(params: HestonParams): AlosLimits {
  getModel('heston').validate(params);
  requirePositive('kappa', params.kappa);
  requirePositive('theta', params.theta);
  const reduced = limits.limitParams(params);
  return {
    shortSmile(k) {
      requireFinite('k', k);
      return limits.shortMaturitySmile(reduced, k);
    },
    shortSlope: limits.shortMaturitySlope(reduced),
    long: limits.longMaturityLine(reduced),
  };
}

/** Forde, Jacquier and Lee, Theorem 3.1. Of use only several standard deviations from the money. */
export function fordePrice(params: HestonParams, option: OptionInput): number {
  getModel('heston').validate(params);
  const [forward, strike, expiry] = checked(option);
  return forward * forde.fordePrice(params, logMoneyness(forward, strike), expiry);
}

/** Their Proposition 3.4: Black's price at a short expiry, with variance sigma0^2 + a expiry. */
export function blackPriceExpansion(terms: FordeTerms, option: OptionInput): number {
  requireObject('terms', terms);
  requirePositive('sigma0', terms.sigma0);
  requireFinite('a', terms.a);
  const [forward, strike, expiry] = checked(option);
  return forward * forde.blackPriceExpansion(terms, logMoneyness(forward, strike), expiry);
}

/** Fouque, Papanicolaou, Sircar and Solna, (16) and (17). In the wings it can fall below zero. */
export function fouquePrice(group: GroupParameters, option: OptionInput): number {
  checkGroup('group', group);
  return fouque.fouquePrice(group, ...checked(option));
}
