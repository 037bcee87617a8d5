/** `--vary`: the same options at each value of one of the code's own settings. */
import { InputError, invalid } from '../../core/errors.js';
import { SubjectFault } from '../../core/subject-fault.js';
import type { JudgeContext } from '../../properties/claim.js';
import { createContext } from '../../properties/context.js';
import type { Convergence, Fault } from '../../properties/examiner/assessment.js';
import type { Mark, Observation } from '../../properties/examiner/compare.js';
import {
  convergenceOf,
  marksAgain,
  worstQuestions,
} from '../../properties/examiner/convergence.js';
import type { Exam } from '../../properties/examiner/role.js';
import { implementationOn, type Subject } from '../../subjects/subject.js';

export interface Variation {
  readonly name: string;
  /** From the coarsest to the finest. The check itself is of the last. */
  readonly values: readonly number[];
}

export function parseVariation(text: string): Variation {
  const [, name, list = ''] = /^\s*([\p{ID_Start}_][\p{ID_Continue}.]*)\s*=(.*)$/u.exec(text) ?? [];
  const values = list.split(',').map((value) => (value.trim() === '' ? NaN : Number(value)));
  if (name === undefined || !values.every((value) => value > 0 && value < Infinity)) {
    throw invalid('--vary', text, 'must be NAME=a,b,c with numbers above 0');
  }
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  if (steps.some((step) => step === 0 || step !== steps[0])) {
    throw invalid(
      '--vary',
      text,
      'its values must run from the coarsest to the finest, none twice',
    );
  }
  return { name, values };
}

/** `start` runs the code at one value. */
export async function varySetting(
  exam: Exam,
  faults: readonly Fault[],
  { name, values }: Variation,
  seed: number,
  start: (value: number) => Subject,
): Promise<Convergence> {
  let questions: Observation[] | undefined;
  const marks: Mark[][] = [];
  for (const value of values) {
    let subject: Subject | undefined;
    try {
      subject = start(value);
      const context: JudgeContext = createContext(seed, implementationOn(subject.openLine()), {});
      questions ??= worstQuestions(exam, context, faults);
      marks.push(marksAgain(exam, questions, context));
    } catch (error) {
      // A value too coarse to give any answer is a finding, and must not cost the check its verdict.
      if (!(error instanceof SubjectFault || error instanceof InputError)) throw error;
      marks.push([]);
    } finally {
      await subject?.close();
    }
  }
  return convergenceOf(name, values, marks, questions ?? [], exam.scope.basisPoints ?? 1);
}
