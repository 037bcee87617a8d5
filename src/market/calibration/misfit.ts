/** How far a fit is from its quotes, beside the level of the vols and beside the spreads. */
import { quotingOf } from '../../core/quoting.js';
import { median, rootMeanSquare } from '../../numerics/statistics.js';
import type { MarketSmile } from '../quotes/types.js';
import type { Slice } from './slices.js';

/** Of the typical vol: 80 bp at 20%. Sound fits to whole index surfaces come to 2% or 3%. */
const POOR_SHARE = 0.04;

/** A fit inside the spreads misses the middle by half of one at most. */
const POOR_SPREADS = 3;

/** However tight a market is, an error under this share of the vol is no reason for doubt. */
const HARMLESS_SHARE = 0.005;

export interface Miss {
  readonly smile: MarketSmile;
  readonly strike: number;
  /** From the forward, at the quote's own vol. */
  readonly deviations: number;
  /** In vol, times the root of the quote's weight: one that was to count for little, does. */
  readonly error: number;
}

export interface Misfit {
  readonly misses: readonly Miss[];
  /** The root mean square of the misses. */
  readonly size: number;
  /** Unweighted, as `calibrate` reports it. */
  readonly rmse: number;
  readonly medianVol: number;
  /** In vol. NaN unless most quotes have two sides. */
  readonly medianSpread: number;
  /** What the error is large beside. Unset for a good fit. */
  readonly beside?: 'vols' | 'spreads';
}

/** Quotes at which the model has no vol are left out: they have a warning of their own. */
export function misfitOf(
  smiles: readonly MarketSmile[],
  slices: readonly Slice[],
  fitted: readonly ArrayLike<number>[],
): Misfit {
  const points = smiles
    .flatMap((smile, n) =>
      smile.quotes.map(({ strike, vol, bidVol = NaN, askVol = NaN }, i) => {
        const gap = fitted[n][i] - vol;
        const error = gap * Math.sqrt(slices[n].weights[i]);
        const { forward, expiry, strikes, volType } = slices[n];
        const k = quotingOf(volType).moneyness(forward, strikes[i]);
        const deviations = Math.abs(k) / (vol * Math.sqrt(expiry));
        return { smile, strike, deviations, vol, gap, error, spread: askVol - bidVol };
      }),
    )
    .filter(({ gap }) => !Number.isNaN(gap));
  const size = rootMeanSquare(points.map(({ error }) => error));
  const medianVol = median(points.map(({ vol }) => vol));
  const spreads = points.map(({ spread }) => spread).filter((spread) => spread > 0);
  const medianSpread = 2 * spreads.length > points.length ? median(spreads) : NaN;

  // An error inside a quote's own spread says nothing against the fit, however wide that is.
  const outside = rootMeanSquare(
    points.map(({ error, gap, spread }) => (Math.abs(gap) <= spread / 2 ? 0 : error)),
  );
  const beside =
    outside > POOR_SHARE * medianVol
      ? 'vols'
      : outside > Math.max(POOR_SPREADS * medianSpread, HARMLESS_SHARE * medianVol)
        ? 'spreads'
        : undefined;
  const rmse = rootMeanSquare(points.map(({ gap }) => gap));
  return { misses: points, size, rmse, medianVol, medianSpread, beside };
}
