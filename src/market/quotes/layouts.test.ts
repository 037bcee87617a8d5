import { describe, expect, it } from 'vitest';
import { OPTIONS, around, long, quotesOf, wide } from '../../../test/support/quotes.js';
import { quotesCsv } from './quotes-csv.js';

const TODAY = '2024-03-15';
const occ = (o) => `${o.compact}${o.letter}${String(o.strike * 1000).padStart(8, '0')}`;
const german = (text) =>
  text
    .replaceAll(',', ';')
    .replace(/(\d)\.(\d)/g, '$1,$2')
    .replace(/(\d{4})-(\d\d)-(\d\d)/g, '$3.$2.$1');
const bothSides = (o) => [...around(o.call), o.strike, ...around(o.put)];
const inCoin = (o) => o.price / o.discount / o.forward;
const sections = (rowsOf) =>
  ['2024-06-21', '2024-12-20']
    .flatMap((iso) =>
      rowsOf(
        OPTIONS.filter((o) => o.iso === iso),
        iso,
      ),
    )
    .join('\n');

/** The same options in each: a name, the file, and any flags it needs. */
const LAYOUTS = [
  [
    'a plain long table',
    long('date,expiry,type,strike,bid,ask', (o) => [
      TODAY,
      o.iso,
      o.type,
      o.strike,
      ...around(o.price),
    ]),
  ],
  [
    'strikes times 1000',
    long('secid,date,exdate,cp_flag,strike_price,best_bid,best_offer', (o) => [
      7,
      20240315,
      o.iso.replaceAll('-', ''),
      o.letter,
      o.strike * 1000,
      ...around(o.price),
    ]),
  ],
  [
    'mids and days to expiry',
    long('DTE,Right,Strike Price,Mid Price', (o) => [o.days, o.letter, o.strike, o.price]),
  ],
  [
    'years and a price',
    long('T,K,flag,price', (o) => [o.expiry, o.strike, o.letter.toLowerCase(), o.price]),
  ],
  [
    'an is-call flag',
    long('ttm,strike,is_call,premium', (o) => [
      o.expiry,
      o.strike,
      Number(o.type === 'call'),
      o.price,
    ]),
  ],
  [
    'padded OCC symbols',
    long('Symbol,Bid,Ask', (o) => [`XYZ   ${occ(o)}`, ...around(o.price)]),
    { quoteDate: TODAY },
  ],
  ['prefixed OCC symbols', long('ticker,close,day', (o) => [`O:XYZ${occ(o)}`, o.price, TODAY])],
  [
    'short broker symbols',
    `Quotes as of Mar 15, 2024\n${long('Contract,Mark', (o) => [`.XYZ${o.compact}${o.letter}${o.strike}`, o.price])}`,
  ],
  [
    'terminal descriptions',
    long('Security,PX_BID,PX_ASK,Date', (o) => [
      `XYZ US ${o.us} ${o.letter}${o.strike} Equity`,
      ...around(o.price),
      TODAY,
    ]),
  ],
  [
    'spoken descriptions',
    long('Description,Last,Trade Date', (o) => [
      `XYZ ${o.named} ${o.strike} ${o.type}`,
      o.price,
      '15-Mar-2024',
    ]),
  ],
  [
    'an Indian settlement file',
    long('INSTRUMENT,SYMBOL,EXPIRY_DT,STRIKE_PR,OPTION_TYP,CLOSE,SETTLE_PR,TIMESTAMP', (o) => [
      'OPTIDX',
      'XYZ',
      o.named,
      o.strike,
      `${o.letter}E`,
      0,
      o.price,
      '15-MAR-2024',
    ]),
  ],
  [
    'a last-trade date only',
    long('contractSymbol,lastTradeDate,strike,bid,ask,impliedVolatility', (o) => [
      `XYZ${occ(o)}`,
      `2024-03-${o.strike > 90 ? 15 : 11} 19:59:00+00:00`,
      o.strike,
      ...around(o.price),
      0.00001,
    ]),
  ],
  [
    'end-of-day snapshots',
    long(
      'underlying_symbol,quote_date,root,expiration,strike,option_type,bid_size_1545,bid_1545,ask_1545,underlying_bid_1545',
      (o) => ['^XYZ', TODAY, 'XYZW', o.iso, o.strike, o.letter, 5, ...around(o.price), 99],
    ),
  ],
  [
    'coin prices with a future',
    long('instrument_name,date,underlying_price,index_price,bid_price,ask_price', (o) => [
      `SOL-${o.named}-${o.strike}-${o.letter}`,
      TODAY,
      o.forward,
      100,
      ...around(inCoin(o)),
    ]),
  ],
  [
    'coin prices with an index',
    long('instId,date,index_price,bidPx,askPx', (o) => [
      `SOL-USD-${o.compact}-${o.strike}-${o.letter}`,
      TODAY,
      100,
      ...around(inCoin(o)),
    ]),
  ],
  [
    'German',
    german(
      long('Datum,Fälligkeit,Typ,Basispreis,Geld,Brief', (o) => [
        TODAY,
        o.iso,
        o.type,
        o.strike,
        ...around(o.price),
      ]),
    ),
  ],
  [
    'French',
    german(
      long("Date,Échéance,Type,Prix d'exercice,Achat,Vente", (o) => [
        TODAY,
        o.iso,
        o.type,
        o.strike,
        ...around(o.price),
      ]),
    ),
  ],
  [
    'Spanish',
    long('Fecha,Vencimiento,Tipo,Precio de ejercicio,Compra,Venta', (o) => [
      '15/03/2024',
      o.iso,
      o.type,
      o.strike,
      ...around(o.price),
    ]),
  ],
  [
    'Chinese',
    long('日期,到期日,类型,行权价,结算价', (o) => [
      '2024年3月15日',
      o.iso,
      o.type === 'call' ? '认购' : '认沽',
      o.strike,
      o.price,
    ]),
  ],
  [
    'contract months',
    long('Date,Contract Month,Put/Call,Strike,Settle', (o) => [
      TODAY,
      o.named.slice(2),
      o.type,
      o.strike,
      o.price,
    ]),
  ],
  [
    'spreadsheet serial dates',
    long('date,maturity,cp,strike,mid', (o) => [
      45366,
      45366 + o.days,
      o.letter,
      o.strike,
      o.price,
    ]),
  ],
  [
    'prefixed sides',
    wide(
      '[QUOTE_DATE], [EXPIRE_DATE], [DTE], [C_BID], [C_ASK], [STRIKE], [P_BID], [P_ASK]',
      (o) => [TODAY, o.iso, o.days, ...bothSides(o)],
    ),
  ],
  [
    'run-together sides',
    wide('tradedate,expirdate,callbid,callask,strike,putbid,putask', (o) => [
      TODAY,
      o.iso,
      ...bothSides(o),
    ]),
  ],
  [
    'suffixed sides',
    wide('days,bid_call,ask_call,strike,bid_put,ask_put', (o) => [o.days, ...bothSides(o)]),
  ],
  [
    'a price for each side',
    wide('Maturity (years),Strike,Call,Put', (o) => [o.expiry, o.strike, o.call, o.put]),
  ],
  [
    'sides named above',
    wide(',,CALLS,,,PUTS\nDays,Bid,Ask,Strike,Bid,Ask', (o) => [o.days, ...bothSides(o)]),
  ],
  [
    'sides named below',
    wide('Days,Strike,Bid,,Ask,\n,,Call,Put,Call,Put', (o) => [
      o.days,
      o.strike,
      ...[0, 1].flatMap((i) => [around(o.call)[i], around(o.put)[i]]),
    ]),
  ],
  [
    'unnamed sides, puts first',
    wide('Days,Bid,Ask,Strike,Bid,Ask', (o) => [
      o.days,
      ...around(o.put),
      o.strike,
      ...around(o.call),
    ]),
  ],
  [
    'numbered duplicates and volumes',
    wide('Days,Vol,Bid,Ask,Strike,Bid.1,Ask.1,Vol.1', (o) => [o.days, 12, ...bothSides(o), 0]),
  ],
  [
    'expiries as headings',
    `Date: ${TODAY}\nBid,Ask,Strike,Bid,Ask\n${sections((rows, iso) => [iso, ...rows.map(bothSides)])}`,
  ],
  [
    'a block for each expiry',
    `Stock quote and option quote for XYZ on 3/15/24 16:00:00\n\nUNDERLYING\nLAST,BID,ASK,Volume\n100,99.9,100.1,5\n\n${sections((rows) => [`${rows[0].named}  (${rows[0].days})  100`, 'BID,ASK,Strike,BID,ASK', ...rows.map(bothSides)])}`,
  ],
  [
    'calls, then puts',
    ['call', 'put']
      .map(
        (type) =>
          `${type}s\n${wide('Days,Strike,Bid,Ask', (o) => [o.days, o.strike, ...around(o[type])])}`,
      )
      .join('\n'),
  ],
  [
    'calls only',
    wide('spot,r,q,T,strike,call price', (o) => [100, 4, '1.5%', o.expiry, o.strike, o.call]),
  ],
  ['vols only', wide('forward,strike,expiry,vol', (o) => [o.forward, o.strike, o.expiry, o.vol])],
  [
    'bid and ask vols',
    wide('Fwd,Strike,Days,IV Bid (%),IV Ask (%)', (o) => [
      o.forward,
      o.strike,
      o.days,
      ...around(100 * o.vol),
    ]),
  ],
  [
    'vols with percent signs',
    wide('F,K,T,Implied Volatility', (o) => [o.forward, o.strike, o.expiry, `${100 * o.vol}%`]),
  ],
  [
    'log-moneyness',
    wide('forward,log_moneyness,tau,sigma', (o) => [
      o.forward,
      Math.log(o.strike / o.forward),
      o.expiry,
      o.vol,
    ]),
  ],
  [
    'headers named by flag',
    wide('a,b,c,d', (o) => [o.forward, o.strike, o.expiry, o.vol]),
    { column: ['forward=a', 'strike=B', 'expiry=3', 'vol=d'] },
  ],
  [
    'blanks for delimiters',
    wide('forward,strike,expiry,vol', (o) => [o.forward, o.strike, o.expiry, o.vol]).replaceAll(
      ',',
      '   ',
    ),
  ],
  [
    'a matrix with a row of forwards',
    [
      `Date,${TODAY}`,
      'Strike,21-Jun-24,20-Dec-24',
      `Forward,${OPTIONS[0].forward},${OPTIONS[7].forward}`,
      ...OPTIONS.slice(0, 7).map((o) => [o.strike, o.vol, o.vol]),
    ].join('\n'),
  ],
  [
    'a matrix with expiries down',
    [
      `Days,Forward,${OPTIONS.slice(0, 7).map((o) => `K=${o.strike}`)}`,
      sections((rows) => [[rows[0].days, rows[0].forward, ...rows.map((o) => 100 * o.vol)]]),
    ].join('\n'),
  ],
];

describe.each(LAYOUTS)('%s', (_, text, options) => {
  it('gives the true forwards, expiries and vols', () => {
    const found = quotesOf(text, options).smiles.flatMap(({ forward, expiry, quotes }) =>
      quotes.map(({ strike, vol }) => ({ forward, expiry, strike, vol })),
    );
    const near = (value) => expect.closeTo(value, 9);
    expect(found).toEqual(
      OPTIONS.map((o) => ({
        forward: near(o.forward),
        expiry: near(o.expiry),
        strike: near(o.strike),
        vol: near(o.vol),
      })),
    );
  });

  it('is written as a table that reads back unchanged', () => {
    const written = [...quotesCsv(quotesOf(text, options))].join('');
    expect([...quotesCsv(quotesOf(written))].join('')).toBe(written);
  });
});

/** A name, the file, its first smile's forward, expiry, strikes and first vol, and any flags. */
it.each([
  [
    'swaption labels',
    'Swaption,Imp Fwd,-50bp,ATM\n1Yx5Y,2.1,30,25\n2Y10Y,2.2,31,25',
    [0.021, 1, [0.016, 0.021], 0.3],
  ],
  [
    'ATM among rates',
    'Maturity,ATM,1%,3%\n1Y,30,45,33',
    [0.02, 1, [0.01, 0.02, 0.03], 0.45],
    { forward: 0.02 },
  ],
  ['one expiry', 'K\\T,0.5\n90,0.25\n100,0.2', [100, 0.5, [90, 100], 0.25], { forward: 100 }],
  ['twenty years', 'forward,strike,expiry,vol\n4,5,20,0.3', [4, 20, [5], 0.3]],
  ['its row labels last', '3M,6M,Moneyness\n25,24,90%\n20,20,100%', [1, 0.25, [0.9, 1], 0.25]],
  [
    'mixed decimal marks',
    'K\\T;0.025;1.769\n0,9;0,25;0,24\n1,1;0,2;0,2',
    [1, 0.025, [0.9, 1.1], 0.25],
  ],
  [
    'ratios, with zeros for gaps',
    ',K\\T,0.25,1\n,0.9,0.3,0.28\n,0.940000000000001,0.25,0\n,1,0,0.2\n,1.1,0.2,0.2',
    [1, 0.25, [0.9, 0.94, 1.1], 0.3],
  ],
  [
    'percent of a given spot',
    'T\\K,90,100,110\n0.5,25,20,18\n2,24,21,19',
    [2000, 0.5, [1800, 2000, 2200], 0.25],
    { spot: 2000 },
  ],
  [
    'percent labels and tenors',
    'Tenor,90%,ATM,110%\n1W,25,20,18\n1Y6M,24,21,19',
    [1, 7 / 365, [0.9, 1, 1.1], 0.25],
  ],
  ['no corner', ',3M,6M\n90,0.25,0.24\n100,0.2,0.2', [98, 0.25, [90, 100], 0.25], { forward: 98 }],
  [
    'bare numbers both ways',
    ',30,90,360\n0.9,25,24,23\n1.1,20,20,20',
    [1, 30 / 365, [0.9, 1.1], 0.25],
  ],
  [
    'relative moves',
    'Expiry,-10%,ATM,+10%\n6M,25,20,18',
    [50, 0.5, [45, 50, 55], 0.25],
    { forward: 50 },
  ],
  [
    'basis points',
    'Lognormal vols\n,,Strike\nExpiry,Tenor,-50bps,ATM,+50bps\n1Y,2Y,30,25,24',
    [0.03, 1, [0.025, 0.03, 0.035], 0.3],
    { forward: 0.03 },
  ],
  [
    'normal vols on percent forwards',
    'Normal vols\nExpiry,Tenor,ATM Fwd,-100,ATM,100\n5Y,5Y,0.5,61,60,65',
    [0.005, 5, [-0.005, 0.005, 0.015], 0.0061],
  ],
  [
    'strikes as rates',
    'Expiry,Forward,1.00%,2.00%,3.00%\n2Y,2.1%,45,35,33',
    [0.021, 2, [0.01, 0.02, 0.03], 0.45],
  ],
  [
    'offsets in a long table',
    'expiry,tenor,forward,offset_bp,normal_vol_bp\n1Y,5Y,0.02,-25,80\n1Y,5Y,0.02,25,82',
    [0.02, 1, [0.0175, 0.0225], 0.008],
  ],
  [
    'one smile',
    'strike,iv\n245,12.45\n265,9.39',
    [254.12, 34 / 365, [245, 265], 0.1245],
    { forward: 254.12, expiry: '34d' },
  ],
])('reads a vol surface with %s', (_, text, expected, options) => {
  const [{ forward, expiry, quotes }] = quotesOf(text, options).smiles;
  expect([forward, expiry, quotes.map(({ strike }) => strike), quotes[0].vol]).toEqual(expected);
});
