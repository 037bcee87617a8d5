import { expect, it } from 'vitest';
import { valueInR } from './syntax.js';

it.each([
  [100, '100'],
  [0.1, '0x1.999999999999ap-4'],
  [-1.5, '(-0x1.8000000000000p0)'],
  [-Infinity, '(-Inf)'],
  [{ 'a b': [1, 2], type: 'call' }, 'base::list(`a b` = base::c(1, 2), type = "call")'],
])('writes %j exactly', (value, text) => {
  expect(valueInR(value)).toBe(text);
});
