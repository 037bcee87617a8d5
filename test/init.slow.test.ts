import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { scratchFolder, smilecheck } from './support/cli.js';
import { userProject } from './support/user-project.js';

function repository(files = {}) {
  const root = scratchFolder();
  spawnSync('git', ['init', '-q'], { cwd: root });
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return { root, read: (path) => readFileSync(join(root, path), 'utf8') };
}

const dependingOn = (source) => JSON.stringify({ devDependencies: { smilecheck: source } });

it('never overwrites a file, nor adds a second config', () => {
  const cwd = scratchFolder();
  for (const name of ['hagan.ts', 'smilecheck.config.mjs']) writeFileSync(join(cwd, name), 'mine');
  const { status, stdout } = smilecheck(['init'], { cwd });
  expect(status).toBe(0);
  expect(stdout.match(/^wrote .*/gm)).toEqual(['wrote .github/workflows/smilecheck.yml']);
  expect(readFileSync(join(cwd, 'hagan.ts'), 'utf8')).toBe('mine');
});

it("gives each folder one workflow at the repository's root, wherever it is run from", () => {
  const { root, read } = repository({ '.gitignore': '*.pyc' });
  mkdirSync(join(root, 'rates'));
  smilecheck(['init', 'pricing'], { cwd: root });
  smilecheck(['init'], { cwd: join(root, 'rates') });
  smilecheck(['init', 'pricing'], { cwd: root });
  const names = readdirSync(join(root, '.github/workflows')).sort();
  expect(names).toEqual(['smilecheck-rates.yml', 'smilecheck.yml']);
  expect(read('.github/workflows/smilecheck.yml')).toContain('working-directory: "pricing"');
  expect(read('.github/workflows/smilecheck-rates.yml')).toContain('rates/smilecheck-report');
  expect(readdirSync(join(root, 'pricing')).sort()).toEqual(['hagan.ts', 'smilecheck.config.ts']);
  expect(read('.gitignore')).toBe('*.pyc\nnode_modules/\nsmilecheck-report/\n');
});

describe('an install that a fresh checkout would lose', () => {
  const tarball = { 'package.json': dependingOn('file:s.tgz'), 's.tgz': '' };

  it.each([
    [/no package.json here depends on it.*npm init --yes.*npm pack/s, {}],
    [/is outside the repository/, { 'package.json': dependingOn('file:../smilecheck') }],
    [/git ignores \S+s.tgz/, { ...tarball, '.gitignore': '*.tgz' }],
    [/^$/, tarball],
    [/^$/, { 'package.json': dependingOn('git+https://example.invalid/smilecheck.git') }],
  ])('is warned of as %s', (warning, files) => {
    expect(smilecheck(['init'], { cwd: repository(files).root }).stderr).toMatch(warning);
  });
});

describe('a Python project', () => {
  const commit = { vcs: 'git', commit_id: 'abc123' };

  it.each([
    [
      'git+https://example.invalid/s.git@abc123',
      /^$/,
      () => ({ url: 'https://example.invalid/s.git', vcs_info: commit }),
    ],
    ['./s.whl', /^$/, (root) => ({ url: `file://${root}/s.whl` })],
    ['./far.whl', /far.whl is not in the repository/, () => ({ url: 'file:///gone/far.whl' })],
    ['./smilecheck-', /pip wheel --no-deps/, () => undefined],
  ])('gets no npm, and installs %s', (requirement, warning, originIn) => {
    const { root, read } = repository({ 's.whl': '' });
    const origin = originIn(root);
    const install = JSON.stringify({ python: 'python3', command: ['smilecheck'], origin });
    const env = { ...process.env, ...(origin && { SMILECHECK_PIP: install }) };
    expect(smilecheck(['init', '--python'], { cwd: root, env }).stderr).toMatch(warning);
    const written = ['.github/workflows/smilecheck.yml', '.gitignore', 'heston.py'].map(read);
    expect(written[0]).toContain(`pip install ${requirement}`);
    expect(written.join()).not.toMatch(/np[mx]\b|setup-node|node_modules/);
  });
});

describe("the user's own code", () => {
  const own = (subject) => ['init', '--as', 'heston', '--subject', subject, '--returns', 'call'];

  it('is named in the workflow as one word, and gets no example', () => {
    const { root, read } = repository({ "desk's $pricer.py": '' });
    expect(smilecheck(own("desk's $pricer.py:call"), { cwd: root }).status).toBe(0);
    const workflow = read('.github/workflows/smilecheck.yml');
    expect(workflow).toContain(
      `--subject 'desk'\\''s $pricer.py:call' --returns call --fail-on markets "$@"`,
    );
    expect(workflow).toContain('actions/setup-python');
    expect(existsSync(join(root, 'heston.py'))).toBe(false);
  });

  it("is compiled there with flags that name no folder of this machine's", () => {
    const { root, read } = repository({ 'pricer.cpp': '' });
    vi.stubEnv('CXXFLAGS', `-I${root}/include "${root}/b.cpp" -I${root}2`);
    smilecheck(own('pricer.cpp'), { cwd: root });
    vi.unstubAllEnvs();
    expect(read('.github/workflows/smilecheck.yml')).toContain(
      `CXXFLAGS: ${JSON.stringify(`-I./include "./b.cpp" -I${root}2`)}`,
    );
  });

  it('is checked there on the range and to the tolerance given', () => {
    const { root, read } = repository({ 'pricer.py': '' });
    const limits = '--range expiry=0.1:5 --range rho=-0.9:0 --bp 5 --fail-on edges';
    const { stdout } = smilecheck([...own('pricer.py'), ...limits.split(' ')], { cwd: root });
    expect(read('.github/workflows/smilecheck.yml')).toContain(`${limits} "$@"`);
    expect(stdout).toContain(`${limits} --save-baseline`);
  });

  it.each([
    ['an absolute path', (root) => join(root, 'lib/pricer.py')],
    ['backslashes', () => '..\\lib\\pricer.py'],
  ])('is named from the folder of the check, though given with %s', (_, path) => {
    const { root, read } = repository();
    mkdirSync(join(root, 'lib'));
    writeFileSync(join(root, 'lib/pricer.py'), '');
    expect(smilecheck([...own(`${path(root)}:f`), 'gate'], { cwd: root }).status).toBe(0);
    expect(read('.github/workflows/smilecheck.yml')).toContain('--subject ../lib/pricer.py:f ');
  });

  it('must be in the repository', () => {
    const outside = join(repository({ 'pricer.py': '' }).root, 'pricer.py');
    expect(smilecheck(own(outside), { cwd: repository().root })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('must be in the repository'),
    });
  });

  it('must exist before anything is written', () => {
    const cwd = scratchFolder();
    expect(smilecheck(own('typo.py:call'), { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--subject = "typo.py:call": must be a file that exists'),
    });
    expect(readdirSync(cwd)).toEqual([]);
  });
});

it('takes a TypeScript formula in a folder to a red and then a green gate in CI', () => {
  const { root, must, push } = userProject();
  must('npm init --yes; npm pack "$SMILECHECK"; npm install --save-dev ./smilecheck-*.tgz');
  expect(must('npx --no smilecheck init pricing')).not.toContain('warning');

  const formula = join(root, 'pricing/hagan.ts');
  const sound = readFileSync(formula, 'utf8');
  writeFileSync(formula, sound.replace('nu ** 2) / 24', 'nu ** 2) / 12'));
  const red = push();
  expect(red.status, red.output).toBe(1);
  expect(red.summary).toMatch(/^# smilecheck: failed.*my-hagan\/conformance/s);

  writeFileSync(formula, sound);
  const green = push();
  expect(green.status, green.output).toBe(0);
  expect(green.summary).toMatch(/^# smilecheck: passed/);
});
