import { closeSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { scratchFolder, smilecheck } from './support/cli.js';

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
