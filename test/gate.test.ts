/** The gate from the command line, on the version 1 fixtures. */
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { readResults } from '../src/suites/results/results.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';
import { HOSTILE_ID } from './support/results.js';

const fixtures = join(projectRoot, 'test/fixtures/version-1');
const cwd = scratchFolder();
const run = (...args) => smilecheck(args, { cwd });
const check = (...flags) => run('check', 'flat', 'level', HOSTILE_ID, ...flags);
const read = (path) => readFileSync(join(cwd, path), 'utf8');

function untimed(folder) {
  return { ...JSON.parse(read(`${folder}/results.json`)), command: '', createdAt: '', seconds: 0 };
}

beforeAll(() => {
  cpSync(fixtures, cwd, { recursive: true });
  const { status, stdout, stderr } = check(
    '--workers',
    '1',
    '--out',
    'one',
    '--save-baseline',
    'base.json',
  );
  expect(status, stdout + stderr).toBe(0);
});

describe('check', () => {
  it('finds the config and the saved failures in the working folder', () => {
    const { claims, methods } = untimed('one');
    expect(claims).toHaveLength(11);
    expect(claims[0]).toMatchObject({ id: 'flat/budget-calm', verdict: 'holds', replayed: 1 });
    expect(methods).toContainEqual(expect.objectContaining({ id: 'level', builtIn: false }));
  });

  it('gives the same results on one worker, on two and from three merged shards', () => {
    check('--workers', '2', '--out', 'two');
    for (const i of [1, 2, 3]) check('--workers', '1', '--shard', `${i}/3`, '--out', `shard-${i}`);
    expect(
      run('merge', 'shard-3', 'shard-1', 'shard-2/results.json', '--out', 'merged').status,
    ).toBe(0);
    expect(untimed('two')).toEqual(untimed('one'));
    expect(untimed('merged')).toEqual(untimed('one'));
  });

  it.each(['index.html', 'junit.xml', 'summary.md'])('keeps an id as text in %s', (file) => {
    expect(read(`one/${file}`)).not.toContain('</script><b>');
    expect(read(`one/${file}`)).toMatch(/(&lt;|&#60;)\/script(&gt;|&#62;)/);
  });

  it('exits 1 against a baseline when an error grows inside its budget', () => {
    const worse = read('smilecheck.config.ts').replace(
      '({ v0 }) => Math.sqrt(v0)',
      '({ v0 }, { strike }) => Math.sqrt(v0) - 0.05 * Math.log(strike) ** 2',
    );
    writeFileSync(join(cwd, 'worse.ts'), worse);
    const { status, stdout } = check(
      '--config',
      'worse.ts',
      '--baseline',
      'base.json',
      '--workers',
      '1',
    );
    expect(status).toBe(1);
    expect(stdout).toContain('11 of 11 claims ended as expected');
    expect(stdout).toMatch(/FAIL flat\/budget-calm: vol error in bp grew from/);
    expect(read('smilecheck-report/junit.xml')).toContain('<testsuite name="baseline"');
  });

  it('refuses an incomplete case in one line', () => {
    expect(run('check', '--claim', 'flat/tight', '--case', '{"v0":0.04}')).toMatchObject({
      status: 2,
      stderr: 'error: --case xi is missing: must be a finite number\n',
    });
  });
});

describe('a results file', () => {
  it('of version 1 is read whole', () => {
    const path = join(fixtures, 'results.json');
    expect(readResults(path)).toMatchObject(JSON.parse(readFileSync(path, 'utf8')));
    expect(run('compare', path, path, '--out', 'compared').status).toBe(0);
    expect(read('compared/summary.md')).toContain('0 regressions');
  });

  it.each([
    ['truncated', (text) => text.slice(0, -100), /is truncated or is not JSON/],
    ['newer', (text) => text.replace('"formatVersion":1', '"formatVersion":2'), /= 2: is newer/],
    [
      'damaged',
      (text) => text.replace('"verdict":"holds"', '"verdict":7'),
      /claims\[0\].verdict = 7/,
    ],
    ['of another kind', () => '[]', /formatVersion is missing/],
  ])('that is %s is refused', (_, damage, message) => {
    writeFileSync(join(cwd, 'bad.json'), damage(read('one/results.json')));
    expect(() => readResults(join(cwd, 'bad.json'))).toThrow(message);
  });

  it.each(['utf8', 'utf16le'])('is read in %s with a byte-order mark', (encoding) => {
    writeFileSync(join(cwd, 'marked.json'), `\ufeff${read('base.json')}`, encoding);
    expect(readResults(join(cwd, 'marked.json'))).toEqual(readResults(join(cwd, 'base.json')));
  });
});

it("lists the config's entries beside the built-in ones", () => {
  const { methods, regimes, claims } = JSON.parse(run('list', '--json').stdout);
  const ids = [...methods, ...regimes, ...claims].map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(['hagan', 'flat', 'level', 'calm', 'flat/tight']));
});
