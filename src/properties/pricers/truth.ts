/** The reference's prices for a sheet, and how far from them a right price may lie. */
import { toleranceUnit } from '../../models/define-method.js';
import { getModel } from '../../models/index.js';
import { bestReference } from '../../reference/best-reference.js';
import type { JudgeContext } from '../claim.js';
import { deviationOf, strikeOf, type Market, type Sheet } from './sheet.js';
import { BASIS_POINT, type Standard } from './standard.js';

/** Prices are undiscounted and out of the money. */
export interface Truth {
  /** NaN where the reference gives none. */
  readonly price: number;
  readonly error: number;
  readonly reason?: string;
  /** The tolerance, as a move of the price down and up. */
  readonly below: number;
  readonly above: number;
  /** The price at the money, as the scale of the smile. */
  readonly atTheMoney: number;
  /** Value that lies in tails too remote for a simulation to visit. */
  readonly remote: number;
}

/** The reference is asked for this share of the tolerance, so that few options stay in doubt. */
const TOLERANCE_SHARE = 0.02;

/**
 * Beyond a strike K, a tail that falls as K^-n holds n times the call's price. From n = 3 up a
 * standard error can be trusted, and six deviations out a light tail holds nothing.
 */
const REMOTE_TAIL = { deviations: 6, multiple: 3 };

/** A normal vol can be in the hundreds, and a basis point is then one of the vol itself. */
export function basisPointOn({ model }: Standard, { params, market }: Sheet): number {
  return BASIS_POINT * toleranceUnit(getModel(model), params, market);
}

/** The price tolerance. A forward that can be zero is no scale, so one deviation stands in. */
export function priceFloor(standard: Standard, sheet: Sheet): number {
  const hasFloor = getModel(standard.model).quoting.floor === 0;
  const scale = Math.max(
    Math.abs(sheet.market.forward),
    hasFloor ? 0 : deviationOf(standard, sheet),
  );
  return standard.priceShare * scale;
}

export function impliedVolOf(
  standard: Standard,
  market: Market,
  strike: number,
  price: number,
): number {
  return getModel(standard.model).quoting.impliedVol(market.forward, strike, market.expiry, price);
}

/** How far a price may move down and up, within the tolerance in vol or that in price. */
export function allowedMoves(
  standard: Standard,
  sheet: Sheet,
  strike: number,
  price: number,
): Pick<Truth, 'below' | 'above'> {
  const { forward, expiry } = sheet.market;
  const vol = impliedVolOf(standard, sheet.market, strike, price);
  const floor = priceFloor(standard, sheet);
  const move = (sign: number): number => {
    if (!(vol > 0)) return floor;
    const moved = Math.max(vol + sign * standard.basisPoints * basisPointOn(standard, sheet), 0);
    const { quoting } = getModel(standard.model);
    return Math.max(sign * (quoting.price(forward, strike, expiry, moved) - price), floor);
  };
  return { below: move(-1), above: move(1) };
}

export function truthOf(standard: Standard, sheet: Sheet, context: JudgeContext): Truth[] {
  const { params, market, contracts } = sheet;
  const { forward, expiry } = market;
  const unboundedSides = getModel(standard.model).quoting.floor === 0 ? [1] : [-1, 1];
  const tails = standard.sampling === 'none' ? [] : unboundedSides;
  const strikes = [
    ...contracts.map(({ strike }) => strike),
    forward,
    ...tails.map((side) => strikeOf(standard, sheet, side * REMOTE_TAIL.deviations)),
  ];
  const engine = bestReference(standard.model, params);
  const wanted = TOLERANCE_SHARE * standard.basisPoints * basisPointOn(standard, sheet);
  const tolerance = Math.max(wanted, engine.bestTolerance);
  const smile = context.reference(engine, params, { forward, expiry, strikes }, { tolerance });
  const [atTheMoney, ...tailPrices] = smile.prices.subarray(contracts.length);
  const remote = REMOTE_TAIL.multiple * tailPrices.reduce((sum, price) => sum + Math.abs(price), 0);
  return contracts.map(({ strike }, i) => ({
    price: smile.prices[i],
    error: smile.priceErrors[i],
    reason: smile.reasons[i],
    ...allowedMoves(standard, sheet, strike, smile.prices[i]),
    atTheMoney,
    remote,
  }));
}
