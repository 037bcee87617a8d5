/** What the command line tells the owner of wrong code, and whether its advice works. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { beforeAll, describe, expect, it } from 'vitest';
import { codeFlags, deskFolder } from './support/desk.js';
import { editedHagan, HAGAN_ARGUMENTS } from './support/formula-code.js';

const { cwd, read, write, run, check, paste } = deskFolder();
const printed = (label, stdout) =>
  Array.from(stdout.matchAll(new RegExp(`^ *${label} +(.+)$`, 'gm')), ([, text]) => text);

function expectAdviceToWork(flags, { stdout }) {
  const replays = printed('replay', stdout);
  expect(replays.length).toBeGreaterThan(0);
  for (const replay of replays) expect(paste(replay).status, replay).toBe(1);
  const [limits] = printed('limits', stdout);
  expect(limits).toMatch(/^--range /);
  const within = paste(
    `npx --no smilecheck check ${flags.join(' ')} --no-failures --seed 2 ${limits}`,
  );
  expect(within.status, within.stdout + within.stderr).toBe(0);
}

describe('a pricer with three faults', () => {
  const git = (...args) => execFileSync('git', args, { cwd, encoding: 'utf8' }).trim();
  let ran;
  beforeAll(() => {
    git('init', '-q');
    git('add', 'desk.mjs');
    const author = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
    git(...author.flatMap((setting) => ['-c', setting]), 'commit', '-qm', 'desk');
    ran = check('threeFaults');
  });

  it('is told of each, with its number, in 40 lines', () => {
    expect(ran.status).toBe(1);
    expect(printed('cause', ran.stdout).sort()).toEqual([
      'rho is floored at -0.9',
      expect.stringMatching(/^the expiry is floored at 7 days/),
      'xi is capped at 1',
    ]);
    expect(ran.stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(40);
  });

  it('fails each printed replay, and passes within the printed limits', () =>
    expectAdviceToWork(codeFlags('threeFaults'), ran));

  it('has an assessment that names what was judged', () => {
    const [assessment, ...others] = ran.results().assessments;
    expect(others).toEqual([]);
    expect(assessment).toMatchObject({
      ...{ method: 'heston', grade: 'wrong-in-markets', resolutionBp: 1 },
      limits: { xi: { min: expect.any(Number), max: expect.closeTo(1, 1) } },
      code: {
        sha256: createHash('sha256').update(read('desk.mjs')).digest('hex'),
        commit: git('rev-parse', 'HEAD').slice(0, 12),
        versions: { node: process.versions.node },
      },
    });
    expect(assessment.faults.map(({ cause }) => cause)).toContainEqual(
      expect.objectContaining({ id: 'capped', values: { cap: expect.closeTo(1, 2) } }),
    );
    for (const name of ['index.html', 'summary.md'])
      expect(ran.file(name)).toContain(assessment.code.sha256);
  });
});

it.each(['blackVolCapped', 'sabrFitCapped'])('%s gets replays and limits that work', (name) =>
  expectAdviceToWork(codeFlags(name), check(name)),
);

it("keeps the user's own ranges among the limits", () => {
  const { stdout } = check('blackVolCapped', '--range', 'expiry=0.1:5', '--range', 'vol=0.1:2');
  expect(printed('limits', stdout)).toEqual([
    expect.stringMatching(/^--range expiry=0.1:5 --range vol=0.1:0.8\d*$/),
  ]);
});

it("leads with the diagnosis of Hagan's formula that tests for the money on one side", () => {
  write(
    'mine.mjs',
    `export default (${HAGAN_ARGUMENTS}) => {${editedHagan(['F === K', 'F - K < 1e-12'])}}`,
  );
  const { status, stdout } = run(
    'check',
    '--as',
    'hagan',
    '--subject',
    'mine.mjs',
    '--no-failures',
    '--fail-on',
    'markets',
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^FAIL Wrong in markets/);
  expect(stdout).toMatch(/^1\. Wrong for strikes above the forward.*\n +diagnosis /m);
  expect(stdout.trimEnd().split('\n').length).toBeLessThanOrEqual(40);
  for (const replay of printed('replay', stdout)) expect(paste(replay).status, replay).toBe(1);
});

it('refuses a right fit of vols in percent, with a flag that makes it pass', () => {
  const { status, stderr } = check('sabrFitOfPercents');
  expect([status, stderr]).toEqual([2, expect.stringContaining('--vols-in-percent')]);
  expect(check('sabrFitOfPercents', '--vols-in-percent').status).toBe(0);
});

it("keeps a file's name and its code's errors as text in every report", () => {
  const hostile = '<b>&"|*x*';
  write(
    `${hostile}.mjs`,
    `import { blackVol } from './desk.mjs';
     export default (params, option) => {
       if (option.expiry > 10) throw new Error('</script><b>]]> \\u001b[2J\\n# heading');
       return blackVol(params, option);
     };`,
  );
  const { stdout, file } = run(
    'check',
    '--as',
    'black',
    '--subject',
    `${hostile}.mjs`,
    '--no-failures',
  );
  for (const text of ['index.html', 'junit.xml', 'summary.md'].map(file)) {
    expect(text).toMatch(/(&lt;|&#60;)\/script(&gt;|&#62;)(&lt;|&#60;)b/);
    for (const raw of ['</script><b>', '<b>&', ']]>', '\n# heading'])
      expect(text).not.toContain(raw);
  }
  expect(file('summary.md').replace(/<pre>.*/g, '')).not.toContain('*x*');
  for (const text of [stdout, file('junit.xml'), file('summary.md')])
    expect(text).not.toContain('\u001b');
  expect(paste(printed('replay', stdout)[0]).status).toBe(1);
});

it("gives each of a config's pricers and calibrators its own verdict", () => {
  write(
    'config.mjs',
    `import { heston, wrongAtTinyXiWithRates, sabrFitCapped } from './desk.mjs';
     const held = { sound: 'heston', frail: 'heston', fit: 'sabr-calibrator' };
     export default {
       formatVersion: 1,
       pricers: [{ id: 'sound', model: 'heston', price: heston }, { id: 'frail', model: 'heston', price: wrongAtTinyXiWithRates }],
       calibrators: [{ id: 'fit', model: 'sabr', calibrate: sabrFitCapped }],
       claims: Object.entries(held).map(([method, as]) => ({ kind: 'same-as', method, as })),
     };`,
  );
  const flags = ['--config', 'config.mjs', '--no-failures', '--fail-on', 'markets'];
  const { status, stdout, output, results } = run('check', 'sound', 'frail', 'fit', ...flags);
  expect(status, output).toBe(1);
  expect(results().assessments.map(({ method, grade }) => [method, grade])).toEqual([
    ['sound', 'right'],
    ['frail', 'wrong-at-edges'],
    ['fit', 'wrong-in-markets'],
  ]);
  for (const replay of printed('replay', stdout)) expect(paste(replay).status, replay).toBe(1);
  const [limits] = printed('limits', stdout);
  expect(
    run('check', 'frail', '--config', 'config.mjs', '--no-failures', ...limits.split(' ')).status,
  ).toBe(0);
});
