/** Conformance and identify through the command line. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { scratchFolder, smilecheck } from './support/cli.js';
import { editedHagan, HAGAN_ARGUMENTS } from './support/formula-code.js';

const sourceOf = (...edits) => `(${HAGAN_ARGUMENTS}) => {${editedHagan(...edits)}}`;
const slip = sourceOf(['(4 * A)', '(4 * F ** b)']);
const rounded = sourceOf(['return vol', 'return Number(vol.toFixed(6))']);

function folderWith(files) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  return (...args) => ({
    ...smilecheck(args, { cwd }),
    read: (name) => readFileSync(join(cwd, name), 'utf8'),
  });
}

const check = ['check', '--as', 'hagan', '--subject', 'mine.mjs', '--workers', '1'];

describe('check --as FORMULA', () => {
  it('fails a slip with its diagnosis in every report, unless it is a variant', () => {
    const run = folderWith({ 'mine.mjs': `export default ${slip}` });
    const { status, stdout, read } = run(...check, '--claim', 'hagan/conformance');
    expect(status).toBe(1);
    const files = ['index.html', 'summary.md', 'junit.xml'].map((name) =>
      read(`smilecheck-report/${name}`),
    );
    for (const text of [stdout, ...files]) expect(text).toContain('the rho beta nu term');
    const variant = run(...check, '--variant', '--claim', 'hagan/conformance');
    expect([variant.status, variant.stderr]).toEqual([
      2,
      expect.stringContaining('hagan/conformance'),
    ]);
  });

  it('passes rounded code, also against its own baseline', () => {
    const run = folderWith({ 'mine.mjs': `export default ${rounded}` });
    const chosen = [
      ...check,
      '--claim',
      'hagan/conformance',
      '--claim',
      'hagan/order-at-the-money',
      '--runs',
      '2',
    ];
    const first = run(...chosen, '--out', 'first');
    expect(first.stdout).toMatch(
      /Your code is hagan.*\n(.*\n)*note +hagan\/order-at-the-money: Its precision/,
    );
    expect([first.status, run(...chosen, '--baseline', 'first/results.json').status]).toEqual([
      0, 0,
    ]);
  });
});

it("has conformance under a config's implements, and not under its same-as", () => {
  const config = `export default {
    formatVersion: 1,
    approximations: ['strict', 'loose'].map((id) => ({ id, model: 'sabr', vol: ${slip} })),
    claims: [{ kind: 'implements', method: 'strict', as: 'hagan' }, { kind: 'same-as', method: 'loose', as: 'hagan' }],
  };`;
  const run = folderWith({ 'smilecheck.config.mjs': config });
  const { stdout } = run('list', 'claims');
  expect(
    ['strict/conformance', 'loose/conformance', 'strict/skew-sign'].map((id) =>
      stdout.includes(id),
    ),
  ).toEqual([true, false, true]);
  expect(run('check', '--claim', 'strict/conformance', '--workers', '1').status).toBe(1);
});

describe('identify', () => {
  it('prints the matches and the nearest formula as JSON', () => {
    const run = folderWith({ 'mine.mjs': `export default ${rounded}` });
    const { status, stdout } = run(
      'identify',
      '--model',
      'sabr',
      '--subject',
      'mine.mjs',
      '--json',
    );
    const { matches, nearest } = JSON.parse(stdout);
    expect([status, matches, nearest.id]).toEqual([0, ['hagan'], 'hagan']);
    expect(nearest.basisPoints).toBeLessThan(0.02);
  });

  it('needs the code', () => {
    const { status, stderr } = smilecheck(['identify', '--model', 'sabr']);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--subject is missing')]);
  });
});
