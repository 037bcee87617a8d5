import { blackPrice } from '../../src/core/black.js';
import { quotesFromTable } from '../../src/market/quotes/read-quotes.js';
import { parseTable } from '../../src/market/table/table.js';

export const tableOf = (text, options = {}) => parseTable(Buffer.from(text), 'test', options);
export const quotesOf = (text, options = {}) => quotesFromTable(tableOf(text, options), options);

const SPOT = 100;
export const RATE = 0.04;
const STRIKES = [80, 90, 95, 100, 105, 110, 120];

/** Two expiries as seen on 2024-03-15, with exact prices, for tests to dress in any layout. */
export const OPTIONS = [
  { iso: '2024-06-21', days: 98, compact: '240621', named: '21JUN24', us: '06/21/2024' },
  { iso: '2024-12-20', days: 280, compact: '241220', named: '20DEC24', us: '12/20/2024' },
].flatMap((dates) =>
  STRIKES.map((strike) => {
    const expiry = dates.days / 365;
    const [forward, discount] = [SPOT * Math.exp(0.025 * expiry), Math.exp(-RATE * expiry)];
    const vol = 0.25 - 0.002 * (strike - 100);
    const timeValue = blackPrice(forward, strike, expiry, vol);
    const call = discount * (timeValue + Math.max(forward - strike, 0));
    const put = discount * (timeValue + Math.max(strike - forward, 0));
    return { ...dates, strike, expiry, forward, discount, vol, call, put };
  }),
);

/** A bid and an ask around a price. */
export const around = (price) => [price * 0.99, price * 1.01];

const lines = (header, rows) => [header, ...rows.map((cells) => cells.join(','))].join('\n');

/** One row for each strike and expiry. */
export const wide = (header, cellsOf) => lines(header, OPTIONS.map(cellsOf));

/** One row for each call and each put. */
export const long = (header, cellsOf) =>
  lines(
    header,
    OPTIONS.flatMap((o) => [
      cellsOf({ ...o, type: 'call', letter: 'C', price: o.call }),
      cellsOf({ ...o, type: 'put', letter: 'P', price: o.put }),
    ]),
  );
