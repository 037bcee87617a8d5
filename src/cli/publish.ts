/** The end of every suite: the gate, the files, the summary and the exit code. */
import { accessSync, constants, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError, invalid, messageOf } from '../core/errors.js';
import { renderJunit } from '../reports/junit.js';
import { renderMarkdown } from '../reports/markdown.js';
import { renderReport } from '../reports/report.js';
import { renderStudyCsv } from '../reports/study-csv.js';
import { studyText } from '../reports/study-text.js';
import { briefComparisonText, claimsText, otherSuitesText } from '../reports/terminal.js';
import { writeError, writeTogether, type FileText } from '../suites/atomic-write.js';
import { compareResults } from '../suites/gate/compare.js';
import { withUpgradeWaivers } from '../suites/gate/edge-waivers.js';
import { writeSmallBaseline } from '../suites/gate/small-baseline.js';
import { holdLock } from '../suites/lock.js';
import {
  readResults,
  resultsJson,
  runPassed,
  type Comparison,
  type Results,
} from '../suites/results/results.js';
import type { OutputFlags } from './suite-flags.js';

/** The shell's code for Ctrl-C. */
const INTERRUPTED = 130;

/** Keeps the folder to this run until it ends: two would share a checkpoint and mix their files. */
function takeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    const problem = writeError(folder, error);
    if (!(problem instanceof InputError)) throw problem;
    throw invalid('--out', folder, `must be a folder that can be written (${messageOf(error)})`);
  }
  holdLock(join(folder, 'results.json'), { what: `--out ${folder}`, waitSeconds: 0 });
}

function reportFiles(folder: string, results: Results): FileText[] {
  const texts = {
    'index.html': renderReport(results),
    'junit.xml': renderJunit(results),
    'summary.md': renderMarkdown(results),
    ...(results.study?.regimes.length ? renderStudyCsv(results.study) : {}),
  };
  return Object.entries(texts).map(([name, text]) => [join(folder, name), text]);
}

export function writeReports(folder: string, results: Results): void {
  takeFolder(folder);
  writeTogether(reportFiles(folder, results));
}

function summaryText(results: Results): string {
  const { check, study, comparison } = results;
  return [
    check ? claimsText(results) + otherSuitesText(results) : study && studyText(study),
    comparison && briefComparisonText(results, comparison),
  ].join('');
}

/** Refuses a bad baseline or folder at once, and returns the step that publishes the results. */
export function publisher(flags: OutputFlags): (results: Results) => Results {
  const { out, baseline: baselinePath = '', saveBaseline, workRatio } = flags;
  const baseline = flags.baseline === undefined ? undefined : readResults(baselinePath);
  takeFolder(out);
  return (run) => {
    // What is known so far is told, but replaces no file and passes no gate.
    if (run.assessments?.some(({ scope }) => scope.cases?.interrupted)) {
      process.exitCode = INTERRUPTED;
      process.stdout.write(claimsText(run));
      return run;
    }
    const found = baseline ? withUpgradeWaivers(baseline, run) : run;
    let comparison: Comparison | undefined;
    try {
      comparison = baseline && compareResults(baseline, found, { baselinePath, workRatio });
    } finally {
      // A baseline of some other suite is refused, but the work that was done is kept.
      const kept = { ...found, comparison };
      writeTogether([[join(out, 'results.json'), resultsJson(kept)], ...reportFiles(out, kept)]);
    }
    const results = { ...found, comparison };
    if (saveBaseline !== undefined) writeSmallBaseline(saveBaseline, results);

    if (!runPassed(results)) process.exitCode = 1;
    process.stdout.write(summaryText(results));
    process.stderr.write(`Report: ${resolve(out, 'index.html')}\n`);
    return results;
  };
}
