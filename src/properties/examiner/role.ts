/** What a kind of code tells the examiner. All else is the same for every kind. */
import type { Case } from '../../core/model.js';
import type { Claim, JudgeContext } from '../claim.js';
import type { Cause, Example, Plot, Scope } from './assessment.js';
import type { Measurement, Observation } from './compare.js';
import type { Space } from './space.js';

export interface Mistake {
  readonly cause: Cause;
  /** How closely it can be reproduced, as a share of its effect, if not as closely as most. */
  readonly slack?: number;
  /** It takes a simulation to work out, so it is tested on fewer answers. */
  readonly isSlow?: boolean;
}

/** The unit of work under which a role counts the terms that it sums to model a mistake. */
export const MODELLED_TERMS = 'modelled terms';

/** In place of a gap: the answer could not have come from those mistakes. */
export const RULED_OUT = Infinity;

/** Fits a mistake's number to a few of the code's wrong answers. */
export interface Fitter<M extends Mistake> {
  /** Where the failure starts in each input that it needs, and the ordinary value of the others. */
  readonly starts: Case;
  /** How far the mistake leaves those answers unexplained. */
  misfit(mistake: M): number;
  /** The best number near one of the guesses; undefined unless it reproduces those answers. */
  solve(mistakeAt: (value: number) => M, guesses: readonly number[]): number | undefined;
  /** The mistake at the roundest number that fits as well as this one, or at a `likely` one. */
  rounded(mistakeAt: (value: number) => M, value: number, likely?: readonly number[]): M;
}

export interface Role<Question = unknown, Answer = unknown, M extends Mistake = Mistake> {
  readonly name: string;
  readonly space: Space;
  readonly sampling: Scope['sampling'];
  /** What its claims share. */
  readonly header: Pick<Claim, 'method' | 'source' | 'needs' | 'falseAlarmRate'>;
  /** The unit of work under which each answer asked for is counted. */
  readonly unit: string;

  /** With its truth. The cases differ only in strike and type. Undefined if there is nothing to ask. */
  pose(cases: readonly Case[], context: JudgeContext): Question | undefined;
  /** `calls` repeats are averaged. */
  ask(question: Question, context: JudgeContext, calls: number): Answer;
  measure(question: Question, answer: Answer): Measurement[];
  example(question: Question, answer: Answer, index: number): Example;
  plot(question: Question, answer: Answer): Plot | undefined;

  /** One of the answers as a question of its own, unless it depends on the others. */
  part?(
    question: Question,
    answer: Answer,
    index: number,
  ): Pick<Observation, 'question' | 'answer'> | undefined;

  /** Mistakes that might give this wrong answer, the simplest first. */
  suspects(question: Question, answer: Answer, fitter: Fitter<M>): Iterable<M>;
  /** The gaps that are left if the code makes these mistakes; NaN where they give no number. */
  residuals(
    question: Question,
    answer: Answer,
    mistakes: readonly M[],
    context: JudgeContext,
  ): number[];
}

/** All that one piece of code is held to. */
export interface Exam {
  /** Claims are named `id/...`. */
  readonly id: string;
  readonly claims: readonly Claim[];
  /** The first is what the code is; a second may judge what it returns besides. */
  readonly roles: readonly Role[];
  readonly scope: Scope;
}
