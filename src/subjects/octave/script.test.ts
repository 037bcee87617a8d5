import { expect, it } from 'vitest';
import { parseOctave } from './read-file.js';
import { droppedBy, numbersAfter } from './script.js';

it.each([
  ["fprintf('r = %f', r); if r == 1 || r <= 2, disp(r), end", { r: 1 }, []],
  ['r = r / 12', {}, []],
  ['r(max(1, 2)) = 3', {}, ['r']],
  ['if(r) r += 1; end', {}, ['r']],
  ['[r, q] = rates(); q = 2', { q: 2 }, ['r']],
])('knows what is left of r = 1 after %s', (text, numbers, dropped) => {
  const { statements } = parseOctave(`r = 1;\n${text}`);
  expect([numbersAfter(statements), droppedBy(statements)]).toEqual([numbers, dropped]);
});
