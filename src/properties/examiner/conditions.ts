/** Where a failure lies: the few inputs that it needs, and where each starts to matter. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import type { Case } from '../../core/model.js';
import { between, locate, type Search } from '../locate.js';
import { completeCase } from '../regime.js';
import type { Condition } from './assessment.js';
import { isSameKind, severityOf, type Mark } from './compare.js';
import type { Explainer } from './explain.js';
import type { Interview } from './interview.js';
import { drawsAfresh } from './observe.js';
import type { Role } from './role.js';

/**
 * Halvings toward a threshold, and how clearly a plainer case must fail to be worth fitting to.
 * A simulation is too noisy to place a threshold finely, and a fit too slow.
 */
const EFFORT = { exact: { steps: 8, clear: 30 }, rough: { steps: 3, clear: 3 } };

/** More conditions than this describe one case, not a fault. */
export const MOST_CONDITIONS = 2;

/** Strikes nearer than this many deviations are only off the money. */
export const NEXT_TO_THE_MONEY = 0.5;

/** The ordinary case lies there, as do many a 0 / 0 and the branch that is meant to cure it. */
const AT_THE_MONEY: Condition = { input: 'deviations', side: 'within', threshold: 0.05 };

/** A simulation that is known to fail still shows it at this many standard errors. */
const VISIBLE_ERRORS = 4.5;

/** An error that oscillates passes at one strike where it fails at the next. */
const ACROSS = [-2, -1, 0, 1, 2];

const ROUND_DAYS = [1, 2, 7, 14, 30, 91, 182, 365, 730, 1825, 3650, 7300, 10950];

function roundExpiries(expiry: number): number[] {
  const days = expiry * DAYS_PER_YEAR;
  const around = [
    ROUND_DAYS.findLast((round) => round <= days),
    ROUND_DAYS.find((round) => round >= days),
  ];
  return around.flatMap((round) => (round ? round / DAYS_PER_YEAR : []));
}

/** Zero has no logarithm to halve, so it is approached in strides of this factor. */
const TOWARD_ZERO = 30;

export interface Place {
  /** As ordinary and as round as it can be while it fails. */
  readonly point: Case;
  readonly conditions: Condition[];
  /** Cases that fail, each with one condition just met. */
  readonly onsets: readonly Case[];
}

/** Moves the failing case toward the ordinary one. Only what the known mistakes leave counts. */
export function placeOf(
  role: Role,
  interview: Interview,
  explainer: Explainer,
  failing: Mark,
): Place | undefined {
  const { space } = role;
  const isRough = role.sampling !== 'none' || !('deviations' in space.whole.ranges);
  const known = new Map<string, number>();
  let isComplete = true;
  const severityAt = (cases: readonly Case[]): number => {
    const key = JSON.stringify(cases);
    const remembered = known.get(key);
    if (remembered !== undefined) return remembered;
    const seen = interview.look(role, cases, drawsAfresh(role) ? 2 : 1);
    isComplete &&= seen !== undefined || interview.left > cases.length + 4;
    const gaps = seen ? explainer.remaining(seen) : [];
    // Only a failure of the same kind counts, or the search would drift to another fault.
    const sizes = (seen?.marks ?? []).map((mark, i) => {
      if (mark.status === 'unresolved' || !isSameKind(mark, failing)) return 0;
      return mark.reason === undefined ? severityOf(mark, gaps[i], VISIBLE_ERRORS) || 0 : Infinity;
    });
    known.set(key, Math.max(0, ...sizes));
    return Math.max(0, ...sizes);
  };
  // A simulation's calls and puts differ in noise, which would pass for a fault in one of them.
  const kept = role.sampling === 'none' ? {} : { put: failing.case.put };
  const search: Search = {
    ...EFFORT[isRough ? 'rough' : 'exact'],
    ordinary: { ...space.ordinary, ...(kept as Case) },
    severity: (point) => severityAt([point]),
    widest: (point, needed) =>
      severityAt(
        isRough || needed.includes('deviations') ? [point] : interview.across(role, point, ACROSS),
      ),
    snap: (input, value) => space.snap(input, value),
    rounder(input, value) {
      if (input === 'expiry') return roundExpiries(value);
      return isRough ? [] : undefined;
    },
    between: (passes, fails) => (fails === 0 ? passes / TOWARD_ZERO : between(passes, fails)),
  };
  if (!(search.severity(failing.case) > 1)) return undefined;
  const plainest = completeCase(space.model, { ...failing.case, ...search.ordinary });
  if (search.severity(plainest) > 1) {
    const { threshold } = AT_THE_MONEY;
    const beside = interview
      .across(role, plainest, [-threshold, threshold])
      .filter((point) => !meets(point, AT_THE_MONEY));
    const isOnlyThere = !isRough && beside.length > 0 && severityAt(beside) <= 1 && isComplete;
    return { point: plainest, conditions: isOnlyThere ? [AT_THE_MONEY] : [], onsets: [] };
  }
  const { point, onsets } = locate(failing.case, search);
  const conditions = onsets.toReversed().map(({ field: input, side, threshold }): Condition => {
    const mirrored = { ...point, [input]: space.snap(input, -point[input]) };
    const isBoth =
      space.ordinary[input] === 0 &&
      mirrored[input] * point[input] < 0 &&
      search.severity(mirrored) > 1;
    return { input, side: isBoth ? 'both' : side, threshold };
  });
  if (!isComplete) return undefined;
  const starts = onsets.map(({ field, threshold }) => ({ ...point, [field]: threshold }));
  return {
    point: completeCase(space.model, point),
    conditions,
    onsets: starts.filter((start) => isRough || search.severity(start) > 1),
  };
}

export function meets(point: Case, { input, side, threshold }: Condition): boolean {
  if (side === 'within') return Math.abs(point[input]) < threshold;
  if (side === 'both') return Math.abs(point[input]) >= Math.abs(threshold);
  return side === 'below' ? point[input] <= threshold : point[input] >= threshold;
}

export const meetsAll = (point: Case, conditions: readonly Condition[] | null): boolean =>
  conditions?.every((condition) => meets(point, condition)) ?? false;

/** A rule is told only if this much more of the answers that meet it fail than of the others. */
const LEAST_CONTRAST = 0.4;

/** A rule on fewer failures than this could be any input's doing. */
const LEAST_FAILURES = 4;

/** With this share of the answers wrong, there is no more to say of where. */
const NEARLY_ALL = 0.85;

interface Row {
  readonly point: Case;
  readonly fails: boolean;
}

const impurity = (failing: number, count: number): number =>
  count && (failing * (count - failing)) / count;

/** The one threshold that best parts the failing rows from the others, and that `held` meets. */
function bestRule(
  rows: readonly Row[],
  inputs: readonly string[],
  held: Case,
): Condition | undefined {
  const failures = rows.filter(({ fails }) => fails).length;
  let [best, least] = [undefined as Condition | undefined, Infinity];
  for (const input of inputs) {
    for (const side of ['below', 'above'] as const) {
      const sign = side === 'below' ? 1 : -1;
      const sorted = rows.toSorted((a, b) => sign * (a.point[input] - b.point[input]));
      let inside = 0;
      sorted.slice(0, -1).forEach(({ point, fails }, i) => {
        inside += Number(fails);
        const rule = { input, side, threshold: point[input] };
        if (sorted[i + 1].point[input] === point[input] || !meets(held, rule)) return;
        const [count, outside] = [i + 1, rows.length - i - 1];
        const contrast = inside / count - (failures - inside) / outside;
        const score = impurity(inside, count) + impurity(failures - inside, outside);
        if (inside >= LEAST_FAILURES && contrast >= LEAST_CONTRAST && score < least)
          [best, least] = [rule, score];
      });
    }
  }
  return best;
}

/** For code that cannot be asked more: the conditions that its recorded answers show, if any do. */
export function conditionsAmong(
  { space }: Role,
  all: readonly Row[],
  failing: Case,
): Condition[] | null {
  // The inputs that explain most come first, and so win a tie.
  const inputs = Object.keys(space.ordinary)
    .reverse()
    .filter((input) => all.every(({ point }) => input in point));
  const conditions: Condition[] = [];
  for (let rows = all; rows.filter(({ fails }) => fails).length < NEARLY_ALL * rows.length;) {
    const rule = conditions.length < MOST_CONDITIONS && bestRule(rows, inputs, failing);
    if (!rule) return conditions.length > 0 ? conditions : null;
    const looser = conditions.findIndex(
      ({ input, side }) => input === rule.input && side === rule.side,
    );
    conditions[looser < 0 ? conditions.length : looser] = rule;
    rows = rows.filter(({ point }) => meets(point, rule));
  }
  return conditions.length > 0 || all.length >= LEAST_FAILURES ? conditions : null;
}
