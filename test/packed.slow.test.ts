import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot } from './support/cli.js';
import { userProject } from './support/user-project.js';

it('packs every file that its pages link to, and no test', () => {
  const { root, must } = userProject();
  must('npm pack --silent "$SMILECHECK"; tar xzf *.tgz');
  const top = join(root, 'package');
  const files = readdirSync(top, { recursive: true });
  const links = files
    .filter((file) => file.endsWith('.md'))
    .flatMap((page) =>
      Array.from(
        readFileSync(join(top, page), 'utf8').matchAll(/\]\((?!https?:)([^)#]+)/g),
        ([, link]) => join(dirname(page), link),
      ),
    );
  expect(links).toContain('docs/getting-started.md');
  expect(links.filter((link) => !existsSync(join(top, link)))).toEqual([]);
  const hosts = readdirSync(join(projectRoot, 'assets'), { recursive: true })
    .filter((file) => /^(cpp|r|octave)\b/.test(file))
    .map((file) => join('assets', file));
  expect(files).toEqual(expect.arrayContaining(['assets/octave/private/json_result.m', ...hosts]));
  expect(files.filter((file) => file.endsWith('.test.ts'))).toEqual([]);
});
