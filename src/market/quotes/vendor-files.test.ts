import { describe, expect, it } from 'vitest';
import { advisedFlags, parseFlags, refusalOf } from '../../../test/support/advice.js';
import { OPTIONS, around, long, wide } from '../../../test/support/quotes.js';
import { dateCell, workbookOf } from '../../../test/support/workbooks.js';
import { parseQuotes } from './read-quotes.js';

const TODAY = '2024-03-15';
const SMILES = [OPTIONS.slice(0, 7), OPTIONS.slice(7)];
const STRIKES = SMILES[0].map(({ strike }) => strike);
const SIDES = ['call', 'put'];

const read = (file, flags = '') =>
  parseQuotes(
    Buffer.from(typeof file === 'string' || Buffer.isBuffer(file) ? file : JSON.stringify(file)),
    'test',
    parseFlags(flags),
  );
const pointsOf = ({ smiles }) =>
  smiles.flatMap(({ forward, expiry, quotes }) =>
    quotes.map(({ strike, vol }) => [forward, expiry, strike, vol]),
  );
const TRUTH = OPTIONS.map((o) =>
  [o.forward, o.expiry, o.strike, o.vol].map((value) => expect.closeTo(value, 6)),
);

const occ = (o, side = o.type) =>
  `XYZ${o.compact}${side[0].toUpperCase()}${String(o.strike * 1000).padStart(8, '0')}`;
const traded = (o) => `2024-03-${15 - [0, 1, 3, 4][(o.strike / 5) % 4]}`;
const book = (price) => ({ bid: 0.99 * price, ask: 1.01 * price });
const priced = (o) => [o.strike, ...around(o.price)];
const percentVols = (smile) => smile.map(({ vol }) => 100 * vol);
const bySide = (key, value) => Object.fromEntries(SIDES.map((side) => [key(side), value(side)]));
const rowsOf = (text) => text.split('\n').map((line) => line.split(','));
const datedChain = long('Expiry,Type,Strike,Bid,Ask', (o) => [o.iso, o.type, ...priced(o)]);

describe('gives the true smiles, with no flag and no warning, from', () => {
  it.each([
    [
      'last-trade dates and no count of days',
      long('Date,Expiry,Type,Strike,Bid,Ask', (o) => [traded(o), o.iso, o.type, ...priced(o)]),
    ],
    [
      'last trades by time today and by date before',
      long('Time,Exp Date,DTE,Type,Strike,Bid,Ask', (o) => [
        o.strike > 99 ? '15:45 ET' : '03/13/24',
        o.us,
        o.days,
        o.type,
        ...priced(o),
      ]),
    ],
    [
      'a root for each band of strikes, in symbols',
      long('date,symbol,bid,ask', (o) => [
        TODAY,
        occ(o).replace('XYZ', o.strike < 100 ? 'XYA' : 'QYB'),
        ...around(o.price),
      ]),
    ],
    [
      'Y and N under "Put"',
      long('days,Put,strike,bid,ask', (o) => [o.days, o.type === 'put' ? 'Y' : 'N', ...priced(o)]),
    ],
    [
      'an unlabelled code, 1 for puts',
      long('days,code2,strike,bid,ask', (o) => [o.days, Number(o.type === 'put'), ...priced(o)]),
    ],
    [
      'sides as OPT_C',
      long('days,type,strike,bid,ask', (o) => [o.days, `OPT_${o.letter}`, ...priced(o)]),
    ],
    [
      'days under "years"',
      long('expiry,T (years),type,strike,bid,ask', (o) => [o.iso, o.days, o.type, ...priced(o)]),
    ],
    [
      'years under "months"',
      wide('expiry,months,forward,strike,iv', (o) => [o.iso, o.expiry, o.forward, o.strike, o.vol]),
    ],
    [
      'one expiry spelt two ways',
      wide('days,forward,strike,iv', (o) => [
        o.days.toFixed(o.strike % 10),
        o.forward,
        o.strike,
        o.vol,
      ]),
    ],
    [
      'prices in cents',
      long('days,spot,type,strike,mid', (o) => [o.days, 100, o.type, o.strike, 100 * o.price]),
    ],
    [
      'calls and their vols, with no level',
      wide('days,strike,call,iv', (o) => [o.days, o.strike, o.call, o.vol]),
    ],
    [
      'a title dated after the expiries, then another',
      `Chain 2025-01-10\nXYZ ${TODAY}\n${datedChain}`,
    ],
    ['two dates on one line', `Generated 2024-04-02 for close of business ${TODAY}\n${datedChain}`],
    [
      'names over values',
      `Spot,Rate,Dividend,Date\n100,4%,1.5%,${TODAY}\nExpiry,${STRIKES}\n${SMILES.map((s) => [s[0].iso, ...percentVols(s)]).join('\n')}`,
    ],
    [
      'tenors over dates',
      `Date,${TODAY}\n,3M,9M\nStrike,${SMILES.map((s) => s[0].iso)}\nForward,${SMILES.map((s) => s[0].forward)}\n${SMILES[0].map((o) => [o.strike, o.vol, o.vol]).join('\n')}`,
    ],
    [
      'an expiry written once a block',
      long('Days,Type,Strike,Bid,Ask', (o) => [
        o.strike === 80 && o.type === 'call' ? o.days : '',
        o.type,
        ...priced(o),
      ]),
    ],
    [
      'two snapshots, one under the other',
      [
        ['10:00', 1.1],
        ['16:00', 1],
      ]
        .map(([time, factor]) =>
          long('date,time,expiry,type,strike,mid', (o) => [
            TODAY,
            time,
            o.iso,
            o.type,
            o.strike,
            factor * o.price,
          ]),
        )
        .join('\n'),
    ],
    [
      "JSON with the underlying's bid and ask around the options",
      {
        timestamp: TODAY,
        data: {
          close: 100,
          bid: 99,
          ask: 101,
          options: OPTIONS.flatMap((o) =>
            SIDES.map((side) => ({ option: occ(o, side), ...book(o[side]) })),
          ),
        },
      },
    ],
    [
      'JSON keyed by side, expiry and strike',
      bySide(
        (side) => `${side}ExpDateMap`,
        (side) =>
          Object.fromEntries(
            SMILES.map((s) => [
              `${s[0].iso}:${s[0].days}`,
              Object.fromEntries(
                s.map((o) => [
                  o.strike,
                  [{ strikePrice: o.strike, daysToExpiration: o.days, ...book(o[side]) }],
                ]),
              ),
            ]),
          ),
      ),
    ],
    [
      'JSON keyed by date, with a call and a put in each record',
      {
        date: TODAY,
        chains: Object.fromEntries(
          SMILES.map((s) => [
            s[0].iso,
            s.map((o) => ({ strike: o.strike, ...bySide(String, (side) => book(o[side])) })),
          ]),
        ),
      },
    ],
    [
      'JSON smiles as lists',
      {
        asOf: TODAY,
        slices: SMILES.map((s) => ({
          expiry: s[0].iso,
          forward: s[0].forward,
          strikes: STRIKES,
          vols: s.map((o) => o.vol),
        })),
      },
    ],
    [
      'JSON records of forwards among options priced in coin',
      {
        curve: { ref_date: TODAY },
        inputs: [
          ...SMILES.map(([o]) => ({ kind: 'forward', maturity: o.iso, ...book(o.forward) })),
          ...OPTIONS.map((o) => {
            const side = o.strike < o.forward ? 'put' : 'call';
            return {
              option_type: side,
              strike: o.strike,
              maturity: o.iso,
              ...book(o[side] / o.discount / o.forward),
            };
          }),
        ],
      },
    ],
    [
      'a sheet for each side',
      workbookOf({
        Notes: [['From the desk']],
        ...bySide(
          (side) => `${side}s`,
          (side) => rowsOf(wide('Days,Strike,Mid', (o) => [o.days, o.strike, o[side]])),
        ),
      }),
    ],
    [
      'a workbook with a merged date',
      workbookOf({
        Rates: [
          ['Tenor', 'Rate'],
          ['1Y', 4],
        ],
        Surface: {
          rows: [
            ['Date', 'Expiry', 'Forward', ...STRIKES],
            ...SMILES.map((s, i) => [
              i ? null : dateCell(TODAY),
              dateCell(s[0].iso),
              s[0].forward,
              ...percentVols(s),
            ]),
          ],
          merges: ['A2:A3'],
        },
      }),
    ],
  ])('%s', (_, file) => {
    const set = read(file);
    expect([pointsOf(set), set.warnings]).toEqual([TRUTH, undefined]);
  });
});

describe('advises a flag that gives the true smiles, for', () => {
  it.each([
    [
      'an unknown forward column',
      wide('Days,Ref Px,Strike,IV', (o) => [o.days, o.forward, o.strike, o.vol]),
    ],
    [
      'logarithms',
      wide('T,forward,x,iv', (o) => [o.expiry, o.forward, Math.log(o.strike / o.forward), o.vol]),
    ],
    [
      'years under "days"',
      long('days,type,strike,bid,ask', (o) => [o.expiry, o.type, ...priced(o)]),
    ],
    [
      'days that count from another day',
      long('Date,Expiry,DTE,Type,Strike,Bid,Ask', (o) => [
        '2024-03-12',
        o.iso,
        o.days,
        o.type,
        ...priced(o),
      ]),
    ],
    [
      'a forward that parity denies',
      long('days,forward,type,strike,bid,ask', (o) => [o.days, 108, o.type, ...priced(o)]),
    ],
    ['swapped sides', wide('days,strike,put,call', (o) => [o.days, o.strike, o.call, o.put])],
    [
      'both sides under the title "Calls"',
      `Calls\n${wide('Forward,r,Days,Strike,Price', (o) => [o.forward, 0.04, o.days, o.strike, o.strike < o.forward ? o.put : o.call])}`,
    ],
    [
      'a matrix of prices',
      `Days,Forward,Rate,${STRIKES}\n${SMILES.map((s) => [s[0].days, s[0].forward, '4%', ...s.map((o) => o.call)]).join('\n')}`,
    ],
  ])('%s', (_, file) => {
    const outcomes = advisedFlags(refusalOf(() => read(file))).map((flags) =>
      pointsOf(read(file, flags)),
    );
    expect(outcomes).toContainEqual(TRUTH);
  });
});

it.each([
  ['Tenor,ATM,25D RR,25D BF\n1M,8,-.4,.2', 'by delta'],
  ['Tenor,10,25,50,75,90\n1M,9,8,7,8,9', 'by delta'],
  ['Tenor,-0.1,-0.25,ATM,0.25,0.1\n1M,9,8,7,8,9', 'by delta'],
  ['Delta,1M,3M\n0.1,9,9\n0.25,8,8', 'by delta'],
  ['tenor,delta,vol\n1M,25,8', 'by delta'],
  ['tenor,strike,vol\n1M,25D Put,8', 'by delta'],
  ['pair,tenor,quote,value\nEURUSD,1M,RR25,-.4', 'by delta'],
  ['Expiry,1,2,5,10,30\n3M,71,83,80,77,70', 'both axes are tenors'],
  ['Expiry,Tenor,Vol\n1Y,5Y,80', 'no smile'],
  ['Spot,100\n0.5,90,0.25\n0.5,100,0.2\n1,90,0.24', 'no header row'],
  ['Expiry,Tenor,-100,-50,ATM,50\n1Y,5Y,-4.1,-2.5,80,3.2', 'spreads over the at-the-money vol'],
  ['Shifted Black vols\nExpiry,-50bp,ATM\n1Y,25,20', '--shift'],
  [',3M,,6M,\nStrike,Bid,Ask,Bid,Ask\n1400,24,26,23,25', 'side by side'],
  ['date,symbol,iv\n2024-06-03,NIFTY24JUN22000CE,15', 'not its day'],
  ['expiry,strike,vol\n1,0.02,0.2\n1,0.03,20\n1,0.04,0.21', 'two units'],
])('refuses %j by name', (file, cause) => {
  expect(refusalOf(() => read(file, '--forward 0.03'))).toContain(cause);
});

it('takes a swap rate for percent beside strikes that are decimals', () => {
  const file = 'Normal vols\nExpiry,Tenor,Forward,Strike,Vol\n1Y,5Y,3.5,2.5%,0.8\n1Y,5Y,3.5,4%,0.7';
  expect(pointsOf(read(file))[0]).toEqual([0.035, 1, 0.025, 0.008]);
});

it('keeps an implausible reading under --accept-doubts, and still says why it is', () => {
  const file = 'expiry,forward,strike,vol\n1,100,900,0.2';
  expect(refusalOf(() => read(file))).toContain('too far');
  expect(read(file, '--accept-doubts')).toMatchObject({
    smiles: [{ quotes: [{ strike: 900 }] }],
    warnings: [expect.stringContaining('too far')],
  });
});

it.each([
  ['Expiry,Tenor,Forward,-50bp,ATM\n1Y,5Y,2.2%,54,52', '--vol-type normal'],
  ['Expiry,Spot,Forward,90%,100%\n1Y,1500,1540,25,20', '--moneyness-of spot'],
  ['Expiry,Ref,90%,100%\n3M,1510,25,20\n1Y,1540,24,20', '--column forward=Ref'],
  ['T,forward,moneyness,iv\n0.5,100,-0.1,0.25\n0.5,100,0.1,0.2', '--strike-unit relative'],
])('warns of the other reading of %j, whose flag ends the warning', (file, flags) => {
  const set = read(file);
  expect(advisedFlags(set.warnings.join())).toEqual([flags]);
  expect(read(file, flags).warnings).toBeUndefined();
  expect(pointsOf(read(file, flags))).not.toEqual(pointsOf(set));
});

it.each([
  ['decimals', '-0.007,-0.012,1,0.005\n-0.007,0.008,1,0.0056', '', [-0.007, 1, -0.012, 0.005]],
  [
    'basis points',
    '-0.007,-0.012,1,50\n-0.007,0.008,1,56',
    '--vol-type normal',
    [-0.007, 1, -0.012, 0.005],
  ],
  [
    'percent rates',
    '-0.35,-0.85,1,50\n-0.35,0.65,1,56',
    '--vol-type normal',
    [-0.0035, 1, -0.0085, 0.005],
  ],
  [
    'a forward of 0',
    '0,-0.01,1,0.005\n0,0,1,0.005\n0,0.01,1,0.006',
    '--vol-type normal',
    [0, 1, -0.01, 0.005],
  ],
  ['a spread option', '-3,-10,1,8\n-3,-3,1,7.5\n-3,4,1,8.1', '--vol-type normal', [-3, 1, -10, 8]],
])('reads normal vols below zero with no shift: %s', (_, rows, flags, first) => {
  const set = read(`forward,strike,expiry,vol\n${rows}`, flags);
  expect([set.volType, set.shift, pointsOf(set)[0]]).toEqual(['normal', 0, first]);
});

it.each([
  [`${Date.UTC(2024, 2, 14)},BTC-15MAR24-5000-C`, '', 32],
  ['2024-03-13 10:00,SPXW240315C05000000', '', 54],
  ['2024-03-13T20:00:00Z,SPX240315C05000000', '', 41.5],
  ['2024-03-13 00:00:00,SPX240315C05000000', '', 48],
  ['2024-03-13 10:00:00+01:00,XYZ240315C05000000', '--expiry-time 13:00', 51],
])('counts the hours from %s', (row, flags, hours) => {
  const [{ expiry }] = read(`timestamp,symbol,forward,iv\n${row},5000,0.15`, flags).smiles;
  expect(expiry * 365 * 24).toBeCloseTo(hours, 9);
});
