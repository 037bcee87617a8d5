import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { tableOf } from '../../../test/support/quotes.js';
import { readTruth } from '../../../test/support/truth.js';
import { SubjectFault } from '../../core/subject-fault.js';
import { getMethod } from '../../methods.js';
import { methodPricer } from './method-pricer.js';
import { priceTable } from './price-table.js';
import { quotingPricers } from './quoting-pricer.js';

function written(method, text, options = {}) {
  const pricer =
    quotingPricers.find(({ id }) => id === method)?.pricer ??
    methodPricer(method.id ? method : getMethod(method), options);
  return [...priceTable(tableOf(text), pricer)].join('');
}
const priced = (...args) => parse(written(...args), { columns: true });

const HESTON = 'v0,kappa,theta,xi,rho,spot,strike,expiry,rate,dividend,option';
const hestonRow = '0.04,1.5,0.04,0,-0.6,100,100,1,0.03,0.01,call';

describe('black', () => {
  it.each([
    ['vol', 'price'],
    ['price', 'vol'],
  ])('turns each %s of the truth table into its %s', (given, wanted) => {
    const truth = readTruth('black');
    const rows = truth.map((row) => [row.forward, row.strike, row.expiry, row[given]]);
    const found = priced('black', [`forward,strike,expiry,${given}`, ...rows].join('\n'));
    // Far out of the money a price amplifies rounding some 1400 times.
    expect(
      Math.max(...truth.map((row, i) => Math.abs(found[i][wanted] / row[wanted] - 1))),
    ).toBeLessThan(5e-12);
  });

  const invert = (row) => priced('black', `option,price,spot,strike,expiry,rate\n${row}`)[0];

  it.each([
    ['put,107.35,3576.1,3575,.139726,-.618873', /too low.*bound 321\.79.*percent/],
    [`call,1529.75,4127.83,2600,${133 / 252},.01`, /too low.*bound 1541\.516/],
    ['call,101,100,90,1,0', /too high.*bound 100/],
    [`call,1576.65,2076.65,500,${93 / 360},0`, /^not determined/],
    ['call,100,100,90,1,0', /^not determined/],
  ])('gives no vol for %s, and says why', (row, status) => {
    expect(invert(row)).toMatchObject({ vol: '', status: expect.stringMatching(status) });
  });

  it.each(['-.00618873', '-.618873%'])('finds the vol once the rate is %s', (rate) => {
    expect(Number(invert(`put,107.35,3576.1,3575,.139726,${rate}`).vol)).toBeCloseTo(0.19941665, 8);
  });
});

it('takes a Bachelier price back to its vol, or says that rounding has lost it', () => {
  const [far, near] = priced(
    'bachelier',
    'forward,strike,expiry,option,vol\n-.01,-.02,.01,call,1e-5\n-.01,-.02,1,call,.01',
  );
  const back = priced(
    'bachelier',
    `forward,strike,expiry,option,price\n-.01,-.02,.01,call,${far.price}\n-.01,-.02,1,call,${near.price}`,
  );
  expect(back[0].status).toMatch(/^not determined/);
  expect(Number(back[1].vol)).toBeCloseTo(0.01, 15);
});

it('carries the spot and discounts the price', () => {
  expect(Number(priced('heston-fourier', `${HESTON}\n${hestonRow}`)[0].price)).toBeCloseTo(
    8.8273212253521,
    11,
  );
});

it('gives a price but no vol where only the price is resolved', () => {
  const [row] = priced(
    'heston-fourier',
    `${HESTON}\n.007,.8,.007,.1,-.2,100,200,${1 / 365},,,call`,
  );
  expect(row).toMatchObject({
    price: '0',
    vol: '',
    status: expect.stringMatching(/^not resolved/),
  });
});

it('says when the tolerance was not met', () => {
  const [row] = priced('heston-fourier', `${HESTON}\n${hestonRow}`, { tolerance: 1e-30 });
  expect(row.status).toMatch(/^tolerance 1e-30 not met/);
  expect(Number(row.vol)).toBeCloseTo(0.2, 12);
});

it('prices the scattered rows of a smile in one call, and keeps their order', () => {
  const hagan = getMethod('hagan');
  const calls = [];
  const spy = {
    ...hagan,
    smile: (params, request) => (calls.push(request.strikes), hagan.smile(params, request)),
  };
  const rows = ['90,1', '90,2', '110,1'].map((row) => `.2,1,.5,-.3,100,${row}`);
  const found = priced(spy, ['alpha,beta,nu,rho,forward,strike,expiry', ...rows].join('\n'));
  expect(calls).toEqual([[90, 110], [90]]);
  expect(found.map(({ strike, expiry }) => `${strike},${expiry}`)).toEqual([
    '90,1',
    '90,2',
    '110,1',
  ]);
});

it.each(['hagan', 'choi-sabr', 'sabr-fourier'])(
  'writes normal vols of shifted rates with %s',
  (method) => {
    // With beta = 0 and next to no vol of vol, the normal vol is alpha.
    const [row] = priced(
      method,
      'alpha,beta,nu,rho,forward,strike,expiry,shift\n.002,0,1e-4,0,-.001,0,.1,.05',
      { volType: 'normal' },
    );
    expect(Number(row.vol)).toBeCloseTo(0.002, 7);
  },
);

it('replaces result columns, echoes the rest, and disarms formulas', () => {
  const [header, row] = written(
    'black',
    'Status,=note,Forward,strike,expiry,vol,PRICE,pnl\nold,=1+1,100,100,1,0.2,5,-3',
  ).split('\n');
  expect(header).toBe("'=note,forward,strike,expiry,pnl,price,vol,volError,status");
  expect(row).toMatch(/^'=1\+1,100,100,1,-3,7\.96\d+,0\.2,,ok$/);
});

it('writes the same for a European spreadsheet as for a clean file', () => {
  const european =
    'My book\n\nFORWARD;Strike;Expiry;Vol;delta;\n1.000,5;900;0,5;20%;-0,25;\n;;;;;\n';
  expect(written('black', european)).toBe(
    written('black', 'forward,strike,expiry,vol,delta\n1000.5,900,0.5,0.2,-0.25'),
  );
});

it.each([
  [hestonRow.replace('-0.6', '1.5'), 'row 2 (line 3): rho = 1.5'],
  [hestonRow.replace(',1,', ',-1,'), 'row 2 (line 3): expiry = -1'],
  [hestonRow.replace('1.5', 'fast'), 'row 2 (line 3): kappa = "fast"'],
  [hestonRow.replace('1.5', ''), 'row 2 (line 3): kappa is missing'],
  [hestonRow.replace('call', 'straddle'), 'row 2 (line 3): option = "straddle"'],
  [`${hestonRow},7`, 'row 2 (line 3): cell 12 = "7"'],
])('names the field, value and row of %s', (row, message) => {
  expect(() => written('alos', `${HESTON}\n${hestonRow}\n${row}`)).toThrow(message);
});

it('suggests the columns that may hold missing parameters', () => {
  const table = 'forward,strike,expiry,vol,lam,muJ,sigmaJ\n100,100,1,0.2,1,0,0.1';
  expect(() => written('merton-fourier', table)).toThrow(
    /; if vol is sigma and lam is lambda, rename them$/,
  );
});

it('names a column that is missing or given twice', () => {
  expect(() => written('alos', HESTON.replace('theta', 'teta'))).toThrow('column theta is missing');
  expect(() => written('alos', `${HESTON},Rho`)).toThrow('column rho appears twice');
});

describe('terms that the price would ignore', () => {
  function withColumn(header, cell, settings = {}) {
    const notes = [];
    const table = tableOf(`${HESTON},${header}\n${hestonRow},${cell}\n${hestonRow},`);
    const lines = priceTable(table, methodPricer(getMethod('alos'), {}), {
      ...settings,
      onNote: (note) => notes.push(note),
    });
    return { rows: parse([...lines].join(''), { columns: true }), notes };
  }

  it.each([
    ['exercise', 'american'],
    ['Exercise Style', 'A'],
    ['exercise_type', 'Bermudan'],
    ['style', 'AMERICAN'],
    ['style', 'A'],
    ['is_american', 'True'],
    ['early exercise', '1'],
    ['european', 'false'],
    ['barrier', '120'],
    ['Lower Barrier', '0.95'],
    ['barrierType', 'down-and-in'],
    ['knock_out', 'yes'],
    ['product', 'Up-and-Out Call'],
    ['payoff', 'cash-or-nothing'],
    ['type', 'Asian put'],
    ['exercise', 'american call'],
    ['exercise', 'A call'],
    ['exercise', 'Bermudan 6m'],
    ['OPT_EXER_TYP', 'American'],
    ['amer_eur_flag', 'A'],
    ['allow_early_exercise', 'yes'],
    ['product', 'reverse knock-out'],
    ['product', 'barrier option 120'],
    ['type', 'AMERICANCALL'],
    ['description', 'American put'],
    ['right', 'American call'],
    ['option_style', 'Am'],
    ['averaging', 'arithmetic'],
  ])('%s = %s leaves its row alone with no price, and says why', (header, cell) => {
    const { rows, notes } = withColumn(header, cell, { greeks: true });
    const status = `no price: ${header} = "${cell}", and only European options are priced`;
    expect(rows).toMatchObject([{ price: '', vol: '', delta: '', status }, { status: 'ok' }]);
    expect(notes).toEqual([`warning: row 1 (line 2): ${status}`]);
  });

  it.each([
    ['exercise', 'European'],
    ['exercise', '2025-03-21'],
    ['exercise price', '100'],
    ['style', 'growth'],
    ['settlement style', 'AM'],
    ['barrier', '0'],
    ['barrier', 'none'],
    ['is_american', 'False'],
    ['instrument', 'American Airlines call'],
    ['desk', 'Asian'],
    ['jump intensity', '0'],
    ['compounding', 'continuous'],
    ['rate type', 'compound'],
    ['asset class', 'digital'],
    ['last touched', 'Monday'],
    ['ex', 'CBOE'],
    ['exercise type', 'physical'],
    ['exercise', 'European call'],
    ['barrier', 'off'],
    ['average volume', '1200'],
    ['note', 'Western Digital call'],
  ])('%s = %s is no such term', (header, cell) => {
    expect(withColumn(header, cell)).toMatchObject({ rows: [{ status: 'ok' }, {}], notes: [] });
  });

  it('reads the side, or the exercise, out of one cell', () => {
    const rows = ['European Call', 'American Call'].map((type) => `100,90,1,0,${type}`);
    expect(priced('black', ['forward,strike,expiry,vol,type', ...rows].join('\n'))).toMatchObject([
      { price: '10' },
      { price: '', status: expect.stringContaining('only European') },
    ]);
  });

  it.each(['Asian put', '', 'OTM'])('reads the sides below a first type of "%s"', (first) => {
    const rows = [first, 'call'].map((type) => `100,90,1,0,${type}`);
    const [, call] = priced('black', ['forward,strike,expiry,vol,type', ...rows].join('\n'));
    expect(call.price).toBe('10');
  });

  it('refuses a slip in the first type, and does not drop the sides below it', () => {
    const table = 'forward,strike,expiry,vol,type\n100,90,1,0,cal\n100,90,1,0,call';
    expect(() => written('black', table)).toThrow('row 1 (line 2): option = "cal"');
  });

  it('takes no side from a type that is some other label', () => {
    const table = 'forward,strike,expiry,vol,type\n100,90,1,0,B\n100,90,1,0,C';
    expect(priced('black', table)).toMatchObject([{ price: '0' }, { price: '0' }]);
  });

  it.each(['lambda', 'mu_j', 'jump intensity', 'beta'])('warns that %s is ignored', (header) => {
    expect(withColumn(header, '0.5').notes).toEqual([
      `warning: row 1 (line 2): ignored, as this model has no such parameter: ${header}`,
    ]);
  });
});

it("stops if an engine of ours fails, and goes on if a user's formula does", () => {
  const throwing = (id, error) => ({
    ...getMethod(id),
    smile() {
      throw error;
    },
  });
  const table = `${HESTON}\n${hestonRow}`;
  expect(() => written(throwing('heston-fourier', new RangeError('no memory')), table)).toThrow(
    'no memory',
  );
  expect(priced(throwing('alos', new SubjectFault('it hung')), table)[0].status).toBe(
    'alos failed: it hung',
  );
});

it('counts the rows that it could not answer, and names the first', () => {
  const notes = [];
  const table = tableOf('forward,strike,expiry,price\n100,100,1,8\n100,100,1,200\n100,100,1,-1');
  Array.from(priceTable(table, quotingPricers[0].pricer, { onNote: (note) => notes.push(note) }));
  expect(notes).toEqual([expect.stringMatching(/in 2 of 3 rows; the first is row 2 .*too high/)]);
});
