/** Quotes in the form that fitting wants, and a model's vols in the quotes' own convention. */
import { invalid } from '../../core/errors.js';
import type { Method, Smile } from '../../core/method.js';
import { quotingOf, type Quoting, type VolType } from '../../core/quoting.js';
import { requote } from '../../core/requote.js';
import { getModel, type ModelName } from '../../models/index.js';
import type { MarketQuote, MarketSmile } from '../quotes/types.js';
import { mean, median } from '../../numerics/statistics.js';
import { continuationOf, lowestLevel } from './fitted-models.js';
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
  const { vega } = quotingOf(volType);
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

function checkFloor(lowest: number, shift: number, model: ModelName): void {
  const { floor } = getModel(model).quoting;
  if (lowest + shift > floor) return;
  const other = continuationOf(model);
  const hint = other ? `; --model ${other.id} needs no shift` : '';
  const rule = `must lift every forward and strike above ${floor}, and the lowest is ${lowest}`;
  throw invalid('--shift', shift, `${rule}${hint}`);
}

/** Weights are scaled to a mean of 1, so that weighted errors are still in vol. */
export function slicesOf(
  smiles: readonly MarketSmile[],
  { volType, shift }: { readonly volType: VolType; readonly shift: number },
  weighting: Weighting,
  model: ModelName,
): Slice[] {
  checkFloor(lowestLevel({ smiles }), shift, model);
  const weights = smiles.map((smile) => rawWeights(smile, weighting, volType, shift));
  const scale = mean(weights.flat());
  if (!(scale > 0)) throw invalid('--weights', weighting, 'must give some quote a weight above 0');
  return smiles.map(({ forward, expiry, quotes }, i) => {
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

/** The quotes in a model's kind of vol. NaN for one whose price no such vol gives. */
export function volsIn(quoting: Quoting, slice: Slice): readonly number[] {
  if (slice.volType === quoting.volType) return slice.vols;
  const quoted = { vols: Float64Array.from(slice.vols), reasons: [] };
  return Array.from(requote(quoted, slice, quotingOf(slice.volType), quoting).vols);
}

/** The Black vol for which tolerances are stated. One with a unit gets the same share of itself. */
const NOMINAL_VOL = 0.2;

/** In the quotes' kind of vol. The tolerance applies if the method is a reference. */
export function modelSmile(
  method: Method,
  params: Params,
  slice: Slice,
  tolerance?: number,
): Smile {
  const { volType } = slice;
  if (method.kind === 'approximation') return method.smile(params, slice, { volType });
  const unit = quotingOf(volType).unitPower === 0 ? 1 : mean(slice.vols) / NOMINAL_VOL;
  return method.smile(params, slice, { volType, tolerance: tolerance && tolerance * unit });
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
