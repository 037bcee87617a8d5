import { execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { readResults } from '../src/suites/results/results.js';
import { cliPath, projectRoot, scratchFolder, smilecheck } from './support/cli.js';

const cwd = scratchFolder();
const run = (...args) => smilecheck(args, { cwd });
const rowsOf = (csv) => parse(csv, { columns: true });
const stored = (out) => readResults(join(cwd, out)).study;

function study(out, ...args) {
  const { status, stdout, stderr } = run('study', ...args, '--out', out);
  expect(status, stdout + stderr).toBe(0);
  return stored(out);
}

const FX = ['--regime', 'heston-fx', '--draws', '8'];
const BLACK = [
  '--model',
  'sabr',
  ...['alpha=0.1:0.3', 'beta=1', 'nu=0', 'rho=0'].flatMap((range) => ['--range', range]),
  '--draws',
  '2',
];
let fx;
beforeAll(() => void (fx = study('fx', ...FX, '--workers', '1')));

/** Studies a module against the flat smile of beta = 1 and nu = 0. */
function studySubject(name, body, ...flags) {
  writeFileSync(
    join(cwd, `${name}.mjs`),
    `export default ({ alpha }, { strike, expiry }) => ${body};`,
  );
  const ran = run(
    'study',
    ...BLACK,
    '--as',
    'hagan',
    '--subject',
    `${name}.mjs`,
    '--out',
    name,
    ...flags,
  );
  return {
    ...ran,
    subject: stored(name).regimes[0].methods.find(({ method }) => method === 'subject'),
  };
}

describe('study', () => {
  it('has maps that agree with price at every cell', () => {
    const cells = readFileSync(join(cwd, 'fx/study-cells.csv'), 'utf8').split('\n');
    const input = cells
      .filter((line, i) => i === 0 || line.startsWith('heston-fx,forde-1,'))
      .join('\n');
    const [ours, truth] = ['forde-1', 'heston-fourier'].map((method) =>
      rowsOf(smilecheck(['price', '--method', method, '-'], { input }).stdout),
    );
    expect(ours).toHaveLength(54);
    ours.forEach(({ vol, worstBp, noiseBp }, i) => {
      // Stored errors have five digits.
      expect(Math.abs(1e4 * Math.abs(vol - truth[i].vol) - worstBp)).toBeLessThan(
        1e-4 * worstBp + 2 * noiseBp,
      );
    });
  });

  it('gives a command that prices the worst point', () => {
    const { worstPoint } = fx.regimes[0].methods[0];
    const [{ vol }] = rowsOf(execSync(worstPoint.command, { cwd }));
    expect(Number(vol)).toBe(worstPoint.vol);
  });

  it('gives the same results on one worker, on two and from three merged shards', () => {
    expect(study('two', ...FX, '--workers', '2')).toEqual(fx);
    for (const i of [1, 2, 3]) study(`shard-${i}`, ...FX, '--shard', `${i}/3`);
    expect(run('merge', 'shard-2', 'shard-3', 'shard-1', '--out', 'merged').status).toBe(0);
    expect(stored('merged')).toEqual(fx);
    study('other', ...FX, '--strikes', '5', '--shard', '3/3');
    expect(run('merge', 'shard-1', 'shard-2', 'other').stderr).toMatch(/mismatched shards/);
  });

  it('resumes after a kill, even with a torn last line, to the same results', async () => {
    const size = ['forde-0', '--regime', 'heston-fx', '--draws', '1500'];
    const checkpoint = join(cwd, 'killed/study-checkpoint.jsonl');
    const child = spawn(process.execPath, [cliPath, 'study', ...size, '--out', 'killed'], {
      cwd,
      stdio: 'ignore',
    });
    const begun = () =>
      expect(readFileSync(checkpoint, 'utf8').split('\n').length).toBeGreaterThan(5);
    await vi.waitFor(begun, { timeout: 120_000, interval: 5 });
    child.kill('SIGKILL');
    await once(child, 'exit');
    appendFileSync(checkpoint, '{"job":');
    expect(run('study', ...size, '--out', 'killed').stderr).toMatch(/Resuming: \d+ of 3000 draws/);
    expect(stored('killed')).toEqual(study('whole', ...size));
    expect(existsSync(checkpoint)).toBe(false);
  });

  it('marks an error that the reference cannot resolve, and never shows it as zero', () => {
    const cells = studySubject('exact', 'alpha').subject.map.flat();
    expect(cells.every(({ status, worstBp }) => status === 'unresolved' && worstBp > 0)).toBe(true);
  });

  it('finds a formula accurate up to the last expiry at which it keeps each limit', () => {
    // The default expiries end with 0.31, 0.79 and 2 years: errors of 6.2, 16 and 40 bp.
    const { trust, worst } = studySubject('drifting', 'alpha + 0.002 * expiry').subject;
    expect(worst.bp).toBeCloseTo(40, 1);
    expect(trust.map(({ status }) => status)).toEqual(['confirmed', 'confirmed', 'confirmed']);
    expect(trust.map(({ box }) => box.maxExpiry.toFixed(2))).toEqual(['0.05', '0.31', '2.00']);
  });

  it('finds gaps and both kinds of arbitrage, and none in a flat smile', () => {
    const counts = ({ subject }) =>
      [subject.noValue, subject.butterfly, subject.calendar].map(({ points }) => points > 0);
    expect(counts(studySubject('flat', 'alpha'))).toEqual([false, false, false]);
    expect(counts(studySubject('gappy', '(strike > 1.2 ? NaN : alpha)'))).toEqual([
      true,
      false,
      false,
    ]);
    expect(counts(studySubject('peaked', 'alpha * (strike === 1 ? 1.1 : 1)'))).toEqual([
      false,
      true,
      false,
    ]);
    expect(counts(studySubject('fading', 'alpha * expiry ** -0.6'))).toEqual([false, false, true]);
  });

  it('exits 1 against a baseline when an error grows, and when a subject gives nothing usable', () => {
    studySubject('before', 'alpha + 0.001');
    expect(studySubject('same', 'alpha + 0.001', '--baseline', 'before').status).toBe(0);
    const worse = studySubject('after', 'alpha + 0.0011', '--baseline', 'before');
    expect(worse.status).toBe(1);
    expect(worse.stdout).toMatch(/subject\/custom.*worst error grew from 10.* to 11/);
    expect(studySubject('useless', 'NaN').status).toBe(1);
  });

  it('studies the parameters of a calibration, and writes a guide that gives its command', () => {
    const file = join(projectRoot, 'test/fixtures/version-1/calibration.json');
    const [{ draws, expiries }] = study(
      'fitted',
      '--calibration',
      file,
      '--guide',
      'guide.md',
    ).regimes;
    expect(draws[0].params.kappa).toBeCloseTo(1.5, 5);
    expect([expiries[0], expiries.at(-1)]).toEqual([0.25, 1]);
    const guide = readFileSync(join(cwd, 'guide.md'), 'utf8');
    expect(guide).toContain('study --calibration');
    // The advice is the last of it: one row for the one regime.
    expect(guide).toMatch(/Advice by expiry \|\n.*\n\|.*\| Black vol \|.* bp.*\|\n$/);
  });

  it.each([
    [['--regime', 'heston-fx', '--range', 'rho=0:1.5'], 'rho = 1.5'],
    [['--regime', 'heston-fx', '--range', 'rho=low'], '--range = "rho=low"'],
    [['--model', 'heston', '--range', 'rho=0'], 'ranges.v0 is missing'],
    [['--range', 'rho=0'], '--model is missing'],
    [['hagan', '--regime', 'heston-fx'], 'none of the methods given is for heston'],
    [['--draws', '100000'], 'a study may hold'],
  ])('refuses %j in one line', (flags, message) => {
    const { status, stderr } = run('study', ...flags);
    expect([status, stderr.trim().split('\n').length]).toEqual([2, 1]);
    expect(stderr).toContain(message);
  });
});
