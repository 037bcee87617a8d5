import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { scratchFolder, smilecheck } from './support/cli.js';

it('reports no error for an exact formula that is its own reference', () => {
  const cwd = scratchFolder();
  const args = 'study --regime normal-rates --regime merton-fx --draws 1 --workers 1';
  const { status, stdout } = smilecheck(args.split(' '), { cwd });
  const read = (name) => readFileSync(join(cwd, 'smilecheck-report', name), 'utf8');
  expect(status).toBe(0);
  for (const text of [stdout, read('summary.md'), read('index.html')])
    expect(text).toContain('normal-exact is the reference itself, so nothing was compared');
  expect(stdout).not.toMatch(/^ +normal-exact/m);
  expect(read('index.html')).toContain('1 regime studied');
  for (const text of ['junit.xml', 'study-summary.csv', 'study-cells.csv'].map(read)) {
    expect(text).toContain('merton-series');
    expect(text).not.toContain('normal-exact');
  }
});
