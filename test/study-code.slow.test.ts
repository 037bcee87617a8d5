/** Studies of users' code of every kind, and in normal vols. */
import { execSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { builtInCatalog } from '../src/suites/catalog.js';
import { readResults } from '../src/suites/results/results.js';
import { regimesFromFlags } from '../src/suites/study/plan/user-regimes.js';
import { runStudy } from '../src/suites/study/study.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

const rangeFlags = (text) => text.split(' ').flatMap((range) => ['--range', range]);

/** Here SABR is Black's model with a vol of alpha. */
const FLAT = ['--model', 'sabr', ...rangeFlags('alpha=0.2 beta=1 nu=0 rho=0')];

function study(args, files = {}) {
  const cwd = scratchFolder();
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const ran = smilecheck(['study', ...args, '--workers', '1', '--out', '.'], { cwd });
  expect(ran.status, ran.stderr).toBe(0);
  const [regime] = readResults(cwd).study.regimes;
  const own = regime.methods.find(({ yours }) => yours);
  return { ...ran, regime, own, read: (name) => readFileSync(join(cwd, name), 'utf8') };
}

const volOf = (command) => Number(parse(execSync(command), { columns: true })[0].vol);

describe('a study in normal vol', () => {
  it('measures a model with negative forwards in bp of normal vol, with limits to suit', () => {
    const { regime, own, stdout, read } = study(
      [
        '--as',
        'normal-sabr',
        '--subject',
        'high.mjs',
        '--regime',
        'normal-sabr-negative-rates',
        '--range',
        'nu=0',
        '--draws',
        '2',
      ],
      { 'high.mjs': 'export default ({ alpha }) => alpha + 0.5e-4;' },
    );
    expect(regime.draws.every(({ forward }) => forward < 0)).toBe(true);
    expect([own.median.bp, own.worst.bp]).toEqual([0.5, 0.5]);
    expect(own.trust.map(({ limitBp, status }) => [limitBp, status])).toEqual([
      [0.1, 'none'],
      [1, 'confirmed'],
      [10, 'confirmed'],
    ]);
    expect([own.butterfly.points, own.calendar.points]).toEqual([0, 0]);
    expect(stdout).toMatch(/bp of normal vol .* within 1 bp\n +your code +0\.5 /);
    expect(read('index.html')).toContain('95th-percentile error in basis points of normal vol');
    expect(parse(read('study-summary.csv'), { columns: true })[0].errorsIn).toBe('normal vol');
  });

  it('takes a shift by --range, and gives commands that price the worst point', () => {
    const ranges = rangeFlags('forward=-0.005 shift=0.02:0.03 expiry=2');
    const { regime } = study(['hagan', '--regime', 'sabr-rates', ...ranges, '--draws', '2']);
    const { vol, referenceVol, command, referenceCommand } = regime.methods[0].worstPoint;
    expect([regime.volType, regime.reference.missing]).toEqual(['normal', 0]);
    expect(vol).toBeLessThan(0.02);
    expect(volOf(command)).toBe(vol);
    expect(Math.abs(volOf(referenceCommand) - referenceVol)).toBeLessThan(
      2 * regime.reference.tolerance,
    );
  });

  it('follows code that answers normal vols for a model quoted in Black vols', () => {
    const ranges = rangeFlags('forward=0.5 alpha=0.01 beta=0 nu=0 rho=0 expiry=1');
    const { regime, own } = study(
      [
        '--as',
        'hagan',
        '--subject',
        'normal.mjs',
        '--returns',
        'normal-vol',
        '--model',
        'sabr',
        ...ranges,
      ],
      {
        'normal.mjs':
          'export default ({ alpha, beta }, { forward }) => alpha * forward ** beta + 2e-4;',
      },
    );
    expect(regime.volType).toBe('normal');
    expect(own.worst.bp).toBeCloseTo(2, 1);
  });

  const python = ['python3', '/usr/bin/python3'].find(
    (path) => spawnSync(path, ['-c', 'import QuantLib']).status === 0,
  );

  it.skipIf(!python)(
    "finds QuantLib's normal SABR vol as far from exact as Hagan's formula",
    () => {
      const command = `${python} ${join(projectRoot, 'examples/quantlib/normal_sabr.py')}`;
      const { regime, own } = study([
        'hagan-normal',
        '--as',
        'normal-sabr',
        '--command',
        command,
        '--regime',
        'normal-sabr-negative-rates',
        '--draws',
        '2',
      ]);
      const hagan = regime.methods.find(({ yours }) => !yours);
      expect(own.noValue.points).toBe(0);
      expect(own.worst.bp / hagan.worst.bp).toBeCloseTo(1, 1);
    },
  );
});

describe("a study of a user's code", () => {
  it('shows its gaps in the terminal', () => {
    const { stdout } = study(['--as', 'hagan', '--subject', 'gappy.mjs', ...FLAT], {
      'gappy.mjs': `export default ({ alpha }, { forward, strike, expiry }) =>
        Math.log(strike / forward) > 0.75 * alpha * Math.sqrt(expiry) ? NaN : alpha;`,
    });
    expect(stdout).toMatch(/your code .* 33% /);
    expect(stdout).toContain('your code has no value at 33% of the points (18 of 54)');
    expect(stdout).toContain('all within 7 days to 2 years, 1 to 2 deviations');
    expect(stdout).toMatch(/at 18 of them, .*NaN/);
  });

  it('measures delta and vega of a formula that is exact in vol', () => {
    const { own, regime, stdout } = study(
      ['--as', 'hagan', '--subject', 'unhedged.mjs', ...FLAT, '--range', 'expiry=1'],
      {
        'unhedged.mjs':
          'export default ({ alpha }, { forward }) => alpha * forward ** 0.1 * (alpha / 0.2) ** 0.05;',
      },
    );
    expect(own.worst.resolved).toBe(false);
    // Its vol moves by 0.02 a unit of the forward, and the vega at the money is n(0.1).
    expect(own.hedges.delta.worst.bp).toBeCloseTo(1e4 * 0.02 * 0.39695, 0);
    expect(own.hedges.vega.worst.bp / 100).toBeCloseTo(5, 1);
    expect(regime.methods.find(({ yours }) => !yours).hedges.delta.worst.resolved).toBe(false);
    expect(stdout).toContain('Vega moves alpha with all else held');
  });

  const BLACK_CALL = `from math import erf, log, sqrt
from random import gauss

def call(F, K, T, alpha, beta, nu, rho, wobble, digits):
    if abs(365 * T - round(365 * T)) > 1e-9:
        raise ValueError("not a whole day")
    s = alpha * F ** (beta - 1) * sqrt(T) * (1 + gauss(0, wobble))
    n = lambda x: (1 + erf(x / sqrt(2))) / 2
    return round(F * n(log(F / K) / s + s / 2) - K * n(log(F / K) / s - s / 2), digits)
`;
  const pricer = (wobble, digits = 20) =>
    study(
      [
        '--as',
        'sabr',
        '--subject',
        'black.py:call',
        '--returns',
        'call',
        '--arg',
        `wobble=${wobble}`,
        '--arg',
        `digits=${digits}`,
        ...FLAT,
      ],
      { 'black.py': BLACK_CALL },
    );

  it('takes a Python pricer of calls, and asks it for whole days only', () => {
    const { own, regime } = pricer(0);
    expect(regime.methods).toHaveLength(1);
    expect([own.noValue, own.butterfly, own.calendar].map(({ points }) => points)).toEqual([
      0, 0, 0,
    ]);
    expect(own.worst.bp).toBeLessThan(1e-6);
    expect([own.trust[0].status, own.trust[0].cells]).toEqual(['confirmed', 54]);
  });

  it('takes rounded prices neither for arbitrage nor for wrong Greeks', () => {
    const { butterfly, calendar, hedges } = pricer(0, 4).own;
    expect([butterfly.points, calendar.points]).toEqual([0, 0]);
    expect([hedges.delta.median.resolved, hedges.vega.median.resolved]).toEqual([false, false]);
  });

  it("does not take a simulation's noise for arbitrage", () => {
    const { own, stdout } = pricer(0.01);
    expect(own.median.bp).toBeGreaterThan(1);
    expect([own.butterfly.points, own.hedges]).toEqual([0, undefined]);
    expect(stdout).toContain('its errors include its noise');
  });

  it('starts afresh once a file that the code imports has changed, even where no sample shows it', async () => {
    const folder = scratchFolder();
    const write = (name, text) => writeFileSync(join(folder, name), text);
    const range = ['alpha=0.1:0.3', 'beta=1', 'nu=0', 'rho=0', 'expiry=1'];
    const notesOfRun = async () => {
      const notes = [];
      await runStudy(builtInCatalog, {
        ...{ seed: 1, workers: 1, draws: 1, onNote: (line) => notes.push(line) },
        regimes: regimesFromFlags(builtInCatalog, { model: 'sabr', range }),
        subject: { as: 'hagan', kind: 'module', source: join(folder, 'mine.mjs') },
        checkpointPath: join(folder, 'checkpoint.jsonl'),
      });
      return notes.join();
    };
    write(
      'mine.mjs',
      "import { cap } from './cap.mjs'; export default ({ alpha }) => Math.min(alpha, cap);",
    );
    write('cap.mjs', 'export const cap = 5;');
    expect(await notesOfRun()).toBe('');
    expect(await notesOfRun()).toMatch(/^Resuming: 3 of 3/);
    write('cap.mjs', 'export const cap = 4;');
    expect(await notesOfRun()).toMatch(/^Starting afresh/);
  });

  it.each([
    [['--as', 'black', '--command', 'true'], '"check" judges a solver'],
    [['--model', 'normal-sabr', '--vol-type', 'black'], 'allows negative forwards'],
  ])('refuses %j', (flags, message) => {
    expect(smilecheck(['study', ...flags])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
