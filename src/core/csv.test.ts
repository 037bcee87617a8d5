import { expect, it } from 'vitest';
import { csvLine } from './csv.js';

it.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', ' =A1', '-cmd|x'])('disarms the formula %s', (text) => {
  expect(csvLine([text])).toBe(`'${text}\n`);
});

it('keeps negative numbers as numbers, whether typed or echoed', () => {
  expect(csvLine([-0.7, '-0.7', '-1e-5', '+2', '-5%'])).toBe('-0.7,-0.7,-1e-5,+2,-5%\n');
});

it('quotes delimiters, quotes and line ends, and leaves missing numbers empty', () => {
  expect(csvLine(['a,b', 'a"b', 'a\nb', NaN, null, 0.1 + 0.2])).toBe(
    '"a,b","a""b","a\nb",,,0.30000000000000004\n',
  );
});
