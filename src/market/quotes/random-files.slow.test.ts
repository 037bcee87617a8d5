import fc from 'fast-check';
import { expect, it } from 'vitest';
import { advisedFlags, parseFlags } from '../../../test/support/advice.js';
import { holdsMarket, randomQuoteFile } from '../../../test/support/random-quote-files.js';
import { withSheet, workbookOf } from '../../../test/support/workbooks.js';
import { InputError } from '../../core/errors.js';
import { parseQuotes } from './read-quotes.js';

/** A set, or the message of exit code 2. Any other error is a crash. */
function outcomeOf(bytes, flags = {}) {
  try {
    return parseQuotes(bytes, 'test', flags);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Whether the user who picks rightly among the advised flags ends with the true smiles. */
function adviceLeadsHome(file, flags, outcome, questionsLeft = 3) {
  if (typeof outcome !== 'string') return holdsMarket(outcome, file.market);
  return (
    questionsLeft > 0 &&
    advisedFlags(outcome)
      .map(parseFlags)
      .map((extra) => ({
        ...flags,
        ...extra,
        column: [...(flags.column ?? []), ...(extra.column ?? [])],
      }))
      .some((next) => adviceLeadsHome(file, next, outcomeOf(file.bytes, next), questionsLeft - 1))
  );
}

const fileSeeds = fc.noShrink(fc.noBias(fc.nat()));
const runs = (usual) => Number(process.env.RUNS ?? 1) * usual;

it('gives the true smiles or asks, never other numbers, and its advice leads to them', () => {
  const counts = { read: 0, asked: 0, contradictory: 0 };
  fc.assert(
    fc.property(fileSeeds, (seed) => {
      const file = randomQuoteFile(seed, 0.02);
      const outcome = outcomeOf(file.bytes, file.flags);
      const refused = typeof outcome === 'string';
      counts[file.contradiction ? 'contradictory' : refused ? 'asked' : 'read']++;
      return (refused && Boolean(file.contradiction)) || adviceLeadsHome(file, file.flags, outcome);
    }),
    { numRuns: runs(400) },
  );
  // A reader that refused everything would pass the property.
  expect(counts.read).toBeGreaterThan(3 * counts.asked);
  expect(counts.contradictory).toBeGreaterThan(0);
});

const SPLINTERS = [
  '"',
  ',',
  '\n',
  '\0',
  '-',
  '1e999',
  '9'.repeat(30),
  '%',
  '[',
  '}',
  '__proto__',
  '\ud800',
  ' ',
];
const damage = fc.array(
  fc.record({
    spot: fc.noBias(fc.nat()),
    kind: fc.constantFrom(
      'overwrite',
      'overwrite',
      'overwrite',
      'insert',
      'cut',
      'repeat',
      'truncate',
    ),
    bytes: fc.oneof(fc.uint8Array({ minLength: 1, maxLength: 4 }), fc.constantFrom(...SPLINTERS)),
  }),
  { minLength: 1, maxLength: 6 },
);

function damaged(whole, blows) {
  return blows.reduce((file, { spot, kind, bytes }) => {
    const [at, piece] = [spot % (file.length + 1), Buffer.from(bytes)];
    const [before, after] = [file.subarray(0, at), file.subarray(at)];
    const parts = {
      overwrite: [before, piece, after.subarray(piece.length)],
      insert: [before, piece, after],
      cut: [before, after.subarray(piece[0])],
      repeat: [before, after.subarray(0, piece[0]), after],
      truncate: [before],
    };
    return Buffer.concat(parts[kind]);
  }, whole);
}

/** A hang would end in the runner's timeout. */
function expectSound(outcome) {
  if (typeof outcome === 'string') return expect(outcome).not.toMatch(/properties of|\[object/);
  for (const { forward, expiry, discount, quotes } of outcome.smiles) {
    const figures = [
      forward,
      expiry,
      discount,
      ...quotes.flatMap(({ strike, vol }) => [strike, vol]),
    ];
    expect(figures.every(Number.isFinite)).toBe(true);
  }
}

it('reads or refuses damaged text and JSON, without a crash', () => {
  fc.assert(
    fc.property(fileSeeds, damage, (seed, blows) => {
      const { bytes, flags } = randomQuoteFile(seed);
      expectSound(outcomeOf(damaged(bytes, blows), flags));
    }),
    { numRuns: runs(400) },
  );
});

const ROWS = [
  ['forward', 'strike', 'expiry', 'vol'],
  ...Array.from({ length: 60 }, (_, i) => [100, 70 + i, 0.5, 0.2]),
];
const cellXml = (r) => (value, c) =>
  `<c r="${'ABCD'[c]}${r}" t="${r > 1 ? 'n' : 'str'}"><v>${value}</v></c>`;
const SHEET_XML = `<sheetData>${ROWS.map((row, i) => `<row r="${i + 1}">${row.map(cellXml(i + 1)).join('')}</row>`).join('')}</sheetData>`;

it.each([
  ['archive', () => workbookOf({ Vols: ROWS }), (bytes) => bytes],
  ['sheet', () => Buffer.from(SHEET_XML), withSheet],
  ['.xls file', () => workbookOf({ Vols: ROWS }, { bookType: 'xls' }), (bytes) => bytes],
])('reads or refuses a workbook with a damaged %s, without a crash', (_, make, pack) => {
  const whole = make();
  fc.assert(
    fc.property(damage, (blows) => void expectSound(outcomeOf(pack(damaged(whole, blows))))),
    // Each run starts a process, so shrinking would take minutes.
    { numRuns: runs(4), endOnFailure: true },
  );
});
