import { dirname, join, resolve } from 'node:path';
import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { examples } from '../flags.js';

async function report(path: string, flags: { readonly out?: string }): Promise<void> {
  const { readResults } = await import('../../suites/results/results.js');
  const { writeReports } = await import('../publish.js');
  const results = readResults(path);
  const folder = flags.out ?? (statSync(path).isDirectory() ? path : dirname(path));
  writeReports(folder, results);
  process.stderr.write(`Report: ${resolve(join(folder, 'index.html'))}\n`);
}

export function addReportCommand(program: Command): void {
  program
    .command('report')
    .description('Rebuild the HTML, JUnit and Markdown reports from stored results.')
    .argument('[results]', 'a results file, or its folder', 'smilecheck-report')
    .option('--out <dir>', 'folder for the reports (default: beside the results)')
    .addHelpText('after', examples('report', 'report nightly/results.json --out site'))
    .action(report);
}
