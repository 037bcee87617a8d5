import { execFile } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';
import { projectRoot, scratchFolder } from '../../../test/support/cli.js';
import { appendToHistory, historySeries, readHistory } from './history.js';

const fixture = join(projectRoot, 'test/fixtures/version-1/bench-history.json');
const timing = (median) => ({ median, low: 0.95 * median, high: 1.05 * median, samples: 12 });

function run(commit, time, { kernel = 1000, key = 'a' } = {}) {
  return {
    commit,
    date: '2026-01-05T10:00:00.000Z',
    machine: { key, description: key },
    calibration: timing(kernel),
    benchmarks: [{ id: 'hagan', timing: timing(time), work: null }],
  };
}

describe('the history file', () => {
  it('reads version 1, and appends after its runs', () => {
    const path = join(scratchFolder(), 'history.json');
    copyFileSync(fixture, path);
    const before = readHistory(fixture);
    expect(before[0].benchmarks.map(({ id }) => id)).toContain('hagan');
    appendToHistory(path, run('new', 40));
    expect(readHistory(path)).toEqual([...before, run('new', 40)]);
  });

  it('loses no run when two processes append at once', async () => {
    const path = join(scratchFolder(), 'history.json');
    const built = pathToFileURL(join(projectRoot, 'dist/suites/bench/history.js'));
    // Each waits for the other's first run, so that the rest overlap however busy the machine is.
    const script = `import { appendToHistory, readHistory } from '${built}';
      const [path, run] = [process.argv[1], JSON.parse(process.argv[2])];
      appendToHistory(path, run);
      while (readHistory(path).length < 2) await new Promise((resume) => setTimeout(resume, 2));
      for (let i = 1; i < 30; i++) appendToHistory(path, run);`;
    const append = (commit) =>
      promisify(execFile)(
        process.execPath,
        ['--input-type=module', '-e', script, path, JSON.stringify(run(commit, 40))],
        { timeout: 120_000 },
      );
    await Promise.all(['a', 'b'].map(append));
    expect(readHistory(path)).toHaveLength(60);
  });

  it.each([
    ['a truncated file', readFileSync(fixture, 'utf8').slice(0, 200), /is truncated/],
    ['a newer format', '{"formatVersion":2}', /newer than this smilecheck reads/],
    ['a bad field', '{"formatVersion":1,"runs":[{"commit":7}]}', /runs\[0\]\.commit = 7/],
  ])('refuses %s and leaves it as it is', (_, text, message) => {
    const path = join(scratchFolder(), 'history.json');
    writeFileSync(path, text);
    expect(() => appendToHistory(path, run('new', 40))).toThrow(message);
    expect(readFileSync(path, 'utf8')).toBe(text);
  });
});

describe('a history series', () => {
  it('marks where a step begins', () => {
    const [{ points }] = historySeries([50, 52, 110, 108, 40].map((time) => run('c', time)));
    expect(points.map(({ step }) => step)).toEqual([null, null, 'slower', null, 'faster']);
  });

  it('holds this machine only, at its latest speed', () => {
    const runs = [
      run('busy', 100, { kernel: 2000 }),
      run('other', 7, { key: 'b' }),
      run('now', 50),
    ];
    expect(historySeries(runs)[0].points).toMatchObject([
      { commit: 'busy', timing: { median: 50 } },
      { commit: 'now', timing: { median: 50 }, step: null },
    ]);
  });
});
