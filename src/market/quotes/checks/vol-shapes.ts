/** Tests that the figures read as vols are all vols, and in one unit. */
import { median } from '../../../numerics/statistics.js';
import { brief, within } from '../doubt.js';
import type { Context } from '../raw-types.js';
import type { PricedChain } from '../smiles/forwards.js';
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
  return steady && (fall > 12 || (fall > 3.5 && nearIntrinsic))
    ? falling
      ? 'call'
      : 'put'
    : undefined;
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
export function checkVolSigns(chains: readonly PricedChain[], { reading }: Context): void {
  const vols = chains.flatMap(({ quotes }) => quotes.map((quote) => quote.vols?.mid ?? NaN));
  // One negative figure, however often it comes, is a feed's mark for no vol.
  const negatives = vols.filter((vol) => vol < 0);
  if (new Set(negatives).size < 2 || negatives.length < 0.05 * vols.length) return;
  reading.object({
    topic: 'vol spreads',
    cause: `${negatives.length} of the vols are negative, as spreads over the at-the-money vol would be`,
    advice: 'add that vol to each of them first',
  });
}

export function checkListedShapes(
  slices: readonly Slice[],
  { plan, reading, volType }: Context,
): void {
  if (plan.ownOutput) return;
  const sides = slices.flatMap((slice) => sideOfPrices(slice) ?? []);
  if (sides.length > slices.length / 2) {
    reading.object({
      topic: 'prices as vols',
      cause: 'the figures read as vols fall away with the strike as prices do',
      rivals: plan.layout.isMatrix
        ? [{ says: `they are ${sides[0]} prices`, flags: { use: 'prices', optionType: sides[0] } }]
        : [],
      advice: 'name a column of prices with --column mid=HEADER',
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
    reading.object({
      topic: 'mixed units',
      cause: `the vol at strike ${brief(strike)} is read as ${brief(vol)} where most are near ${brief(typical)}, so the vols seem to be in two units`,
      advice: 'write them in one',
      settledBy: ['use'],
      // Feeds write tiny vols where their solver fails.
      tolerable:
        !split &&
        strays.length < (strays.every((one) => one.vol < typical) ? 0.05 : 0.005) * quotes.length,
    });
  }

  const spikes = slices.flatMap((slice) => spikeIn(slice) ?? []);
  if (spikes.length > 0) {
    reading.object({
      topic: 'spikes',
      cause: `the figure at strike ${brief(spikes[0])} is over 4 times larger or smaller than the vols beside it`,
      advice: plan.layout.isMatrix
        ? 'if its column holds forwards, name it with --column forward=HEADER'
        : 'check it in the file',
      tolerable: !plan.layout.isMatrix || spikes.length <= slices.length / 2,
    });
  }

  const spread = median(
    quotes.map(({ vol, bidVol = NaN, askVol = NaN }) =>
      bidVol > 0 ? (bidVol + askVol) / 2 / vol : NaN,
    ),
  );
  if (!Number.isNaN(spread) && !within(spread, volType === 'black' ? 2 : 3)) {
    reading.object({
      topic: 'bid and ask vols',
      cause: `the bid and ask vols are ${brief(spread)} times the vols between them`,
      advice: 'set the wrong ones aside with --column ignore=HEADER',
    });
  }
}
