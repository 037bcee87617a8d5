import { expect, it } from 'vitest';
import { workflowText } from './workflow.js';

const textFor = (more) => workflowText({ folder: '.', install: { npm: '.' }, check: [], ...more });

it.each([
  [{ language: 'r' }, '--no-install-recommends r-base-core\n'],
  [{ language: 'octave' }, '--no-install-recommends octave\n'],
  [
    { language: 'cpp', compilerFlags: '-I"my lib"' },
    'directory: "."\n        env:\n          CXXFLAGS: "-I\\"my lib\\""\n',
  ],
])('gives %j what it needs in CI', (more, text) => {
  expect(textFor(more)).toContain(text);
  expect(textFor({})).not.toContain(text);
});
