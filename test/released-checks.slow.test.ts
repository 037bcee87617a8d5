/** Gates, commands and files of version 0.2.0 still work from the command line. It made the fixtures. */
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectRoot } from './support/cli.js';
import { codeFlags, deskFolder } from './support/desk.js';

const { cwd, read, run, check, paste } = deskFolder();
cpSync(join(projectRoot, 'test/fixtures/release-0.2'), cwd, { recursive: true });

describe('a released baseline', () => {
  it.each([
    ['heston', codeFlags('heston')],
    ['black', codeFlags('blackVol')],
    ['sabr-calibrator', codeFlags('sabrFit')],
    ['hagan', codeFlags('hagan')],
    ...['heston', 'black', 'hagan'].map((as) => [
      `${as}-table`,
      ['--as', as, '--table', `${as}.csv`],
    ]),
  ])('of %s passes the unchanged code', (name, flags) => {
    const gate = ['--no-failures', '--workers', '1', '--baseline', `baselines/${name}.json`];
    const { status, output, results } = run('check', ...flags, ...gate);
    expect(status, output).toBe(0);
    expect(results().assessments.map(({ grade }) => grade)).toEqual(['right']);
  });

  // Version 0.2.0 passed both of these, with the verdicts of the right pricer.
  const BASELINE = ['--baseline', 'baselines/heston.json'];

  it('makes a note of a new claim that fails only at edges, until it is saved again', () => {
    const { status, stdout, out, file } = check(
      'wrongAtTinyXiWithRates',
      ...BASELINE,
      '--save-baseline',
      'new.json',
    );
    expect(status, stdout).toBe(0);
    expect(stdout).toMatch(
      /Wrong only at edges[^]*note +It is new since the baseline's version 0.2.0/,
    );
    expect(file('junit.xml')).toContain('failures="0" errors="0"');
    expect(run('compare', 'baselines/heston.json', out).status).toBe(0);
    expect(check('wrongAtTinyXiWithRates', '--baseline', 'new.json').status).toBe(1);
  });

  it('fails a new claim that is wrong in markets', () => {
    const { status, results } = check('wrongForLongCarry', ...BASELINE);
    expect(status).toBe(1);
    expect(results().comparison.changes).toContainEqual(
      expect.objectContaining({ id: 'heston/pairs', regression: true }),
    );
  });
});

const RIGHT_TWINS = {
  pricer: ['threeFaults', 'heston'],
  solver: ['blackVolCapped', 'blackVol'],
  calibrator: ['sabrFitCapped', 'sabrFit'],
  table: ['heston-wrong.csv', 'heston.csv'],
};

it.each(Object.entries(RIGHT_TWINS))(
  "a %s's released replay fails until the code is mended",
  (role, [wrong, right]) => {
    const { replay } = JSON.parse(read(`results/${role}.json`)).claims.find(
      ({ verdict }) => verdict === 'fails',
    );
    const [before, after] = [replay, replay.replace(wrong, right)].map(paste);
    expect([before.status, after.status], before.stderr + after.stdout).toEqual([1, 0]);
  },
);

it.each(['pricer', 'solver', 'calibrator'])("a %s's released failures are judged first", (role) => {
  const flags = codeFlags(RIGHT_TWINS[role][1]);
  const saved = JSON.parse(read('smilecheck-failures.json')).failures.filter(({ claim }) =>
    claim.startsWith(`${flags[1]}/`),
  );
  const chosen = saved.flatMap(({ claim }) => ['--claim', claim]);
  const { status, output, results } = run(
    'check',
    ...flags,
    ...chosen,
    '--runs',
    '1',
    '--workers',
    '1',
  );
  expect(status, output).toBe(0);
  expect(results().claims.reduce((sum, { replayed = 0 }) => sum + replayed, 0)).toBe(saved.length);
});

it('rebuilds the reports of a released verdict', () => {
  const { status, file } = run('report', 'results/pricer.json');
  expect(status).toBe(0);
  expect(file('index.html')).toContain('desk.mjs:threeFaults fails as a pricer of Heston options');
});
