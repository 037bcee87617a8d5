/** A config that names files, commands and pricers. */
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { judgeClaim } from '../src/properties/judge.js';
import { builtInCatalog } from '../src/suites/catalog.js';
import { methodOf } from '../src/suites/check/select-claims.js';
import { extendCatalog } from '../src/suites/config/extend-catalog.js';
import { withLateClaims } from '../src/suites/check/offered-claims.js';
import { projectRoot, scratchFolder, smilecheck } from './support/cli.js';

const cwd = scratchFolder();
mkdirSync(join(cwd, 'desk'));
for (const name of ['python/heston.py', 'hagan.py']) {
  copyFileSync(join(projectRoot, 'examples', name), join(cwd, 'desk', name.replace('python/', '')));
}
writeFileSync(
  join(cwd, 'desk/config.mjs'),
  `console.log('loading');
   const pricer = (id, name) => ({ id, model: 'heston', file: 'heston.py:' + name, returns: 'call', args: { sigma: 'xi' } });
   export default {
     formatVersion: 1,
     approximations: [
       { id: 'piped', model: 'sabr', command: 'python3 desk/hagan.py' },
       { id: 'chatty', model: 'sabr', vol: ({ alpha }) => { console.log('pricing'); return alpha; } },
     ],
     pricers: [pricer('sound', 'heston_call'), pricer('cut', 'heston_call_cut'), pricer('lost', 'nothing')],
     claims: [
       { kind: 'same-as', method: 'piped', as: 'hagan' },
       ...['sound', 'cut', 'lost'].map((method) => ({ kind: 'same-as', method, as: 'heston' })),
     ],
   };`,
);
const run = (args, input) => smilecheck([...args, '--config', 'desk/config.mjs'], { cwd, input });
const check = (...args) =>
  run(['check', ...args, '--runs', '1', '--workers', '1', '--no-failures', '--time-limit', '100']);

it('holds files to a model and a command to a formula, in one run', () => {
  const ids = ['piped/order-at-the-money', 'sound/edge-one-day', 'cut/edge-one-day'];
  const { status, stderr } = check(
    'piped',
    'sound',
    'cut',
    ...ids.flatMap((id) => ['--claim', id]),
  );
  expect(status, stderr).toBe(1);
  const { claims } = JSON.parse(readFileSync(join(cwd, 'smilecheck-report/results.json'), 'utf8'));
  expect(claims.map(({ id, verdict }) => [id, verdict])).toEqual(
    ids.map((id, i) => [id, i < 2 ? 'holds' : 'fails']),
  );
  expect(stderr.match(/heston_call: called as/g)).toHaveLength(1);
});

it('refuses code that cannot start, naming the entry', () => {
  expect(check('lost')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/pricers\[2\]: file = .*has no function named nothing/),
  });
});

it('keeps what a config prints out of the table, and starts no other code', () => {
  const table = 'alpha,beta,nu,rho,forward,strike,expiry\n0.2,1,0,0,1,1,1\n';
  const { status, stdout, stderr } = run(['price', '--method', 'chatty', '-'], table);
  expect(status, stderr).toBe(0);
  expect(stdout).toMatch(/^alpha,.*\n0.2,1,0,0,1,1,1,[^,]+,0.2,.*\n$/);
  expect(stderr).toBe('loading\npricing\n');
});

const catalogOf = (parts) =>
  extendCatalog(builtInCatalog, { formatVersion: 1, ...parts }, 'config');

it('gives a function of prices the claims of its model, within a regime and a tolerance', () => {
  const price = ({ v0 }, { forward, strike, discount, option }) =>
    discount * (Math.max((option === 'call' ? 1 : -1) * (forward - strike), 0) + v0);
  const catalog = catalogOf({
    pricers: [{ id: 'mine', model: 'heston', price }],
    claims: [
      {
        kind: 'same-as',
        method: 'mine',
        as: 'heston',
        name: 'mild',
        regime: 'heston-mild',
        basisPoints: 5,
      },
    ],
  });
  const { claims, exams } = withLateClaims(catalog, ['mine']);
  const own = claims.filter(({ method }) => method === 'mine');
  expect(own.length).toBeGreaterThan(3);
  expect(own.every(({ id }) => id.startsWith('mine/mild/'))).toBe(true);
  expect(exams.map(({ scope }) => scope.basisPoints)).toEqual([5]);
  expect(methodOf(catalog, own[0]).kind).toBe('pricer');
});

it("gives a calibrator the claims of its model's calibrators", () => {
  const calibrate = () => ({ v0: 0.04, kappa: 1, theta: 0.04, xi: 0.3, rho: 0 });
  const catalog = catalogOf({
    calibrators: [{ id: 'stuck', model: 'heston', calibrate }],
    claims: [{ kind: 'same-as', method: 'stuck', as: 'heston-calibrator' }],
  });
  const claim = withLateClaims(catalog).claims.find(({ id }) => id === 'stuck/ordinary');
  expect(judgeClaim(claim, { seed: 1, runs: 1, method: methodOf(catalog, claim) }).verdict).toBe(
    'fails',
  );
});

it.each([
  [
    { pricers: [{ id: 'a', model: 'sabr' }] },
    /pricers\[0\]: price is missing: give one of price, file, command/,
  ],
  [
    { approximations: [{ id: 'a', model: 'sabr', vol: () => 1, file: 'a.py' }] },
    /file = "a.py": cannot be combined with vol/,
  ],
  [
    { calibrators: [{ id: 'a', model: 'sabr', command: 'a', python: 'p' }] },
    /python = "p": is for a .py file/,
  ],
  [
    { claims: [{ kind: 'same-as', method: 'hagan', as: 'heston' }] },
    /must be a pricer or formula of this config/,
  ],
  [
    { claims: [{ kind: 'same-as', method: 'obloj', as: 'hagan', basisPoints: 2 }] },
    /basisPoints = 2: goes with a model/,
  ],
])('refuses %j', (parts, message) => {
  expect(() => catalogOf(parts)).toThrow(message);
});
