/** Smiles as a clean long table, which reads back as it was. */
import { csvLine, type CsvCell } from '../../core/csv.js';
import type { MarketQuote, MarketSmile, QuoteSet } from './types.js';

/** Always written. Together they mark a table whose units need no guessing. */
export const OWN_COLUMNS = ['forward', 'strike', 'expiry', 'vol', 'discount', 'volType'];

type Cell = (smile: MarketSmile, quote: MarketQuote) => CsvCell;

export function* quotesCsv({ smiles, volType, shift }: QuoteSet): Generator<string> {
  const cells: Record<string, Cell> = {
    forward: (smile) => smile.forward,
    strike: (_, quote) => quote.strike,
    expiry: (smile) => smile.expiry,
    vol: (_, quote) => quote.vol,
    bidVol: (_, quote) => quote.bidVol,
    askVol: (_, quote) => quote.askVol,
    weight: (_, quote) => quote.weight,
    discount: (smile) => smile.discount,
    spot: (smile) => smile.spot,
    volType: () => volType,
    shift: () => shift || undefined,
    date: (smile) => smile.date,
    expiryDate: (smile) => smile.expiryDate,
    series: (smile) => smile.series,
  };
  const columns = Object.entries(cells).filter(([, cell]) =>
    smiles.some((smile) => smile.quotes.some((quote) => cell(smile, quote) !== undefined)),
  );
  yield csvLine(columns.map(([name]) => name));
  for (const smile of smiles) {
    for (const quote of smile.quotes) yield csvLine(columns.map(([, cell]) => cell(smile, quote)));
  }
}
