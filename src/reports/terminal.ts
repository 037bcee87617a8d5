/** The summary that a suite prints when it ends. */
import type { Change, Comparison, Results, StoredClaim } from '../suites/results/results.js';
import { comparedIn } from '../suites/study/wording.js';
import { headlineRows, unexpectedClaims } from './claim-groups.js';
import {
  claimsHeadline,
  codeNotes,
  comparisonHeadline,
  counted,
  diagnosis,
  judgedCode,
  outcomeText,
} from './verdict-text.js';
import { verdictLines } from './verdict/verdict-lines.js';
import { claimsBeside, verdictsOf } from './verdict/released-verdict.js';

const LABEL_WIDTH = 12;

/** Changes that do not fail the gate are listed up to this number, and then only counted. */
const MOST_REMARKS = 8;

/** Users' text must not move the cursor or fake a line of ours. */
export function printable(line: string): string {
  return line.replace(/\p{Cc}/gu, ' ');
}

export function textOf(lines: readonly string[]): string {
  return lines.map((line) => `${printable(line)}\n`).join('');
}

function failureLines(claim: StoredClaim): string[] {
  return [
    `FAIL ${claim.id} ${outcomeText(claim)}`,
    ...diagnosis(claim).map(([label, text]) => `  ${label.padEnd(LABEL_WIDTH)} ${text}`),
  ];
}

export function claimFailureText(claim: StoredClaim): string {
  return textOf(failureLines(claim));
}

function headlineLines(results: Results): string[] {
  const rows = headlineRows(results).map(({ title, isPart, claims, cases, outcome }) => {
    return [`${isPart ? '  ' : ''}${title}`, `${claims.length}`, `${cases}`, outcome];
  });
  const width = Math.max(...rows.map(([title]) => title.length));
  return [['', 'claims', 'cases', ''], ...rows].map(([title, claims, cases, outcome]) =>
    `${title.padEnd(width)} ${claims.padStart(6)} ${cases.padStart(6)}  ${outcome}`.trimEnd(),
  );
}

export function claimsText(results: Results): string {
  const verdicts = verdictsOf(results);
  const shown = verdicts.flatMap((verdict, i) => [
    ...(i > 0 ? [''] : []),
    ...verdictLines(verdict),
  ]);
  const others = claimsBeside(results);
  const isPartial = verdicts.some(({ mark }) => mark === 'PARTIAL');
  if (verdicts.length > 0 && (others.length === 0 || isPartial) && verdicts.length === 1)
    return textOf(shown);
  // A formula's verdict tells of its faults. Its other failures follow from those, and get a line each.
  const faults =
    results.assessments?.flatMap((assessment) => assessment.faults.map(({ claim }) => claim)) ?? [];
  const isImplied = ({ id, verdict }: StoredClaim): boolean =>
    verdict !== 'inconclusive' && !!results.assessments?.some(({ claims }) => claims.includes(id));
  const failures = unexpectedClaims({ ...results, claims: others }).filter(
    ({ id }) => !faults.includes(id),
  );
  const implied = failures.filter(isImplied).map(({ id }) => id);
  const notes = codeNotes({ claims: others }).map(
    ([label, text]) => `${label.padEnd(LABEL_WIDTH - 1)} ${text}`,
  );
  const code = verdicts.length === 0 && judgedCode(results);
  return textOf([
    ...shown,
    ...(code ? [code, ''] : []),
    ...(implied.length > 0 ? [`${'also fails'.padEnd(LABEL_WIDTH)}${implied.join(', ')}`] : []),
    ...failures
      .filter((claim) => !isImplied(claim))
      .flatMap((claim) => [...failureLines(claim), '']),
    ...(notes.length > 0 ? [...notes, ''] : []),
    ...(results.claims.length > 0 && !(results.check?.subject && verdicts.length > 0)
      ? headlineLines(results)
      : []),
    `${claimsHeadline(results)}, with seed ${results.seed}.`,
  ]);
}

/** For a run of every suite, whose tables would not fit a screen. */
export function otherSuitesText({ study, bench }: Results): string {
  const regimes = (study?.regimes ?? []).filter((regime) => comparedIn(regime).length > 0);
  const studied = regimes.flatMap(({ id, methods }) =>
    methods.map((method) => ({ id, ...method })),
  );
  const methods = counted(new Set(studied.map(({ method }) => method)).size, 'method');
  const lines = [
    ...studied.map(({ id, method, fault }) => fault && `FAIL ${method}/${id}: ${fault}`),
    study &&
      `Studied ${methods} on ${counted(regimes.length, 'regime')}; the report says which to use where.`,
    bench && `Timed ${counted(bench.benchmarks.length, 'benchmark')}.`,
  ];
  return textOf(lines.filter((line) => typeof line === 'string'));
}

function changeLine({ regression, id, message }: Change): string {
  return `${regression ? 'FAIL' : 'ok  '} ${id}: ${message}`;
}

export function comparisonText(comparison: Comparison): string {
  return textOf([
    `${comparisonHeadline(comparison)}.`,
    ...comparison.changes.map(changeLine),
    ...comparison.notes.map((note) => `note ${note}`),
  ]);
}

/** To follow a run's own summary, which it must not push off the screen. */
export function briefComparisonText(results: Results, comparison: Comparison): string {
  const failed = new Set(unexpectedClaims(results).map(({ id }) => id));
  const untold = comparison.changes.filter((c) => !(c.section === 'claims' && failed.has(c.id)));
  const told = comparison.changes.length - untold.length;
  const others = untold.filter(({ regression }) => !regression).map(changeLine);
  return textOf([
    `${comparisonHeadline(comparison)}.`,
    ...(told > 0 ? [`FAIL ${counted(told, 'claim')} as above`] : []),
    ...untold.filter(({ regression }) => regression).map(changeLine),
    ...(others.length > MOST_REMARKS ? [`ok   ${others.length} changes; see the report`] : others),
    ...comparison.notes.map((note) => `note ${note}`),
  ]);
}
