import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from './support/cli.js';
import { deskFolder } from './support/desk.js';

const USERS_TEST = `
import fc from 'fast-check';
import { regimeCases, testClaims } from 'smilecheck/vitest';
import { expect, it } from 'vitest';
import { threeFaults } from './desk.mjs';

const config = {
  formatVersion: 1,
  regimes: [{ id: 'box', model: 'sabr',
    ranges: { alpha: { min: 0.1, max: 0.4 }, beta: 1, nu: 0.3, rho: 0, expiry: 1 } }],
  approximations: [{ id: 'flat', model: 'sabr', vol: ({ alpha }) => alpha }],
  claims: [{ kind: 'symmetry', method: 'flat', regime: 'box', symmetry: 'even-in-k' }],
};
testClaims({ config });
testClaims({ config, as: 'flat', vol: ({ alpha }, { strike }) => alpha * strike });
const only = { claims: ['heston/edge-one-day'], runs: 1, returns: 'call', timeLimit: 100 };
testClaims({ as: 'heston', file: 'node_modules/smilecheck/examples/python/heston.py:heston_call_cut', ...only });
testClaims({ as: 'heston', price: threeFaults, claims: ['heston/ordinary', 'heston/edge-large-vol-of-vol'] });
it('draws cases', () => {
  fc.assert(fc.property(regimeCases('box', config), ({ alpha }) => alpha >= 0.1 && alpha <= 0.4));
  expect(fc.sample(regimeCases('heston-mild'), 1)[0]).toHaveProperty('kappa');
});
`;

it("registers claims as tests in a user's suite, which fail with the shrunk case", () => {
  const { cwd } = deskFolder();
  for (const name of ['vitest', 'fast-check']) {
    symlinkSync(join(projectRoot, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  writeFileSync(join(cwd, 'mine.test.mjs'), USERS_TEST);

  const args = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];
  const { stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const tests = JSON.parse(stdout).testResults[0].assertionResults;
  expect(tests.map(({ fullName, status }) => [fullName, status])).toEqual([
    ['smilecheck flat/even-in-k-box', 'passed'],
    ['smilecheck, as flat flat/even-in-k-box', 'failed'],
    ['smilecheck, as heston heston/edge-one-day', 'failed'],
    ['smilecheck, as heston heston/ordinary', 'passed'],
    ['smilecheck, as heston heston/edge-large-vol-of-vol', 'failed'],
    ['draws cases', 'passed'],
  ]);
  expect(tests[1].failureMessages[0]).toMatch(/shrunk case .*alpha = 0.3,/);
  expect(tests[4].failureMessages[0]).toMatch(/cause +xi is capped at 1\n/);
});
