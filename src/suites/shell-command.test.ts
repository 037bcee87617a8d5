import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { shellCommand } from './shell-command.js';

it('gives a shell back the very words it was given', () => {
  const words = ['a b', "it's", '$HOME', '`x`', '</script><b>&"|', '', '{"rho":-0.5}', '~', '*'];
  const script = `npx() { shift 2; printf '%s\\n' "$@"; }; ${shellCommand(words)}`;
  expect(execFileSync('sh', ['-c', script], { encoding: 'utf8' })).toBe(`${words.join('\n')}\n`);
});
