import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { readResults } from '../src/suites/results/results.js';
import { projectRoot } from './support/cli.js';
import { userProject } from './support/user-project.js';

it("runs the guide's commands to a red and then a green gate, and its workflow in a clone", () => {
  const guide = readFileSync(join(projectRoot, 'docs/getting-started.md'), 'utf8');
  const commands = [...guide.matchAll(/```sh\n(.*?)\n```/gs)].flatMap(([, sh]) => sh.split('\n'));
  const { must, push } = userProject();
  for (const command of commands) {
    expect(must(command, command.endsWith('exits with 1') ? 1 : 0)).not.toContain('warning: ');
  }

  const { status, output, clone, summary } = push();
  expect(status, output).toBe(0);
  expect(summary).toMatch(/^# smilecheck: passed/);
  const results = readResults(join(clone, 'smilecheck-report'));
  expect(results.comparison).toMatchObject({ passed: true, changes: [], notes: [] });
  expect(results.claims.some(({ replayed }) => replayed > 0)).toBe(true);
  expect(results.claims[0].replay).toMatch(/^npx --no smilecheck check /);
  expect(must('git ls-files')).not.toMatch(/node_modules|smilecheck-report/);
});

it("never tells anyone to run npx in a way that could fetch a stranger's package", () => {
  const files = ['src', 'assets', 'examples', 'docs']
    .flatMap((top) =>
      readdirSync(join(projectRoot, top), { recursive: true }).map((file) => join(top, file)),
    )
    .filter((file) => statSync(join(projectRoot, file)).isFile());
  const unsafe = ['README.md', ...files].filter((file) =>
    /\bnpx (?!--no )(-\S+ )*smilecheck/.test(readFileSync(join(projectRoot, file), 'utf8')),
  );
  expect(unsafe).toEqual([]);
});
