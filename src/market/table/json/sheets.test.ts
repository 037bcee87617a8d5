import { expect, it } from 'vitest';
import { parseTable } from '../table.js';

const tableOf = (json, options) =>
  parseTable(Buffer.from(typeof json === 'string' ? json : JSON.stringify(json)), 'test', options);
const linesOf = (json, options) =>
  [...tableOf(json, options).rowsAfter(-1)].map(({ cells }) => cells.join());

const RECORDS = [
  { strike: 90, vol: 0.25 },
  { strike: 100, vol: null },
];

it.each([
  ['records', RECORDS],
  ['records under keys', { data: { result: [RECORDS] } }],
  ['JSON Lines', '{"strike":90,"vol":0.25}\r\n\n{"strike":100}\n'],
  ["Python's NaN", '[{"strike":90,"vol":"0.25"},{"strike":100,"vol":NaN}]'],
  [
    'objects within records',
    RECORDS.map(({ strike, vol }) => ({ details: { strike }, greeks: { vol } })),
  ],
  ['a code fence', `\`\`\`json\n${JSON.stringify(RECORDS)}\n\`\`\`\n`],
  ['lists by column', { strike: [90, 100], vol: [0.25, null] }],
  ["pandas' columns", { strike: { 0: 90, 1: 100 }, vol: { 0: 0.25, 1: null } }],
  [
    "pandas' split",
    { columns: ['strike', 'vol'], index: [0, 1], data: RECORDS.map(Object.values) },
  ],
  ['rows under a header', [['strike', 'vol'], ...RECORDS.map(Object.values)]],
])('reads %s', (_, json) => {
  expect(linesOf(json)).toEqual(['strike,vol', '90,0.25', '100,']);
});

it('gives each record the fields around it, and the keys that are data', () => {
  const json = {
    spot: 99,
    expiries: { '2024-06-21': { calls: [{ strike: 90 }], puts: [{ strike: 80, spot: 98 }] } },
  };
  expect(linesOf(json)).toEqual([
    'strike,option,spot,expiries,top.spot',
    '90,call,,2024-06-21,99',
    '80,put,98,2024-06-21,99',
  ]);
});

it('unfolds a surface by the lengths of its axes, and refuses a square one', () => {
  const surface = { strikes: [90, 100], expiries: [1], vols: [[0.3, 0.2]] };
  expect(linesOf(surface)).toEqual(['expiries,strikes,vols', '1,90,0.3', '1,100,0.2']);
  expect(() =>
    linesOf({
      ...surface,
      expiries: [1, 2],
      vols: [
        [1, 2],
        [3, 4],
      ],
    }),
  ).toThrow('is square');
});

it('takes the largest list, or the one that --sheet names', () => {
  const json = { curve: [{ rate: 0.03 }], quotes: RECORDS };
  expect(tableOf(json).assumptions.join()).toContain('under "quotes"');
  expect(linesOf(json, { sheet: 'curve' })).toEqual(['rate', '0.03']);
});

it.each([
  ['{"a":1}\n{"a":}\n', 'not valid JSON in record 2'],
  ['[{"a":1},{"a"', 'not valid JSON'],
  [`{${'"a":1,'.repeat(250_001)}}`, '250000 keys'],
  ['[]', 'holds no table'],
  ['['.repeat(1e6), '32 levels'],
  [`[${'{},'.repeat(2e6)}{}]`, '5000000 JSON values'],
  [
    [Object.fromEntries(Array.from({ length: 5000 }, (_, i) => [`c${i % 999}x${i % 7}`, 1]))],
    '4096 columns',
  ],
])('refuses case %#', (json, message) => {
  expect(() => linesOf(json)).toThrow(message);
});
