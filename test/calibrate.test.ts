import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { hestonFourier } from '../src/reference/heston/heston-fourier.js';
import { readCalibration } from '../src/suites/calibration-file.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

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
