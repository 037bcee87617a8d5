import { chmodSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { cacheFolder } from './tools.js';

let home;

beforeEach(() => {
  home = mkdtempSync(join(tmpdir(), 'smilecheck-'));
  for (const name of ['HOME', 'USERPROFILE', 'TMPDIR', 'XDG_CACHE_HOME']) vi.stubEnv(name, home);
});

afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(home, { recursive: true });
});

it.skipIf(!process.getuid)('runs nothing from a folder that others may write', () => {
  const usual = join(home, 'smilecheck');
  mkdirSync(usual, { mode: 0o755 });
  expect(cacheFolder()).toBe(usual);
  chmodSync(usual, 0o775);
  const spare = cacheFolder();
  expect(spare).toBe(join(home, `smilecheck-cache-${process.getuid()}`));
  chmodSync(spare, 0o757);
  expect(cacheFolder).toThrow('can be written by you alone');
});

it('keeps out of the working folder when XDG_CACHE_HOME is relative', () => {
  vi.stubEnv('XDG_CACHE_HOME', 'cache');
  expect(cacheFolder()).toBe(join(home, '.cache/smilecheck'));
});
