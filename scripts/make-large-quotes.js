// Writes a chain as CSV, JSON and a workbook, at a usual size and ten times that, to time the reader.
// Usage: node scripts/make-large-quotes.js DIR
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { blackPrice } from '../dist/core/black.js';

const { utils, write } = createRequire(import.meta.url)('@e965/xlsx');
const HEADER = ['days', 'type', 'strike', 'bid', 'ask', 'iv', 'volume', 'openInterest'];
const STRIKES = 200;
const FORWARD = 5000;

function chain(rowCount) {
  return Array.from({ length: rowCount }, (_, i) => {
    const [days, sign] = [30 + Math.floor(i / 2 / STRIKES), i % 2 ? -1 : 1];
    const strike = 4000 + 10 * (Math.floor(i / 2) % STRIKES);
    const vol = 0.3 - (strike - FORWARD) / 2e4;
    const price =
      blackPrice(FORWARD, strike, days / 365, vol) + Math.max(sign * (FORWARD - strike), 0);
    const [bid, ask] = [-0.05, 0.05].map((half) => Number((price + half).toFixed(2)));
    return [
      days,
      sign > 0 ? 'call' : 'put',
      strike,
      bid,
      ask,
      Number(vol.toFixed(4)),
      i % 97,
      i % 1009,
    ];
  });
}

function workbook(rows) {
  const book = utils.book_new(utils.aoa_to_sheet([HEADER, ...rows], { dense: true }), 'Chain');
  return write(book, { type: 'buffer', compression: true });
}

const record = (row) => Object.fromEntries(HEADER.map((name, i) => [name, row[i]]));
const FORMATS = [
  ['csv', 20_000, (rows) => [HEADER, ...rows].join('\n')],
  ['json', 20_000, (rows) => JSON.stringify({ quotes: rows.map(record) })],
  ['xlsx', 10_000, workbook],
];

const [folder] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
for (const [extension, usual, format] of FORMATS) {
  for (const rows of [400, usual, 10 * usual]) {
    writeFileSync(join(folder, `chain-${rows}.${extension}`), format(chain(rows)));
  }
}
