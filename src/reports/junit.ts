/** Results as JUnit XML. */
import type { Results } from '../suites/results/results.js';
import { testSuites, type TestCase } from './junit-cases.js';

/** XML 1.0 has no way to write these, not even as character references. */
const FORBIDDEN = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot' };

function escapeXml(text: string): string {
  return text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (mark) => `&${ENTITIES[mark]};`);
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
  const suites = testSuites(results);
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
