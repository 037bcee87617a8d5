/** Priced chains as smiles: one vol for each strike, from its out-of-the-money side. */
import { impliedBachelierVol } from '../../../core/bachelier.js';
import { impliedBlackVol } from '../../../core/black.js';
import { groupBy } from '../../../numerics/statistics.js';
import { isoDate } from '../../table/dates.js';
import type { Context, PricedChain, RawQuote, Sides } from '../raw-types.js';
import type { FileReading } from '../reading.js';
import type { MarketQuote, MarketSmile } from '../types.js';
import { midOf, valueOf } from './parity.js';

export const NOT_POSITIVE = 'strike or forward not above 0; pass --shift or --vol-type normal';
export const ABOVE_BOUND = 'price above what any vol gives';
export const BELOW_INTRINSIC = 'price at or below intrinsic value';

/** Feeds write 0 or 0.00001 where they have no Black vol. */
const MIN_BLACK_VOL = 1e-4;
export const volFloor = ({ volType }: Context): number => (volType === 'black' ? MIN_BLACK_VOL : 0);

const positive = (value: number): number | undefined =>
  value > 0 && value < Infinity ? value : undefined;

export function isInTheMoney({ type, strike }: RawQuote, forward: number): boolean {
  return type === (strike < forward ? 'call' : 'put');
}

function listedVols(vols: Sides, context: Context): Sides | string {
  const mid = Number.isNaN(vols.mid) ? midOf(vols) : vols.mid;
  return typeof mid === 'number' && mid > volFloor(context) ? { ...vols, mid } : 'no vol';
}

function impliedVols(
  quote: RawQuote,
  chain: PricedChain,
  { volType, shift, inverse, reading }: Context,
): Sides | string {
  const price = midOf(quote);
  if (typeof price === 'string') return price;
  const { strike } = quote;
  const ownForward =
    inverse && !reading.options.preferParity && reading.options.forward === undefined;
  const forward = ownForward ? (quote.figures.forward ?? chain.forward) : chain.forward;
  const intrinsic = isInTheMoney(quote, forward) ? Math.abs(forward - strike) : 0;
  const timeValue = (value: number): number =>
    (inverse ? value * forward : value / chain.discount) - intrinsic;
  const volOf = (value: number): number => {
    if (!(timeValue(value) > 0)) return NaN;
    return volType === 'normal'
      ? impliedBachelierVol(forward, strike, chain.years, timeValue(value))
      : impliedBlackVol(forward + shift, strike + shift, chain.years, timeValue(value));
  };
  const mid = volOf(price);
  if (positive(mid)) return { mid, bid: volOf(quote.bid), ask: volOf(quote.ask) };
  return timeValue(price) > 0 ? ABOVE_BOUND : BELOW_INTRINSIC;
}

/** Why the filters or the convention leave a quote out, if they do. */
function exclusion(
  quote: RawQuote,
  chain: PricedChain,
  { volType, shift, reading: { options } }: Context,
): string | undefined {
  if (Number.isNaN(quote.strike)) return 'ATM with no forward; pass --forward';
  // An empty cell at such a strike only shows that the file knows this too.
  const hasValue = valueOf(quote) > (quote.vols ? MIN_BLACK_VOL : 0);
  if (hasValue && volType === 'black' && Math.min(quote.strike, chain.forward) + shift <= 0) {
    return NOT_POSITIVE;
  }
  const { minMoneyness = -Infinity, maxMoneyness = Infinity, minBid = -Infinity } = options;
  const moneyness = quote.strike / (chain.spot ?? chain.forward);
  if (moneyness < minMoneyness) return `moneyness under ${minMoneyness} (--min-moneyness)`;
  if (moneyness > maxMoneyness) return `moneyness over ${maxMoneyness} (--max-moneyness)`;
  if (quote.bid > 0 && quote.bid < minBid) return `bid under ${minBid} (--min-bid)`;
  return quote.weight !== undefined && quote.weight < 0 ? 'negative weight' : undefined;
}

/** The later quote first, then the tighter. */
function byMerit(a: RawQuote, b: RawQuote): number {
  return (b.time ?? 0) - (a.time ?? 0) || a.ask - a.bid - (b.ask - b.bid) || 0;
}

/** Some strike lists a call and a put, and neither side is wholly without values. */
export function quotesBothSides(quotes: readonly RawQuote[]): boolean {
  const sides = new Set(quotes.filter((quote) => valueOf(quote) > 0).map(({ type }) => type));
  const isPair = (some: RawQuote[]): boolean => some.some(({ type }) => type !== some[0].type);
  return sides.size !== 1 && groupBy(quotes, ({ strike }) => strike).some(isPair);
}

function smileQuotes(chain: PricedChain, context: Context): MarketQuote[] {
  const { reading } = context;
  const byStrike = groupBy(chain.quotes, ({ strike }) => strike);
  // In a chain that lists both sides, a lone quote in the money is a stale leftover.
  const bothSides = quotesBothSides(chain.quotes);
  const volsOf = (quote: RawQuote): Sides | string =>
    (bothSides && isInTheMoney(quote, chain.forward)
      ? 'in the money'
      : exclusion(quote, chain, context)) ??
    (quote.vols ? listedVols(quote.vols, context) : impliedVols(quote, chain, context));

  const kept: MarketQuote[] = [];
  for (const quotes of byStrike) {
    let found = false;
    for (const quote of quotes.sort(byMerit)) {
      const vols = volsOf(quote);
      if (typeof vols === 'string' || found) {
        reading.drop(
          typeof vols === 'string' ? vols : 'a second quote at the same strike and expiry',
        );
        continue;
      }
      found = true;
      kept.push({
        strike: quote.strike,
        vol: vols.mid,
        bidVol: positive(vols.bid),
        askVol: positive(vols.ask),
        weight: quote.weight,
      });
    }
  }
  return kept.sort((a, b) => a.strike - b.strike);
}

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
function fullest(rivals: MarketSmile[], reading: FileReading): MarketSmile {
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
