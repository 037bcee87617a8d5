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

  it.each([
    ['analytic', [{ id: 'laguerre-nodes', values: { nodes: 144 } }]],
    [
      'cos',
      [
        { id: 'cosine-terms', values: { terms: 200, width: 16 } },
        { id: 'cancellation', inputs: ['xi'], values: { power: 2 } },
      ],
    ],
  ])('traces the faults of %s to its default settings, and to nothing else', (name, causes) => {
    const { grade, faults } = assess(name, HESTON);
    expect(grade).toBe('wrong-in-markets');
    expect(faults.flatMap(({ cause }) => cause ?? [])).toMatchObject(causes);
  });
});
