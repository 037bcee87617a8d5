/** The flags that size, divide, vary and gate a check of a user's code. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { cliPath } from './support/cli.js';
import { deskFolder, untimed } from './support/desk.js';

const { cwd, write, run, check } = deskFolder();

describe('--fail-on', () => {
  it.each([
    ['edges', 'wrongAtTinyXiWithRates', 'wrong-at-edges', 1],
    ['markets', 'wrongAtTinyXiWithRates', 'wrong-at-edges', 0],
    ['markets', 'blackVolCapped', 'wrong-in-markets', 1],
  ])('%s on %s, which is %s, exits %i, and every report agrees', (where, name, grade, code) => {
    const { status, stdout, file, results } = check(name, '--fail-on', where);
    expect([status, results().assessments[0].grade], stdout).toEqual([code, grade]);
    expect(stdout).toMatch(code ? /^FAIL Wrong/ : /^PASS Wrong only at edges/);
    expect(file('summary.md')).toMatch(code ? /^# smilecheck: failed/ : /^# smilecheck: passed/);
    expect(/<failure|<error/.test(file('junit.xml'))).toBe(code === 1);
  });
});

write(
  'slow.mjs',
  `import { writeFileSync } from 'node:fs';
   import { blackVol, blackVolCapped } from './desk.mjs';
   let calls = 0;
   const slowly = (solve) => async (params, option) => {
     if (++calls === 200) writeFileSync(process.env.BEGUN ?? 'begun', '');
     if (!process.env.HURRY) await new Promise((resolve) => setTimeout(resolve, 20));
     return solve(params, option);
   };
   export const right = slowly(blackVol);
   export const capped = slowly(blackVolCapped);`,
);
const slowCheck = (name) => [
  'check',
  '--as',
  'black',
  '--subject',
  `slow.mjs:${name}`,
  '--no-failures',
];

it.each(['right', 'capped'])('--seconds records a count that --first replays: %s', (name) => {
  const sized = run(...slowCheck(name), '--seconds', '6');
  const { first } = sized.results().check;
  expect(first).toBeLessThan(sized.results().assessments[0].scope.cases.planned);
  expect(sized.stdout.replace(/\s+/g, ' ')).toContain(`--first ${first} replays this check`);

  vi.stubEnv('HURRY', '1');
  const replayed = run(...slowCheck(name), '--first', `${first}`, '--workers', '1');
  vi.unstubAllEnvs();
  expect(untimed(replayed.results())).toEqual(untimed(sized.results()));
  expect([replayed.status, replayed.stdout]).toEqual([sized.status, sized.stdout]);
});

it.each([
  ['right', /^PARTIAL Undecided/],
  ['capped', /^PARTIAL (Undecided|Wrong)/],
])('Ctrl-C prints the verdict so far, writes nothing and exits 130: %s', async (name, headline) => {
  const env = { ...process.env, BEGUN: join(cwd, `begun-${name}`) };
  const args = [cliPath, ...slowCheck(name), '--fail-on', 'markets', '--out', 'cut-short'];
  const child = spawn(process.execPath, args, { cwd, env });
  let stdout = '';
  child.stdout.on('data', (text) => (stdout += text));
  await vi.waitFor(() => expect(existsSync(env.BEGUN)).toBe(true), 200_000);
  child.kill('SIGINT');
  expect(await once(child, 'close')).toEqual([130, null]);
  expect(stdout).toMatch(headline);
  expect(stdout.replace(/\s+/g, ' ')).toMatch(/was interrupted after [1-9]\d* of \d+ cases/);
  expect(existsSync(join(cwd, 'cut-short/results.json'))).toBe(false);
});

describe('--vary', () => {
  const varied = (name) => {
    const { stdout, results } = check(
      name,
      '--vary',
      'steps=10,20,40,80',
      '--claim',
      'heston/ordinary',
    );
    return { text: stdout.replace(/\s+/g, ' '), ...results().assessments[0] };
  };

  it('gives the order of a setting that converges, and a value that is enough', () => {
    const { text, convergence } = varied('secondOrder');
    expect(convergence).toMatchObject({ outcome: 'converges', order: 2 });
    expect(text).toContain(`observed order ${convergence.order}: a coarse setting`);
    const enough = ['--vary', `steps=${1.2 * convergence.enough}`, '--claim', 'heston/ordinary'];
    expect(check('secondOrder', ...enough).status).toBe(0);
  });

  it('says when the error does not go away, and replays at the last value', () => {
    const { text, convergence, faults } = varied('neverConverges');
    expect(convergence.outcome).toBe('stays');
    expect(text).toContain('the error does not go away');
    expect(faults[0].replay).toContain('--vary steps=80');
  });

  it.each([
    [
      ['--vary', 'steps=20,10,40'],
      /--vary = "steps=20,10,40": its values must run from the coarsest/,
    ],
    [['--vary', 'steps'], /--vary = "steps": must be NAME=a,b,c/],
    [['--first', '5', '--shard', '1/2'], /--first = 5: cannot be combined with --shard/],
  ])('%j is refused', (flags, message) => {
    expect(check('blackVol', ...flags)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

it.each(['blackVol', 'blackVolCapped', 'wrongAtTinyXiWithRates'])(
  '%s has the same results on one worker, on two and from merged shards',
  (name) => {
    const whole = check(name);
    const shards = [1, 2].map((i) => check(name, '--shard', `${i}/2`).out);
    for (const other of [check(name, '--workers', '2'), run('merge', ...shards)]) {
      expect(untimed(other.results())).toEqual(untimed(whole.results()));
      expect([other.status, other.stdout]).toEqual([whole.status, whole.stdout]);
    }
  },
);
