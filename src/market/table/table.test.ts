import { describe, expect, it } from 'vitest';
import { isoDate, parseDate } from './dates.js';
import { parseNumber } from './numbers.js';
import { parseTable } from './table.js';

const CLEAN = 'désk €,strike\n"a, ""b""",1.5\nc,-2\n';
const cellsOf = (bytes, options) =>
  [...parseTable(Buffer.from(bytes), 'test', options).rowsAfter(0)].map(({ cells }) => cells);

describe('a table', () => {
  it.each([
    ['a byte-order mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16()],
    ['a Windows code page', Buffer.from(CLEAN.replace('€', '\x80'), 'latin1')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['empty rows', `\n,\n${CLEAN.replaceAll('\n', '\n \n')}`],
    ['tabs', 'désk €\tstrike\na, "b"\t1.5\nc\t-2'],
    ['a declared delimiter', 'sep=:\ndésk €:strike\na, "b":1.5\nc:-2'],
  ])('reads the same with %s', (_, bytes) => {
    expect(cellsOf(bytes)).toEqual([
      ['désk €', 'strike'],
      ['a, "b"', '1.5'],
      ['c', '-2'],
    ]);
  });

  it('does not count the empty columns that a spreadsheet trails', () => {
    expect(cellsOf(`a,b${','.repeat(16_382)}`)).toEqual([['a', 'b']]);
  });

  it('tells decimal commas from delimiters', () => {
    const table = parseTable(Buffer.from('Title, with, commas\na;b\n0,25;1.250,5\n'), 'test');
    expect([table.decimal, table.head[2].cells]).toEqual([',', ['0,25', '1.250,5']]);
  });

  it('numbers lines as an editor does, past cells of several lines', () => {
    const { head } = parseTable(Buffer.from('a,b\n\n"x\ny",1\nz,2'), 'test');
    expect(head.map(({ line }) => line)).toEqual([1, 3, 5]);
  });

  it.each([
    ['', 'is empty'],
    ['PK\x03\x04', 'cannot be unpacked (it is damaged or cut short)'],
    ['<html><p>Not found</p></html>', 'is markup'],
    ['a,b\n"x,1\n', 'line 2: a quotation mark is never closed'],
    ['\n'.repeat(2_000_001), 'size limit'],
    [`a,b\n${'1,'.repeat(1e7)}`, 'line 2 is over the limit of 1000000 characters'],
    [`a,b\n${'"\n",'.repeat(3e5)}`, 'line 2 is over the limit of 1000000 characters'],
    [`a,b\n${'1,'.repeat(4097)}`, 'line 2 is over the limit of 4096 columns'],
  ])('refuses what is no table, case %#', (text, message) => {
    expect(() => cellsOf(text)).toThrow(message);
  });
});

it.each([
  ['1,234.5', '.', 1234.5],
  ['1.234,5', ',', 1234.5],
  ["1'234.5", '.', 1234.5],
  ['1\u202f234,5', ',', 1234.5],
  ['12.45%', '.', 0.1245],
  ['−0,7', ',', -0.7],
  ['(0.7)', '.', -0.7],
  ['$1,000', '.', 1000],
  ['1,5E-3', ',', 0.0015],
  ['0x10', '.', NaN],
  ['1e999', '.', NaN],
  ['0,25', '.', NaN],
  ['', '.', NaN],
])('reads %j with the mark %s as %d', (text, mark, value) => {
  expect(parseNumber(text, mark)).toBe(value);
});

it.each([
  '2024-06-21',
  '2024/6/21',
  '20240621',
  '20,240,621',
  '240621',
  '21.06.2024',
  '21/06/24',
  'Fri Jun 21 2024',
  'June 21st, 2024',
  '21JUN24',
  '21. Juni 2024',
  '21 juin 2024',
  '2024年6月21日',
  '2024-06-21T20:00:00.000Z',
  '2024-06-21 16:00:00-04:00',
  '45464',
  '1718956800',
  '1718956800000',
  'Jun 2024',
  '202406',
])('reads the date %s', (text) => {
  expect(isoDate(parseDate(text, 'dmy').day)).toBe('2024-06-21');
});

it.each([
  ['202406211432', '2024-06-21 14:32'],
  ['20240621143207', '2024-06-21 14:32:07'],
])('reads the stamp %s as %s', (bare, usual) => {
  expect(parseDate(bare, 'dmy')).toEqual(parseDate(usual, 'dmy'));
});

it.each(['2023-02-29', '202406212532', '0.25', '30', '3M', 'soon'])(
  'does not take %s for a date',
  (text) => {
    expect(parseDate(text, 'dmy')).toBeUndefined();
  },
);
