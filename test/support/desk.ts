/** A folder that holds the desk's code, and the command line run in it. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cliPath, projectRoot, scratchFolder, smilecheck } from './cli.js';

const ROLES = [
  [/^blackVol/, ['--as', 'black']],
  [/^sabrFit/, ['--as', 'sabr-calibrator']],
  [/^hagan/, ['--as', 'hagan']],
  [/./, ['--as', 'heston', '--returns', 'price']],
];

/** The flags that name one of the functions of `fixtures/desk.mjs`. */
export const codeFlags = (name) => [
  ...ROLES.find(([names]) => names.test(name))[1],
  ...['--subject', `desk.mjs:${name}`],
];

export function deskFolder() {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(projectRoot, join(cwd, 'node_modules/smilecheck'));
  copyFileSync(join(projectRoot, 'test/fixtures/desk.mjs'), join(cwd, 'desk.mjs'));
  const read = (path) => readFileSync(join(cwd, path), 'utf8');
  let runs = 0;

  /** Each run writes to a folder of its own. */
  function run(...args) {
    const out = `run-${++runs}`;
    const ran = smilecheck([...args, '--out', out], { cwd });
    const file = (name) => read(join(out, name));
    const results = () => JSON.parse(file('results.json'));
    return { ...ran, out, file, results, output: ran.stdout + ran.stderr };
  }

  return {
    ...{ cwd, read, run },
    write: (path, text) => writeFileSync(join(cwd, path), text),
    check: (name, ...flags) =>
      run('check', ...codeFlags(name), '--workers', '1', '--no-failures', ...flags),
    /** Runs a printed command in a shell, with `npx --no smilecheck` standing for this build. */
    paste(command) {
      const script = `npx() { shift 2; "$NODE" "$CLI" "$@"; }\n${command}`;
      const env = { ...process.env, NODE: process.execPath, CLI: cliPath };
      return spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' });
    },
  };
}

/** Results less what depends on the clock or on how the command was typed. */
export const untimed = (results) => ({ ...results, command: '', createdAt: '', seconds: 0 });
