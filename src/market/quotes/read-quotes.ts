/** A quote file of any layout as smiles. */
import { InputError, invalid } from '../../core/errors.js';
import { groupBy } from '../../numerics/statistics.js';
import { isoDate } from '../table/dates.js';
import { readTable, type Table } from '../table/table.js';
import { ChainReader } from './chains/chains.js';
import type { Chain } from './raw-types.js';
import { dateChains } from './chains/expiries.js';
import { priceChains, type PricedChain } from './smiles/forwards.js';
import { givenFigures } from './units/given.js';
import { planReading } from './plan.js';
import { Reading } from './reading.js';
import { nameSeries } from './chains/series.js';
import { smileQuotes, type Convention } from './smiles/smile-quotes.js';
import { convertStrikes } from './units/strike-units.js';
import type { MarketSmile, QuoteOptions, QuoteSet } from './types.js';
import { convertVols, pricedInUnderlying } from './units/value-units.js';

const MAX_REASONS_SHOWN = 3;

function shiftOf(chains: readonly Chain[], options: QuoteOptions): number {
  const [shift = 0, another] = new Set(
    chains.map(({ figures }) => options.shift ?? figures.shift ?? 0),
  );
  if (another !== undefined)
    throw invalid(
      'shift',
      another,
      'must be the same on every row; select with --series, or split the file',
    );
  return shift;
}

function smileOf(chain: PricedChain, convention: Convention, reading: Reading): MarketSmile {
  const { day, expiryDay, underlying, years, forward, discount, spot } = chain;
  return {
    date: day === undefined ? undefined : isoDate(day),
    expiryDate: expiryDay === undefined ? undefined : isoDate(expiryDay),
    series: underlying || undefined,
    expiry: years,
    forward,
    discount,
    spot,
    quotes: smileQuotes(chain, convention, reading),
  };
}

/** Two roots that expire on one day settle hours apart, so their quotes are never mixed. */
function fullest(rivals: MarketSmile[], reading: Reading): MarketSmile {
  const [best, ...others] = rivals.sort((a, b) => b.quotes.length - a.quotes.length);
  for (const { quotes } of others) {
    reading.drop('another root has more quotes for the same expiry (--series)', quotes.length);
  }
  return best;
}

const compareText = (a = '', b = ''): number => a.localeCompare(b, 'en', { numeric: true });

function nothingLeft({ dropped }: Reading): InputError {
  const reasons = dropped
    .slice(0, MAX_REASONS_SHOWN)
    .map(({ reason, count }) => `${count} dropped: ${reason}`);
  if (dropped.some(({ reason }) => reason === 'no bid')) {
    reasons.push('other prices can be used with --column mid=HEADER');
  }
  return new InputError(['no usable quote', ...reasons].join('; '));
}

export function quotesFromTable(table: Table, options: QuoteOptions = {}): QuoteSet {
  const reading = new Reading(options, table.decimal);
  const plan = planReading(table, reading);
  const reader = new ChainReader(plan, reading);
  const chains = dateChains(nameSeries(reader.read(), reading), reader.lastTradeDay, plan, reading);

  const givens = givenFigures(chains, plan, reading);
  convertStrikes(chains, givens, plan, reading);
  convertVols(chains, givens, plan, reading);
  const inverse = pricedInUnderlying(chains, givens, reading);
  const convention = { volType: plan.volType, shift: shiftOf(chains, options), inverse };

  const found = priceChains(chains, givens, inverse, reading)
    .map((chain) => smileOf(chain, convention, reading))
    .filter(({ quotes }) => quotes.length > 0);
  const smiles = groupBy(
    found,
    ({ date, series, expiryDate, expiry }) => `${date}|${series}|${expiryDate ?? expiry}`,
  )
    .map((rivals) => fullest(rivals, reading))
    .sort(
      (a, b) =>
        compareText(a.date, b.date) || compareText(a.series, b.series) || a.expiry - b.expiry,
    );
  if (smiles.length === 0) throw nothingLeft(reading);
  const assumptions = [...table.assumptions, ...reading.assumptions];
  return {
    smiles,
    volType: plan.volType,
    shift: convention.shift,
    assumptions,
    dropped: reading.dropped,
  };
}

/** `-` is standard input. Throws an InputError that names the flag for what cannot be inferred. */
export function readQuotes(path: string, options: QuoteOptions = {}): QuoteSet {
  return quotesFromTable(readTable(path, options), options);
}
