import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

const example = (name) => join(projectRoot, 'examples', name);
const claimsIn = (folder) => JSON.parse(readFileSync(join(folder, 'results.json'), 'utf8')).claims;
const hasCompiler = spawnSync('g++', ['--version']).status === 0;

function checkAsHagan(command, cwd, ...flags) {
  return smilecheck(['check', '--as', 'hagan', '--command', command, ...flags], { cwd });
}

describe('the Python example', () => {
  it('passes as hagan', () => {
    const { status, stdout } = checkAsHagan(`python3 ${example('hagan.py')}`);
    expect(status, stdout).toBe(0);
  });

  it.each([
    ['1/24 typed as 1/12', 'nu**2 / 24', 'nu**2 / 12'],
    ["rho's sign flipped", 'rho = params', 'rho = -params'],
  ])('fails with %s, and its replay command fails on the same case', (_, right, wrong) => {
    const cwd = scratchFolder();
    const source = readFileSync(example('hagan.py'), 'utf8');
    writeFileSync(join(cwd, "it's mine.py"), source.replace(right, wrong));
    const run = checkAsHagan(
      `python3 "it's mine.py"`,
      cwd,
      '--runs',
      '2',
      '--claim',
      'hagan/order-near-the-money',
    );
    expect(run.status).toBe(1);

    const claims = claimsIn(join(cwd, 'smilecheck-report'));
    const failed = claims.find(
      ({ verdict, expected }) => verdict === 'fails' && expected === 'holds',
    );
    expect(failed.fault).toBeUndefined();
    expect(JSON.stringify(failed.counterexample.case).length).toBeLessThan(
      JSON.stringify(failed.worst.case).length,
    );
    expect(run.stdout).toContain(failed.replay);

    expect(spawnSync(failed.replay, { cwd, shell: true }).status).toBe(1);
    const [replayed] = claimsIn(join(cwd, 'smilecheck-report/replay'));
    expect(replayed.counterexample).toEqual(failed.counterexample);
  });
});

it.skipIf(!hasCompiler)('the C++ example passes as hagan', () => {
  const cwd = scratchFolder();
  execFileSync('g++', ['-Wall', '-Werror', '-o', 'hagan', example('hagan.cpp')], { cwd });
  const { status, stdout } = checkAsHagan('./hagan', cwd, '--runs', '2');
  expect(status, stdout).toBe(0);
});
