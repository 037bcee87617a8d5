import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readWithin } from './read-text.js';

const FILE = 'test/fixtures/version-1/results.json';
const whole = readFileSync(FILE);

it('reserves room for the file, and not for the limit', () => {
  expect(readWithin(FILE, 2 ** 29).buffer.byteLength).toBeLessThan(2 * whole.length);
});

it('reads up to the limit and no further', () => {
  expect(readWithin(FILE, whole.length).equals(whole)).toBe(true);
  expect(readWithin(FILE, whole.length - 1)).toBeUndefined();
});
