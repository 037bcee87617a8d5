import type { Command } from 'commander';
import { examples } from '../flags.js';
import { workRatioOption } from '../suite-flags.js';

interface CompareFlags {
  readonly out?: string;
  readonly workRatio: number;
}

async function compare(
  baselinePath: string,
  currentPath: string,
  flags: CompareFlags,
): Promise<void> {
  const { compareResults } = await import('../../suites/gate/compare.js');
  const { readResults } = await import('../../suites/results/results.js');
  const { comparisonText } = await import('../../reports/terminal.js');
  const { withUpgradeWaivers } = await import('../../suites/gate/edge-waivers.js');
  const baseline = readResults(baselinePath);
  const current = withUpgradeWaivers(baseline, readResults(currentPath));
  const comparison = compareResults(baseline, current, { baselinePath, ...flags });
  if (flags.out !== undefined) {
    const { writeReports } = await import('../publish.js');
    writeReports(flags.out, { ...current, comparison });
  }
  process.stdout.write(comparisonText(comparison));
  if (!comparison.passed) process.exitCode = 1;
}

export function addCompareCommand(program: Command): void {
  program
    .command('compare')
    .description('Say what moved between two runs, and exit 1 on a regression.')
    .argument('<baseline>', 'the earlier results file, or its folder')
    .argument('<current>', 'the later one')
    .option('--out <dir>', 'also write index.html, junit.xml and summary.md there')
    .addOption(workRatioOption())
    .addHelpText(
      'after',
      examples(
        'compare smilecheck-baseline.json smilecheck-report/results.json',
        'compare before after --out gate',
      ),
    )
    .action(compare);
}
