/** The wording that the terminal, Markdown and JUnit reports share. */
import {
  endedAsExpected,
  type ClaimResult,
  type JudgedCase,
  type RegimeSummary,
} from '../properties/claim-result.js';
import { isUsers } from '../suites/results/ownership.js';
import type { Comparison, Results, StoredClaim } from '../suites/results/results.js';
import type { Finding } from '../suites/results/released-findings.js';
import { formatNumber } from './html/format.js';
import { exampleLines } from './verdict/examples.js';

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function listed(items: readonly string[], last = 'and'): string {
  return items.length < 2
    ? items.join('')
    : `${items.slice(0, -1).join(', ')} ${last} ${items.at(-1)}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** Undefined unless the run judged code in a method's place. */
export function judgedCode({ check }: Results): string | undefined {
  return check?.subject && `Your code, ${check.subject.source}, checked as ${check.subject.as}.`;
}

/** What a check that passes still has to say of the user's code: what it is, and what was waived. */
export function codeNotes({
  claims,
}: {
  readonly claims: readonly ClaimResult[];
}): [label: string, text: string][] {
  const conforming = claims.filter(
    ({ kind, verdict }) => kind === 'conformance' && verdict === 'holds',
  );
  const waivers = new Set(claims.flatMap(({ waiver }) => waiver ?? []));
  const waivedBy = (text: string): string[] =>
    claims.flatMap(({ id, waiver }) => (waiver === text ? id : []));
  return [
    ...conforming.flatMap(({ summary, remarks = [] }): [string, string][] => [
      ['conformance', `${summary} This says what it is, not how accurate it is.`],
      ...remarks.map((remark): [string, string] => ['note', remark]),
    ]),
    ...[...waivers].map((text): [string, string] => [
      'note',
      `${waivedBy(text).join(', ')}: ${text}`,
    ]),
  ];
}

/** It counts the user's claims alone: the groups of ours do not add up to anything. */
export function claimsHeadline(results: Results): string {
  const claims = results.claims.filter((claim) => isUsers(results, claim));
  const ours = results.claims.filter((claim) => !isUsers(results, claim));
  const wrong = ours.filter((claim) => !endedAsExpected(claim)).length;
  if (claims.length === 0) {
    return wrong > 0
      ? `${counted(wrong, 'claim')} did not end as expected`
      : 'All claims ended as expected';
  }
  const expected = claims.filter(endedAsExpected);
  const required = claims.filter(({ waiver }) => waiver === undefined);
  const failures = required.filter(
    (claim) => claim.verdict === 'fails' && endedAsExpected(claim),
  ).length;
  const inconclusive = required.filter(({ verdict }) => verdict === 'inconclusive').length;
  return [
    ours.length > 0 ? 'Your code: ' : '',
    `${expected.length} of ${counted(claims.length, 'claim')} ended as expected`,
    failures > 0 ? ` (${counted(failures, 'expected failure')} among them)` : '',
    claims.length > required.length ? `; ${claims.length - required.length} waived` : '',
    inconclusive > 0 ? `; ${inconclusive} inconclusive` : '',
    wrong > 0 ? `; ${wrong} of smilecheck's own did not` : '',
  ].join('');
}

export function comparisonHeadline({ baseline, changes }: Comparison): string {
  const regressions = changes.filter((change) => change.regression).length;
  const others = changes.length - regressions;
  const rest = others > 0 ? `, ${counted(others, 'other change')}` : '';
  return `Against ${baseline}: ${counted(regressions, 'regression')}${rest}`;
}

export function rangesText({
  ranges,
  constraint,
}: Pick<RegimeSummary, 'ranges' | 'constraint'>): string {
  const parts = Object.entries(ranges).map(([name, range]) =>
    typeof range === 'number'
      ? `${name} = ${formatNumber(range, 6)}`
      : `${name} ${formatNumber(range.min)} to ${formatNumber(range.max)}`,
  );
  return [...parts, ...(constraint ? [constraint] : [])].join('; ');
}

/** An empty label continues a line. */
export const labelled = (label: string, texts: readonly string[]): [string, string][] =>
  texts.map((text, i) => [i === 0 ? label : '', text]);

function caseLines(label: string, judged: JudgedCase): [string, string][] {
  if (judged.example) return labelled(label, exampleLines(judged.example));
  const fields = Object.entries(judged.case).map(([name, value]) => `${name} = ${value}`);
  return labelled(label, [fields.join(', '), judged.detail]);
}

function findingLines({ conditions, cause, example }: Finding): [string, string][] {
  const lines: [string, string][] = [
    ['wrong for', conditions.map(({ text }) => text).join(', with ')],
    ['cause', cause ?? ''],
    ['example', example.inputs],
    ['', example.result],
  ];
  return lines.filter(([, text]) => text !== '');
}

/** Labelled lines on a claim that did not end as expected. */
export function diagnosis(claim: StoredClaim): [label: string, text: string][] {
  const { statement, source, cases, counterexample, worst, summary, replay } = claim;
  const shrunk = JSON.stringify(counterexample?.case) !== JSON.stringify(worst?.case);
  const tally = `${cases.failed} failed, ${cases.passed} passed, ${cases.unresolved} unresolved`;
  if (claim.kind === 'conformance' && !claim.fault) {
    return [
      ['claim', statement],
      ['found', summary],
      ...labelled('diagnosis', claim.remarks ?? []),
      ...labelled('example', counterexample ? [counterexample.detail] : []),
      ['replay', replay],
    ];
  }
  return [
    ['claim', `${statement} (${source})`],
    worst ? ['cases', tally] : ['cause', summary],
    ...(claim.finding ? findingLines(claim.finding) : []),
    ...(counterexample && shrunk && !claim.finding ? caseLines('shrunk case', counterexample) : []),
    ...(worst ? caseLines('worst case', worst) : []),
    ['replay', replay],
  ];
}

export function outcomeText({ verdict, expected }: StoredClaim): string {
  const observed = verdict === 'inconclusive' ? 'is inconclusive' : verdict;
  return `${observed}, but is expected to ${expected === 'holds' ? 'hold' : 'fail'}`;
}

export function claimsByMethod(claims: readonly StoredClaim[]): [string, StoredClaim[]][] {
  const methods = [...new Set(claims.map((claim) => claim.method))];
  return methods.map((method) => [method, claims.filter((claim) => claim.method === method)]);
}
