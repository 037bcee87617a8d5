/** How a failing option is moved toward an ordinary one. */
import { DAYS_PER_YEAR } from '../../core/days.js';
import { getModel } from '../../models/index.js';
import { nearestIn } from '../../core/ranges.js';
import type { JudgeContext } from '../claim.js';
import { locate, type Located, type Search } from '../locate.js';
import { completeCase, type Case } from '../regime.js';
import { STANDARD_ERRORS, type Comparison } from './compare.js';
import { glanceAt, scoreOf } from './judge-sheet.js';
import { sheetAt, wholeDays, type Sheet } from './sheet.js';
import type { Standard } from './standard.js';

/** A simulation is slow, and too noisy to place a threshold finely. */
const HALVINGS = { exact: 8, simulated: 2 };

const ROUND_DAYS = [1, 2, 7, 14, 30, 91, 182, 365, 730, 1825, 3650, 7300, 10950];

export function roundExpiries(expiry: number): number[] {
  const days = expiry * DAYS_PER_YEAR;
  const around = [
    ROUND_DAYS.findLast((round) => round <= days),
    ROUND_DAYS.find((round) => round >= days),
  ];
  return around.flatMap((round) => (round ? round / DAYS_PER_YEAR : []));
}

/** The option's own terms come last, since they are the first explanation that a user would want. */
export function ordinaryCase({ model, box, coverage }: Standard): Case {
  const { forward, expiry, ...params } = getModel(model).ordinary;
  const put = Number(!coverage.options.includes('call'));
  const ordinary = { put, ...params, forward, rate: 0, dividend: 0, deviations: 0, expiry };
  const inBox = Object.entries(ordinary).map(([name, value]) => [
    name,
    nearestIn(box[name], value),
  ]);
  const point = Object.fromEntries(inBox);
  return { ...point, expiry: wholeDays(point.expiry, box.expiry) };
}

export function optionsAt(
  standard: Standard,
  point: Case,
  distances: readonly number[] = [point.deviations],
): Sheet {
  const option = point.put ? 'put' : 'call';
  const oneKind = { ...standard, coverage: { ...standard.coverage, options: [option] as const } };
  return sheetAt(oneKind, point, distances, option);
}

/** A wrong number, or no number for some reason. The figures in a reason vary with the case. */
function symptomOf({ reading }: Comparison): string {
  return typeof reading === 'string' ? reading.replace(/-?\d[\d.e+-]*/g, '') : 'a wrong value';
}

function searchFor(
  standard: Standard,
  worst: Comparison,
  counts: (seen: Comparison) => boolean,
  context: JudgeContext,
): Search {
  const { box, sampling, model } = standard;
  const isInside = (point: Case): boolean => {
    try {
      getModel(model).validate(completeCase(model, point));
    } catch {
      return false;
    }
    // A constraint of the user's own says where the code is meant to work.
    return standard.regime?.constraint?.holds(completeCase(model, point)) ?? true;
  };
  const severityOf = (seen: Comparison): number => {
    if (!counts(seen)) return 0;
    if (sampling !== 'none') return scoreOf(seen) / STANDARD_ERRORS;
    return seen.status === 'fail' ? seen.severity : 0;
  };
  const severityAt = (point: Case, distances: readonly number[]): number =>
    isInside(point)
      ? Math.max(
          ...glanceAt(standard, optionsAt(standard, point, distances), context).map(severityOf),
        )
      : 0;
  // A simulation's calls and puts differ in noise, which would pass for a fault in one of them.
  const kept = sampling === 'none' ? {} : { put: Number(worst.contract.option === 'put') };
  return {
    ordinary: { ...ordinaryCase(standard), ...(kept as Case) },
    steps: HALVINGS[sampling === 'none' ? 'exact' : 'simulated'],
    severity: (point) => severityAt(point, [point.deviations]),
    widest(point, needed) {
      // An error that oscillates passes at one strike where it fails at the next.
      const isOneStrike = needed.includes('deviations') || sampling !== 'none';
      const across = isOneStrike ? [] : [-2, -1, 0, 1, 2].map((z) => nearestIn(box.deviations, z));
      return severityAt(point, [...new Set([point.deviations, ...across])]);
    },
    snap(field, value) {
      if (field === 'put') return Math.round(value);
      return field === 'expiry' ? wholeDays(value, box.expiry) : nearestIn(box[field], value);
    },
    rounder: (field, value) => (field === 'expiry' ? roundExpiries(value) : undefined),
  };
}

/** More conditions than this describe one case, not a fault. */
const MOST_CONDITIONS = 2;

/**
 * Only cases that fail as `worst` does count at first, or the search would drift to another fault.
 * But no value in one remote corner is mostly the far end of wrong values, which say more.
 */
export function locateFailure(
  standard: Standard,
  failing: Case,
  worst: Comparison,
  context: JudgeContext,
): Located {
  const among = (counts: (seen: Comparison) => boolean): Located =>
    locate(failing, searchFor(standard, worst, counts, context));
  const alike = among((seen) => symptomOf(seen) === symptomOf(worst));
  return typeof worst.reading === 'string' && alike.onsets.length > MOST_CONDITIONS
    ? among(() => true)
    : alike;
}
