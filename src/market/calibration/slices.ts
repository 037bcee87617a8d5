/** Quotes in the form that fitting wants, and a model's vols in the quotes' own convention. */
import { bachelierPrice, bachelierVega, impliedBachelierVol } from '../../core/bachelier.js';
import { blackPrice, blackVega, impliedBlackVol } from '../../core/black.js';
import { invalid } from '../../core/errors.js';
import type { Method, Smile } from '../../core/method.js';
import type { MarketQuote, MarketSmile, VolType } from '../quotes/types.js';
import { mean, median } from '../../numerics/statistics.js';
import type { Params } from './parameter-space.js';
import type { Weighting } from './types.js';

/** One expiry. The shift is already added to the forward and the strikes, which rise. */
export interface Slice {
  readonly forward: number;
  readonly expiry: number;
  readonly strikes: readonly number[];
  readonly vols: readonly number[];
  /** Of the squared errors. */
  readonly weights: readonly number[];
  readonly volType: VolType;
}

/** A spread this many times below its smile's median counts as that, or one quote would rule. */
const TIGHTEST_SPREAD = 10;

function rawWeights(
  smile: MarketSmile,
  weighting: Weighting,
  volType: VolType,
  shift: number,
): number[] {
  const { forward, expiry, quotes } = smile;
  const refuse = ({ strike }: MarketQuote, needed: string): never => {
    throw invalid(
      '--weights',
      weighting,
      `needs ${needed}, and strike ${strike} at ${expiry} years has none`,
    );
  };
  const vega = volType === 'normal' ? bachelierVega : blackVega;
  const spreads = quotes.map(({ bidVol = NaN, askVol = NaN }) => askVol - bidVol);
  const floor = median(spreads.filter((spread) => spread > 0)) / TIGHTEST_SPREAD;
  const widest = Math.max(...spreads.filter((spread) => spread > 0));
  return quotes.map((quote, i) => {
    if (weighting === 'equal') return 1;
    if (weighting === 'vega')
      return vega(forward + shift, quote.strike + shift, expiry, quote.vol) ** 2;
    if (weighting === 'file') return quote.weight ?? refuse(quote, 'a weight column');
    if (Number.isNaN(floor)) return refuse(quote, 'bids and asks');
    // A quote with one side missing is trusted as little as the widest.
    return (Number.isNaN(spreads[i]) ? widest : Math.max(spreads[i], floor)) ** -2;
  });
}

/** Weights are scaled to a mean of 1, so that weighted errors are still in vol. */
export function slicesOf(
  smiles: readonly MarketSmile[],
  { volType, shift }: { readonly volType: VolType; readonly shift: number },
  weighting: Weighting,
): Slice[] {
  const weights = smiles.map((smile) => rawWeights(smile, weighting, volType, shift));
  const scale = mean(weights.flat());
  if (!(scale > 0)) throw invalid('--weights', weighting, 'must give some quote a weight above 0');
  return smiles.map(({ forward, expiry, quotes }, i) => {
    const lowest = Math.min(forward, quotes[0].strike);
    if (lowest + shift <= 0) {
      throw invalid(
        '--shift',
        shift,
        `must lift every forward and strike above 0, and the lowest is ${lowest}`,
      );
    }
    return {
      forward: forward + shift,
      expiry,
      strikes: quotes.map(({ strike }) => strike + shift),
      vols: quotes.map(({ vol }) => vol),
      weights: weights[i].map((weight) => weight / scale),
      volType,
    };
  });
}

/** NaN for a normal vol whose price no Black vol gives. */
export function blackVolsOf({ forward, expiry, strikes, vols, volType }: Slice): readonly number[] {
  if (volType === 'black') return vols;
  return strikes.map((strike, i) =>
    impliedBlackVol(forward, strike, expiry, bachelierPrice(forward, strike, expiry, vols[i])),
  );
}

/** The tolerance applies if the method is a reference. */
export function modelSmile(
  method: Method,
  params: Params,
  slice: Slice,
  tolerance?: number,
): Smile {
  const { forward, expiry, strikes, volType } = slice;
  if (method.kind === 'approximation' && method.accepts?.includes('volType')) {
    // Its own formula for the normal vol is what desks quote with.
    return method.smile(params, slice, { volType });
  }
  const smile = method.smile(params, slice, { tolerance });
  if (volType === 'black') return smile;
  const vols = smile.vols.map((vol, i) =>
    impliedBachelierVol(forward, strikes[i], expiry, blackPrice(forward, strikes[i], expiry, vol)),
  );
  return { vols, reasons: smile.reasons };
}

function evenlyChosen<T>(items: readonly T[], most: number): readonly T[] {
  if (items.length <= most) return items;
  return Array.from(
    { length: most },
    (_, i) => items[Math.floor(((i + 0.5) * items.length) / most)],
  );
}

/** A sample of the quotes that is enough to tell one basin from another. */
export function thinned(
  slices: readonly Slice[],
  most: { expiries: number; strikes: number },
): Slice[] {
  return evenlyChosen(slices, most.expiries).map((slice) => ({
    ...slice,
    strikes: evenlyChosen(slice.strikes, most.strikes),
    vols: evenlyChosen(slice.vols, most.strikes),
    weights: evenlyChosen(slice.weights, most.strikes),
  }));
}

export function quoteCount(slices: readonly Slice[]): number {
  return slices.reduce((sum, slice) => sum + slice.strikes.length, 0);
}
