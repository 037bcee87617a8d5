/** The forward and discount under which a chain's prices give its own vols. */
import { normalCdf } from '../../../numerics/normal.js';
import { blackPrice, blackVega } from '../../../core/black.js';
import { leastSquares } from '../../../numerics/least-squares.js';
import { median } from '../../../numerics/statistics.js';
import type { GivenChain, RawQuote } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import { MIN_LISTED_VOL, listedVolScale } from '../units/value-units.js';
import { midOf } from './parity.js';

const MIN_QUOTES = 5;
const STEPS = 30;
/** The median miss, as a share of the vol, past which the vols do not belong to the prices. */
const MAX_MISS = 0.01;
const RATES = { min: -0.03, max: 0.25, negligible: 0.001 };

interface Point {
  readonly strike: number;
  readonly sign: number;
  readonly price: number;
  readonly vol: number;
}

function pointsOf(quotes: readonly RawQuote[]): Point[] {
  const scale = listedVolScale(quotes);
  return quotes.flatMap((quote) => {
    const [price, vol] = [midOf(quote), quote.listedVol / scale];
    if (typeof price === 'string' || !quote.type || !(vol > MIN_LISTED_VOL && quote.strike > 0))
      return [];
    return [{ strike: quote.strike, sign: quote.type === 'call' ? 1 : -1, price, vol }];
  });
}

function undiscounted({ strike, sign, vol }: Point, forward: number, years: number): number {
  return blackPrice(forward, strike, years, vol) + Math.max(sign * (forward - strike), 0);
}

/** Gauss-Newton on the prices. Undefined unless the fit reproduces the vols at a credible rate. */
export function forwardFromVols(
  { quotes, years, discount: knownDiscount }: GivenChain,
  reading: FileReading,
): { forward: number; discount: number } | undefined {
  const points = pointsOf(quotes);
  if (points.length < MIN_QUOTES) return undefined;
  // The dearest option is nearest its intrinsic value. Prices are convex, so Newton is safe from there.
  const dearest = points.reduce((a, b) => (b.price > a.price ? b : a));
  let [forward, discount] = [dearest.strike + dearest.sign * dearest.price, knownDiscount ?? 1];
  for (let step = 0; step < STEPS && forward > 0; step++) {
    const isFree = knownDiscount === undefined && step >= STEPS / 2;
    const slopes = points.map((point) => {
      const total = point.vol * Math.sqrt(years);
      const d1 = Math.log(forward / point.strike) / total + total / 2;
      const byForward = discount * point.sign * normalCdf(point.sign * d1);
      return isFree ? [byForward, undiscounted(point, forward, years)] : [byForward];
    });
    const gaps = points.map((one) => one.price - discount * undiscounted(one, forward, years));
    const [move = NaN, discountMove = 0] = leastSquares(slopes, gaps)?.coefficients ?? [];
    [forward, discount] = [forward + move, discount + discountMove];
  }
  const rate = -Math.log(discount) / years;
  if (!(forward > 0 && rate > RATES.min && rate < RATES.max)) return undefined;
  const misses = points.map((point) => {
    const miss = point.price / discount - undiscounted(point, forward, years);
    return Math.abs(miss) / (point.vol * blackVega(forward, point.strike, years, point.vol));
  });
  if (!(median(misses) <= MAX_MISS)) return undefined;
  const note = "forwards and discounts are those at which the prices give the file's own vols";
  reading.assume(note, '--forward, --spot, --rate');
  if (Math.abs(rate) < RATES.negligible && reading.options.rate === undefined) {
    reading.warn(
      "the file's own vols, which gave the forwards, seem to ignore interest; pass --spot, --rate and --dividend for true ones",
    );
  }
  return { forward, discount };
}
