/** Tests the size of one-sided prices, which parity cannot, against how fast they fall away. */
import { blackPrice } from '../../../core/black.js';
import type { Context } from '../raw-types.js';
import type { MarketSmile } from '../types.js';

/** A price that keeps this share of its neighbour's is near the money, where a smile is nearly flat. */
const NEAR_SHARE = 0.3;
const MAX_VOL_STEP = 1.5;

/** Prices that are too small give vols that climb steeply from the money, on both sides. */
function isPinched({ forward, expiry, quotes }: MarketSmile): boolean {
  const above = quotes.findIndex(({ strike }) => strike >= forward);
  if (above < 2 || above > quotes.length - 2) return false;
  const price = (i: number): number => blackPrice(forward, quotes[i].strike, expiry, quotes[i].vol);
  const climbs = (near: number, far: number): boolean =>
    price(far) > NEAR_SHARE * price(near) && quotes[far].vol > MAX_VOL_STEP * quotes[near].vol;
  return climbs(above - 1, above - 2) && climbs(above, above + 1);
}

export function checkPriceSize(
  smiles: readonly MarketSmile[],
  { reading, volType, shift }: Context,
): void {
  if (volType !== 'black' || shift !== 0) return;
  if (smiles.filter(isPinched).length < smiles.length / 2) return;
  reading.object({
    topic: 'price size',
    cause: 'the prices are too small for how slowly they fall away from the money',
    rivals: [
      { says: 'prices are in units of the underlying', flags: { priceUnit: 'underlying' } },
      {
        says: 'prices are in percent of the underlying',
        flags: { priceUnit: 'underlying', priceScale: 100 },
      },
    ],
    advice: 'check --price-unit and --price-scale',
    tolerable: true,
  });
}
