/** Tests that the figures read as vols are all vols, and in one unit. */
import { median } from '../../../numerics/statistics.js';
import { brief, rival, within } from '../doubt.js';
import { findColumn } from '../layout/columns.js';
import type { Context, PricedChain } from '../raw-types.js';
import type { Slice } from './vols.js';

/** Prices fall away from one end of the strikes, where they are near their intrinsic value. */
function sideOfPrices({ forward, quotes }: Slice): 'call' | 'put' | undefined {
  if (quotes.length < 4) return undefined;
  const falling = quotes[0].vol > quotes[quotes.length - 1].vol;
  const ordered = falling ? quotes : quotes.toReversed();
  const [{ vol: dearest, strike }] = ordered;
  const fall = dearest / ordered[ordered.length - 1].vol;
  const intrinsic = (forward - strike) * (falling ? 1 : -1);
  const steady = ordered.every(({ vol }, i) => i === 0 || vol <= ordered[i - 1].vol);
  const nearIntrinsic = [1, 100].some(
    (scale) => intrinsic > 0 && within((scale * dearest) / intrinsic / 1.3, 1.5),
  );
  const isPrice = steady && (fall > 12 || (fall > 3.5 && nearIntrinsic));
  if (!isPrice) return undefined;
  return falling ? 'call' : 'put';
}

/** A figure that is far from both its neighbours, or at an end from the next two, is no vol. */
function spikeIn({ quotes }: Slice): number | undefined {
  if (quotes.length < 4) return undefined;
  return quotes.find(({ vol }, i) => {
    const at = Math.min(Math.max(i, 1), quotes.length - 2);
    const [a, b] = [at - 1, at, at + 1].filter((j) => j !== i).map((j) => quotes[j].vol);
    const standsOut = vol > 4 * Math.max(a, b) || 4 * vol < Math.min(a, b);
    return standsOut && (at === i || within(a / b, 1.5));
  })?.strike;
}

/** Brokers quote a smile as differences from the vol at the money, and some of those are negative. */
function checkVolSigns(chains: readonly PricedChain[], reading: Context['reading']): void {
  const vols = chains.flatMap(({ quotes }) => quotes.map((quote) => quote.vols?.mid ?? NaN));
  // One negative figure, however often it comes, is a feed's mark for no vol.
  const negatives = vols.filter((vol) => vol < 0);
  if (new Set(negatives).size < 2 || negatives.length < 0.05 * vols.length) return;
  const cause = `${negatives.length} of the vols are negative, as spreads over the at-the-money vol would be`;
  reading.object({ topic: 'vol spreads', cause });
}

export function checkListedShapes(
  slices: readonly Slice[],
  chains: readonly PricedChain[],
  { plan, reading, volType }: Context,
): void {
  checkVolSigns(chains, reading);
  if (plan.ownOutput) return;
  const sides = slices.flatMap((slice) => sideOfPrices(slice) ?? []);
  if (sides.length > slices.length / 2) {
    const name = findColumn(plan.layout.columns, 'vol')?.name;
    const asPrices = plan.layout.isMatrix
      ? { use: 'prices' as const }
      : { column: [`mid=${name}`] };
    reading.object({
      topic: 'prices as vols',
      cause: 'the figures read as vols fall away with the strike as prices do',
      rivals: [rival(`they are ${sides[0]} prices`, { ...asPrices, optionType: sides[0] })],
      ask: true,
      settledBy: ['use'],
    });
  }

  const quotes = slices.flatMap((slice) => slice.quotes);
  const typical = median(quotes.map(({ vol }) => vol));
  const strays = quotes.filter(({ vol }) =>
    [100, 0.01].some((scale) => within((scale * vol) / typical, 3)),
  );

  const split = quotes.length > 1 && !quotes.some(({ vol }) => within(vol / typical, 1.5));
  if (split || strays.length > 0) {
    const { vol, strike } = strays[0] ?? quotes[0];
    // Feeds write tiny vols where their solver fails.
    const slips = (strays.every((one) => one.vol < typical) ? 0.05 : 0.005) * quotes.length;
    reading.object({
      topic: 'mixed units',
      cause: `the vol at strike ${brief(strike)} is read as ${brief(vol)} where most are near ${brief(typical)}, so the vols seem to be in two units`,
      advice: 'write them in one',
      settledBy: ['use'],
      severity: !split && strays.length < slips ? 'slight' : 'fatal',
    });
  }

  const spikes = slices.flatMap((slice) => spikeIn(slice) ?? []);
  if (spikes.length > 0) {
    const isColumn = plan.layout.isMatrix && spikes.length > slices.length / 2;
    reading.object({
      topic: 'spikes',
      cause: `the figure at strike ${brief(spikes[0])} is over 4 times larger or smaller than the vols beside it`,
      advice: 'check it in the file',
      severity: isColumn ? 'fatal' : 'slight',
    });
  }

  const middles = quotes.map(({ vol, bidVol = 0, askVol = NaN }) =>
    bidVol > 0 ? (bidVol + askVol) / 2 / vol : NaN,
  );
  const spread = median(middles);
  if (!Number.isNaN(spread) && !within(spread, volType === 'black' ? 2 : 3)) {
    const cause = `the bid and ask vols are ${brief(spread)} times the vols between them`;
    reading.object({ topic: 'bid and ask vols', cause });
  }
}
