import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readResults } from '../src/suites/results/results.js';
import { projectRoot } from './support/cli.js';
import { examplesOn, expectShown } from './support/manual.js';
import { userProject } from './support/user-project.js';

const hasPython = spawnSync('python3', ['--version']).status === 0;

const guide = examplesOn('docs/getting-started.md');
const npmRoute = guide.at(-1);

/** Stops at the first command that fails. An example exits with 1 if it shows a failed verdict. */
function follow(must, { code, shown }) {
  const output = must(code, shown.some((block) => block.startsWith('FAIL')) ? 1 : 0);
  expect(output).not.toContain('warning: ');
  expectShown(output, shown);
}

describe.runIf(hasPython)('in a new project', () => {
  // python/tests/test_guide.py follows the guide with pip.
  it('the guide works with npm too, and its workflow passes in a clone', () => {
    const { must, push } = userProject();
    const steps = [
      npmRoute,
      ...guide
        .slice(1, -1)
        .map((step) => ({ ...step, code: step.code.replace(/^smilecheck/m, 'npx --no $&') })),
    ];
    expect(steps.flatMap(({ shown }) => shown).join('\n')).toMatch(/^FAIL .*^PASS /ms);
    for (const step of steps) follow(must, step);

    const { status, output, clone, summary } = push();
    expect(status, output).toBe(0);
    expect(summary).toMatch(/^# smilecheck: passed/);
    const results = readResults(join(clone, 'smilecheck-report'));
    expect(results.comparison).toMatchObject({ passed: true, changes: [], notes: [] });
    expect(results.claims.some(({ replayed }) => replayed > 0)).toBe(true);
    expect(results.claims[0].replay).toMatch(/^npx --no smilecheck check /);
    expect(must('git ls-files')).not.toMatch(/node_modules|smilecheck-report|__pycache__|\.bak/);
  });

  it("the README's commands, and the manual's on the sample files, give the output shown", () => {
    const { must } = userProject();
    must(npmRoute.code);
    must('ln -s node_modules/smilecheck/examples .');
    // The first block installs the checkout and starts these tests.
    const [setUp, ...readme] = examplesOn('README.md');
    expect(setUp.code).toMatch(/^npm ci && npm start\b.*\nnpm test$/);
    expect(readme[0].shown[0]).toMatch(/^FAIL /);
    const formulas = examplesOn('docs/formulas.md').filter(({ shown }) => shown.length > 0);
    for (const example of [...readme, ...formulas, ...examplesOn('docs/market-data.md')]) {
      follow(must, example);
    }
  });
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
