/** Tables that a user has filled in, rightly and wrongly. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { impliedBlackVol } from '../src/core/black.js';
import { judgeClaim } from '../src/properties/judge.js';
import { tableExam } from '../src/properties/roles/table.js';
import { exampleLines } from '../src/reports/verdict/examples.js';
import { notCovered, notesOn } from '../src/reports/verdict/scope.js';
import { casesCsv } from '../src/suites/cases.js';
import { builtInCatalog, findMethod } from '../src/suites/catalog.js';
import { settingsOf } from '../src/suites/check/target-flags.js';
import { readTrades } from '../src/subjects/table/trades.js';
import { findTarget } from '../src/subjects/target.js';
import { scratchFolder, smilecheck } from './support/cli.js';

const cwd = scratchFolder();

function casesOf(options) {
  const [names, ...rows] = casesCsv(builtInCatalog, { seed: 1, ...options }).map((line) =>
    line.trim().split(','),
  );
  const cell = (text) => (text === '' || Number.isNaN(Number(text)) ? text : Number(text));
  return rows.map((row) => Object.fromEntries(row.map((text, i) => [names[i], cell(text)])));
}

function write(rows, delimiter = ',') {
  const lines = [Object.keys(rows[0]), ...rows.map(Object.values)];
  writeFileSync(join(cwd, 'table.csv'), lines.map((cells) => cells.join(delimiter)).join('\n'));
  return join(cwd, 'table.csv');
}

function judged(as, rows, { flags = {}, delimiter, ...spec } = {}) {
  const target = findTarget(builtInCatalog.methods, as);
  const trades = readTrades({ as, kind: 'table', source: write(rows, delimiter), ...spec }, target);
  const settings = settingsOf(builtInCatalog, flags, target.model);
  const { claims, scope } = tableExam({ ...trades, target }, builtInCatalog.methods, settings);
  const results = claims.map((claim) => judgeClaim(claim, { seed: 1 }));
  const open = results.filter(({ verdict }) => verdict !== 'holds');
  const told = ({ verdict, worst: { example, detail } }) =>
    `${verdict}: ${example ? exampleLines(example).join(': ') : detail}`;
  return { scope, results, open: open.map(told) };
}

const smileOf = (id, row) =>
  findMethod(builtInCatalog, id).smile(row, { ...row, strikes: [row.strike] });
const intrinsic = ({ option, forward, strike }) =>
  Math.max((option === 'call' ? 1 : -1) * (forward - strike), 0);
const discount = ({ rate, expiry }) => Math.exp(-rate * expiry);
const changed = (rows, index, change) => rows.with(index, { ...rows[index], ...change });

describe('a table of Heston prices', () => {
  const asked = casesOf({ as: 'heston', returns: 'price' }).filter((_, i) => i % 4 === 1);
  const right = asked.map((row) => {
    return {
      ...row,
      price: discount(row) * (intrinsic(row) + smileOf('heston-fourier', row).prices[0]),
    };
  });
  const rounded = (digits) =>
    right.map((row) => ({ ...row, price: Number(row.price.toFixed(digits)) }));

  it('passes when right, with every row counted, and with its rounding stated', () => {
    const { open, results } = judged('heston', right);
    expect(open).toEqual([]);
    expect(results.reduce((sum, { options }) => sum + options.judged, 0)).toBe(right.length);
    const coarse = judged('heston', rounded(4));
    expect(coarse.open).toEqual([]);
    expect(notesOn(coarse.scope).join()).toMatch(/rounded to 4 decimals/);
  });

  it('fails on one wrong row, though that cell is short of digits', () => {
    const price = Math.ceil(right[0].price * 10 + 0.2) / 10;
    expect(judged('heston', changed(rounded(6), 0, { price })).open).toEqual([
      expect.stringMatching(new RegExp(`^fails: line 2: ${right[0].option}.*yours ${price},`)),
    ]);
  });

  it('is undecided with blanks, and wrong with an error in a cell', () => {
    const blanks = changed(changed(right, 1, { price: '' }), 4, { price: '' });
    expect(judged('heston', blanks).open).toEqual([
      'inconclusive: 2 rows are blank, on lines 3, 6',
    ]);
    expect(judged('heston', changed(right, 0, { price: '#NUM!' })).open).toEqual([
      expect.stringMatching(/^fails: .*line 2.*#NUM!/),
    ]);
  });

  it('has its vols judged beside its prices', () => {
    const both = right
      .slice(0, 2)
      .map((row) => ({ ...row, vol: smileOf('heston-fourier', row).vols[0] }));
    expect(judged('heston', both).open).toEqual([]);
    expect(judged('heston', changed(both, 0, { vol: both[0].vol + 3e-4 })).open).toHaveLength(1);
    expect(judged('heston', changed(both, 0, { price: both[0].price + 0.01 })).open).toHaveLength(
      1,
    );
  });

  it('is confined to a range, and says what that leaves out', () => {
    const wrong = right.map((row) =>
      row.expiry < 1 ? { ...row, price: row.price + row.forward } : row,
    );
    const { open, scope } = judged('heston', wrong, { flags: { range: ['expiry=1.1:50'] } });
    expect(open).toEqual([]);
    expect(notCovered(scope).join()).toContain(
      `the ${right.filter(({ expiry }) => expiry < 1.1).length} of them outside`,
    );
  });

  it.each([
    [asked, {}, /no row has a number under price/],
    [right, { returns: 'vol' }, /has no column vol/],
    [
      changed(right, 0, { option: 'put' }),
      { returns: 'call' },
      /line 2\): option = "put": does not go with --returns call/,
    ],
    [changed(right, 2, { rho: 2 }), {}, /line 4\): rho = 2/],
  ])('is refused with the cause: %#', (rows, spec, message) => {
    expect(() => judged('heston', rows, spec)).toThrow(message);
  });

  it('gives a verdict from the command line, and a replay that keeps its format', () => {
    write(changed(right.slice(0, 3), 0, { price: 9 }), '|');
    const args = [
      'check',
      '--as',
      'heston',
      '--table',
      'table.csv',
      '--delimiter',
      '|',
      '--workers',
      '1',
    ];
    const { status, stdout } = smilecheck(args, { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(/1 of 3 rows are not.*--table table.csv --delimiter '\|' .*"line":2/s);
  });
});

describe("a table of a formula's vols", () => {
  const asked = casesOf({ as: 'hagan', returns: 'vol', range: ['expiry=0.1:2'] }).slice(0, 30);
  const filled = (id, write = (vol) => vol) =>
    asked.map((row) => ({ ...row, vol: write(smileOf(id, row).vols[0]) }));

  it('conforms to that formula and to no other', () => {
    expect(judged('hagan', filled('hagan')).open).toEqual([]);
    expect(judged('hagan', filled('obloj')).open).toEqual([expect.stringMatching(/^fails/)]);
  });

  it('says which row is blank, from the command line', () => {
    write(changed(filled('hagan'), 1, { vol: '' }));
    const { status, stdout } = smilecheck(
      ['check', '--as', 'hagan', '--table', 'table.csv', '--workers', '1'],
      { cwd },
    );
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^undecided .*line 3 is blank/m)]);
  });

  it('may be in percent only if it says so', () => {
    const marked = filled('hagan', (vol) => `${(100 * vol).toFixed(4).replace('.', ',')}%`);
    const { open, scope } = judged('hagan', marked, { delimiter: ';' });
    expect(open).toEqual([]);
    expect(notesOn(scope).join()).toMatch(/rounded to 6 decimals/);
    expect(() =>
      judged(
        'hagan',
        filled('hagan', (vol) => 100 * vol),
      ),
    ).toThrow(/like percent; put % in the header/);
  });
});

it('a table of implied vols is held to its prices', () => {
  const right = casesOf({ as: 'black' }).map((row) => {
    const timeValue = row.price / discount(row) - intrinsic(row);
    return { ...row, vol: impliedBlackVol(row.forward, row.strike, row.expiry, timeValue) };
  });
  expect(judged('black', right).open).toEqual([]);
  const index = right.findIndex(({ forward, strike }) => Math.abs(strike / forward - 1) < 0.01);
  expect(judged('black', changed(right, index, { vol: right[index].vol + 2e-4 })).open).toEqual([
    expect.stringContaining(`line ${index + 2}:`),
  ]);
});
