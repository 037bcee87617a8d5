import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '../../test/support/cli.js';
import { holdLock } from './lock.js';

const lockModule = pathToFileURL(join(projectRoot, 'dist/suites/lock.js')).href;
const atOnce = { what: 'the file', waitSeconds: 0 };

function inAnotherProcess(path, code) {
  const script = `import fs from 'node:fs'; import { holdLock, withLock } from '${lockModule}';
    const path = process.argv[1]; ${code}`;
  return spawn(process.execPath, ['--input-type=module', '-e', script, path]);
}

async function holder(path) {
  const child = inAnotherProcess(
    path,
    `holdLock(path, { waitSeconds: 0 }); console.log('held'); process.stdin.resume();`,
  );
  await once(child.stdout, 'data');
  return child;
}

it('refuses while the holder lives, and recovers once it is killed', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'file');
  const child = await holder(path);
  expect(() => holdLock(path, atOnce)).toThrow('the file is in use by another run');
  holdLock(join(folder, 'other'), atOnce)();

  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(readdirSync(folder)).toHaveLength(1);
  holdLock(path, atOnce)();
  expect(readdirSync(folder)).toEqual([]);
});

it.runIf(process.platform === 'linux')(
  "is not held by a new owner of a dead run's id",
  async () => {
    const folder = scratchFolder();
    const child = await holder(join(folder, 'file'));
    const [name] = readdirSync(folder);
    renameSync(join(folder, name), join(folder, name.replace(/\d+$/, '1')));
    holdLock(join(folder, 'file'), atOnce)();
    child.stdin.end();
    expect(readdirSync(folder)).toEqual([]);
  },
);

it("respects another machine's lock until it has long been silent", () => {
  const folder = scratchFolder();
  const theirs = join(folder, '.file.lock-elsewhere-7-1');
  writeFileSync(theirs, '');
  expect(() => holdLock(join(folder, 'file'), atOnce)).toThrow(theirs);
  utimesSync(theirs, new Date(0), new Date(0));
  holdLock(join(folder, 'file'), atOnce)();
  expect(readdirSync(folder)).toEqual([]);
});

it('loses no update among processes that race', async () => {
  const path = join(scratchFolder(), 'count');
  writeFileSync(path, '0');
  const count = `for (let i = 0; i < 100; i++) withLock(path, 'count', () =>
    fs.writeFileSync(path, String(Number(fs.readFileSync(path, 'utf8')) + 1)));`;
  await Promise.all([1, 2, 3].map(() => once(inAnotherProcess(path, count), 'exit')));
  expect(readFileSync(path, 'utf8')).toBe('300');
});
