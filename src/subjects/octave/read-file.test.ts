import { expect, it } from 'vitest';
import { parseOctave } from './read-file.js';

const headersIn = (text) =>
  parseOctave(text).functions.map(
    ({ outputs, name, parameters }) => `${outputs}=${name}(${parameters})`,
  );

it.each([
  ['no ends', 'function a = f(x)\nif x, a = x(end); end\nfunction [b c] = g(y, ...\n z)\nb = 1;'],
  ['ends', 'function a = f(x)\nif x, a = x{end}; end\nend\nfunction [b, c] = g(y, z), b = 1; end'],
  [
    "Octave's ends",
    'function a = f (x)\nwhile x, endwhile\nendfunction\nfunction [b,c]=g(y,z=2)\nendfunction',
  ],
  [
    'a nested function',
    'function a = f(x)\nfunction h(), end\nend\nfunction [b, c] = g(y, z)\nend',
  ],
  [
    'words in strings',
    `function a = f(x)\na = [x' 'end %' "if"]; s.end = x.';\nend\nfunction [b, c] = g(y, z)\nend`,
  ],
  [
    'nested block comments',
    '%{\n%{\n%}\nfunction no()\n%}\nfunction a = f(x) % end\nfunction [b, c] = g(y, z)',
  ],
  [
    'a block of arguments',
    'function a = f(x)\narguments\nx double\nend\nend\nfunction [b, c] = g(y, z)\narguments = 1;\nend',
  ],
  ['carriage returns', 'function a = f(x)\r\na = 1;\r\nfunction [b, c] = g(y, ... why\r\n z)\r\n'],
])('finds the functions of a file with %s', (_, text) => {
  expect(headersIn(text)).toEqual(['a=f(x)', 'b,c=g(y,z)']);
  expect(parseOctave(text).isScript).toBe(false);
});

it("keeps a script's statements, and each block as one", () => {
  const { statements, isScript } = parseOctave(
    'r = 0.1; for i = 1:2\nq = i;\nend\nw = [1, 2; 3, 4]',
  );
  expect([statements, isScript]).toEqual([
    ['r = 0.1', 'for i = 1:2\nq = i;\nend', 'w = [1, 2; 3, 4]'],
    true,
  ]);
});
