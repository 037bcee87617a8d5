/** Results as JUnit XML: a suite for each method, and one for the comparison with the baseline. */
import { endedAsExpected } from '../properties/claim-result.js';
import {
  studyFaults,
  type Comparison,
  type Results,
  type StoredClaim,
} from '../suites/results/results.js';
import { claimFailureText, comparisonText } from './terminal.js';
import { claimsByMethod, outcomeText } from './verdict-text.js';

interface TestCase {
  readonly name: string;
  /** `error`: nothing could be concluded. */
  readonly problem?: { tag: 'failure' | 'error'; message: string; text: string };
  readonly output?: string;
}

/** XML 1.0 has no way to write these, not even as character references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (mark) => `&${ENTITIES[mark]};`);
}

function claimCase(claim: StoredClaim): TestCase {
  if (endedAsExpected(claim)) return { name: claim.id };
  const tag = claim.verdict === 'inconclusive' ? 'error' : 'failure';
  const message = `${outcomeText(claim)}: ${claim.summary}`;
  return { name: claim.id, problem: { tag, message, text: claimFailureText(claim) } };
}

function comparisonCases(comparison: Comparison): TestCase[] {
  const regressions = comparison.changes.filter((change) => change.regression);
  const failures = [...new Set(regressions.map(({ id }) => id))].map((name): TestCase => {
    const lines = regressions.filter(({ id }) => id === name).map(({ message }) => message);
    return { name, problem: { tag: 'failure', message: lines[0], text: lines.join('\n') } };
  });
  const whole = {
    name: `compared with ${comparison.baseline}`,
    output: comparisonText(comparison),
  };
  return [whole, ...failures];
}

function counts(cases: readonly TestCase[]): string {
  const count = (tag: string): number => cases.filter(({ problem }) => problem?.tag === tag).length;
  return `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}"`;
}

function caseXml(suite: string, { name, problem, output }: TestCase): string {
  const body = [
    problem &&
      `<${problem.tag} message="${escapeXml(problem.message)}">${escapeXml(problem.text)}</${problem.tag}>`,
    output && `<system-out>${escapeXml(output)}</system-out>`,
  ].join('');
  const start = `    <testcase classname="${escapeXml(suite)}" name="${escapeXml(name)}"`;
  return body ? `${start}>${body}</testcase>` : `${start}/>`;
}

export function renderJunit(results: Results): string {
  const suites = claimsByMethod(results.claims).map(([method, claims]) => {
    return { name: method, cases: claims.map(claimCase) };
  });
  const faults = studyFaults(results).map(({ id, fault }): TestCase => {
    return { name: id, problem: { tag: 'error', message: fault, text: fault } };
  });
  if (faults.length > 0) suites.push({ name: 'study', cases: faults });
  if (results.comparison) {
    suites.push({ name: 'baseline', cases: comparisonCases(results.comparison) });
  }
  const totals = counts(suites.flatMap(({ cases }) => cases));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="smilecheck" ${totals} time="${results.seconds}">`,
    ...suites.flatMap(({ name, cases }) => [
      `  <testsuite name="${escapeXml(name)}" ${counts(cases)}>`,
      ...cases.map((testCase) => caseXml(name, testCase)),
      '  </testsuite>',
    ]),
    '</testsuites>\n',
  ].join('\n');
}
