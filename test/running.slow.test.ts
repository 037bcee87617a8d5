/** What a CI machine does to a run: closed pipes, full disks, neighbours and edits half way. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cliPath, scratchFolder, smilecheck } from './support/cli.js';

const ONE_CLAIM = ['check', '--claim', 'hagan/even-at-zero-rho', '--workers', '1'];
const REPORTS = ['index.html', 'junit.xml', 'results.json', 'summary.md'];

/** `script` runs smilecheck as "$@". */
function inShell(script, args, cwd) {
  return spawnSync('sh', ['-c', script, 'sh', process.execPath, cliPath, ...args], {
    cwd,
    encoding: 'utf8',
  });
}

function contentsOf(folder) {
  const names = readdirSync(folder).sort();
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

function withOptions(rows) {
  const cwd = scratchFolder();
  const row = '0.2,1,0.3,-0.5,100,100,1\n';
  writeFileSync(
    join(cwd, 'in.csv'),
    `alpha,beta,nu,rho,forward,strike,expiry\n${row.repeat(rows)}`,
  );
  return cwd;
}
const PRICE = ['price', '--method', 'hagan', 'in.csv'];

describe('a reader that has left', () => {
  async function unread(args, cwd) {
    const child = spawn(process.execPath, [cliPath, ...args], { cwd });
    child.stdout.destroy();
    child.stderr.destroy();
    return (await once(child, 'exit'))[0];
  }

  it.each([
    ['0.2', 0],
    ['-1', 1],
  ])('leaves a check its files and its verdict, for a vol of %s', async (vol, status) => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'vol.mjs'), `console.log('hello'); export default () => ${vol};`);
    expect(await unread([...ONE_CLAIM, '--as', 'hagan', '--subject', 'vol.mjs'], cwd)).toBe(status);
    expect(readdirSync(join(cwd, 'smilecheck-report')).sort()).toEqual(REPORTS);
  });

  it('ends a long table quietly', async () => {
    expect(await unread(PRICE, withOptions(5000))).toBe(0);
  });
});

describe('a full disk', () => {
  it.runIf(existsSync('/dev/full')).each([
    ['a short table', PRICE, 1],
    ['a long table', PRICE, 5000],
    ['help', ['--help'], 0],
  ])('under %s gives one line and exit 3', (_, args, rows) => {
    const { status, stderr } = inShell('"$@" > /dev/full', args, withOptions(rows));
    expect(status).toBe(3);
    expect(stderr.replace(/^rows priced.*\n/gm, '')).toMatch(
      /^error: standard output cannot be written \(ENOSPC.*\)\n$/,
    );
  });

  it('between two report files leaves every one of them old', () => {
    const cwd = scratchFolder();
    const folder = join(cwd, 'smilecheck-report');
    expect(smilecheck(ONE_CLAIM, { cwd }).status).toBe(0);
    const before = contentsOf(folder);

    // In blocks of 512 bytes: room for the results, which come first, but not for the page.
    const blocks = Math.ceil(before['results.json'].length / 512) + 8;
    const script = `ulimit -f ${blocks}; "$@"`;
    const { status, stderr } = inShell(script, [...ONE_CLAIM, '--seed', '2'], cwd);
    expect(status).toBe(3);
    expect(stderr).toMatch(/error: output file = "\S+index.html": cannot be written .*\n$/);
    expect(contentsOf(folder)).toEqual(before);
  });
});

it('refuses a second run in one --out, until the first is killed', async () => {
  const cwd = scratchFolder();
  const waits = `import { writeSync } from 'node:fs';
    export default { formatVersion: 1, approximations: [{ id: 'slow', model: 'heston',
      vol() { writeSync(2, 'running'); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0); } }] };`;
  writeFileSync(join(cwd, 'waits.mjs'), waits);
  const study = ['study', '--regime', 'heston-fx', '--draws', '1', '--workers', '1'];
  const slow = ['slow', '--config', 'waits.mjs', '--time-limit', '200'];
  const first = spawn(process.execPath, [cliPath, ...study, ...slow], { cwd });
  const ended = once(first, 'exit');
  try {
    await new Promise((resolve) => {
      first.stderr.on('data', (text) => String(text).includes('running') && resolve());
      first.on('exit', resolve);
    });
    const second = smilecheck([...study, 'alos', '--seed', '2'], { cwd });
    expect(second.status).toBe(2);
    expect(second.stderr).toMatch(/^error: --out smilecheck-report is in use by another run/);
  } finally {
    first.kill('SIGKILL');
    await ended;
  }
  expect(smilecheck([...study, 'alos', '--seed', '2'], { cwd }).status).toBe(0);
  expect(readdirSync(join(cwd, 'smilecheck-report')).filter((f) => /lock/.test(f))).toEqual([]);

  const junit = readFileSync(join(cwd, 'smilecheck-report/junit.xml'), 'utf8');
  expect(junit).toContain('<testcase classname="study" name="alos/heston-fx"/>');
});

it.each([
  ['check', ['mine']],
  ['study', ['mine', '--regime', 'heston-fx', '--draws', '1']],
])('refuses to merge shards of a %s between which an imported formula changed', (suite, flags) => {
  const cwd = scratchFolder();
  const config = `import vol from './formula.mjs';
    export default { formatVersion: 1, approximations: [{ id: 'mine', model: 'heston', vol }],
      claims: [{ kind: 'symmetry', method: 'mine', regime: 'heston-fx', symmetry: 'even-in-k' }] };`;
  writeFileSync(join(cwd, 'smilecheck.config.mjs'), config);
  for (const i of [1, 2]) {
    writeFileSync(join(cwd, 'formula.mjs'), `export default () => 0.${i};`);
    const shard = ['--workers', '1', '--shard', `${i}/2`, '--out', `shard-${i}`];
    const { status, stderr } = smilecheck([suite, ...flags, ...shard], { cwd });
    expect(status, stderr).toBe(0);
  }
  const { status, stderr } = smilecheck(['merge', 'shard-1', 'shard-2'], { cwd });
  expect(status).toBe(2);
  expect(stderr).toMatch(/mismatched shards/);
});
