/** Each way of getting parameters for one set of quotes: the papers' recipes, then the exact fit. */
import type { Calibrator } from '../../core/calibrator.js';
import { messageOf } from '../../core/errors.js';
import { getModel } from '../../models/index.js';
import { fitExactly, fitFromGiven, type ExactFit } from './exact-fit.js';
import { paperQuotes } from './paper-quotes.js';
import type { ParameterSpace, Params } from './parameter-space.js';
import type { Slice } from './slices.js';
import { guessedStarts, randomStarts } from './starts.js';
import { EXACT, type Attempt, type CalibrationPlan } from './types.js';

export type Answer = Omit<Attempt, 'rmse'>;

function paperAnswers(
  calibrator: Calibrator,
  slices: readonly Slice[],
  space: ParameterSpace,
): Answer[] {
  const { quotes, note } = paperQuotes(calibrator, slices);
  if (quotes.length === 0) return [{ method: calibrator.id, params: null, note }];
  const fixed = Object.entries(space.fixed);
  const held = Object.fromEntries(fixed.filter(([name]) => calibrator.canHold.includes(name)));
  const { solutions, identified, reason } = calibrator.calibrate(quotes, { held });
  if (solutions.length === 0) {
    const known = Object.entries(identified).map(
      ([name, value]) => `${name} = ${value.toPrecision(4)}`,
    );
    const notes = [reason, known.length > 0 && `it still identifies ${known.join(', ')}`, note];
    return [{ method: calibrator.id, params: null, note: notes.filter(Boolean).join('; ') }];
  }
  return solutions.map((solution, i) => {
    getModel(space.model).validate(solution);
    const params = solution as Params;
    const ignored = [
      ...fixed.map(([name]) => name).filter((name) => !(name in held)),
      ...space.outside(params),
    ];
    const notes = [
      reason,
      ignored.length > 0 && `it does not keep to what was asked of ${ignored.join(', ')}`,
      note,
    ];
    return {
      method: i === 0 ? calibrator.id : `${calibrator.id}, root ${i + 1}`,
      params,
      note: notes.filter(Boolean).join('; '),
    };
  });
}

/** A calibrator that throws, as a user's may, does not stop the others. */
export function answersOfPapers(
  plan: CalibrationPlan,
  slices: readonly Slice[],
  space: ParameterSpace,
): Answer[] {
  return plan.calibrators.flatMap((calibrator) => {
    try {
      return paperAnswers(calibrator, slices, space);
    } catch (error) {
      return { method: calibrator.id, params: null, note: messageOf(error) };
    }
  });
}

export function exactAnswer(
  plan: CalibrationPlan,
  slices: readonly Slice[],
  space: ParameterSpace,
  papers: readonly Answer[],
): Answer & { readonly fit?: ExactFit } {
  const guesses = guessedStarts(space, slices);
  const own = plan.start
    ? [{ ...guesses[0], ...plan.start }]
    : [...papers.flatMap(({ params }) => (params ? [params] : [])), ...guesses];
  const starts = [...own, ...randomStarts(space, slices, plan.randomStarts, plan.seed)];
  const fit = (plan.start ? fitFromGiven : fitExactly)(plan.formula, slices, space, starts);
  const tried = starts.length === 1 ? 'one start' : `${starts.length} starts`;
  const from = fit?.isRestarted
    ? 'its own guesses, as --start stalled with a parameter at 0'
    : tried;
  const note = fit
    ? `least squares against ${plan.formula.id}, from ${from}`
    : `${plan.formula.id} has no value for some quote at ${tried}; narrow the strikes with --min-moneyness and --max-moneyness, or give --start`;
  return { method: EXACT, params: fit?.params ?? null, note, fit };
}
