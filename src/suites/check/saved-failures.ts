/** Failing cases, kept in a file to commit and judged first on every later run. */
import { existsSync } from 'node:fs';
import { z } from 'zod';
import type { ClaimResult } from '../../properties/claim-result.js';
import type { Claim } from '../../properties/claim.js';
import type { Assessment } from '../../properties/examiner/assessment.js';
import { isInside, type Case } from '../../properties/regime.js';
import { writeAtomically } from '../atomic-write.js';
import { caseSchema } from '../results/claim-schema.js';
import { readStored } from '../stored-file.js';

export interface SavedFailure {
  readonly claim: string;
  readonly case: Case;
}

const FORMAT = {
  name: 'saved-failures file',
  version: 1,
  schema: z.object({ failures: z.array(z.object({ claim: z.string(), case: caseSchema })) }),
};

/** A file that does not exist holds no failures. */
export function readFailures(path: string): SavedFailure[] {
  return existsSync(path) ? readStored(FORMAT, path).failures : [];
}

/** A claim says nothing outside its regime, which may have been narrowed since a case was saved. */
export function casesToReplay(failures: readonly SavedFailure[], claim: Claim): Case[] {
  const isWhole = (point: Case): boolean =>
    Object.entries(claim.regime.ranges).every(
      ([name, range]) => name in point || typeof range === 'number',
    );
  const admits = (point: Case): boolean =>
    claim.admits ? isWhole(point) && claim.admits(point) : isInside(claim.regime, point);
  return failures
    .filter((failure) => failure.claim === claim.id && admits(failure.case))
    .map((failure) => failure.case);
}

/** The shrunk case is the easiest to debug, and the worst the last to be fixed. */
function failuresOf({ id, verdict, expected, counterexample, worst }: ClaimResult): SavedFailure[] {
  if (verdict !== 'fails' || expected !== 'holds' || !counterexample) return [];
  return [counterexample, worst].flatMap((found) => (found ? { claim: id, case: found.case } : []));
}

/** Adds the unexpected failures to the file, and returns how many were new. It removes nothing. */
export function saveFailures(
  path: string,
  results: readonly ClaimResult[],
  assessments: readonly Assessment[] = [],
): number {
  const examples = assessments.flatMap(({ faults }) =>
    faults.flatMap(({ claim, case: point }) => (point ? { claim, case: point } : [])),
  );
  const lineOf = (failure: SavedFailure): string => `    ${JSON.stringify(failure)}`;
  const known = new Set(readFailures(path).map(lineOf));
  const lines = new Set([...known, ...[...results.flatMap(failuresOf), ...examples].map(lineOf)]);
  if (lines.size === known.size) return 0;
  // Sorted, one to a line, so that two branches' additions merge.
  const failures = [...lines].sort().join(',\n');
  writeAtomically(
    path,
    `{\n  "formatVersion": ${FORMAT.version},\n  "failures": [\n${failures}\n  ]\n}\n`,
  );
  return lines.size - known.size;
}
