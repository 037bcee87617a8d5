import { expect, it } from 'vitest';
import { OPTIONS, RATE, around, long, quotesOf, wide } from '../../../test/support/quotes.js';
import { quotesCsv } from './quotes-csv.js';

const chain = long('days,type,strike,bid,ask', (o) => [
  o.days,
  o.type,
  o.strike,
  ...around(o.price),
]);
const countOf = ({ dropped }, reason) =>
  dropped.find((entry) => entry.reason.includes(reason))?.count;

it.each([
  [
    'expiry,strike,vol,forward\n2024-06-21,100,0.2,100',
    '--quote-date',
    { quoteDate: '2024-03-15' },
  ],
  [
    'date,expiry,strike,vol,forward\n01/02/2024,03/05/2024,100,0.2,100',
    '--date-order',
    { dateOrder: 'dmy' },
  ],
  ['Expiry,-50bp,ATM,+50bp\n1Y,30,25,24', '--forward', { forward: 0.03 }],
  ['expiry,strike,vol\n0.5,4000,0.2', '--spot', { spot: 4100 }],
  ['strike,vol,forward\n100,0.2,100', '--expiry', { expiry: '34/365' }],
  ['maturity,strike,vol,forward\n30,100,0.2,100', '--expiry-unit', { expiryUnit: 'days' }],
  ['expiry,strike,price,forward\n1,100,8,100', '--option-type', { optionType: 'call' }],
  ['expiry,level,vol,forward\n1,100,0.2,100', '--column', { column: ['strike=level'] }],
  [',1,2\n0.9,0.2,0.2\n1.2,0.2,0.2', '--matrix-rows', { matrixRows: 'strike' }],
  ['expiry,strike,vol,forward\n1,-0.001,0.2,-0.002', '--shift', { shift: 0.02 }],
  ['expiry\tstrike\tvol\tforward\n1\t1,250\t20\t1,300', '--decimal', { decimal: '.' }],
])('asks for the flag that settles %j', (text, flag, options) => {
  expect(() => quotesOf(text)).toThrow(flag);
  expect(quotesOf(text, options).smiles[0].quotes.length).toBeGreaterThan(0);
});

it('refuses quotes by delta rather than take them for strikes', () => {
  expect(() => quotesOf('Tenor,10P,25P,ATM,25C,10C\n1M,9,8,7,8,9')).toThrow('by delta');
});

it('reads percent vols as percent, and says so', () => {
  const text = 'forward,strike,days,vol\n254.12,245,34,12.45\n254.12,265,34,9.39';
  const { smiles, assumptions } = quotesOf(text);
  expect(smiles[0].quotes.map(({ vol }) => vol)).toEqual([0.1245, 0.0939]);
  expect(assumptions.join()).toMatch(/vols are in percent.*--vol-unit/);
  expect(quotesOf(text, { volUnit: 'decimal' }).smiles[0].quotes[0].vol).toBe(12.45);
});

it('finds the discount by parity and keeps the bid and ask vols', () => {
  for (const { discount, expiry, quotes } of quotesOf(chain).smiles) {
    expect(discount).toBeCloseTo(Math.exp(-RATE * expiry), 12);
    expect(quotes.every(({ bidVol, vol, askVol }) => bidVol < vol && vol < askVol)).toBe(true);
  }
});

it('is not misled in its forward or discount by one stale quote', () => {
  const stale = long('days,type,strike,mid', (o) => [
    o.days,
    o.type,
    o.strike,
    o.price + (o.strike === 90 && o.type === 'call' ? 2 : 0),
  ]);
  expect(quotesOf(stale).smiles[0].forward).toBeCloseTo(OPTIONS[0].forward, 9);
});

it('counts every quote that it does not keep, by reason', () => {
  const extra = [
    '98,put,50,0,0.05',
    '98,put,60,0.2,0.1',
    '98,put,70,oops,1',
    '98,put,75,90,91',
    '98,put,80,0.01,1',
    '0,put,80,1,2',
    '98,put,1,250,1,2',
    'End of report',
  ];
  const set = quotesOf([chain, ...extra].join('\n'));
  const reasons = [
    'no bid',
    'bid above ask',
    'bid is not a number, first "oops" on line 32',
    'above what any vol gives',
    'second quote',
    'expired',
    'more cells',
    'not a quote',
  ];
  expect(reasons.map((reason) => countOf(set, reason))).toEqual(reasons.map(() => 1));
  expect(countOf(set, 'in the money')).toBe(OPTIONS.length);
  expect(set.smiles.flatMap(({ quotes }) => quotes)).toHaveLength(OPTIONS.length);
});

it('keeps one of two roots that share an expiry, or the one asked for', () => {
  const text =
    'root,expiry,forward,strike,vol\nXYZ,1,100,90,0.2\nXYZ,1,100,95,0.2\nXYZ,1,100,99,0.2\nXYZ,1,100,105,0.2\nXYZW,1,100,90,0.3\nXYZW,1,100,95,0.3';
  expect(quotesOf(text).smiles).toMatchObject([{ series: 'XYZ', quotes: { length: 4 } }]);
  expect(countOf(quotesOf(text), 'another root')).toBe(2);
  expect(quotesOf(text, { series: 'xyzw' }).smiles[0].quotes[0].vol).toBe(0.3);
});

it('keeps two underlyings apart, however few their rows', () => {
  const text = 'ticker,expiry,forward,strike,vol\nAAA,1,100,90,0.2\nBBB,1,110,95,0.3';
  expect(quotesOf(text).smiles.map(({ series, forward }) => [series, forward])).toEqual([
    ['AAA', 100],
    ['BBB', 110],
  ]);
});

it('takes a name in another letter case for the same underlying', () => {
  const text = 'ticker,expiry,forward,strike,vol\nAAA,1,100,90,0.2\naaa,1,100,95,0.3';
  expect(quotesOf(text).smiles).toMatchObject([{ series: 'AAA', quotes: { length: 2 } }]);
});

it('dates the quotes by their latest trade, in whatever zone, when the title is older', () => {
  const text =
    'Made 2023-01-05\nlastTradeDate,expiry,forward,strike,vol\n2024-03-16 01:30:00+05:30,2024-06-21,100,90,0.2';
  expect(quotesOf(text).smiles[0].date).toBe('2024-03-15');
});

it('moves a weekend stamp and an old Saturday expiry to their Fridays', () => {
  const text =
    'XYZ (SOME INDEX),100,+1,\nJan 22 2011 @ 14:03 ET,\nCalls,Bid,Ask,Puts,Bid,Ask,\n11 Feb 100.00 (XYZ1119B100-E),2,2.2,11 Feb 100.00 (XYZ1119N100-E),2,2.2,';
  expect(quotesOf(text).smiles[0]).toMatchObject({
    date: '2011-01-21',
    expiryDate: '2011-02-18',
    spot: 100,
  });
  expect(quotesOf(text, { keepWeekends: true }).smiles[0]).toMatchObject({
    date: '2011-01-22',
    expiryDate: '2011-02-19',
  });
});

it('counts hours where the quote and the expiry both have a time', () => {
  const text = `timestamp,instrument_name,forward,mark_iv\n${Date.UTC(2024, 5, 20, 20)},BTC-21JUN24-60000-C,60000,55`;
  expect(quotesOf(text).smiles[0].expiry * 365).toBeCloseTo(0.5, 9);
});

it('selects a day of a history and filters its quotes', () => {
  const day = (date) =>
    wide('date,expiry,forward,strike,vol', (o) => [date, o.iso, 100, o.strike, o.vol]);
  const history = `${day('2024-03-14')}\n${day('2024-03-15')}`;
  expect(quotesOf(history).smiles).toHaveLength(4);
  const { smiles } = quotesOf(history, {
    date: '2024-03-15',
    maxDays: 98,
    minMoneyness: 0.95,
    maxMoneyness: 1,
  });
  expect(smiles).toMatchObject([{ date: '2024-03-15', quotes: [{ strike: 95 }, { strike: 100 }] }]);
});

it.each([
  [
    'vols above 300%',
    'forward,strike,expiry,vol\n100,100,20,4',
    { volUnit: 'decimal', expiryUnit: 'years' },
  ],
  [
    'normal vols',
    'forward,strike,expiry,vol\n2,-1,1,15',
    { volType: 'normal', volUnit: 'decimal', forwardUnit: 'decimal', strikeUnit: 'absolute' },
  ],
  [
    'a shift and weights',
    'forward,strike,expiry,vol,weight\n-0.002,-0.001,1,0.2,2',
    { shift: 0.02 },
  ],
  ['a formula for a name', 'series,forward,strike,expiry,vol\n=1+1,100,100,1,0.2', {}],
])('reads back its own output with %s', (_, text, options) => {
  const written = [...quotesCsv(quotesOf(text, options))].join('');
  expect([...quotesCsv(quotesOf(written))].join('')).toBe(written);
  expect(written).not.toContain(',=');
});
