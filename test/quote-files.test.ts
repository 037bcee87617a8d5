import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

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
