import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { parseQuotes } from '../../quotes/read-quotes.js';
import { parseTable } from '../table.js';

const fixture = (name) => readFileSync(`test/fixtures/parquet/${name}`);
const cellsOf = (bytes) => [...parseTable(bytes, 'test').rowsAfter(0)].map(({ cells }) => cells);

it.each([
  'snappy',
  'gzip',
  'brotli',
  'zstd',
  'lz4',
  'none',
  'pages',
  'checksums',
  'fastparquet',
  'polars',
])("gives the smiles of pandas' CSV from chain.%s.parquet", (kind) => {
  const expected = parseQuotes(fixture('chain.csv'), 'test', {});
  expect(expected.smiles.length).toBeGreaterThan(1);
  expect(parseQuotes(fixture(`chain.${kind}.parquet`), 'test', {})).toEqual(expected);
});

/** What make.py stores. */
const COLUMNS = {
  day: ['2024-03-08', '2024-07-01', ''],
  moment: ['2024-03-08 00:00:00', '2024-07-01 15:45:10.25', ''],
  tokyo: ['2024-03-08 00:00:00+09:00', '2024-07-01 15:45:10.25+09:00', ''],
  'new york': ['2024-03-08 00:00:00-05:00', '2024-07-01 15:45:10.25-04:00', ''],
  term: ['30 days', '1 days 06:00:00', ''],
  long: ['9223372036854775807', '-5', ''],
  single: ['0.2', '1234.5677', ''],
  double: ['0.30000000000000004', '1e-300', ''],
  flag: ['True', 'False', ''],
  side: ['call', '', 'put'],
  text: ['a, "b"\nc', 'Fälligkeit', '=1+1'],
  date: ['2024-03-08', '1969-12-31', ''],
  clock: ['15:45:00', '00:00:10', ''],
  decimal: ['4500.120000000000000001', '-0.050000000000000000', ''],
  cents: ['8.80', '-0.01', ''],
  month: ['2024-03', '2024-07', ''],
  list: ['["1","2"]', '[]', ''],
};

it.each([
  ['pandas', 17, 3],
  ['polars', 15, 3],
  ['fastparquet', 11, 3],
  ['int96', 2, 2],
])('reads every type in types.%s.parquet, unrounded', (writer, width, height) => {
  const [header, ...rows] = cellsOf(fixture(`types.${writer}.parquet`));
  expect(header.map((name, i) => [name, rows.map((cells) => cells[i])])).toEqual(
    Object.entries(COLUMNS)
      .slice(0, width)
      .map(([name, cells]) => [name, cells.slice(0, height)]),
  );
});

it.each([
  ['range-index', ['strike', '90', '100', '110']],
  ['unnamed-index', ['', '90%', '100%', '110%']],
])('puts the labels of %s.parquet first, also from a gzip', (name, labels) => {
  expect(cellsOf(gzipSync(fixture(`${name}.parquet`))).map(([label]) => label)).toEqual(labels);
});

it("gives a pivot the header rows of pandas' CSV", () => {
  expect(cellsOf(fixture('pivot.parquet'))).toEqual(cellsOf(fixture('pivot.csv')));
});

const sound = fixture('chain.snappy.parquet');

/** The file with one byte changed, that far from the first place where it stores `bytes`. */
function changed(name, bytes, distance) {
  const file = fixture(name);
  expect(file.includes(bytes)).toBe(true);
  file[file.indexOf(bytes) + distance] ^= 1;
  return file;
}

const FIRST_CALL_BID = Buffer.from(Float64Array.of(1003.9).buffer);
/** How a page says that none of its 38 cells is blank: a length, twice the count, and a 1. */
const NO_BLANKS = Buffer.from([2, 0, 0, 0, 2 * 38, 1]);

it.each([
  ['a digit that its checksum belies', () => changed('chain.checksums.parquet', FIRST_CALL_BID, 5)],
  ['blanks that its counts belie', () => changed('chain.none.parquet', NO_BLANKS, 5)],
])('refuses %s', (_, damaged) => expect(() => cellsOf(damaged())).toThrow('it is damaged'));

it.each([
  ['too many rows', fixture('many-rows.parquet'), 'limit of 2000000 lines'],
  ['too much text', fixture('long-cells.parquet'), 'limit of 128 MiB'],
  ['a file cut short', sound.subarray(0, -100), 'cut short'],
  ['a damaged page', Buffer.from(sound).fill(0, 200, 900), 'cannot be read as Parquet'],
])('refuses %s', (_, bytes, message) => expect(() => cellsOf(bytes)).toThrow(message));

it('takes text that starts as Parquet does for text', () => {
  expect(cellsOf(Buffer.from('PAR1,PAR2\n1,2'))[0]).toEqual(['PAR1', 'PAR2']);
});
