import { closeSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { scratchFolder, smilecheck } from './support/cli.js';
import { readTruth } from './support/truth.js';

const HAGAN = 'alpha,beta,nu,rho,forward,strike,expiry\n0.2,1,0.5,-0.3,100,90,1\n';

it('prices one point from standard input', () => {
  const { status, stdout, stderr } = smilecheck(['price', '--method', 'hagan', '-'], {
    input: HAGAN,
  });
  expect([status, stderr]).toEqual([0, '']);
  expect(parse(stdout, { columns: true })).toMatchObject([
    { rho: '-0.3', vol: expect.stringMatching(/^0\.21\d{10}/), status: 'ok' },
  ]);
});

it.each([
  [['--method', 'hagan'], HAGAN.replace('-0.3', '1.5'), /row 1 \(line 2\): rho = 1\.5/],
  [['--method', 'hagen'], HAGAN, /--method = "hagen": must be one of black, bachelier, heston/],
  [['--method', 'hagan', '--weight', '4'], HAGAN, /--weight = 4: is for choi-heston-series/],
])('exits 2 with one line and no output for %j', (flags, input, message) => {
  const { status, stdout, stderr } = smilecheck(['price', ...flags, '-'], { input });
  expect([status, stdout, stderr.trim().split('\n')]).toEqual([
    2,
    '',
    [expect.stringMatching(message)],
  ]);
});

it('refuses a file past the size limit without reading it', () => {
  const path = join(scratchFolder(), 'huge.csv');
  const descriptor = openSync(path, 'w');
  ftruncateSync(descriptor, 129 * 2 ** 20);
  closeSync(descriptor);
  expect(smilecheck(['price', '--method', 'black', path])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('size limit of 128 MiB'),
  });
});

it("prices with a formula from the user's config", () => {
  const cwd = scratchFolder();
  const config =
    "export default { formatVersion: 1, approximations: [{ id: 'flat', model: 'sabr', vol: (params) => params.alpha }] };";
  writeFileSync(join(cwd, 'smilecheck.config.mjs'), config);
  const { stdout, stderr } = smilecheck(['price', '--method', 'flat', '-'], { input: HAGAN, cwd });
  expect([stderr, parse(stdout, { columns: true })[0]?.vol]).toEqual(['', '0.2']);
});

const priced = (flags, input) => {
  const { stdout, stderr } = smilecheck(['price', ...flags.split(' '), '-'], { input });
  return { rows: parse(stdout, { columns: true, cast: true }), stderr };
};

it("writes a normal model's own vol by default, and warns of a flag with no effect", () => {
  const input = 'alpha,nu,rho,forward,strike,expiry\n0.01,0.5,-0.6,-0.01,-0.01,30\n';
  const { rows, stderr } = priced('--method normal-sabr-integral --seed 3', input);
  expect(rows[0]).toMatchObject({ vol: expect.closeTo(0.012917, 6), status: 'ok' });
  expect(stderr).toMatch(/--seed has no effect/);
});

it("adds Greeks and their bars, in place of the input's own columns", () => {
  const truth = readTruth('greeks-heston').slice(0, 4);
  const input = [Object.keys(truth[0]), ...truth.map(Object.values)].join('\n');
  const { rows } = priced('--method heston-fourier --greeks', input);
  expect(rows).toHaveLength(4);
  rows.forEach((row, i) => {
    for (const name of 'price delta gamma dExpiry dRate dV0 dKappa dTheta dXi dRho'.split(' ')) {
      expect(Math.abs(row[name] - truth[i][name]), name).toBeLessThan(row[`${name}Error`]);
      expect(row[`${name}Error`]).toBeLessThan(1e-7 * Math.abs(row[name]));
    }
  });
});

it("gives Black's Greeks from a vol or from a price", () => {
  const input =
    'spot,strike,expiry,rate,option,vol,price\n100,100,1,0.05,call,0.2,\n100,100,1,0.05,put,,5.573526\n';
  const [call, put] = priced('--method black --greeks', input).rows;
  const shared = { gamma: expect.closeTo(0.018762, 6), dVol: expect.closeTo(37.524, 3) };
  expect(call).toMatchObject({ ...shared, delta: expect.closeTo(0.63683, 5) });
  expect(put).toMatchObject({ ...shared, dRate: expect.closeTo(-41.8905, 4) });
});
