import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { haganNormal } from '../src/approximations/hagan/hagan-normal.js';
import { hestonFourier } from '../src/reference/fourier/engines.js';
import { readCalibration } from '../src/suites/calibration-file.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';
import { expectWithin } from './support/close.js';

const truth = { v0: 0.04, kappa: 1.5, theta: 0.06, xi: 0.4, rho: -0.7 };
const strikes = [80, 90, 100, 110, 120];
const rows = [0.25, 0.5, 1].flatMap((expiry) => {
  const { vols } = hestonFourier.smile(truth, { forward: 100, expiry, strikes });
  return strikes.map((strike, i) => `100,${strike},${expiry},${vols[i]}`);
});
const input = ['forward,strike,expiry,vol', ...rows].join('\n');

describe('calibrate', () => {
  it('prints one fit as JSON, and writes a page and a file that reads back', () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, '<b>.csv'), input);
    const { status, stdout } = smilecheck(['calibrate', '--model', 'heston', '<b>.csv', '--json'], {
      cwd,
    });
    expect(status).toBe(0);
    const { params, rmse } = JSON.parse(stdout);
    expect(params.kappa).toBeCloseTo(truth.kappa, 5);
    expect(rmse).toBeLessThan(1e-9);
    const folder = join(cwd, 'smilecheck-calibration');
    expect(readCalibration(join(folder, 'calibration.json')).fits[0].params).toEqual(params);
    const page = readFileSync(join(folder, 'index.html'), 'utf8');
    expect(page).toContain('Methods side by side');
    expect(page).toContain('&#60;b&#62;.csv');
  });

  it('marks the parameters that are not identified, in the terminal and on the page', () => {
    const cwd = scratchFolder();
    const { stdout } = smilecheck(['calibrate', '--model', 'bates', '-'], { input, cwd });
    expect(stdout).toMatch(/^ {2}muJ +\S+ {2}not identified$/m);
    expect(stdout).toMatch(/^ {2}v0 +\S+ {2}±/m);
    const page = readFileSync(join(cwd, 'smilecheck-calibration/index.html'), 'utf8');
    expect(page).toContain('>not identified<');
  });

  it('opens a file of format 1', () => {
    const { model, fits } = readCalibration(
      join(projectRoot, 'test/fixtures/version-1/calibration.json'),
    );
    expect([model, fits.length, fits[0].maxExpiry]).toEqual(['heston', 1, 1]);
  });

  it('reads vols in percent, and says so', () => {
    const vols = [12.45, 11.98, 11.47, 10.98, 10.52, 10.22, 9.81, 9.53, 9.39];
    const lines = vols.map((vol, i) => `254.12,${245 + 2.5 * i},${34 / 365},${vol}`);
    const { stdout, stderr } = smilecheck(
      ['calibrate', '--model', 'sabr', '--fix', 'beta=1', '--json', '-'],
      {
        input: ['forward,strike,expiry,vol', ...lines].join('\n'),
      },
    );
    expect(stderr).toMatch(/percent/);
    expect(JSON.parse(stdout).params.alpha).toBeCloseTo(0.106, 2);
  });

  it('fits negative forwards with no shift, and says which model that takes', () => {
    const params = { alpha: 0.004, nu: 0.5, rho: 0.2 };
    const rates = { forward: -0.007, expiry: 1, strikes: [-0.012, -0.007, -0.002, 0.003, 0.008] };
    const { vols } = haganNormal.smile(params, rates);
    const lines = rates.strikes.map((strike, i) => `-0.007,${strike},1,${vols[i]}`);
    const run = (flags, cwd) =>
      smilecheck(['calibrate', '--json', '-', ...flags.split(' ')], {
        input: ['forward,strike,expiry,vol', ...lines].join('\n'),
        cwd,
      });
    const cwd = scratchFolder();
    const asSabr = run('--model sabr --vol-type normal --fix beta=0', cwd);
    expect(asSabr.stderr).toContain('the model fitted is normal-sabr');
    const stored = readCalibration(join(cwd, 'smilecheck-calibration/calibration.json'));
    expect(stored.model).toBe('normal-sabr');
    expectWithin(stored.fits[0].params, params, 1e-6);
    expectWithin(JSON.parse(run('--model normal-sabr').stdout).params, params, 1e-6);
    const refused = run('--model sabr --vol-type normal --fix beta=0.5');
    expect([refused.status, refused.stderr]).toEqual([
      2,
      expect.stringMatching(/--shift.*normal-sabr/),
    ]);
  });

  it('warns of a poor fit in the terminal, on the page and in the file', () => {
    const cwd = scratchFolder();
    const short = [97, 99, 100, 101, 103].map(
      (K) => `100,${K},0.004,${0.3 + 0.05 * (K - 100) ** 2}`,
    );
    const { status, stdout } = smilecheck(['calibrate', '--model', 'heston', '-'], {
      input: [input, ...short].join('\n'),
      cwd,
    });
    expect(status).toBe(0);
    const read = (name) => readFileSync(join(cwd, 'smilecheck-calibration', name), 'utf8');
    const { flags } = JSON.parse(read('calibration.json')).poorFit;
    expect(flags[0]).toBe('--min-days');
    for (const text of [stdout, read('index.html')]) {
      expect(text).toMatch(new RegExp(`not rely on these parameters.*${flags.join(' ')}`));
    }
  });

  it('exits 1 with the reason when a calibrator finds nothing', () => {
    const oneExpiry = input.split('\n').slice(0, 6).join('\n');
    const args = ['calibrate', '--model', 'heston', '--method', 'alos-calibrator', '-'];
    const { status, stdout } = smilecheck(args, { input: oneExpiry });
    expect(status).toBe(1);
    expect(stdout).toContain('alos-calibrator finds no parameters: it needs quotes');
  });

  it.each([
    [['--fix', 'kappa'], '--fix = "kappa": must be written name=value'],
    [['--bound', 'xi=1'], '--bound xi = "1": must be written min:max'],
    [['--formula', 'hagan'], '--formula = "hagan": must be one of heston-fourier'],
    [['--method', 'forde-calibrator', '--fix', 'xi=1'], 'forde-calibrator can hold v0, kappa'],
  ])('refuses %j in one line', (flags, message) => {
    const { status, stderr } = smilecheck(['calibrate', '--model', 'heston', '-', ...flags], {
      input,
    });
    expect(status).toBe(2);
    expect(stderr).toContain(message);
    expect(stderr.trim().split('\n')).toHaveLength(1);
  });
});
