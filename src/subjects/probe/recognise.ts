/** Tells prices from vols, and one kind of vol from another, by their size and shape. */
import type { OptionType } from '../../core/pricer.js';
import type { VolType } from '../../core/quoting.js';
import { roughPrice, type Sample } from './samples.js';

export type Quantity = OptionType | `${VolType}-vol` | 'percent' | 'basis-points';

export interface Observed {
  readonly sample: Sample;
  /** One per strike; NaN where there is none. */
  readonly values: readonly number[];
}

/** How far a smile within one standard deviation may stray from a flat one, as a factor. */
const VOL_SPREAD = 1.7;

/** The same for its prices, as a share of the price at the money. */
const PRICE_SPREAD = 0.4;

function roughVol({ vol, quoting, request }: Sample, volType: VolType): number {
  if (volType === quoting.volType) return vol;
  return volType === 'normal' ? vol * request.forward : vol / request.forward;
}

export function looksLike(quantity: Quantity, { sample, values }: Observed): boolean {
  if (quantity === 'call' || quantity === 'put') {
    const { forward, expiry, discount } = sample.request;
    const atTheMoney = discount * sample.quoting.price(forward, forward, expiry, sample.vol);
    const gapAt = (i: number): number => Math.abs(values[i] - roughPrice(sample, i, quantity));
    return values.every((_, i) => gapAt(i) < PRICE_SPREAD * atTheMoney);
  }
  const expected = {
    'black-vol': roughVol(sample, 'black'),
    'normal-vol': roughVol(sample, 'normal'),
    percent: 100 * sample.vol,
    'basis-points': 1e4 * roughVol(sample, 'normal'),
  }[quantity];
  return values.every((value) => Math.abs(Math.log(value / expected)) < Math.log(VOL_SPREAD));
}

export const VOLS: readonly Quantity[] = ['black-vol', 'normal-vol', 'percent', 'basis-points'];

/**
 * What the answers plainly are, if that is not what was `stated`. Any vol is a multiple of any
 * other at one level of the forward, so for vols `elsewhere` must show the same at another.
 */
export function mistakenFor(
  stated: Quantity,
  observed: Observed,
  elsewhere: () => Observed,
): Quantity | undefined {
  if (looksLike(stated, observed)) return undefined;
  const price = (['call', 'put'] as const).find((type) => looksLike(type, observed));
  const vols = VOLS.filter((quantity) => looksLike(quantity, observed));
  if (price || vols.length === 0) return price;
  const other = elsewhere();
  return vols.find((quantity) => looksLike(quantity, other));
}

export const ADVICE: Readonly<Record<Quantity, string>> = {
  call: 'the prices of calls; pass --returns call, or --returns price if it prices puts too',
  put: 'the prices of puts; pass --returns put, or --returns price if it prices calls too',
  'black-vol': 'Black vols; pass --returns vol, with a target that is quoted in them',
  'normal-vol': 'normal vols; pass --returns normal-vol',
  percent: 'vols in percent; they must be decimals',
  'basis-points': 'normal vols in basis points; they must be decimals, with --returns normal-vol',
};
