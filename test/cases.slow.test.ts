/** The table that `cases` prints, filled in and given to `check --table`. */
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { csvLine } from '../src/core/csv.js';
import * as desk from './fixtures/desk.mjs';
import { smilecheck } from './support/cli.js';
import { deskFolder } from './support/desk.js';

const { write, run, paste } = deskFolder();

describe.each([
  [
    'heston',
    'price',
    desk.heston,
    (row) => ({ ...row, xi: Math.min(row.xi, 0.85) }),
    'xi is capped at 0.85',
  ],
  ['black', 'vol', (row) => desk.blackVol({}, row), (row) => ({ ...row, discount: 1 }), /discount/],
  [
    'hagan',
    'vol',
    desk.hagan,
    (row) => ({ ...row, nu: Math.min(row.nu, 0.8) }),
    'nu is capped at 0.8',
  ],
])('cases --as %s', (as, column, answer, misread, cause) => {
  function judged(change) {
    const { stdout } = smilecheck(['cases', '--as', as, '--returns', column]);
    const rows = parse(stdout, { columns: true, cast: true }).map((row) => {
      const read = change({ ...row, discount: Math.exp(-row.rate * row.expiry) });
      try {
        return { ...row, [column]: answer(read, read) };
      } catch {
        return { ...row, [column]: '#NUM!' };
      }
    });
    write('table.csv', [Object.keys(rows[0]), ...rows.map(Object.values)].map(csvLine).join(''));
    return run('check', '--as', as, '--table', 'table.csv', '--workers', '1');
  }

  it('passes when it is filled in rightly', () => {
    const { status, output, results } = judged((row) => row);
    expect([status, results().assessments[0].grade], output).toEqual([0, 'right']);
  });

  it('fails when it is not, with the cause and a replay', () => {
    const { status, stdout, results } = judged(misread);
    expect(status).toBe(1);
    expect(/^ +cause +(.*)/m.exec(stdout)?.[1], stdout).toMatch(cause);
    expect(paste(results().assessments[0].faults[0].replay).status).toBe(1);
  });
});

it('has no table of paths', () => {
  expect(smilecheck(['cases', '--as', 'heston', '--returns', 'paths'])).toMatchObject({
    ...{ status: 2, stdout: '' },
    stderr: expect.stringMatching(/--returns = "paths": has no table/),
  });
});
