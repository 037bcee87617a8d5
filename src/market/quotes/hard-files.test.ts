import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { advisedFlags, parseFlags, refusalOf } from '../../../test/support/advice.js';
import { readQuotes } from './read-quotes.js';

const folder = new URL('../../../test/fixtures/quote-files/', import.meta.url);
function read(command) {
  const [file, ...flags] = command.split(' ');
  return readQuotes(fileURLToPath(new URL(`${file}.csv`, folder)), parseFlags(flags.join(' ')));
}

/** The files' prices have four decimals, or two on a forward of 22000. */
const VOL_TOLERANCE = 2e-4;
const JUNE = { forward: 200, expiry: 0.271233, vols: { 180: 0.2503, 220: 0.1989 } };
const CUBE = { forward: 0.021, expiry: 1, vols: { 0.016: 0.3224, 0.021: 0.21 } };
const BLOCK = { forward: 1507.52, expiry: 0.25, vols: { 1200: 0.3058, 1500: 0.2188 } };
const DATED = '--quote-date 2024-03-14';

it.each([
  ['trade-date', [7], { ...JUNE, date: '2024-03-14' }],
  [`trade-date ${DATED}`, [7], { ...JUNE, date: '2024-03-14' }],
  ['roots-by-strike', [7], JUNE],
  [`boolean-side ${DATED} --spot 199`, [7], JUNE],
  [`boolean-side ${DATED}`, [7], JUNE],
  ['days-column-holds-years', [7, 3], JUNE],
  [
    'no-header --column expiry=1 --column strike=2 --column bidVol=3 --column askVol=4 --column vol=5 --forward 200',
    [7, 7],
    { forward: 200, expiry: 0.5, vols: { 180: 0.248 } },
  ],
  [
    'normal-vols-unlabelled',
    [7, 7],
    { volType: 'normal', forward: 0.032, expiry: 2, vols: { 0.032: 0.0082, 0.052: 0.0096 } },
  ],
  [
    'log-strikes --forward 1 --strike-unit log',
    [7, 7],
    { forward: 1, expiry: 0.5, vols: { 0.904837: 0.246 } },
  ],
  ['title-block-matrix', [5, 5, 5, 5], BLOCK],
  ['title-block-matrix --spot 1500', [5, 5, 5, 5], BLOCK],
  ['spot-on-first-row', [5, 5, 5, 5], { at: 3, forward: 1500, expiry: 2, vols: { 1200: 0.2857 } }],
  [
    'two-title-dates',
    [7],
    { date: '2024-03-08', forward: 200, expiry: 0.115068, vols: { 180: 0.2518 } },
  ],
  ['forward-column-unknown', [5, 5], CUBE],
  ['forward-column-unknown', [5, 5], { at: 1, forward: 0.034, expiry: 5, vols: { 0.034: 0.17 } }],
  ['offsets-around-zero', [5, 5], CUBE],
  [`side-in-a-phrase ${DATED} --column type=1`, [7], JUNE],
  [`side-in-a-phrase ${DATED}`, [7], JUNE],
  [
    'one-side-no-rate --rate 0.06',
    [7],
    { forward: 212.367, expiry: 1, vols: { 170: 0.2953, 230: 0.1939 } },
  ],
  ['two-snapshots', [7], JUNE],
  ['two-snapshots --column bid=bid_eod', [7], { ...JUNE, forward: 202, vols: { 180: 0.2541 } }],
  ['midnight-stamp', [5], { forward: 60000, expiry: 4 / 3 / 365, vols: { 59000: 0.15 } }],
  ['monthly-symbols', [9], { forward: 22000, expiry: 24 / 365, vols: { 21600: 0.15 } }],
  ['morning-settlement', [11], { forward: 5000, expiry: 41.5 / 24 / 365, vols: { 4950: 0.15 } }],
])('reads %s', (command, counts, { at = 0, volType = 'black', date, forward, expiry, vols }) => {
  const set = read(command);
  expect([set.volType, set.smiles.map(({ quotes }) => quotes.length)]).toEqual([volType, counts]);
  const smile = set.smiles[at];
  if (date) expect(smile.date).toBe(date);
  expect(smile.forward / forward).toBeCloseTo(1, 5);
  expect(smile.expiry).toBeCloseTo(expiry, 6);
  for (const [strike, vol] of Object.entries(vols)) {
    const quote = smile.quotes.find((one) => Math.abs(one.strike / Number(strike) - 1) < 1e-6);
    expect(Math.abs(quote.vol - vol)).toBeLessThan(VOL_TOLERANCE);
  }
});

it.each([
  ['no-header', 'no header'],
  ['no-header --forward 200', 'no header'],
  ['fx-risk-reversals --forward 1.1', 'quotes by delta are not read'],
  ['atm-only-grid', 'both axes are tenors'],
  ['atm-only-grid --forward 0.03', 'no strikes'],
])('refuses %s', (command, cause) => {
  expect(refusalOf(() => read(command))).toContain(cause);
});

it('asks whether signed strikes are logarithms, and not for a shift', () => {
  const message = refusalOf(() => read('log-strikes --forward 1'));
  expect(advisedFlags(message)[0]).toBe('--strike-unit log');
  expect(message).not.toContain('--shift');
});

it('warns that prices in the money depend on a rate that it lacks', () => {
  const { assumptions, warnings } = read('one-side-no-rate');
  expect(warnings).toEqual([expect.stringMatching(/in-the-money.*--rate/)]);
  expect(assumptions.join()).not.toContain('out-of-the-money');
  expect(read('one-side-no-rate --rate 0.06').warnings).toBeUndefined();
});

it('names the snapshot that it reads', () => {
  expect(read('two-snapshots').assumptions.join()).toContain('from "bid_1545" and "ask_1545"');
});
