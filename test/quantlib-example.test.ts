import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot, smilecheck } from './support/cli.js';

const python = ['python3', '/usr/bin/python3'].find(
  (name) => spawnSync(name, ['-c', 'import QuantLib']).status === 0,
);

function check(claim, name, ...flags) {
  const subject = `${join(projectRoot, 'examples/quantlib/engines.py')}:${name}`;
  const [as] = claim.split('/');
  return smilecheck([
    'check',
    '--as',
    as,
    '--subject',
    subject,
    '--python',
    python,
    '--claim',
    claim,
    '--runs',
    '1',
    '--workers',
    '1',
    ...flags,
  ]);
}

describe.skipIf(!python)('the QuantLib example', () => {
  it.each([
    ['heston/market-fx', 'analytic', ['--returns', 'price']],
    ['black/ordinary', 'implied_vol', []],
    ['heston-calibrator/ordinary', 'calibrate', []],
  ])('passes %s with %s, its arguments bound by name', (claim, name, flags) => {
    const { status, stdout, stderr } = check(claim, name, ...flags);
    expect(status, stdout + stderr).toBe(0);
  });
});
