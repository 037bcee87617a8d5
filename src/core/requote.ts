/** Smiles in the other kind of vol, by way of their prices. */
import type { ReferenceSmile, Smile, SmileRequest } from './method.js';
import type { Quoting } from './quoting.js';
import { smileFromPrices } from './smile-from-prices.js';
import { smileFrom } from './smile.js';

export function requote(smile: Smile, request: SmileRequest, from: Quoting, to: Quoting): Smile {
  const { forward, expiry, strikes } = request;
  return smileFrom(strikes, (strike, i) => {
    if (Number.isNaN(smile.vols[i])) return smile.reasons[i] ?? NaN;
    const price = from.price(forward, strike, expiry, smile.vols[i]);
    const vol = to.impliedVol(forward, strike, expiry, price);
    if (vol > 0) return vol;
    const cause =
      price > to.ceiling(forward, strike) / 2 ? 'is past its upper bound' : 'underflows';
    return `no ${to.volName}: the price ${cause}`;
  });
}

/** The most that a strike's vol in `to` moves for a unit move in `from`, at short expiries. */
function steepestSlope({ forward, strikes }: SmileRequest, from: Quoting, to: Quoting): number {
  const slopes = Array.from(strikes, (strike) =>
    strike === forward
      ? forward ** (to.unitPower - from.unitPower)
      : to.moneyness(forward, strike) / from.moneyness(forward, strike),
  );
  return slopes.reduce((most, slope) => Math.max(most, slope), 0) || 1;
}

/**
 * Runs an engine that works in `from` until its vols in `to` meet `tolerance`. With no tolerance
 * the engine runs at its default, and has met it or not in its own unit.
 */
export function requoteReference(
  run: (tolerance?: number) => ReferenceSmile,
  request: SmileRequest,
  [from, to]: readonly [Quoting, Quoting],
  tolerance?: number,
): ReferenceSmile {
  const convert = (own: ReferenceSmile, work: number): ReferenceSmile => {
    const settings = { tolerance: tolerance ?? Infinity, work, quoting: to };
    const smile = smileFromPrices(request, own.prices, own.priceErrors, settings);
    const reasons = smile.reasons.map((reason, i) =>
      reason && Number.isNaN(own.prices[i]) ? (own.reasons[i] ?? reason) : reason,
    );
    const toleranceMet = smile.toleranceMet && (tolerance !== undefined || own.toleranceMet);
    return { ...own, ...smile, reasons, toleranceMet };
  };
  const first = run(tolerance && tolerance / steepestSlope(request, from, to));
  const smile = convert(first, first.work);
  const short = [...smile.volErrors.keys()].filter((i) => smile.volErrors[i] > Number(tolerance));
  if (short.length === 0 || !first.toleranceMet) return smile;

  // At long expiries the slope is steeper than the guess. The first run has measured it.
  const slope = Math.max(...short.map((i) => smile.volErrors[i] / first.volErrors[i]));
  const second = run(Number(tolerance) / (2 * slope));
  return convert(second, first.work + second.work);
}
