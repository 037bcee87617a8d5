import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

/** Installing the real checkout would rebuild dist/ under the other tests. */
function builtCheckout() {
  const folder = scratchFolder();
  const manifest = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const name of manifest.files)
    cpSync(join(projectRoot, name), join(folder, name), { recursive: true });
  symlinkSync(join(projectRoot, 'node_modules'), join(folder, 'node_modules'));
  return folder;
}

it("runs the guide's commands, from install to a red and then a green gate", () => {
  const guide = readFileSync(join(projectRoot, 'docs/getting-started.md'), 'utf8');
  const commands = [...guide.matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, sh]) => sh.split('\n'));
  const cwd = scratchFolder();
  const inherited = Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    SMILECHECK: builtCheckout(),
    npm_config_offline: 'true',
    npm_config_audit: 'false',
  };

  for (const command of commands) {
    const { status, stdout, stderr } = spawnSync(command, {
      cwd,
      env,
      shell: true,
      encoding: 'utf8',
    });
    expect(status, `${command}\n${stdout}${stderr}`).toBe(command.endsWith('exits with 1') ? 1 : 0);
  }

  const results = JSON.parse(readFileSync(join(cwd, 'smilecheck-report/results.json'), 'utf8'));
  expect(results.comparison).toMatchObject({ passed: true, changes: [], notes: [] });
  expect(results.claims.some(({ replayed }) => replayed > 0)).toBe(true);
});

it('never overwrites a file in init, nor adds a second config', () => {
  const cwd = scratchFolder();
  for (const name of ['hagan.ts', 'smilecheck.config.mjs']) writeFileSync(join(cwd, name), 'mine');
  const { status, stdout } = smilecheck(['init'], { cwd });
  expect(status).toBe(0);
  expect(stdout.match(/^wrote .*/gm)).toEqual(['wrote .github/workflows/smilecheck.yml']);
  expect(readFileSync(join(cwd, 'hagan.ts'), 'utf8')).toBe('mine');
});
