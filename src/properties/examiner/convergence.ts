/** How the error changes with one of the code's own settings: a coarse setting, or a bug? */
import { fitPolynomial } from '../../numerics/least-squares.js';
import { mean } from '../../numerics/statistics.js';
import type { JudgeContext } from '../claim.js';
import { roundTo } from '../locate.js';
import { casesToJudge } from '../trials.js';
import type { Convergence, Fault } from './assessment.js';
import { markOf, type Mark, type Observation } from './compare.js';
import { callsFor } from './observe.js';
import { interleaved } from './plan.js';
import type { Exam } from './role.js';

/** Cases of the markets that are tried at the first value, and the worst of them that are kept. */
const CASES = { tried: 40, kept: 6 };

/** Calls of a simulation that are averaged at each value. */
const REPEATS = 8;

/** An error shows above its noise from this many standard errors. */
const VISIBLE = 3;

/** Slower than this, no setting that anyone can afford removes an error. Euler's weak order is 1. */
const LEAST_ORDER = 0.45;

/** So does an order short of Euler's, where it asks for this many times the finest value. */
const SLOW = { order: 0.8, factor: 1000 };

/** The questions on which the code, as it is set in `context`, is furthest out in the markets. */
export function worstQuestions(
  { roles: [role], claims }: Exam,
  context: JudgeContext,
  faults: readonly Fault[],
): Observation[] {
  const planned = claims
    .filter(({ kind, pool, isAlone }) => kind === 'accuracy' && !pool && !isAlone)
    .map((claim) =>
      casesToJudge(claim, { seed: context.seed })
        .filter((point) => role.space.isMarket(point))
        .map((point) => ({
          claim: claim.id,
          case: point,
          judge: () => claim.judge(point, context),
        })),
    );
  const order = interleaved(planned) as (typeof planned)[number];
  const worstOf = ({ marks }: Observation): number =>
    Math.max(
      ...marks.map(({ status, severity }) =>
        status === 'unresolved' ? 0 : Math.min(severity, 1e300),
      ),
    );
  // What the check found at the finest value must be among them, or the error would seem to go away.
  const known = faults.flatMap(({ inMarkets, claim, case: point }) => {
    const own = inMarkets && point && claims.find(({ id }) => id === claim);
    return (own && own.judge(point, context).observations) || [];
  });
  const worst = order
    .slice(0, CASES.tried)
    .flatMap(({ judge }) => judge().observations ?? [])
    .sort((a, b) => worstOf(b) - worstOf(a));
  return [...known, ...worst].filter((seen) => seen.role === role.name).slice(0, CASES.kept);
}

/** The marks of those questions, asked afresh of the code in `context`. */
export function marksAgain(
  { roles: [role] }: Exam,
  questions: readonly Observation[],
  context: JudgeContext,
): Mark[] {
  return questions.flatMap(({ question }) =>
    role.measure(question, role.ask(question, context, callsFor(role, REPEATS))).map(markOf),
  );
}

type Point = Convergence['errors'][number];

/** In basis points; where a basis point is worth less than the price tolerance, in those. */
function errorOf(mark: Mark, tolerance: number, gap = mark.gap): number {
  return (tolerance * gap) / Math.max(mark.above, tolerance * mark.basisPoint);
}

/** The largest error; for a simulation the mean, each signed as it was first seen, so that noise cancels. */
function pointOf(
  value: number,
  marks: readonly Mark[],
  first: readonly Mark[],
  tolerance: number,
): Point {
  const kept = [...marks.keys()].filter(
    (i) =>
      first[i] !== undefined && first[i].status !== 'unresolved' && marks[i].doubt !== 'no-truth',
  );
  if (kept.length === 0 || kept.some((i) => marks[i].reason !== undefined))
    return { value, basisPoints: null, noise: 0 };
  const noises = kept.map((i) => errorOf(marks[i], tolerance, marks[i].standardError));
  const errors = kept.map((i) => errorOf(marks[i], tolerance) * (first[i].gap < 0 ? -1 : 1));
  const size = noises.some(Boolean) ? Math.abs(mean(errors)) : Math.max(...errors.map(Math.abs));
  // Options of one question may share their draws, so only the questions count as independent.
  const noise = mean(noises) / Math.sqrt(Math.min(kept.length, CASES.kept));
  return { value, basisPoints: Number.isFinite(size) ? size : null, noise };
}

function orderOf(points: readonly Point[]): number {
  const logs = (of: (point: Point) => number): number[] =>
    points.map((point) => Math.log(of(point)));
  return -(
    fitPolynomial(
      logs(({ value }) => value),
      logs(({ basisPoints }) => Number(basisPoints)),
      1,
    )?.[1] ?? NaN
  );
}

/** `marks` holds those of each value, which run from the coarsest to the finest. */
export function convergenceOf(
  setting: string,
  values: readonly number[],
  marks: readonly (readonly Mark[])[],
  questions: readonly Observation[],
  tolerance: number,
): Convergence {
  const first = questions.flatMap((seen) => seen.marks);
  const errors = values.map((value, i) => pointOf(value, marks[i], first, tolerance));
  const found = { setting, options: first.length, errors };
  const isMet = ({ basisPoints, noise }: Point): boolean =>
    basisPoints !== null && basisPoints + VISIBLE * noise <= tolerance;
  const from = errors.findLastIndex((point) => !isMet(point)) + 1;
  const visible = errors.filter(
    ({ basisPoints, noise }) => Number(basisPoints) > VISIBLE * noise + tolerance / 10,
  );
  // Errors fall as the values go on, whether those are counts that rise or steps that shrink.
  const direction = Math.sign(values[values.length - 1] - values[0]);
  const order = visible.length > 1 ? direction * orderOf(visible) : NaN;
  const measured = Number.isFinite(order) ? { order: roundTo(order, 2) } : {};
  if (
    marks.every(
      (own) => own.length > 0 && own.every(({ gap }, i) => Object.is(gap, marks[0][i]?.gap)),
    )
  ) {
    return {
      ...found,
      outcome: from === 0 ? 'met' : 'unchanged',
      ...(from === 0 && { enough: values[0] }),
    };
  }
  if (from < errors.length) return { ...found, ...measured, outcome: 'met', enough: values[from] };
  if (!Number.isFinite(order)) return { ...found, outcome: 'unclear' };

  const [before, last] = visible.slice(-2);
  // A coarse setting can hide a bug: then the error falls, and levels off.
  const lowest = {
    ...last,
    basisPoints: Number(last.basisPoints) - VISIBLE * Math.hypot(last.noise, before.noise),
  };
  const hasLevelled =
    lowest.basisPoints > 0 && direction * orderOf([before, lowest]) < LEAST_ORDER / 2;
  if (last === errors.at(-1) && (order < LEAST_ORDER || hasLevelled))
    return { ...found, ...measured, outcome: 'stays' };
  if (order < LEAST_ORDER) return { ...found, outcome: 'unclear' };
  const enough = last.value * (Number(last.basisPoints) / tolerance) ** (direction / order);
  const isTooSlow =
    order < SLOW.order && Math.abs(Math.log(enough / last.value)) > Math.log(SLOW.factor);
  if (isTooSlow) return { ...found, ...measured, outcome: 'stays' };
  return { ...found, ...measured, outcome: 'converges', enough: roundTo(enough, 2) };
}
