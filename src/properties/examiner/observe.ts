/** Puts one question to the code and marks the answer. */
import type { Case } from '../../core/model.js';
import type { JudgeContext, Outcome } from '../claim.js';
import { brief, worstOutcome } from '../outcomes.js';
import {
  doubtShare,
  markOf,
  scoreOf,
  tallyOf,
  type MarkDoubt,
  type Mark,
  type Observation,
} from './compare.js';
import type { Role } from './role.js';

/**
 * Calls for a first look, the score past which an answer gets a second look, and fresh calls for
 * that. A spread measured from three calls is rough, and needs many to bring Student's tails down.
 */
const LOOKS = {
  none: { calls: 1, suspicious: Infinity, again: 0 },
  frozen: { calls: 1, suspicious: Infinity, again: 0 },
  reported: { calls: 1, suspicious: 3, again: 12 },
  measured: { calls: 3, suspicious: 6, again: 48 },
};

/** With a standard error of its own, a simulation that is this many allowances out needs none. */
const PLAIN_SEVERITY = 2;

/** Differences under this share of the tolerance are not worth a gate's alarm. */
const NEGLIGIBLE_SEVERITY = 0.01;

const DOUBTS: Readonly<Record<MarkDoubt, string>> = {
  'no-truth': 'the reference has no value here',
  'out-of-reach': 'the option is too far from the money to be judged',
  'error-bar': "the reference's error bar leaves room for either verdict",
  noise: 'its noise or rounding is too large to show any error',
};

/** Whether asking again gives fresh draws, so that repeats can be averaged. */
export function drawsAfresh({ sampling }: Role): boolean {
  return LOOKS[sampling].again > 0;
}

export function callsFor(role: Role, repeats = 1): number {
  return drawsAfresh(role) ? LOOKS[role.sampling].calls * repeats : 1;
}

export function recorded(role: Role, question: unknown, answer: unknown): Observation {
  return { role: role.name, question, answer, marks: role.measure(question, answer).map(markOf) };
}

/** One look, with no second. */
export function lookAt(
  role: Role,
  cases: readonly Case[],
  context: JudgeContext,
  repeats = 1,
): Observation | undefined {
  const question = role.pose(cases, context);
  if (question === undefined) return undefined;
  return recorded(role, question, role.ask(question, context, callsFor(role, repeats)));
}

/** A simulation is called wrong only after a second, longer look. */
export function observe(
  role: Role,
  cases: readonly Case[],
  context: JudgeContext,
): Observation | undefined {
  const first = lookAt(role, cases, context);
  if (!first || !drawsAfresh(role)) return first;
  const { suspicious, again } = LOOKS[role.sampling];
  const isPlain = ({ severity }: Mark): boolean =>
    severity > PLAIN_SEVERITY && role.sampling === 'reported';
  const isSuspicious = (mark: Mark): boolean =>
    mark.status !== 'unresolved' && Math.max(scoreOf(mark, 1), scoreOf(mark, -1)) >= suspicious;
  const { question, marks } = first;
  const isSettled = marks.some(isPlain) || !marks.some(isSuspicious);
  return isSettled ? first : recorded(role, question, role.ask(question, context, again));
}

function outcomeOfMark(mark: Mark): Outcome {
  const { status, doubt, reason, severity, standardError, case: point } = mark;
  // A simulation's error is mostly luck, so only its verdict compares between runs.
  const noise = standardError > 0 ? 1 : Math.max(doubtShare(mark) || 0, NEGLIGIBLE_SEVERITY);
  const measure = {
    name: 'error, in multiples of the tolerance',
    value: severity,
    limit: 1,
    noise,
  };
  const found = reason
    ? `no value (${reason})`
    : `the error is ${brief(severity)} times the tolerance`;
  const line = point.line === undefined ? '' : `line ${point.line}: `;
  return {
    status,
    detail: line + (doubt ? DOUBTS[doubt] : found),
    ...(severity < Infinity && { measure }),
  };
}

/** The outcome of a question is that of its worst answer. */
export function outcomeOf(role: Role, claim: string, observation?: Observation): Outcome {
  if (!observation)
    return { status: 'unresolved', detail: 'there is nothing to ask', isVoid: true };
  const { question, answer, marks } = observation;
  const outcomes = marks.map(outcomeOfMark);
  const worst = outcomes.indexOf(worstOutcome(outcomes));
  return {
    ...outcomes[worst],
    options: tallyOf(marks),
    narrowed: replayCaseOf(marks[worst]),
    example: role.example(question, answer, worst),
    observations: [{ ...observation, claim }],
  };
}

/** A table's row is named by its line alone. */
export function replayCaseOf({ case: point }: Mark): Case {
  return point.line === undefined ? point : { line: point.line };
}
