/** Surroundings and users' code that could end a run with the wrong exit code. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cliPath, projectRoot, scratchFolder, smilecheck } from './support/cli.js';

const ONE_CLAIM = ['check', '--claim', 'hagan/even-at-zero-rho', '--workers', '1'];
const SABR = 'alpha,beta,nu,rho,forward,strike,expiry';

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

describe('a script that the config imports', () => {
  const RESETS_CODE = "process.on('exit', () => (process.exitCode = 0));";
  const EXITS_AGAIN = "process.on('exit', () => process.exit(0));";
  const importing = (script, files) =>
    folderWith({
      'smilecheck.config.mjs': "import './script.mjs'; export default { formatVersion: 1 };",
      'script.mjs': script,
      ...files,
    });

  it.each([
    ['process.exit(0);', 2, /script\.mjs:1 called process\.exit\(0\)/],
    ['setTimeout(() => process.exit(1));', 2, /script\.mjs:1 called process\.exit\(1\)/],
    ['process.exit(256);', 2, /script\.mjs:1 called process\.exit\(256\)/],
    ["import { exit } from 'node:process'; exit();", 2, /script\.mjs:1 called process\.exit\(\)/],
    ['process.exit(130);', 130, /^$/],
    ['await new Promise(() => {});', 3, /never ends/],
    [`${RESETS_CODE} process.exit(0);`, 2, /called process\.exit\(0\)/],
    [`${RESETS_CODE} await new Promise(() => {});`, 3, /never ends/],
    [`${EXITS_AGAIN} throw new Error('no licence');`, 2, /no licence/],
  ])('cannot end a check with a verdict by %s', (script, status, message) => {
    expect(smilecheck(ONE_CLAIM, { cwd: importing(script) })).toMatchObject({
      status,
      stderr: expect.stringMatching(message),
    });
  });

  it('cannot turn a pass into a failure by setting the exit code', () => {
    expect(smilecheck(ONE_CLAIM, { cwd: importing('process.exitCode = 1;') }).status).toBe(0);
  });

  it.each([RESETS_CODE, EXITS_AGAIN, 'process.exitCode = 7;'])(
    'cannot turn a failure into a pass by %s',
    (script) => {
      const cwd = importing(script, { 'vol.mjs': 'export default () => -1;' });
      const flags = ['--as', 'hagan', '--subject', 'vol.mjs'];
      expect(smilecheck([...ONE_CLAIM, ...flags], { cwd }).status).toBe(1);
    },
  );
});

describe.runIf(process.platform === 'linux')('with 8 GB of addresses', () => {
  const limited = (args, cwd) =>
    spawnSync('sh', ['-c', 'ulimit -v 8000000; exec "$@"', 'sh', process.execPath, ...args], {
      cwd,
      encoding: 'utf8',
    });

  it('the library gives the same vol', () => {
    const program = `import('smilecheck').then(({ getMethod }) => console.log(getMethod('sabr-adi')
      .smile({ alpha: 0.2, beta: 0.5, nu: 0.4, rho: -0.3 }, { forward: 1, expiry: 1, strikes: [1.1] }).vols[0]))`;
    const usual = spawnSync(process.execPath, ['-e', program], { encoding: 'utf8' }).stdout;
    expect(usual).toMatch(/^0\.1924/);
    expect(limited(['-e', program], projectRoot).stdout).toBe(usual);
  });

  it('a study on more threads than fit gives the same results', () => {
    const cwd = scratchFolder();
    const study = ['study', 'hagan', '--regime', 'sabr-fx', '--draws', '16', '--expiries', '2'];
    const studied = (out) => JSON.parse(readFileSync(join(cwd, out, 'results.json'), 'utf8')).study;
    const { status, stderr } = limited([cliPath, ...study, '--workers', '16', '--out', 'a'], cwd);
    expect(status, stderr).toBe(0);
    smilecheck([...study, '--workers', '1', '--out', 'b'], { cwd });
    expect(studied('a')).toEqual(studied('b'));
  });
});

it.each([
  ['with no line break', "writeSync(1, 'working...')"],
  ['what looks like a reply', `writeSync(1, '{"id":0,"results":[]}\\n{"error": oops\\n')`],
])('passes right code that writes %s to descriptor 1', (_, statement) => {
  const cwd = folderWith({
    'vol.mjs': `import { writeSync } from 'node:fs';
      import { hagan } from 'smilecheck';
      export default (params, { strike, ...rest }) => {
        ${statement};
        return hagan.smile(params, { ...rest, strikes: [strike] }).vols[0];
      };`,
  });
  const { status, stderr } = smilecheck([...ONE_CLAIM, '--as', 'hagan', '--subject', 'vol.mjs'], {
    cwd,
  });
  expect(status, stderr).toBe(0);
});

describe('a stored file', () => {
  const refusal = { status: 2, stderr: expect.stringContaining('over the size limit of 512 MiB') };

  it('is refused when it is huge', () => {
    const cwd = folderWith({ 'results.json': '{' });
    truncateSync(join(cwd, 'results.json'), 2 ** 29 + 1);
    expect(smilecheck(['report', '.'], { cwd })).toMatchObject(refusal);
  });

  it.runIf(existsSync('/dev/zero'))('is refused when it is endless', () => {
    expect(smilecheck(['report', '/dev/zero'])).toMatchObject(refusal);
  });
});

describe('a table of answers', () => {
  const check = (header, cell) => {
    const cwd = folderWith({
      'a.csv': `${SABR},vol,${header}\n0.2,1,0,0,100,100,1,0.2000000,${cell}`,
    });
    return smilecheck(['check', '--as', 'hagan', '--table', 'a.csv', '--workers', '1'], { cwd });
  };

  it('is not judged on an option that is not European', () => {
    expect(check('exercise', 'american')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('exercise = "american": only European options are priced'),
    });
  });

  it("gets a warning for another model's parameter", () => {
    expect(check('v0', '0.04').stderr).toContain('no such parameter: v0');
  });
});
