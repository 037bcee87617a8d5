import type { VolQuote } from './core/calibrator.js';
import { fitQuotes, type QuoteFit } from './market/calibration/fit-quotes.js';
import type { HestonParams } from './models/index.js';

export type HestonFit = QuoteFit<HestonParams>;

/** The exact Heston fit to Black vols. With no `start`, it tries a few read off the quotes. */
export function fitHeston(
  quotes: readonly VolQuote[],
  options?: { readonly start?: HestonParams },
): HestonFit {
  return fitQuotes('heston', quotes, options);
}
