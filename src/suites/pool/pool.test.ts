import { spawnSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../test/support/cli.js';
import { startPool } from './pool.js';

const ONE_TASK = `import('./dist/suites/pool/pool.js').then(async ({ runTasks }) => {
  const task = { module: 'core/errors.js', name: 'messageOf' };
  console.log(await runTasks({ task, inputs: ['done'], workers: 1, familyOf: String }));
})`;

// Node aborts if a thread is ended during such a `require`, in a window of milliseconds.
it('has its threads require no ES module', () => {
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', ONE_TASK], {
    env: { ...process.env, NODE_OPTIONS: '--trace-require-module=all', FORCE_COLOR: '0' },
    encoding: 'utf8',
  });
  expect([stdout, stderr]).toEqual(["[ 'done' ]\n", '']);
});

it('ends no thread that is still loading the config', async () => {
  const folder = scratchFolder();
  const configPath = join(folder, 'config.cjs');
  writeFileSync(
    configPath,
    `const mark = (name) => require('node:fs').writeFileSync(__dirname + '/' + name, '');
    mark('begun');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    mark('loaded');
    module.exports = { formatVersion: 1 };`,
  );
  const pool = startPool(1, { configPath });
  pool.run({ module: 'core/errors.js', name: 'messageOf', input: '' }).catch(() => undefined);
  await vi.waitUntil(() => existsSync(join(folder, 'begun')), { timeout: 300_000, interval: 5 });
  await pool.destroy();
  expect(existsSync(join(folder, 'loaded'))).toBe(true);
});
