/**
 * What changed in the claims between a baseline and the current run. A change must be the judged
 * code's own: the user is not held to our references' work, nor to what a new version of ours does.
 */
import { endedAsExpected } from '../../properties/claim-result.js';
import { isAboutReference, isUsers } from '../results/ownership.js';
import type { Change, Results, StoredClaim } from '../results/results.js';
import { errorMoves, verdictMove, workMoves, type Move } from './claim-moves.js';
import { runSettings } from './run-settings.js';
import { sameData } from './same-data.js';

export interface GateFindings {
  readonly changes: Change[];
  readonly notes: string[];
}

export interface GateRules {
  /** A work count that grows past this multiple of the baseline's is a regression. */
  readonly workRatio: number;
  /** One version of smilecheck made both runs, so its references and its cases are the same. */
  readonly sameEngines: boolean;
}

/** The references of version 0.1 were seen up to 4.4 of their error bars from the truth. */
export const OTHER_VERSION_BARS = 5;

function differentDraws(baseline: Results, current: Results): string[] {
  const [before, after] = [baseline, current].map(runSettings);
  const show = (value: unknown): string => JSON.stringify(value) ?? 'not set';
  return Object.keys(before)
    .filter((flag) => !sameData(before[flag], after[flag]))
    .map((flag) => `${flag} was ${show(before[flag])}, is ${show(after[flag])}`);
}

function differentCases(before: StoredClaim, after: StoredClaim): string | undefined {
  const box = ({ regime }: StoredClaim): unknown => [regime.ranges, regime.constraint];
  if (!sameData(box(before), box(after))) return 'the regime changed';
  return before.replayed === after.replayed ? undefined : 'the saved failures changed';
}

/**
 * Whether another version measures the same error of the same code. What is left of a term that
 * should vanish is the reference's doing, and the worst of more cases is larger by chance; but a
 * budget searches its regime for the worst point, however many cases it starts from.
 */
function outlivesVersion(run: Results, before: StoredClaim, after: StoredClaim): boolean {
  if (after.statedOrder !== undefined || before.cases.unresolved > after.cases.unresolved) {
    return false;
  }
  if (after.kind === 'budget') return true;
  // Each version plans an exam's cases in its own way.
  if (after.worst?.example ?? after.falseAlarmRate ?? (after.kind === 'law' && isUsers(run, after)))
    return false;
  if (!isUsers(run, after) && isAboutReference(run, after)) return false;
  return after.worst?.measure?.limit !== 0 && sameData(before.cases, after.cases);
}

/** A reference's work is counted under its id. */
function gatedWork(run: Results, claim: StoredClaim): [string, number][] {
  const references = run.methods.filter(({ kind }) => kind === 'reference');
  const isOurs = (unit: string): boolean => references.some(({ id }) => unit.startsWith(`${id} `));
  return Object.entries(claim.work).filter(([unit]) => !(isUsers(run, claim) && isOurs(unit)));
}

function sizeMoves(
  run: Results,
  before: StoredClaim,
  after: StoredClaim,
  rules: GateRules,
): Move[] {
  if (rules.sameEngines) {
    const work = workMoves(before.work, gatedWork(run, after), rules.workRatio);
    return [...errorMoves(before, after), ...work];
  }
  return outlivesVersion(run, before, after) ? errorMoves(before, after, OTHER_VERSION_BARS) : [];
}

/** A new version may settle a claim that the old one could not, or restate a claim of its own. */
function isUpgrade(before: StoredClaim | undefined, after: StoredClaim): boolean {
  return endedAsExpected(after) && (before?.expected === after.expected || !after.fromConfig);
}

function subjectNotes(baseline: Results, current: Results): string[] {
  const [before, after] = [baseline, current].map(
    ({ check }) => check?.subject?.source ?? 'the methods themselves',
  );
  return before === after ? [] : [`the baseline judged ${before}; this run judged ${after}`];
}

function skippedNote([reason, [first, ...others]]: [string, string[]]): string {
  const claims = others.length > 0 ? `${first} and ${others.length} more` : first;
  return `${claims}: errors and work are not comparable, as ${reason}; save the baseline again`;
}

export function compareClaims(baseline: Results, current: Results, rules: GateRules): GateFindings {
  const changes: Change[] = [];
  const notes = subjectNotes(baseline, current);
  const draws = differentDraws(baseline, current);
  if (draws.length > 0) {
    notes.push(`errors and work are not comparable, only verdicts: ${draws.join('; ')}`);
  }
  const skipped = new Map<string, string[]>();
  const unmatched = new Map(baseline.claims.map((claim) => [claim.id, claim]));
  for (const after of current.claims) {
    const { id } = after;
    const before = unmatched.get(id);
    unmatched.delete(id);
    const verdict = verdictMove(before, after);
    if (verdict) {
      const regression = verdict.regression && (rules.sameEngines || !isUpgrade(before, after));
      changes.push({ section: 'claims', id, regression, message: verdict.message });
    }
    if (verdict || !before || draws.length > 0) continue;

    const reason = differentCases(before, after);
    if (!reason) {
      const moves = sizeMoves(current, before, after, rules);
      changes.push(...moves.map((move) => ({ section: 'claims' as const, id, ...move })));
    } else if (
      rules.sameEngines ||
      (before.worst?.measure && !after.worst?.example && after.kind !== 'law')
    ) {
      skipped.set(reason, [...(skipped.get(reason) ?? []), id]);
    }
  }
  for (const id of current.check?.plan?.claims ?? []) unmatched.delete(id);
  if (current.check?.first !== undefined && unmatched.size > 0) {
    notes.push(`${unmatched.size} of the baseline's claims were not reached in the time`);
    unmatched.clear();
  }
  for (const { id, verdict } of unmatched.values()) {
    const message = `the claim has disappeared; its verdict was ${verdict}`;
    changes.push({ section: 'claims', id, regression: true, message });
  }
  return { changes, notes: [...notes, ...Array.from(skipped, skippedNote)] };
}
