/** Tries a box: at its walls, where the error is worst, and then on the fresh cases of a new check. */
import type { Case } from '../../../core/model.js';
import { endsOf, nearestIn } from '../../../core/ranges.js';
import { spread } from '../../../numerics/statistics.js';
import {
  completeCase,
  fractionOf,
  intervalsOf,
  isInside,
  streamSeed,
  type Regime,
} from '../../regime.js';
import { casesToJudge } from '../../trials.js';
import type { Limits } from '../assessment.js';
import { callsFor } from '../observe.js';
import type { Exam } from '../role.js';
import { PROBE_REPEATS, type KnownAnswers, type MarkedDot } from './known-answers.js';

/** Of the budget: for failures moved onto the walls, for climbs from them, and for fresh cases. */
const SHARES = { projected: 0.04, climbed: 0.12, confirmed: 0.25, leastConfirmed: 0.1 };

const CLIMB_STARTS = 4;

/** An error under this share of the tolerance is too flat to climb. */
const FLAT = 0.005;

/** Takes each input that lies in the regime to whichever of its ends is worse. */
function climb(known: KnownAnswers, start: MarkedDot, regime: Regime, end: number): MarkedDot {
  let top = start;
  for (const [input, range] of intervalsOf(regime)) {
    if (nearestIn(range, top.point[input]) !== top.point[input]) continue;
    for (const value of [range.min, range.max].map((at) => top.role.space.snap(input, at))) {
      const point = { ...top.point, [input]: value };
      if (known.interview.left <= end || value === top.point[input]) continue;
      if (regime.constraint && !regime.constraint.holds(completeCase(regime.model, point)))
        continue;
      const next = known.probe(top.role, point);
      if (next && next.severity > top.severity) top = next;
    }
  }
  return top;
}

/** The failures are where the error is worst, so they are moved onto the walls and climbed from. */
function holdsAtWalls(known: KnownAnswers, limits: Limits, confined: Exam): boolean {
  const onto = (point: Case): Case => ({
    ...point,
    ...Object.fromEntries(
      Object.entries(limits).map(([input, range]) => [input, nearestIn(range, point[input])]),
    ),
  });
  const failing = known.dots.filter(({ fails }) => fails).sort((a, b) => b.severity - a.severity);
  const moved = spread(
    failing,
    Math.ceil((SHARES.projected * known.budget) / callsFor(known.role, PROBE_REPEATS)),
  )
    .flatMap(({ role, point }) => known.probe(role, onto(point)) ?? [])
    .sort((a, b) => b.severity - a.severity);
  const { space } = confined.roles[0];
  const areas = [...space.markets, ...space.edges, ...(space.own ? [space.own] : [])].map(
    ({ regime }) => regime,
  );
  const end = known.interview.left - SHARES.climbed * known.budget;
  // Only a smooth error has a slope to follow; a simulation's is luck.
  const starts =
    known.role.sampling === 'none' ? moved.filter(({ severity }) => severity > FLAT) : [];
  const tops = starts.slice(0, CLIMB_STARTS).flatMap((start) => {
    const within = areas.filter((regime) => isInside(regime, start.point));
    return (within.length > 0 ? within.slice(0, 2) : [space.everyday]).map((regime) =>
      climb(known, start, regime, end),
    );
  });
  return [...moved, ...tops].every(({ fails }) => !fails);
}

/** The answers that passed, or 0 if any failed. Cases of a new check are taken nearest the walls first. */
function confirm(known: KnownAnswers, limits: Limits, confined: Exam, round: number): number {
  const { interview } = known;
  const { whole } = known.role.space;
  const seed = streamSeed(interview.seed, `limits ${round}`);
  const distanceOf = (point: Case): number => {
    const gaps = Object.entries(limits).flatMap(([input, { min, max }]) => {
      const range = endsOf(whole.ranges[input]);
      const walls = [min, max].filter((bound) => bound !== range.min && bound !== range.max);
      return walls.map(
        (bound) => Math.abs(fractionOf(range, point[input]) - fractionOf(range, bound)) || 0,
      );
    });
    return Math.min(...gaps);
  };
  const planned = confined.claims
    .filter(({ kind, isAlone, pool }) => kind !== 'law' && !isAlone && !pool)
    .flatMap((claim) =>
      casesToJudge(claim, { seed }).map((point) => ({
        claim,
        point,
        away: distanceOf(point) + interview.random() / 100,
      })),
    )
    .sort((a, b) => a.away - b.away);
  const start = interview.left;
  let [passed, failed, cost] = [0, 0, 0];
  for (const { claim, point } of planned) {
    const before = interview.left;
    if (
      before <= cost ||
      start - before >= SHARES.confirmed * known.budget ||
      failed >= CLIMB_STARTS
    )
      break;
    const seen = interview.judge(claim, point);
    if (!seen) return 0;
    const dots = seen.flatMap((observation) => known.note(observation, 1));
    passed += dots.length;
    failed += Number(dots.some(({ fails }) => fails));
    cost = Math.max(cost, before - interview.left);
  }
  return failed > 0 ? 0 : passed;
}

/** As `confirm`; undefined if too few answers may still be asked for. */
export function confirmedAnswers(
  known: KnownAnswers,
  limits: Limits,
  confined: Exam,
  round: number,
): number | undefined {
  const { interview, budget } = known;
  const least = SHARES.leastConfirmed * budget;
  if (interview.left < least) return undefined;
  // The last of the budget goes to the fresh cases.
  const hasRoom = interview.left > (SHARES.climbed + SHARES.projected) * budget + 2 * least;
  return hasRoom && !holdsAtWalls(known, limits, confined)
    ? 0
    : confirm(known, limits, confined, round);
}
