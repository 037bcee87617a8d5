/** The end of every suite: the gate, the files, the summary and the exit code. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { invalid, messageOf } from '../core/errors.js';
import { renderJunit } from '../reports/junit.js';
import { renderMarkdown } from '../reports/markdown.js';
import { renderReport } from '../reports/report.js';
import { renderStudyCsv } from '../reports/study-csv.js';
import { studyText } from '../reports/study-guide.js';
import { claimsText, comparisonText } from '../reports/terminal.js';
import { writeAtomically } from '../suites/atomic-write.js';
import { compareResults } from '../suites/gate/compare.js';
import { writeSmallBaseline } from '../suites/gate/small-baseline.js';
import {
  readResults,
  runPassed,
  writeResults,
  type Comparison,
  type Results,
} from '../suites/results/results.js';
import type { OutputFlags } from './suite-flags.js';

function requireWritable(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw invalid('--out', folder, `must be a folder that can be written (${messageOf(error)})`);
  }
}

export function writeReports(folder: string, results: Results): void {
  writeAtomically(join(folder, 'index.html'), renderReport(results));
  writeAtomically(join(folder, 'junit.xml'), renderJunit(results));
  writeAtomically(join(folder, 'summary.md'), renderMarkdown(results));
  if (!results.study?.regimes.length) return;
  for (const [name, text] of Object.entries(renderStudyCsv(results.study))) {
    writeAtomically(join(folder, name), text);
  }
}

/** Refuses a bad baseline or folder at once, and returns the step that publishes the results. */
export function publisher(flags: OutputFlags): (results: Results) => Results {
  const { out, baseline: baselinePath = '', saveBaseline, workRatio } = flags;
  const baseline = flags.baseline === undefined ? undefined : readResults(baselinePath);
  requireWritable(out);
  return (found) => {
    let comparison: Comparison | undefined;
    try {
      comparison = baseline && compareResults(baseline, found, { baselinePath, workRatio });
    } finally {
      // A baseline of some other suite is refused, but the work that was done is kept.
      writeResults(join(out, 'results.json'), { ...found, comparison });
      writeReports(out, { ...found, comparison });
    }
    const results = { ...found, comparison };
    if (saveBaseline !== undefined) writeSmallBaseline(saveBaseline, results);

    if (!runPassed(results)) process.exitCode = 1;
    if (results.study) process.stdout.write(studyText(results.study, !results.check));
    if (results.check) process.stdout.write(claimsText(results));
    if (comparison) process.stdout.write(comparisonText(comparison));
    process.stderr.write(`Report: ${resolve(out, 'index.html')}\n`);
    return results;
  };
}
