import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';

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
