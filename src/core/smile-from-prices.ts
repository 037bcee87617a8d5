/** From an engine's prices and their error bars to vols and theirs. */
import type { ReferenceSmile, SmileRequest } from './method.js';
import { black, type Quoting } from './quoting.js';

/** The inversion's own relative rounding. */
const INVERSION_ROUNDING = 4 * Number.EPSILON;

/** Below this share of the gap to either bound, error over vega is right to within that share. */
const LINEAR_SHARE = 1e-3;

function reasonForNoVol(price: number, error: number, bound: number): string {
  if (!Number.isFinite(price + error)) return 'the engine gave no price';
  const shown = `the price ${price.toPrecision(3)} (error bar ${error.toPrecision(2)})`;
  return price > bound / 2
    ? `not resolved: ${shown} cannot be told from its upper bound ${bound}`
    : `not resolved: ${shown} cannot be told from zero`;
}

interface Settings {
  readonly tolerance: number;
  readonly work: number;
  /** Default: Black vols. */
  readonly quoting?: Quoting;
}

/** A vol is given only where the whole error bar lies strictly inside the price's bounds. */
export function smileFromPrices(
  { forward, expiry, strikes }: SmileRequest,
  prices: Float64Array,
  priceErrors: Float64Array,
  { tolerance, work, quoting = black }: Settings,
): ReferenceSmile {
  const vols = new Float64Array(strikes.length);
  const volErrors = new Float64Array(strikes.length);
  const reasons = new Array<string | undefined>(strikes.length).fill(undefined);
  // In a loop of their own, where the processor can overlap one inversion with the next.
  for (let i = 0; i < strikes.length; i++) {
    vols[i] = quoting.impliedVol(forward, strikes[i], expiry, prices[i]);
  }
  let toleranceMet = true;
  for (let i = 0; i < strikes.length; i++) {
    const strike = strikes[i];
    const price = prices[i];
    const error = priceErrors[i] + Number.EPSILON * Math.abs(price) + Number.MIN_VALUE;
    const bound = quoting.ceiling(forward, strike);
    const share = error / Math.min(price, bound - price);
    const vol = share > 0 && share < 1 ? vols[i] : NaN;
    let volError = NaN;
    if (Number.isNaN(vol)) {
      reasons[i] = reasonForNoVol(price, priceErrors[i], bound);
    } else if (share < LINEAR_SHARE) {
      volError = (error * (1 + share)) / quoting.vega(forward, strike, expiry, vol);
    } else {
      const lowest = quoting.impliedVol(forward, strike, expiry, price - error);
      const highest = quoting.impliedVol(forward, strike, expiry, price + error);
      volError = Math.max(vol - lowest, highest - vol);
    }
    vols[i] = vol;
    volErrors[i] = volError + INVERSION_ROUNDING * vol;
    toleranceMet &&= volErrors[i] <= tolerance;
  }
  return { vols, reasons, volErrors, prices, priceErrors, toleranceMet, work };
}
