/** What changed in the claims between a baseline and the current run. */
import { isDeepStrictEqual } from 'node:util';
import { endedAsExpected } from '../../properties/claim-result.js';
import type { Measure } from '../../properties/claim.js';
import { brief } from '../../properties/outcomes.js';
import type { Change, Results, StoredClaim } from '../results/results.js';

export interface Findings {
  readonly changes: Change[];
  readonly notes: string[];
}

type Move = Pick<Change, 'regression' | 'message'>;

/** Last-digit differences between machines can end a climb or a fit a hair away. */
const ROUNDING_SHARE = 0.01;

/** Stored JSON drops undefined fields, so compare as it would be stored. */
export function sameData(a: unknown, b: unknown): boolean {
  return isDeepStrictEqual(JSON.parse(JSON.stringify([a])), JSON.parse(JSON.stringify([b])));
}

function byFactor(before: number, after: number): string {
  return before > 0 && after > 0 ? `, ${brief(after / before)} times the baseline` : '';
}

/** How far two measurements of the same thing may differ with nothing changed. */
function slackBetween(before: Measure, after: Measure): number {
  const noise = before.noise + after.noise;
  // With no error bar the value may be pure rounding, which only its limit gives a scale to.
  const scale = Math.max(Math.min(before.value, after.value), noise === 0 ? before.limit : 0);
  return noise + ROUNDING_SHARE * scale;
}

/** When another of a claim's measures has become its worst, their shares of their limits compare. */
function inUnitsOf(after: Measure, before: Measure): Measure | undefined {
  if (before.name === after.name) return before;
  if (!(before.limit > 0 && after.limit > 0)) return undefined;
  const factor = after.limit / before.limit;
  return { ...after, value: before.value * factor, noise: before.noise * factor };
}

function errorMoves(baseline: StoredClaim, current: StoredClaim): Move[] {
  const after = current.worst?.measure;
  const before = after && baseline.worst?.measure && inUnitsOf(after, baseline.worst.measure);
  // The size of a failure that the claim expects is no measure of quality.
  if (!before || !after || current.expected === 'fails') return [];
  const slack = slackBetween(before, after);
  if (Math.abs(after.value - before.value) <= slack) return [];
  const regression = after.value > before.value;
  const move = `${regression ? 'grew' : 'fell'} from ${brief(before.value)} to ${brief(after.value)}`;
  const size = `${byFactor(before.value, after.value)} (noise ${brief(slack)})`;
  return [{ regression, message: `${after.name} ${move}${size}` }];
}

function workMoves(baseline: StoredClaim, current: StoredClaim, workRatio: number): Move[] {
  return Object.entries(current.work).flatMap(([unit, after]) => {
    const before = baseline.work[unit] ?? 0;
    const regression = after > workRatio * before;
    if (!regression && before <= workRatio * after) return [];
    const move = `${regression ? 'grew' : 'fell'} from ${before} to ${after}`;
    return { regression, message: `${unit} ${move}${byFactor(before, after)}` };
  });
}

function verdictMove(before: StoredClaim | undefined, after: StoredClaim): Move | undefined {
  const { verdict, expected, summary } = after;
  if (!before) {
    const regression = !endedAsExpected(after);
    return { regression, message: `new claim: ${verdict}, expected ${expected}` };
  }
  if (before.verdict !== verdict) {
    return {
      regression: true,
      message: `verdict was ${before.verdict}, is ${verdict}: ${summary}`,
    };
  }
  if (before.expected !== expected) {
    return { regression: true, message: `was expected: ${before.expected}; now: ${expected}` };
  }
  if (verdict !== 'inconclusive') return undefined;
  return { regression: true, message: `still inconclusive, which passes no gate: ${summary}` };
}

/** The settings that make two runs draw different cases. */
function differentDraws(baseline: Results, current: Results): string[] {
  const settings = ({ seed, check }: Results): Record<string, unknown> => ({
    '--seed': seed,
    '--runs': check?.runs,
    '--thorough': check?.thorough,
    '--case': check?.case,
  });
  const [before, after] = [settings(baseline), settings(current)];
  const show = (value: unknown): string => JSON.stringify(value) ?? 'not set';
  return Object.keys(before)
    .filter((flag) => !sameData(before[flag], after[flag]))
    .map((flag) => `${flag} was ${show(before[flag])}, is ${show(after[flag])}`);
}

function differentCases(before: StoredClaim, after: StoredClaim): string | undefined {
  const box = ({ regime }: StoredClaim): unknown => [regime.ranges, regime.constraint];
  if (!sameData(box(before), box(after))) return 'its regime changed';
  return before.replayed === after.replayed ? undefined : 'its saved failures changed';
}

function subjectNotes(baseline: Results, current: Results): string[] {
  const [before, after] = [baseline, current].map(
    ({ check }) => check?.subject?.source ?? 'the methods themselves',
  );
  return before === after ? [] : [`the baseline judged ${before}; this run judged ${after}`];
}

export function compareClaims(baseline: Results, current: Results, workRatio: number): Findings {
  const changes: Change[] = [];
  const notes = subjectNotes(baseline, current);
  const draws = differentDraws(baseline, current);
  if (draws.length > 0) {
    notes.push(`errors and work are not comparable, only verdicts: ${draws.join('; ')}`);
  }
  const unmatched = new Map(baseline.claims.map((claim) => [claim.id, claim]));
  for (const after of current.claims) {
    const { id } = after;
    const before = unmatched.get(id);
    unmatched.delete(id);
    const verdict = verdictMove(before, after);
    if (verdict) changes.push({ section: 'claims', id, ...verdict });
    if (verdict || !before || draws.length > 0) continue;

    const reason = differentCases(before, after);
    if (reason) {
      notes.push(`${id}: errors and work are not comparable, as ${reason}`);
      continue;
    }
    const moves = [...errorMoves(before, after), ...workMoves(before, after, workRatio)];
    changes.push(...moves.map((move) => ({ section: 'claims' as const, id, ...move })));
  }
  for (const id of current.check?.plan?.claims ?? []) unmatched.delete(id);
  for (const { id, verdict } of unmatched.values()) {
    const message = `the claim has disappeared; its verdict was ${verdict}`;
    changes.push({ section: 'claims', id, regression: true, message });
  }
  return { changes, notes };
}
