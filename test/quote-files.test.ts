import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';
import { workbookOf } from './support/workbooks.js';

const sample = (name) => join(projectRoot, 'examples/quotes', name);

it.each(['chain.csv', 'vol-matrix.csv', 'swaptions.csv', 'history.csv'])(
  'reads %s with no flag, and its output unchanged',
  (name) => {
    const { status, stdout, stderr } = smilecheck(['quotes', sample(name)]);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/^assumed: .*kept \d+ quotes/s)]);
    expect(smilecheck(['quotes', '-'], { input: stdout }).stdout).toBe(stdout);
  },
);

it("finds the sample chain's forward to within its tick of 0.05", () => {
  const [row] = parse(smilecheck(['quotes', sample('chain.csv')]).stdout, { columns: true });
  expect(Math.abs(row.forward - 5000 * Math.exp(0.025 * row.expiry))).toBeLessThan(0.05);
});

it('finds a sawtooth in a history with no calendar, and draws it', () => {
  const cwd = scratchFolder();
  const { fits, dropped } = JSON.parse(
    smilecheck(['cycles', sample('history.csv'), '--json'], { cwd }).stdout,
  );
  // The sample's square-root skew wanders within 0.012 of -0.24.
  expect(fits.squareRoot.slope.mean).toBeCloseTo(-0.24, 2);
  expect(fits.squareRoot.instability).toBeLessThan(0.05);
  expect(fits.lmmr.rolls.map(({ date, ratio }) => [date, ratio > 2])).toEqual([
    ['2024-02-15', true],
    ['2024-03-14', true],
  ]);
  expect(fits.control.slope.mean).toBeCloseTo(fits.lmmr.slope.mean, 2);
  expect(dropped).toContainEqual({ reason: expect.stringContaining('holiday'), count: 18 });
  expect(readFileSync(join(cwd, 'smilecheck-report/cycles.html'), 'utf8')).toContain('<svg');
});

it('prices, and reads quotes from, the right sheet of one workbook', () => {
  const file = join(scratchFolder(), 'book.xlsx');
  const notes = [
    ['A', 'longer', 'sheet', 'of', 'notes'],
    ['that', 'comes', 'first', 'and', 'is fuller'],
  ];
  const options = [
    ['forward', 'strike', 'expiry', 'vol'],
    [100, 100, 1, { t: 'n', v: 0.2, z: '0%' }],
  ];
  writeFileSync(file, workbookOf({ Notes: notes, Book: options }));
  const priced = smilecheck(['price', '--method', 'black', file]);
  expect(priced.stderr).toContain('sheet "Book"');
  expect(Number(parse(priced.stdout, { columns: true })[0].price)).toBeCloseTo(7.9655674554, 9);
  expect(smilecheck(['quotes', '-'], { input: readFileSync(file) }).stdout).toContain(
    '100,100,1,0.2,',
  );
  expect(smilecheck(['quotes', file, '--sheet', 'notes']).status).toBe(2);
});

const hardFile = (name) => join(projectRoot, 'test/fixtures/quote-files', name);

it('repeats a warning about the reading under the fit that rests on it', () => {
  const file = hardFile('normal-bp-as-black.csv');
  const { status, stdout } = smilecheck(
    ['calibrate', '--model', 'sabr', file, '--forward', '0.032'],
    { cwd: scratchFolder() },
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/RMSE.*\nwarning: .*could be normal vols; pass --vol-type normal/s);
});

it('makes one Heston fit of a chain that names a future for each expiry', () => {
  const args = ['calibrate', '--model', 'heston', hardFile('series-per-expiry.csv'), '--json'];
  const { fits } = JSON.parse(smilecheck(args, { cwd: scratchFolder() }).stdout);
  expect(fits.map(({ quotes }) => quotes)).toEqual([18]);
});
