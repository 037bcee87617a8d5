/** Priced chains as smiles, one for each day, series and expiry. */
import { groupBy } from '../../../numerics/statistics.js';
import { isoDate } from '../../table/dates.js';
import type { Context } from '../raw-types.js';
import type { Reading } from '../reading.js';
import type { MarketSmile } from '../types.js';
import type { PricedChain } from './forwards.js';
import { smileQuotes } from './smile-quotes.js';

export const RIVAL_ROOT = 'another root has more quotes for the same expiry (--series)';

function smileOf(chain: PricedChain, context: Context): MarketSmile {
  const { day, expiryDay, underlying, years, forward, discount, spot } = chain;
  return {
    date: day === undefined ? undefined : isoDate(day),
    expiryDate: expiryDay === undefined ? undefined : isoDate(expiryDay),
    series: underlying || undefined,
    expiry: years,
    forward,
    discount,
    spot,
    quotes: smileQuotes(chain, context),
  };
}

/** Two roots that expire on one day settle hours apart, so their quotes are never mixed. */
function fullest(rivals: MarketSmile[], reading: Reading): MarketSmile {
  const [best, ...others] = rivals.sort((a, b) => b.quotes.length - a.quotes.length);
  for (const { quotes } of others) {
    reading.drop(RIVAL_ROOT, quotes.length);
  }
  return best;
}

const compareText = (a = '', b = ''): number => a.localeCompare(b, 'en', { numeric: true });

export function smilesOf(chains: readonly PricedChain[], context: Context): MarketSmile[] {
  const found = chains
    .map((chain) => smileOf(chain, context))
    .filter(({ quotes }) => quotes.length > 0);
  return groupBy(
    found,
    ({ date, series, expiryDate, expiry }) => `${date}|${series}|${expiryDate ?? expiry}`,
  )
    .map((rivals) => fullest(rivals, context.reading))
    .sort(
      (a, b) =>
        compareText(a.date, b.date) || compareText(a.series, b.series) || a.expiry - b.expiry,
    );
}
