/** The built-in claims, through the entry point that users' suites use. */
import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { builtInCatalog } from '../dist/suites/catalog.js';
import { testClaims } from '../dist/vitest.js';
import { projectRoot } from './support/cli.js';
import { seed } from './support/seed.js';

const { claims } = builtInCatalog;
const oneOfEachKind = new Map(claims.map(({ id, kind, expected }) => [`${kind} ${expected}`, id]));

// The gate holds every claim to its expected end at seed 1. SEED=n does so here, at the next seed.
testClaims({
  seed: seed + 1,
  failures: false,
  claims: process.env.SEED ? undefined : [...oneOfEachKind.values()],
});

it('registers every claim unless it is narrowed', () => {
  const list = ['node_modules/vitest/vitest.mjs', 'list', 'test/claims.slow.test.ts', '--json'];
  const { stdout } = spawnSync(process.execPath, list, {
    cwd: projectRoot,
    env: { ...process.env, SEED: '1' },
    encoding: 'utf8',
  });
  const ids = JSON.parse(stdout).flatMap(({ name }) => /^smilecheck > (\S+)/.exec(name)?.[1] ?? []);
  expect(ids.sort()).toEqual(claims.map(({ id }) => id).sort());
});
