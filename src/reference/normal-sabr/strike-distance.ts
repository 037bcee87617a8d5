/** What both normal SABR engines share: the strike's coordinate, and the range that they price. */
import type { ReferenceSmile, SmileRequest } from '../../core/method.js';
import { bachelier } from '../../core/quoting.js';
import { smileFromPrices } from '../../core/smile-from-prices.js';
import type { NormalSabrParams } from '../../models/normal-sabr.js';

/** Of nu^2 T. Past it the integral's terms overflow, and both engines' costs keep growing. */
const LARGEST_TIME = 400;

/** Beyond this many deviations every price underflows, whatever the unit of the forward. */
const FARTHEST = 60;

/**
 * Hagan's x(zeta) over nu sqrt(T), with zeta = nu (K - F) / alpha: the strike's signed distance in
 * standard deviations of the Brownian motion that carries the forward to it.
 */
export function strikeDistance(
  { alpha, nu, rho }: NormalSabrParams,
  gap: number,
  expiry: number,
): number {
  const zeta = (nu * gap) / alpha;
  const offset = zeta + rho;
  const spread = (1 - rho) * (1 + rho);
  const root = Math.hypot(offset, Math.sqrt(spread));
  // The second form cancels where offset and rho have one sign, as they do near the money.
  const sinhX =
    offset * rho > 0
      ? zeta * ((zeta + 2 * rho) / (offset + rho * root))
      : (offset - rho * root) / spread;
  const xOverZeta = Math.abs(zeta) < 1e-100 ? 1 : Math.asinh(sinhX) / zeta;
  return (gap / (alpha * Math.sqrt(expiry))) * xOverZeta;
}

/** Out-of-the-money prices in units of alpha sqrt(T), in the order of their distances. */
export interface ScaledPrices {
  readonly prices: readonly number[];
  readonly errors: readonly number[];
  readonly work: number;
}

/** Gives `price` the distances that are in range, and turns its answer into a smile. */
export function smileByDistance(
  params: NormalSabrParams,
  request: SmileRequest,
  tolerance: number,
  price: (distances: readonly number[], time: number) => ScaledPrices,
): ReferenceSmile {
  const { forward, expiry, strikes } = request;
  const time = params.nu * params.nu * expiry;
  const distances = Array.from(strikes, (K) => strikeDistance(params, K - forward, expiry));
  const refusals = distances.map((distance) => {
    if (time > LARGEST_TIME) {
      return `nu^2 expiry is ${time.toPrecision(3)}, past the ${LARGEST_TIME} that is priced`;
    }
    return Math.abs(distance) < FARTHEST ? undefined : 'the price underflows';
  });
  const asked = [...distances.keys()].filter((i) => refusals[i] === undefined);
  const scaled = price(
    asked.map((i) => distances[i]),
    time,
  );

  const unit = params.alpha * Math.sqrt(expiry);
  const prices = new Float64Array(strikes.length).fill(NaN);
  const errors = new Float64Array(strikes.length).fill(NaN);
  asked.forEach((i, j) => {
    // The distance's own rounding is magnified in exp(-distance^2 / 2). The last term is underflow.
    const rounding = Number.EPSILON * (16 + 6 * distances[i] ** 2) * Math.abs(scaled.prices[j]);
    prices[i] = unit * scaled.prices[j];
    errors[i] = unit * (scaled.errors[j] + rounding + 4 * Number.MIN_VALUE);
  });
  const settings = { tolerance, work: scaled.work, quoting: bachelier };
  const smile = smileFromPrices(request, prices, errors, settings);
  return { ...smile, reasons: smile.reasons.map((reason, i) => refusals[i] ?? reason) };
}
