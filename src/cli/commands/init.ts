import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { writeAtomically } from '../../suites/atomic-write.js';
import { DEFAULT_CONFIG_FILES } from '../../suites/defaults.js';
import { packageFile } from '../../package-info.js';
import { examples } from '../flags.js';

/** Each file to write, its template in the package, and the files that already do its job. */
const STARTERS = [
  {
    target: 'smilecheck.config.ts',
    template: 'assets/init/smilecheck.config.ts',
    rivals: DEFAULT_CONFIG_FILES,
  },
  { target: 'hagan.ts', template: 'examples/hagan.ts', rivals: [] },
  { target: '.github/workflows/smilecheck.yml', template: 'assets/init/workflow.yml', rivals: [] },
];

const NEXT_STEPS = `
Put your formula in hagan.ts, or name another in the config. Then judge it, and
record the baseline that the workflow compares with:
  npx smilecheck check my-hagan --save-baseline smilecheck-baseline.json
`;

function init(folder: string): void {
  for (const { target, template, rivals } of STARTERS) {
    const existing = [target, ...rivals].map((name) => join(folder, name)).find(existsSync);
    const path = join(folder, target);
    if (!existing) writeAtomically(path, readFileSync(packageFile(template), 'utf8'));
    process.stdout.write(
      existing ? `kept  ${existing}, which already exists\n` : `wrote ${path}\n`,
    );
  }
  process.stdout.write(NEXT_STEPS);
}

export function addInitCommand(program: Command): void {
  program
    .command('init')
    .description('Write a working config, a formula and a CI workflow. Never overwrites a file.')
    .argument('[folder]', 'where to write them', '.')
    .addHelpText('after', examples('init', 'init pricing'))
    .action(init);
}
