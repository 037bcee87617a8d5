import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readResults } from '../src/suites/results/results.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

/** The page describes this version, which is Debian 12's. */
const VERSION = '1.29';

const python = ['/usr/bin/python3', 'python3'].find((name) => {
  const code = 'import QuantLib; print(QuantLib.__version__)';
  return spawnSync(name, ['-c', code], { encoding: 'utf8' }).stdout?.trim() === VERSION;
});

function assess(name, flags) {
  const subject = `${join(projectRoot, 'examples/quantlib/engines.py')}:${name}`;
  const out = scratchFolder();
  const { status, stdout, stderr } = smilecheck([
    ...['check', '--subject', subject, '--python', python, '--out', out],
    ...flags.split(' '),
  ]);
  expect(status, stdout + stderr).toBeLessThan(2);
  return readResults(out).assessments[0];
}

const HESTON = '--as heston --returns price';

describe.skipIf(!python)(`the QuantLib example (needs a Python with QuantLib ${VERSION})`, () => {
  it.each([
    ['implied_vol', '--as black'],
    ['option_implied_vol', '--as black'],
    ['calibrate', '--as heston-calibrator'],
    ['analytic', `${HESTON} --claim heston/market-fx`],
  ])('finds %s right with %s', (name, flags) => {
    expect(assess(name, flags)).toMatchObject({ grade: 'right', faults: [] });
  });

  it('finds that the cosine engine loses its digits at small xi', () => {
    const { grade, faults } = assess('cos', `${HESTON} --claim heston/edge-small-vol-of-vol`);
    expect(grade).toBe('wrong-at-edges');
    expect(faults[0].cause).toEqual({ id: 'cancellation', inputs: ['xi'], values: { power: 2 } });
  });

  it("recovers the cosine engine's range of 16, once it has enough terms", () => {
    const flags = `${HESTON} --regime heston-equity-index --arg terms=1600`;
    const { grade, faults } = assess('cos', flags);
    expect(grade).toBe('wrong-in-markets');
    expect(faults[0].cause).toMatchObject({ id: 'cosine-range', values: { width: 16 } });
  });
});
