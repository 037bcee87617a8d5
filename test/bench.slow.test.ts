// These check what `bench` writes and says. None asserts a speed.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder, smilecheck } from './support/cli.js';

const readJson = (cwd, name) => JSON.parse(readFileSync(join(cwd, 'smilecheck-report', name)));

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return cwd;
}

describe('bench', () => {
  it('times every kind of thing, keeps a history and gates on work across machines', () => {
    const cwd = scratchFolder();
    const ids = ['heston-fourier', 'alos', 'heston-fit', 'implied-vol'];
    const first = smilecheck(['bench', ...ids], { cwd });
    expect(first.status).toBe(0);
    expect(first.stdout).toMatch(/\| alos +\| [\d.]+ .?s a vol/);

    const results = readJson(cwd, 'results.json');
    const { benchmarks, skipped } = results.bench;
    expect(skipped).toEqual([]);
    expect([...new Set(benchmarks.map(({ method }) => method))]).toEqual(ids);
    const loosest = benchmarks[0];
    expect(loosest.error).toBeLessThan(loosest.tolerance);
    expect(readJson(cwd, 'github-benchmark.json')).toContainEqual(
      expect.objectContaining({ name: 'alos', unit: 'ns/vol', value: expect.any(Number) }),
    );

    results.bench.machine.key = 'elsewhere';
    loosest.work.amount /= 2;
    writeFileSync(join(cwd, 'base.json'), JSON.stringify(results));
    const second = smilecheck(['bench', 'heston-fourier', '--baseline', 'base.json'], { cwd });
    expect(second.status).toBe(1);
    expect(second.stdout.match(/^FAIL .*grew/gm)).toHaveLength(1);
    expect(readJson(cwd, 'results.json').bench.history[0].points).toHaveLength(2);
  });

  it('never gives a subject the same input twice', () => {
    const cwd = folderWith({
      'once.mjs': `const seen = new Set();
        export default (params, option) => {
          const key = JSON.stringify([params, option]);
          if (seen.has(key)) throw new Error('asked twice');
          seen.add(key);
          return 0.2;
        };`,
    });
    expect(smilecheck(['bench', '--as', 'hagan', '--subject', 'once.mjs'], { cwd }).status).toBe(0);
    expect(readJson(cwd, 'results.json').bench.benchmarks).toMatchObject([
      { id: 'module-as-hagan', kind: 'subject', error: expect.any(Number) },
      { id: 'hagan' },
    ]);
  });

  it('times a command, and says plainly that the peer is absent', () => {
    const cwd = folderWith({
      'flat.mjs': `import { createInterface } from 'node:readline';
        for await (const line of createInterface({ input: process.stdin })) {
          const { id, strikes } = JSON.parse(line);
          console.log(JSON.stringify({ id, vols: strikes.map(() => 0.2) }));
        }`,
    });
    const args = ['bench', '--as', 'alos', '--command', 'node flat.mjs', '--peer', 'quantlib'];
    const env = { ...process.env, CXX: join(cwd, 'no-compiler') };
    const { status, stdout } = smilecheck(args, { cwd, env });
    expect(status).toBe(0);
    expect(stdout).toContain('command-as-alos');
    expect(stdout).toContain(
      'QuantLib was not timed: it needs a C++ compiler and libquantlib0-dev',
    );
  });

  it.each([
    ['returns NaN', 'export default () => NaN;', /gave no vol for .*"strike"/, '100'],
    [
      'never answers',
      'export default () => { for (;;); };',
      /no answer within 2 s \(--time-limit/,
      '2',
    ],
  ])('refuses a subject that %s, and records nothing', (_, text, message, seconds) => {
    const cwd = folderWith({ 'bad.mjs': text });
    const args = ['bench', '--as', 'alos', '--subject', 'bad.mjs', '--time-limit', seconds];
    expect(smilecheck(args, { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(join(cwd, 'smilecheck-report/bench-history.json'))).toBe(false);
  });

  it.each([
    [['hagen'], /method = "hagen": must be one of .*implied-vol/],
    [['--peer', 'quantlib', '--targets', 'hagen'], /--targets = "hagen": must be one of/],
    [['--history', 'cut.json'], /history file = "cut.json": is truncated/],
  ])('refuses %j in one line', (args, message) => {
    const cwd = folderWith({ 'cut.json': '{"formatVersion":1,"ru' });
    const { status, stderr } = smilecheck(['bench', ...args], { cwd });
    expect(status).toBe(2);
    expect(stderr.trim().split('\n')).toEqual([expect.stringMatching(message)]);
  });
});
