/** The forward and discount under which a chain's prices give its own vols. */
import { normalCdf } from '../../../numerics/normal.js';
import { blackPrice, blackVega } from '../../../core/black.js';
import { median } from '../../../numerics/statistics.js';
import type { RawQuote } from '../raw-types.js';
import { midOf } from './parity.js';

const MIN_QUOTES = 5;
const STEPS = 30;
const MAX_DECIMAL_VOL = 3;
/** The median miss, as a share of the vol, past which the vols do not belong to the prices. */
const MAX_MISS = 0.01;
const RATES = { min: -0.03, max: 0.25 };

interface Point {
  readonly strike: number;
  readonly sign: number;
  readonly price: number;
  readonly vol: number;
}

function pointsOf(quotes: readonly RawQuote[]): Point[] {
  const scale = median(quotes.map(({ listedVol }) => listedVol)) > MAX_DECIMAL_VOL ? 100 : 1;
  return quotes.flatMap((quote) => {
    const [price, vol] = [midOf(quote), quote.listedVol / scale];
    if (typeof price === 'string' || !quote.type || !(vol > 0.001 && quote.strike > 0)) return [];
    return [{ strike: quote.strike, sign: quote.type === 'call' ? 1 : -1, price, vol }];
  });
}

function undiscounted({ strike, sign, vol }: Point, forward: number, years: number): number {
  return blackPrice(forward, strike, years, vol) + Math.max(sign * (forward - strike), 0);
}

/** Gauss-Newton on the prices. Undefined unless the fit reproduces the vols at a credible rate. */
export function forwardFromVols(
  quotes: readonly RawQuote[],
  years: number,
  knownDiscount?: number,
): { forward: number; discount: number } | undefined {
  const points = pointsOf(quotes);
  if (points.length < MIN_QUOTES) return undefined;
  // The dearest option is nearest its intrinsic value. Prices are convex, so Newton is safe from there.
  const dearest = points.reduce((a, b) => (b.price > a.price ? b : a));
  let [forward, discount] = [dearest.strike + dearest.sign * dearest.price, knownDiscount ?? 1];
  for (let step = 0; step < STEPS && forward > 0; step++) {
    let [ff, fd, dd, fr, dr] = [0, 0, 0, 0, 0];
    for (const point of points) {
      const total = point.vol * Math.sqrt(years);
      const d1 = Math.log(forward / point.strike) / total + total / 2;
      const byForward = discount * point.sign * normalCdf(point.sign * d1);
      const byDiscount = undiscounted(point, forward, years);
      const miss = point.price - discount * byDiscount;
      [ff, fd, dd] = [ff + byForward ** 2, fd + byForward * byDiscount, dd + byDiscount ** 2];
      [fr, dr] = [fr + byForward * miss, dr + byDiscount * miss];
    }
    const free = knownDiscount === undefined && step >= STEPS / 2;
    forward += free ? (fr * dd - dr * fd) / (ff * dd - fd ** 2) : fr / ff;
    if (free) discount += (dr * ff - fr * fd) / (ff * dd - fd ** 2);
  }
  const rate = -Math.log(discount) / years;
  if (!(forward > 0 && rate > RATES.min && rate < RATES.max)) return undefined;
  const misses = points.map((point) => {
    const miss = point.price / discount - undiscounted(point, forward, years);
    return Math.abs(miss) / (point.vol * blackVega(forward, point.strike, years, point.vol));
  });
  return median(misses) <= MAX_MISS ? { forward, discount } : undefined;
}
