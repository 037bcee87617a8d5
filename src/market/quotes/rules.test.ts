/** The four rules of reading, each on the files that first broke it and on others of their kind. */
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { advisedFlags, parseFlags, refusalOf } from '../../../test/support/advice.js';
import { OPTIONS, around, long, wide } from '../../../test/support/quotes.js';
import { parseQuotes } from './read-quotes.js';

/** `file` is the name of a fixture, or a file's text. */
function read(file, flags = '') {
  const isName = /^[\w-]+\.(csv|txt|xlsx)$/.test(file);
  const fixture = new URL(`../../../test/fixtures/quote-files/${isName && file}`, import.meta.url);
  return parseQuotes(isName ? readFileSync(fixture) : Buffer.from(file), 'test', parseFlags(flags));
}
const refusal = (file, flags) => refusalOf(() => read(file, flags));
const countsOf = ({ smiles }) => smiles.map(({ quotes }) => quotes.length);
const volAt = ({ smiles }, strike) => smiles[0].quotes.find((one) => one.strike === strike).vol;
const pointsOf = ({ smiles }) =>
  smiles.flatMap(({ forward, quotes }) => quotes.map(({ strike, vol }) => [forward, strike, vol]));
const TRUTH = OPTIONS.map((o) => [o.forward, o.strike, o.vol].map((x) => expect.closeTo(x, 6)));
const priced = (o) => [o.strike, ...around(o.price)];
const body = (text) => text.slice(text.indexOf('\n') + 1);
const PLAIN =
  /the layout is not recognised: .*columns seen.*always read.*forward,strike,expiry,vol/;

function expectPlain(message, cause = '') {
  expect(message).toMatch(PLAIN);
  expect(message).toContain(cause);
  expect(message).not.toContain('--');
}

describe('every cell is used, or counted with a true reason', () => {
  it('counts the column under a label that cannot be read', () => {
    const set = read('unreadable-label.csv');
    expect(countsOf(set)).toEqual([4, 4]);
    expect(set.dropped).toEqual([{ count: 2, reason: expect.stringContaining('"#REF!"') }]);
  });

  it.each([
    ['a division by zero', 'T,90,#DIV/0!,110\n0.5,25,22,20\n1,24,22,21', 4, 2, '#DIV/0!'],
    ['a mistyped strike', 'T,90,1OO,110,120\n0.5,25,22,20,19\n1,24,22,21,20', 6, 2, '1OO'],
    ['an empty label', 'T,90,,110,120\n0.5,25,22,20,19\n1,24,22,21,20', 6, 2, 'no strike'],
    ['the last label', 'T,90,100,110,#N/A\n0.5,25,22,20,19\n1,24,22,21,20', 6, 2, '#N/A'],
    ['an expiry', 'Strike,3M,#VALUE!,1Y\n90,25,24,23\n100,22,22,21\n110,20,20,20', 6, 3, '#VALUE!'],
    ['no corner', ',#REF!,100,110\n3M,25,22,20\n1Y,24,22,21', 4, 2, '#REF!'],
    ['a cell past the labels', 'T,90,110\n0.5,25,20\n1,24,21\n2,23,21,20', 6, 1, 'line 4'],
    ['a row label', 'T,90,110\n0.5,25,20\n#REF!,24,21\n2,23,21', 4, 2, '#REF!'],
    [
      'a first table',
      'T,K,x\n1,90,25\n1,100,22\n1,110,20\nT,K,vol\n2,90,25\n2,99,22',
      2,
      3,
      'above',
    ],
  ])('counts what is lost with %s', (_, file, kept, count, reason) => {
    const set = read(file, '--forward 100');
    expect(pointsOf(set)).toHaveLength(kept);
    expect(set.dropped).toEqual([{ count, reason: expect.stringContaining(reason) }]);
  });

  it.each([
    ['barrier', 120, true],
    ['payoff', 'digital', true],
    ['barrier', 0, false],
    ['style', 'American', false],
  ])('says whether %s = %s is a term that it ignores', (name, cell, warns) => {
    const { warnings } = read(`T,forward,strike,iv,${name}\n0.5,100,90,0.2,${cell}`);
    expect(warnings).toEqual(warns ? [expect.stringContaining(`${name} = "${cell}"`)] : undefined);
  });

  it.each(['36 days 12:00:00', '"36 days, 12:00:00"', '36 days 11:59:59.999999'])(
    'reads the timedelta %s',
    (term) => {
      const { smiles } = read(`time_to_maturity,forward,strike,iv\n${term},100,90,0.2`);
      expect(smiles[0].expiry).toBeCloseTo(0.1, 10);
    },
  );

  it('counts the empty cells of a matrix, and those that a short row lacks', () => {
    const set = read(
      'T,90,100,110\n0.25,,22,20\n0.5,25,N/A,20\n1,24,22\n2,,,\nSource: desk',
      '--forward 100',
    );
    expect(pointsOf(set)).toHaveLength(6);
    expect(set.dropped).toEqual([{ count: 6, reason: 'an empty cell' }]);
  });

  it('never offers a spoilt column of a matrix as its series', () => {
    const rows = [1, 1, 1, 2, 2, 2].map((n, i) => `${(i % 3) + 0.5},${20 + n},${20 + n},${19 + n}`);
    expectPlain(refusal(`T,90,#REF!,110\n${rows.join('\n')}`, '--forward 100'), 'different quotes');
  });

  it.each([
    [0.1, 100],
    [0.001, 1],
  ])("takes a solver's floor of %s for no vol", (floor, unit) => {
    const file = wide('T,forward,strike,iv', (o) => [
      o.expiry,
      o.forward,
      o.strike,
      o.strike < 95 ? floor : unit * o.vol,
    ]);
    const set = read(file);
    expect(pointsOf(set)).toEqual(TRUTH.filter((_, i) => OPTIONS[i].strike >= 95));
    expect([set.dropped, set.warnings]).toEqual([[{ count: 4, reason: 'no vol' }], undefined]);
  });

  it.each(['0', '0.00001', '-1'])('takes %s at a strike below zero for no vol', (mark) => {
    const fixture = new URL(
      '../../../test/fixtures/quote-files/zero-placeholder.csv',
      import.meta.url,
    );
    const set = read(readFileSync(fixture, 'utf8').replace('0.012,0,', `0.012,${mark},`));
    expect([countsOf(set), set.dropped, set.warnings]).toEqual([
      [5, 6, 6],
      [{ reason: 'no vol', count: 1 }],
      undefined,
    ]);
  });

  it('joins a band of strikes whose root is named like the underlying', () => {
    const set = read('root-named-like-underlying.csv');
    expect([countsOf(set), set.dropped]).toEqual([[14], [{ reason: 'in the money', count: 14 }]]);
    expect(set.smiles[0].forward).toBeCloseTo(1000, 2);
  });

  it.each([
    ['XYZ', 'XYZ', 'QYA'],
    ['SPX', 'SXB', 'SPX'],
    ['NDX', 'NDX', 'NDY'],
    ['', 'SPX', 'SPQ'],
  ])('joins the bands of "%s" under the roots %s and %s', (name, low, high) => {
    const file = long('date,underlying,root,expiry,type,strike,bid,ask', (o) => [
      '2024-03-15',
      name,
      o.strike < 100 ? low : high,
      o.iso,
      o.type,
      ...priced(o),
    ]);
    expect(pointsOf(read(file))).toEqual(TRUTH);
  });

  it('joins bands of scaled strikes, of which only one has a call and a put', () => {
    const rows = [
      'SPQ,P,90000,1.5',
      'SPQ,P,95000,3',
      'SXZ,P,100000,5',
      'SXZ,C,100000,5',
      'SXM,C,110000,1.7',
    ];
    const file = [
      'ticker,T,spot,root,cp,strike,mid',
      ...rows.map((row) => `SPX,0.25,100,${row}`),
    ].join('\n');
    expect(countsOf(read(file))).toEqual([4]);
  });

  it('reads PBid as a price bid where each row names its side', () => {
    const set = read('pbid-is-price-bid.csv');
    expect(countsOf(set)).toEqual([8, 8]);
    expect(volAt(set, 195)).toBeCloseTo(0.2067, 4);
  });

  it.each(['CBid,CAsk', 'P_BID,P_ASK', 'Call Bid,Call Ask', 'PBid,Ask'])(
    'lets the rows outrank the side in %s',
    (names) => {
      const file = long(`days,type,strike,${names}`, (o) => [o.days, o.type, ...priced(o)]);
      expect(pointsOf(read(file))).toEqual(TRUTH);
    },
  );

  it('reads a chain whose puts have no asks as one of calls alone', () => {
    expect(read('no-put-asks.csv').warnings).toEqual([expect.stringMatching(/one side.*--rate/)]);
  });

  it.each([
    ['calls with no bids', (o) => [0, o.call, ...around(o.put)]],
    ['puts that are all dashes', (o) => [...around(o.call), '-', '-']],
    [
      'prices only out of the money',
      (o) => (o.strike < o.forward ? ['', '', ...around(o.put)] : [...around(o.call), '', '']),
    ],
  ])('warns that the forward is the spot, beside %s', (_, cells) => {
    const file = wide('days,spot,strike,call bid,call ask,put bid,put ask', (o) => [
      o.days,
      100,
      o.strike,
      ...cells(o),
    ]);
    expect(read(file).warnings).toContainEqual(expect.stringContaining('pass --rate'));
    expect(pointsOf(read(file, '--rate 0.04 --dividend 0.015'))).toEqual(TRUTH);
  });
});

describe('what should be one number is checked across its rows', () => {
  const CARRY = '--rate 0.04 --dividend 0.015';
  const withSpots = (spotOf) =>
    wide('days,spot,strike,iv', (o) => [o.days, spotOf(o), o.strike, o.vol]);

  it.each([
    ['spot-varies.csv', '--spot 400'],
    [withSpots((o) => o.call), '--spot 100'],
    [withSpots((o) => o.strike), '--spot 100'],
  ])('asks for a spot that varies, and then reads', (file, flags) => {
    expect(refusal(file)).toMatch(/spot should be one number.*pass --spot/);
    expect(read(file, flags).warnings).toBeUndefined();
  });

  it.each([1000, 10, 102])('outvotes a spot of %s on the first row, and says so', (bad) => {
    const set = read(
      withSpots((o) => (o === OPTIONS[0] ? bad : 100)),
      CARRY,
    );
    expect([pointsOf(set), set.warnings]).toEqual([TRUTH, undefined]);
    expect(set.assumptions.join()).toContain(`such as ${bad}, is outvoted (--spot)`);
  });

  it.each([0, '#VALUE!'])('leaves a spot of %s to the other rows', (bad) => {
    expect(
      pointsOf(
        read(
          withSpots((o) => (o === OPTIONS[0] ? bad : 100)),
          CARRY,
        ),
      ),
    ).toEqual(TRUTH);
  });

  describe('two underlyings in one table', () => {
    const both = (scale, header, cells) =>
      [1, scale]
        .map((x, i) =>
          long(header, (o) => [o.days, 100 * x, o.type, x * o.strike, ...cells(o, x)]).slice(
            i && header.length,
          ),
        )
        .join('');
    const vols = both(2.5, 'days,spot,type,strike,iv', (o) => [o.vol]);
    const prices = (scale) => both(scale, 'days,spot,type,strike,price', (o, x) => [x * o.price]);

    it.each([vols, prices(2.5)])('are never merged, nor advised one spot', (file) => {
      expectPlain(refusal(file), 'runs from 100 to 250');
    });

    it('get a warning where their spots are close', () => {
      expect(read(prices(1.04)).warnings).toEqual([expect.stringContaining('100 to 104')]);
    });

    it('do not hide what else the file lacks, where their spots are close', () => {
      const file = prices(1.04)
        .replace('days', 'expiry')
        .replaceAll(/^98,/gm, '2024-06-21,')
        .replaceAll(/^280,/gm, '2024-12-20,');
      expect(refusal(file)).toMatch(/pass --quote-date/);
    });

    it('are parted by the column that names them, and not by a size', () => {
      const file = both(2.5, 'days,spot,type,strike,iv,corp,volume', (o, x) => [
        o.vol,
        x > 1 ? 'Big' : 'Small',
        10 * x,
      ]);
      expect(refusal(file).match(/--[^,]*? if/g)).toEqual(['--column series=corp if']);
      expect(countsOf(read(file, '--column series=corp'))).toEqual([7, 7, 7, 7]);
    });
  });

  it.each([
    ['rate', ''],
    ['dividend', '#REF!'],
  ])('warns of an expiry that alone lacks a %s', (name, cell) => {
    const file = `T,spot,strike,iv,${name}\n0.5,100,90,0.2,0.03\n1.5,100,90,0.2,0.03\n2.5,100,90,0.2,${cell}`;
    expect(read(file).warnings).toEqual([
      expect.stringContaining(`line 4 has no readable ${name}`),
    ]);
    expect(read(file, `--${name} 0.03`).warnings).toBeUndefined();
  });

  it('lets a flag replace a column that cannot be read', () => {
    const file = wide('days,spot,rate,strike,iv', (o) => [o.days, 100, '#REF!', o.strike, o.vol]);
    expectPlain(refusal(file), 'rate is not a number');
    expect(pointsOf(read(file, CARRY))).toEqual(TRUTH);
  });

  it.each(['contracts', 'Options'])('takes no spot from a column of %s', (name) => {
    const file = wide(`days,${name},index_price,strike,iv`, (o) => [
      o.days,
      90,
      100,
      o.strike,
      o.vol,
    ]);
    expect(pointsOf(read(file, CARRY))).toEqual(TRUTH);
  });

  it('outvotes a rate too', () => {
    const file = wide('days,r,strike,iv', (o) => [
      o.days,
      o === OPTIONS[0] ? 0.4 : 0.04,
      o.strike,
      o.vol,
    ]);
    expect(pointsOf(read(file, '--spot 100 --dividend 0.015'))).toEqual(TRUTH);
  });

  it("outvotes one expiry's spot in a matrix", () => {
    const { smiles, assumptions } = read(
      'Expiry,Spot,90%,110%\n1M,520,25,20\n3M,250,24,20\n6M,250,23,20',
    );
    expect(smiles.map(({ spot }) => spot)).toEqual([250, 250, 250]);
    expect(assumptions.join()).toContain('outvoted');
  });

  it('only warns of a varying spot where parity gives the forward', () => {
    const set = read(
      long('days,spot,type,strike,bid,ask', (o) => [o.days, o.strike, o.type, ...priced(o)]),
    );
    expect([pointsOf(set), set.warnings]).toEqual([TRUTH, [expect.stringContaining('--spot')]]);
  });

  const days = (header, cells) =>
    [
      header,
      ...[13, 14, 15].map((day) => body(wide(header, (o) => [`2024-03-${day}`, ...cells(o, day)]))),
    ].join('\n');
  const byDelta = days('date,expiry,strike,iv', (o, day) => [o.iso, o.strike + day / 10, o.vol]);
  it.each([
    ['constant-maturity-history.csv', '--spot 500 --rate 0', '2024-03-04'],
    [byDelta, '--forward 100', '2024-03-15'],
    [`Spot: 100\n${byDelta}`, '', '2024-03-15'],
    [days('date,days,strike,iv', (o) => [o.days, o.strike, o.vol]), '--spot 100', '2024-03-15'],
  ])('warns that one level serves several days', (file, flags, day) => {
    expect(read(file, flags).warnings).toEqual([expect.stringMatching(/serves 3 days.*--date/)]);
    expect(read(file, `${flags} --date ${day}`).warnings).toBeUndefined();
  });

  it("makes one series of each expiry's future, where the symbols share a root", () => {
    const { smiles } = read('series-per-expiry.csv');
    expect(smiles.map(({ series, quotes }) => [series, quotes.length])).toEqual(
      Array(3).fill(['BTC', 6]),
    );
    const apart = read('series-per-expiry.csv', '--column series=underlying_name');
    expect(new Set(apart.smiles.map(({ series }) => series)).size).toBe(3);
  });

  it('warns of such futures where nothing shows that they are one asset', () => {
    const file = wide('underlying,days,forward,strike,iv', (o) => [
      o.days < 100 ? 'CLN4' : 'CLF5',
      o.days,
      o.forward,
      o.strike,
      o.vol,
    ]);
    const advised = advisedFlags(read(file).warnings.join());
    expect(advised).toEqual(['--column ignore=underlying', '--column series=underlying']);
    for (const flags of advised) expect(read(file, flags).warnings).toBeUndefined();
  });
});

describe('several grave doubts at once are a refusal', () => {
  const FLAGS = '--expiry 4D --spot 20000';
  it('refuses a table whose header is one cell short, unless doubts are accepted', () => {
    expectPlain(refusal('header-one-short.csv', FLAGS), 'bid above ask');
    expect(read('header-one-short.csv', `${FLAGS} --accept-doubts`).warnings.join()).toContain(
      'unusual',
    );
  });

  it('keeps, with a warning, a file that has either of two grave doubts, but not both', () => {
    const file = (vol, second) =>
      `T,forward,strike,vol\n${[90, 100, 110].map((k) => `1,100,${k},${vol}\n1,100,${k},${second}`).join('\n')}`;
    expect(read(file(280, 280)).warnings).toEqual([expect.stringContaining('unusual')]);
    expect(read(file(28, 30)).warnings).toEqual([expect.stringContaining('different quotes')]);
    expectPlain(refusal(file(280, 300)), 'unusual');
  });
});

describe('a flag is advised only if the file then reads without doubts', () => {
  it('asks for the forward alone, and never takes a swap length for one', () => {
    expect(refusal('tenor-as-forward.xlsx').match(/--[\w-]+/g)).toEqual(['--forward']);
    expect(read('tenor-as-forward.xlsx', '--forward 0.03').warnings).toBeUndefined();
  });

  it.each(['length,5', 'notional,1000000', 'tail,10'])('takes no forward from %s', (pair) => {
    const [name, value] = pair.split(',');
    const message = refusal(`expiry,${name},-50bp,ATM,+50bp\n2,${value},32,30,29`);
    expect(message.match(/--[\w-]+/g)).toEqual(['--forward']);
  });

  it('suggests in a warning only the flags that hold up', () => {
    const file = `strike,iv,T,spot\n${[3, 6].flatMap((T) => [40, 60, 100, 160, 250].map((k) => `${k},0.2,${T},100`)).join('\n')}`;
    // In days, these strikes would be over 15 standard deviations from the money.
    expect(advisedFlags(read(file).warnings.join())).toEqual(['--expiry-unit months']);
    expect(read(file, '--expiry-unit months').warnings).toBeUndefined();
    // A rival must not pass by making the vols too small to be tested.
    expectPlain(refusal(file, '--expiry-unit days'), 'standard deviations');
  });

  it('asks for a shift with all else that is lacking, and only if it would help', () => {
    const cube = (vols) => `Shifted Black vols\nExpiry,Tenor,-50bp,ATM,+50bp\n1Y,5Y,${vols}`;
    expect(refusal(cube('22,20,21'))).toMatch(/pass --forward.*; and --shift/);
    expect(countsOf(read(cube('22,20,21'), '--forward 0.1% --shift 2%'))).toEqual([3]);
    expectPlain(refusal(cube('x,y,z'), '--forward 0.1%'), 'is not a number');
  });

  it('states a reading that it took only once', () => {
    const { assumptions } = read('zero-placeholder.csv');
    expect(assumptions.filter((text) => text.startsWith('strikes are basis'))).toHaveLength(1);
  });

  it('offers a column of forwards to a table of several smiles', () => {
    const file = 'Expiry,Tenor,-50bp,ATM,+50bp\n1Y,5Y,32,30,29\n2Y,5Y,31,29,28';
    expect(refusal(file)).toContain('or add a column "forward"');
  });

  it('asks at once for all that a file lacks', () => {
    const file = wide('expiry,strike,price', (o) => [o.iso, o.strike, o.call]);
    const message = refusal(file);
    expect(advisedFlags(message)).toEqual(['--option-type call']);
    expect(message).toMatch(/--quote-date.*--spot/);
    const flags =
      '--option-type call --quote-date 2024-03-15 --spot 100 --rate 0.04 --dividend 0.015';
    expect(pointsOf(read(file, flags))).toEqual(TRUTH);
  });

  it.each([
    [
      'T,forward,lvl,iv,ref no',
      (o) => [o.expiry, o.forward, o.strike, o.vol, 70_000 + o.strike],
      'strike=lvl',
    ],
    [
      'pricedate,expiry,forward,strike,iv',
      (o) => ['2024-03-15', o.iso, o.forward, o.strike, o.vol],
      'date=pricedate',
    ],
    ['when,forward,strike,iv', (o) => [o.expiry, o.forward, o.strike, o.vol], 'expiry=when'],
    ['T,forward,strike,s_imp', (o) => [o.expiry, o.forward, o.strike, o.vol], 'vol=s_imp'],
    [
      'T,strike,call bid,call ask,call last,put bid,put ask,put last',
      (o) => [o.expiry, o.strike, 0, 0, o.call, 0, 0, o.put],
      'call-mid="call last" --column put-mid="put last"',
    ],
  ])('names the column that works in %s', (header, cells, entry) => {
    const file = wide(header, cells);
    expect(advisedFlags(refusal(file))).toEqual([`--column ${entry}`]);
    expect(pointsOf(read(file, `--column ${entry}`))).toEqual(TRUTH);
  });

  it.each([
    ['atm-history.csv', 'history'],
    ['atm-caps.csv', 'no smile'],
    ['surface-per-row.csv', '"1M110"'],
    ['fixed-width.txt', 'line 1'],
    ['delta-columns.csv', 'quotes by delta are not read'],
    ['hidden-expiries.csv', 'one option has very different quotes'],
    ['two-underlyings.xlsx', 'line 15 starts a second block'],
    [',1,2,5,7\n2024-01-31,81,90,95,97\n2024-02-29,82,91,95,96', 'history'],
    ['Date,1M,3M,1Y\n2024-03-04,14,15,17\n2024-03-05,14,15,16', 'no smile'],
    ['maturity,strike,vol\n1Y,3.1,60\n2Y,2.9,78\n5Y,2.6,88', 'no smile'],
    ['Date,Open,High,Low,Close\n2024-03-04,99,102,98,101\n2024-03-05,101,103,99,100', '"Open"'],
    ['Date,Spot,30D_90,30D_100,60D_90,60D_100\n2024-03-04,100,21,16,20,17', '"30D_90"'],
    ['Date,Tenor,IV_25DP,IV_ATM,IV_25DC\n2024-03-04,1M,9,8,8.5', 'by delta'],
    ['Expiry,Put25DeltaVol,Call25DeltaVol\n1M,9,8.5', 'by delta'],
    ['Tenor,10,25,50,75,90\n1M,9,8,7,8,9', 'by delta'],
  ])('refuses %j plainly and at once', (file, cause) => {
    const message = refusal(file);
    expectPlain(message, cause);
    expect(message).not.toMatch(/calls do not fall|intrinsic/);
  });

  const calls = (scale) =>
    wide('T,Type,Strike,Price', (o) => [o.expiry, 'C', scale * o.strike, scale * o.call]);
  it.each([
    ['a heading', `${calls(1)}\nOther Inc\n${body(calls(4))}`, 'line 17 starts a second block'],
    ['a header', `${calls(1)}\n${calls(0.1)}`, 'line 17 starts a second block'],
    [
      'other columns',
      `${calls(1)}\nT,Type,Price,Strike\n2,C,20,100`,
      'line 17 starts a second table',
    ],
  ])('names the line where %s starts another table', (_, file, cause) => {
    expectPlain(refusal(`Spot: 100\n${file}`), cause);
  });

  it('warns of an expiry whose strikes are far from the spot, with no heading above it', () => {
    const file = `${wide('T,strike,iv', (o) => [o.expiry, o.strike, o.vol])}\n2,12,0.8\n2,15,0.7\n2,18,0.8`;
    expect(read(file, '--spot 100').warnings).toEqual([expect.stringContaining('12 to 18')]);
  });

  it('reads on through the page breaks of one table', () => {
    const [header, ...rows] = long('days,type,strike,bid,ask', (o) => [
      o.days,
      o.type,
      ...priced(o),
    ]).split('\n');
    const pages = rows.flatMap((row, i) =>
      i % 6 === 0 ? [`Page ${i / 6 + 1}`, header, row] : row,
    );
    expect(pointsOf(read(pages.join('\n')))).toEqual(TRUTH);
  });

  it.each([
    'no-quote-sheet.xlsx',
    '{"notes":[{"desk":"rates"}],"history":[{"date":"2024-03-04","close":101.5},{"date":"2024-03-05","close":102}]}',
  ])('explains the likeliest of several tables that hold no quotes', (file) => {
    expect(refusal(file)).toMatch(PLAIN);
    expect(refusal(file)).toMatch(/^in "history" \(--sheet can choose "notes"\)/);
  });

  it.each(['100,95,0.5,21,0.98,black', '100,95,90,0.21,0.98,black'])(
    'reads the tidy row %s, but warns of its units',
    (row) => {
      const { warnings } = read(`forward,strike,expiry,vol,discount,volType\n${row}`);
      expect(warnings).toEqual([expect.stringContaining('too large')]);
    },
  );

  it('counts no quote date back from a column that only names the month', () => {
    const expiries = ['2024-03-22', '2024-04-19', '2024-05-17', '2024-06-21', '2024-07-19'];
    const rows = expiries.map((iso) => `${iso},${iso.slice(2, 4)}${iso.slice(5, 7)},100,100,0.2`);
    const file = `Saved 2024-03-15\nexpiry,days,forward,strike,iv\n${rows.join('\n')}`;
    expect(refusal(file)).toContain('from the quote date 2024-03-15');
  });

  it('shows a tidy table that is read', () => {
    const [, header, row] = /(\S+) over rows such as (\S+)$/.exec(refusal('fixed-width.txt'));
    const set = read(`${header}\n${row}`);
    expect([pointsOf(set), set.warnings]).toEqual([[[100, 95, 0.21]], undefined]);
  });
});
