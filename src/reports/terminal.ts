/** The summary that a suite prints when it ends. */
import { endedAsExpected } from '../properties/claim-result.js';
import type { Comparison, Results, StoredClaim } from '../suites/results/results.js';
import {
  claimsByMethod,
  claimsHeadline,
  comparisonHeadline,
  diagnosis,
  outcomeText,
} from './verdict-text.js';

const LABEL_WIDTH = 12;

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

export function claimsText(results: Results): string {
  const groups = claimsByMethod(results.claims);
  const width = Math.max(...groups.map(([method]) => method.length));
  const tallies = groups.map(([method, claims]) => {
    const expected = claims.filter(endedAsExpected).length;
    const mark = expected === claims.length ? 'ok  ' : 'FAIL';
    return `${mark} ${method.padEnd(width)}  ${expected} of ${claims.length}`;
  });
  const failures = results.claims.filter((claim) => !endedAsExpected(claim));
  return textOf([
    ...failures.flatMap((claim) => [...failureLines(claim), '']),
    ...tallies,
    `${claimsHeadline(results)}, with seed ${results.seed}.`,
  ]);
}

export function comparisonText(comparison: Comparison): string {
  return textOf([
    `${comparisonHeadline(comparison)}.`,
    ...comparison.changes.map(
      ({ regression, id, message }) => `${regression ? 'FAIL' : 'ok  '} ${id}: ${message}`,
    ),
    ...comparison.notes.map((note) => `note ${note}`),
  ]);
}
