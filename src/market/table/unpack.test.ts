import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { workbookOf, zipOf } from '../../../test/support/workbooks.js';
import { parseTable } from './table.js';

const CSV = 'strike,vol\n100,0.25\n';
const CELLS = [
  ['strike', 'vol'],
  ['100', '0.25'],
];
const tableIn = (bytes) => parseTable(bytes, 'test');
const cellsOf = (bytes) => tableIn(bytes).head.map(({ cells }) => cells);

it.each([
  ['a gzip', gzipSync(CSV)],
  ['gzips joined end to end', Buffer.concat([gzipSync('strike,vol\n'), gzipSync('100,0.25\n')])],
  ['a gzip of JSON', gzipSync('[{"strike":100,"vol":0.25}]')],
  ['a zip', zipOf({ 'a.csv': CSV })],
  ['a zip that only stores', zipOf({ 'a.csv': CSV }, false)],
  ['a zip from macOS', zipOf({ 'd/a.csv': CSV, '__MACOSX/d/._a.csv': 'x', 'd/.DS_Store': 'x' })],
  ['a zip of a gzip', zipOf({ 'a.csv.gz': gzipSync(CSV) })],
  ['a zip of a workbook', zipOf({ 'a.xlsx': workbookOf({ Data: CELLS }) })],
  ['a zip with 64-bit sizes', readFileSync('test/fixtures/zip64.zip')],
])('reads %s', (_, bytes) => expect(cellsOf(bytes)).toEqual(CELLS));

it('says which file it read from beside a README', () => {
  expect(tableIn(zipOf({ 'README.txt': 'Hello', 'a.txt': CSV })).assumptions).toEqual([
    '"a.txt" is the archive\'s one table',
  ]);
});

function changed(bytes, edit) {
  const copy = Buffer.from(bytes);
  edit(copy);
  return copy;
}
const stored = zipOf({ 'a.csv': CSV }, false);
/** Where the header of that file starts. */
const header = stored.indexOf('a.csv') - 30;

it.each([
  ['two tables', zipOf({ 'a.csv': CSV, 'b.csv': CSV }), 'holds "a.csv", "b.csv"; unpack the one'],
  ['no table', zipOf({ 'terms.pdf': 'x' }), 'no table'],
  ['a gzip cut short', gzipSync(CSV).subarray(0, -6), 'damaged or cut short'],
  ['a zip cut short', stored.subarray(0, -30), 'damaged or cut short'],
  ['a changed digit', changed(stored, (zip) => zip.write('9', zip.indexOf('0.25'))), 'damaged'],
  ['a password', changed(stored, (zip) => (zip[header + 6] |= 1)), 'it has a password'],
  ['four layers', gzipSync(gzipSync(gzipSync(gzipSync(CSV)))), 'packed over 3 times'],
  ['xz', Buffer.from('fd377a585a000004', 'hex'), 'not by gzip or zip'],
])('refuses %s', (_, bytes, message) => expect(() => tableIn(bytes)).toThrow(message));

it('refuses what unpacks past the limit of a plain file', () => {
  const mebibyte = gzipSync(Buffer.alloc(2 ** 20, '1,2\n'));
  const limit = '128 MiB, once unpacked';
  expect(() => tableIn(Buffer.concat(Array(129).fill(mebibyte)))).toThrow(limit);
  const large = changed(stored, (zip) => zip.writeUInt32LE(129 * 2 ** 20, header + 22));
  expect(() => tableIn(large)).toThrow(limit);
});
