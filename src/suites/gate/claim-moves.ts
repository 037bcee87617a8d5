/** How one claim moved between two runs: its verdict, its worst error and its work. */
import { endedAsExpected } from '../../properties/claim-result.js';
import type { Measure } from '../../properties/claim.js';
import { brief } from '../../properties/outcomes.js';
import type { Change, StoredClaim } from '../results/results.js';

export type Move = Pick<Change, 'regression' | 'message'>;

/** Last-digit differences between machines can end a climb or a fit a hair away. */
const ROUNDING_SHARE = 0.01;

function byFactor(before: number, after: number): string {
  return before > 0 && after > 0 ? `, ${brief(after / before)} times the baseline` : '';
}

/** How far two measurements of the same thing may differ with nothing changed. */
function slackBetween(before: Measure, after: Measure, baselineBars: number): number {
  const noise = baselineBars * before.noise + after.noise;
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

/** `baselineBars`: how many of its error bars the baseline's figure may be out. */
export function errorMoves(baseline: StoredClaim, current: StoredClaim, baselineBars = 1): Move[] {
  const after = current.worst?.measure;
  const before = after && baseline.worst?.measure && inUnitsOf(after, baseline.worst.measure);
  // The size of a failure that the claim expects is no measure of quality.
  if (!before || !after || current.expected === 'fails' || current.waiver) return [];
  const slack = slackBetween(before, after, baselineBars);
  if (Math.abs(after.value - before.value) <= slack) return [];
  const regression = after.value > before.value;
  const move = `${regression ? 'grew' : 'fell'} from ${brief(before.value)} to ${brief(after.value)}`;
  const size = `${byFactor(before.value, after.value)} (noise ${brief(slack)})`;
  return [{ regression, message: `${after.name} ${move}${size}` }];
}

export function workMoves(
  baseline: StoredClaim['work'],
  current: readonly [unit: string, amount: number][],
  workRatio: number,
): Move[] {
  return current.flatMap(([unit, after]) => {
    const before = baseline[unit] ?? 0;
    const regression = after > workRatio * before;
    if (!regression && before <= workRatio * after) return [];
    const move = `${regression ? 'grew' : 'fell'} from ${before} to ${after}`;
    return { regression, message: `${unit} ${move}${byFactor(before, after)}` };
  });
}

export function verdictMove(before: StoredClaim | undefined, after: StoredClaim): Move | undefined {
  const { verdict, expected, summary } = after;
  if (!before) {
    const regression = !endedAsExpected(after);
    const why = after.waiver === undefined ? '' : `. ${after.waiver}`;
    return { regression, message: `new claim: ${verdict}, expected ${expected}${why}` };
  }
  // What is waived is no requirement, so it may end either way.
  if ((before.waiver ?? after.waiver) !== undefined && endedAsExpected(after)) {
    const message = `verdict was ${before.verdict}, is ${verdict}: ${after.waiver ?? summary}`;
    return before.verdict === verdict ? undefined : { regression: false, message };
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
